// Converting a value whose own type is known, which tells more than its JSON form: "High" is a Level, so it is 9.

import { lazy } from "../base/cache.ts";
import { Failure, fail } from "../base/issues.ts";
import { JsonNumber, type PlainObject } from "../base/values.ts";
import { type FloatScalar, isFloat } from "../scalars/float.ts";
import { exactNumeralOf, numeralOf, plainText } from "../scalars/numbers/numeral.ts";
import type { Scalar } from "../scalars/scalar.ts";
import { isCollection, scalarOf, scalarType, type Type, underlying } from "../types/type.ts";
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

/** Converts a value that has been read as `from`. */
function change(scope: Scope, from: Type, to: Type): Reader {
  const { compiler, options } = scope;
  const usersOwn = usersConversion(scope, from, to);
  const source = underlying(from);
  // Only text is spelled in a culture. What `any` holds may be text.
  if (!usersOwn && (source.name === "string" || source.kind === "any")) return compiler.readerFor(to, options);
  const prepare = lazy(() => usersOwn ?? preparer(scope, source, to));
  return chain(
    (value, run) => (value === null ? null : prepare()(value, run)),
    compiler.readerFor(to, asTyped(options)),
  );
}

/** The caller's conversion between the two types, or between those that they make nullable or wrap. */
function usersConversion({ conversions }: Scope, from: Type, to: Type): Reader | undefined {
  const layersOf = (type: Type): Type[] => {
    if (type.kind === "nullable") return [type, ...layersOf(type.inner)];
    return type.kind === "wrapper" ? [type, ...layersOf(type.inner())] : [type];
  };
  const keys = layersOf(from).flatMap((source) => layersOf(to).map((target) => conversionKey(source, target)));
  return keys.map((key) => conversions.get(key)).find((conversion) => conversion)?.convert;
}

/** Puts a value in the form in which the reader of `to` takes it for what it is. */
function preparer(scope: Scope, source: Type, to: Type): Reader {
  const { compiler, options } = scope;
  const target = underlying(to);
  if (target.name === "string") return printerFor(scope, source, {});
  if (isCollection(source) && isCollection(target)) {
    const [key, newKey] = [source.arguments[0]!, target.arguments[0]!];
    return collectionOfParts(compiler, target, {
      readKey: chain(compiler.readerFor(key, { typed: true }), change(scope, key, newKey)),
      readElement: change(scope, source.element, target.element),
    });
  }
  if (source.kind === "record") {
    return (value) => asValueOf(to, recordOf(scope.registry, source, value as PlainObject), value as PlainObject);
  }
  if (target.kind === "any" || target.name === source.name) return (value) => value;

  const toNumber: Reader = (value) =>
    source.kind === "enum"
      ? enumCodec(source).numberOf(value as EnumValue)
      : asNumber(scalarOf(source)!, value, scalarOf(target));
  // A cast to an enum is one to its base first, and that is where digits may be lost.
  const mayLoseDigits = options.rounding !== undefined || options.overflow === "wrap";
  if (target.kind !== "enum" || !mayLoseDigits) return toNumber;
  return chain(toNumber, compiler.readerFor(scalarType(target.base), asTyped(options)));
}

/** A numeric value with all its digits, so that no reader takes it for text or doubts it as a double. */
function asNumber(from: Scalar, value: unknown, to: Scalar | undefined): unknown {
  if (from.name === "char") return (value as string).charCodeAt(0);
  if (from.family === "decimal") return new JsonNumber(value as string);
  return isFloat(from) && Number.isFinite(value) ? floatAsNumber(from, value as number, to) : value;
}

function floatAsNumber(from: FloatScalar, shown: number, to: Scalar | undefined): unknown {
  // A decimal gets the digits that the float shows: 0.1, and not the binary fraction behind it.
  if (to?.family === "decimal" || to?.family === "moment") return new JsonNumber(plainText(numeralOf(shown)));
  const exact = from.exact(shown);
  if (exact === 0) return exact;
  const digits = plainText(exactNumeralOf(exact));
  // An exponent says that the nearest float will do. A count that is exact must keep its digits.
  return new JsonNumber(to?.family === "float" && !Number.isSafeInteger(exact) ? `${digits}e0` : digits);
}
