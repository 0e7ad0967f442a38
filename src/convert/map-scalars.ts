import { entriesOf, isObject, objectFrom } from "../base/values.ts";
import type { Scalar } from "../scalars/scalar.ts";
import type { TypeRegistry } from "../types/registry.ts";
import { anyType, type Type, underlying } from "../types/type.ts";
import { recordOf } from "./records/run-time-type.ts";

/** A copy of a value, converted or in its JSON form, with each scalar in it changed. */
export function mapScalars(
  registry: TypeRegistry,
  declared: Type,
  value: unknown,
  change: (scalar: Scalar, value: unknown) => unknown,
): unknown {
  const type = underlying(declared);
  const map = (partType: Type, part: unknown): unknown => mapScalars(registry, partType, part, change);
  if (value === null || value === undefined) return value;
  if (type.kind === "scalar") return change(type.scalar, value);
  if (Array.isArray(value)) return "element" in type ? value.map((item) => map(type.element, item)) : value;
  if (!isObject(value)) return value;
  if (type.kind === "dictionary")
    return objectFrom(entriesOf(value).map(([key, part]) => [key, map(type.element, part)]));
  if (type.kind !== "record") return value;
  const fieldTypes = new Map(
    recordOf(registry, type, value)
      .fields()
      .map((field) => [field.name, field.type]),
  );
  return objectFrom(entriesOf(value).map(([key, part]) => [key, map(fieldTypes.get(key) ?? anyType, part)]));
}
