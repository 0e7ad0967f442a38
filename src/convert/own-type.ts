// The run-time type of a value that comes with no declared one.
import { Failure } from "../base/issues.ts";
import { isObject, JsonNumber } from "../base/values.ts";
import { anyType, type Type } from "../types/type.ts";
import { typeFinder } from "./records/run-time-type.ts";
import type { Scope } from "./scope.ts";

const LONGEST_INT64 = "-9223372036854775808".length;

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
  if (typeof value === "number") return numberTypeName(value);
  if (!(value instanceof JsonNumber)) return "any";
  if (/[.eE]/.test(value.text)) return "float64";
  if (value.text.length > LONGEST_INT64) return "bigint";
  const number = Number(value.text);
  return plainTypeName(Number.isSafeInteger(number) ? number : BigInt(value.text));
}

function numberTypeName(value: number): string {
  if ((value | 0) === value) return "int32";
  return Number.isSafeInteger(value) ? "int64" : "float64";
}
