// Which types convert to which. Implicit conversions are C#'s; an explicit one is any other that `convert` will try.
import { isDecimal } from "../scalars/decimal.ts";
import { isFloat } from "../scalars/float.ts";
import { isInteger } from "../scalars/integer.ts";
import { isNumeric, type Scalar } from "../scalars/scalar.ts";
import { isAssignable } from "../types/assignable.ts";
import { isCollection, type RecordType, type Type, withoutNull } from "../types/type.ts";
import type { Catalog } from "./scope.ts";

export type Conversion = "identity" | "implicit" | "explicit" | "none";

export function conversionKey(from: Type, to: Type): string {
  return `${from.name} > ${to.name}`;
}

const atMostExplicit = (conversion: Conversion): Conversion => (conversion === "none" ? "none" : "explicit");
const atMostImplicit = (conversion: Conversion): Conversion => (conversion === "identity" ? "implicit" : conversion);
const explicitIf = (isPossible: boolean): Conversion => (isPossible ? "explicit" : "none");

export function conversionBetween(catalog: Catalog, from: Type, to: Type): Conversion {
  // A wrapper may hold a list of itself, so a question can come up within its own answer. The rest then decides.
  const answers = new Map<string, Conversion>();
  const between = (source: Type, target: Type): Conversion => {
    const key = conversionKey(source, target);
    if (!answers.has(key)) {
      answers.set(key, "explicit");
      answers.set(key, classify(catalog, source, target, between));
    }
    return answers.get(key)!;
  };
  return between(from, to);
}

function classify(catalog: Catalog, from: Type, to: Type, between: (from: Type, to: Type) => Conversion): Conversion {
  if (from.name === to.name) return "identity";
  const usersOwn = catalog.conversions.get(conversionKey(from, to));
  if (usersOwn) return usersOwn.isImplicit ? "implicit" : "explicit";
  if (isAssignable(from, to)) return "implicit";
  if (from.kind === "any") return "explicit";
  if (to.kind === "nullable") return atMostImplicit(between(withoutNull(from), to.inner));
  if (from.kind === "nullable") return atMostExplicit(between(from.inner, to));
  if (from.kind === "wrapper" && to.kind === "wrapper") {
    // Two wrappers of one base exist so that neither is taken for the other.
    return from.inner().name === to.name || to.inner().name === from.name ? "implicit" : "none";
  }
  if (from.kind === "wrapper") return atMostImplicit(between(from.inner(), to));
  if (to.kind === "wrapper") return atMostImplicit(between(from, to.inner()));
  if (from.kind === "scalar" && to.kind === "scalar") return betweenScalars(from.scalar, to.scalar);
  if (from.name === "string") return "explicit";
  if (to.name === "string") return explicitIf(hasTextForm(from));
  if (from.kind === "record" && to.kind === "record") return explicitIf(mayAlsoBe(catalog, from, to));
  if (isCollection(from) && isCollection(to)) {
    const isAlike = from.arguments.length === to.arguments.length;
    return explicitIf(
      isAlike && from.arguments.every((argument, index) => between(argument, to.arguments[index]!) !== "none"),
    );
  }
  return explicitIf(isNumberLike(from) && isNumberLike(to));
}

function hasTextForm(type: Type): boolean {
  return type.kind === "enum" || (type.kind === "record" && type.text !== undefined);
}

/** What C# casts to and from an enum. */
function isNumberLike(type: Type): boolean {
  return type.kind === "enum" || (type.kind === "scalar" && (isNumeric(type.scalar) || type.name === "char"));
}

function mayAlsoBe({ registry }: Catalog, from: RecordType, to: RecordType): boolean {
  return (
    isAssignable(to, from) ||
    registry.descendantsOf(from.generic).some((type) => isAssignable(type, from) && isAssignable(type, to))
  );
}

function betweenScalars(from: Scalar, to: Scalar): Conversion {
  if (from.name === "string" || to.name === "string") return "explicit";
  if (isNumeric(to) && (isNumeric(from) || from.name === "char")) return widens(from, to) ? "implicit" : "explicit";
  if (isNumeric(from)) return explicitIf(to.family === "bool" || to.family === "moment" || to.name === "char");
  if (from.family === "bool") return explicitIf(isNumeric(to));
  return explicitIf([from, to].every((scalar) => scalar.family === "moment" && scalar.name !== "time"));
}

const CHAR_RANGE = { min: 0n, max: 65_535n };

function widens(from: Scalar, to: Scalar): boolean {
  // C# makes every conversion from Half explicit.
  if (isFloat(from)) return from.bits === 32 && to.name === "float64";
  if (isDecimal(from)) {
    if (!from.fixed || !isDecimal(to)) return false;
    const { precision, scale } = from.fixed;
    return to.fixed
      ? to.fixed.scale >= scale && to.fixed.precision - to.fixed.scale >= precision - scale
      : precision <= 28;
  }
  const range = isInteger(from) ? from.range : CHAR_RANGE;
  if (!range) return false;
  if (isFloat(to) && to.bits === 16) return range.max < 256n;
  if (!isInteger(to) && range.max >= 2n ** 64n) return false;
  if (isInteger(to)) return !to.range || (to.range.min <= range.min && range.max <= to.range.max);
  return !isDecimal(to) || !to.fixed || to.fixed.precision - to.fixed.scale >= String(range.max).length;
}
