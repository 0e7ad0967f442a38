// Converting a value whose own type is known, which tells more than its JSON form: "High" is a Level, so it is 9.

import { lazy } from "../base/cache.ts";
import { Failure, fail } from "../base/issues.ts";
import { JsonNumber, type PlainObject } from "../base/values.ts";
import { exactNumeralOf, numeralOf, plainText } from "../scalars/numbers/numeral.ts";
import type { Scalar } from "../scalars/scalar.ts";
import { isCollection, scalarOf, type Type, underlying, withoutNull } from "../types/type.ts";
import { collectionOfParts } from "./collection-reader.ts";
import { conversionBetween, conversionKey } from "./convertible.ts";
import { type EnumValue, enumCodec } from "./enum-codec.ts";
import { printerFor } from "./printer.ts";
import type { Reader } from "./reader.ts";
import { asValueOf, recordOf } from "./records/run-time-type.ts";
import type { Scope } from "./scope.ts";
import { asTyped } from "./settings.ts";

/** Reads the input as `from`, then converts it. */
export function converterFrom(scope: Scope, from: Type, to: Type): Reader {
  if (conversionBetween(scope, from, to) === "none") {
    return (input) => fail("no-conversion", input, `is ${from.name}, which does not convert to ${to.name}`);
  }
  // Rounding and overflow are for the target. The value must be what it is said to be.
  const { rounding, overflow, missing, ...exact } = scope.options;
  return chain(scope.compiler.readerFor(from, asTyped(exact)), change(scope, from, to));
}

function chain(first: Reader, second: Reader): Reader {
  return (input, run) => {
    const value = first(input, run);
    return value instanceof Failure ? value : second(value, run);
  };
}

function change(scope: Scope, from: Type, to: Type): Reader {
  const { compiler, conversions, options } = scope;
  const readTyped = compiler.readerFor(to, asTyped(options));
  const [source, target] = [underlying(from), underlying(to)];
  const usersOwn =
    conversions.get(conversionKey(from, to)) ?? conversions.get(conversionKey(withoutNull(from), withoutNull(to)));
  if (!usersOwn && (source.name === "string" || source.kind === "any")) return compiler.readerFor(to, options);

  const prepare = lazy((): Reader => {
    if (usersOwn) return usersOwn.convert;
    if (target.name === "string") return printerFor(scope, source, {});
    if (isCollection(source) && isCollection(target)) {
      const [readKey, readElement] = [0, -1].map((at) =>
        change(scope, source.arguments.at(at)!, target.arguments.at(at)!),
      );
      return collectionOfParts(compiler, target, {
        readKey: chain(compiler.readerFor(source.arguments[0]!, { typed: true }), readKey!),
        readElement: readElement!,
      });
    }
    if (source.kind === "record") {
      return (value) => asValueOf(to, recordOf(scope.registry, source, value as PlainObject), value as PlainObject);
    }
    if (target.kind === "any" || target.name === source.name) return (value) => value;
    if (source.kind === "enum") return (value) => enumCodec(source).numberOf(value as EnumValue);
    return (value) => asNumber(scalarOf(source)!, value, scalarOf(target));
  });
  return chain((value, run) => (value === null ? null : prepare()(value, run)), readTyped);
}

/** A numeric value with all its digits, so that no reader takes it for text or doubts it as a double. */
function asNumber(from: Scalar, value: unknown, to: Scalar | undefined): unknown {
  if (from.name === "char") return (value as string).charCodeAt(0);
  if (from.family === "decimal") return new JsonNumber(value as string);
  if (from.family !== "float" || !Number.isFinite(value)) return value;
  // A decimal gets the digits that the float shows: 0.1, and not the binary fraction behind it.
  if (to?.family === "decimal" || to?.family === "moment") return new JsonNumber(plainText(numeralOf(value as number)));
  const exact = from.name === "float32" ? Math.fround(value as number) : (value as number);
  if (to?.family !== "float")
    return new JsonNumber(Number.isInteger(exact) ? plainText(exactNumeralOf(exact)) : String(exact));
  return exact === 0 ? exact : new JsonNumber(`${plainText(exactNumeralOf(exact))}e0`);
}
