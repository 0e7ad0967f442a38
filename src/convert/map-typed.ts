import { entriesOf, isObject, objectFrom } from "../base/values.ts";
import type { TypeRegistry } from "../types/registry.ts";
import { anyType, isByteArray, type Type, underlying } from "../types/type.ts";
import { recordOf } from "./records/run-time-type.ts";

export interface LeafChange {
  /** For each scalar, enum and `any`. With `takesByteArrays`, also for each `byte[]` as a whole. */
  value(type: Type, value: unknown): unknown;
  key?(type: Type, key: string): string;
  readonly takesByteArrays?: boolean;
}

/** A copy of a value, converted or in its JSON form, with each of its leaves changed. */
export function mapTyped(registry: TypeRegistry, declared: Type, value: unknown, change: LeafChange): unknown {
  const type = underlying(declared);
  const map = (partType: Type, part: unknown): unknown => mapTyped(registry, partType, part, change);
  if (value === null || value === undefined) return value;
  if (!("generic" in type) || (change.takesByteArrays && isByteArray(type))) return change.value(type, value);
  if (Array.isArray(value)) return "element" in type ? value.map((item) => map(type.element, item)) : value;
  if (!isObject(value)) return value;
  if (type.kind === "dictionary") {
    const keyOf = (key: string): string => change.key?.(underlying(type.arguments[0]!), key) ?? key;
    return objectFrom(entriesOf(value).map(([key, part]) => [keyOf(key), map(type.element, part)]));
  }
  if (type.kind !== "record") return value;
  const fields = recordOf(registry, type, value).fields();
  const fieldTypes = new Map(fields.map((field) => [field.name, field.type]));
  return objectFrom(entriesOf(value).map(([key, part]) => [key, map(fieldTypes.get(key) ?? anyType, part)]));
}
