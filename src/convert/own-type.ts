// The run-time type of a value that comes with no declared one.
import { Failure } from "../base/issues.ts";
import { isObject, JsonNumber } from "../base/values.ts";
import { anyType, type Type } from "../types/type.ts";
import { typeFinder } from "./records/run-time-type.ts";
import type { Scope } from "./scope.ts";

/** Undefined for null, which has no type. */
export function ownTypeOf(scope: Scope, value: unknown): Type | Failure | undefined {
  if (value === null || value === undefined) return undefined;
  if (!isObject(value)) return scope.typeNamed(plainTypeName(value));
  const named = scope.remember("own type", () => typeFinder(scope.registry, anyType))(value);
  return named instanceof Failure ? named : (named?.type ?? scope.typeNamed("Dictionary<string, any>"));
}

function plainTypeName(value: unknown): string {
  if (typeof value === "boolean") return "bool";
  if (typeof value === "string") return "string";
  if (Array.isArray(value)) return "any[]";
  if (value instanceof Date) return "timestamp";
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? "int64" : "bigint";
  if (typeof value === "number")
    return (value | 0) === value ? "int32" : Number.isSafeInteger(value) ? "int64" : "float64";
  if (!(value instanceof JsonNumber)) return "any";
  if (/[.eE]/.test(value.text)) return "float64";
  return value.text.length > 20
    ? "bigint"
    : plainTypeName(value.text.length < 16 ? Number(value.text) : BigInt(value.text));
}
