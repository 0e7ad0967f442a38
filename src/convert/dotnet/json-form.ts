// `jsonForm: "dotnet"`: values as System.Text.Json reads them with its default settings.

import { lazy } from "../../base/cache.ts";
import { fail } from "../../base/issues.ts";
import type { Options } from "../../base/options.ts";
import type { JsonSchema } from "../../base/shapes.ts";
import { base64Of, entriesOf, isObject, JsonNumber, objectFrom } from "../../base/values.ts";
import { bytes } from "../../scalars/bytes.ts";
import { duration } from "../../scalars/duration.ts";
import type { TypeRegistry } from "../../types/registry.ts";
import { isByteArray, type Type } from "../../types/type.ts";
import { type EnumValue, enumCodec } from "../enum-codec.ts";
import { type LeafChange, mapTyped } from "../map-typed.ts";
import type { Reader } from "../reader.ts";

/** A converted value as `printJson` must have it to print the JSON form that the options name. */
export function inJsonForm(registry: TypeRegistry, type: Type, value: unknown, { jsonForm }: Options): unknown {
  return jsonForm === "dotnet" ? mapTyped(registry, type, value, TO_DOTNET) : value;
}

const TO_DOTNET: LeafChange = {
  value: dotnetLeaf,
  key: (type, key) => (type.name === duration.name ? clockOf(key) : key),
  takesByteArrays: true,
};

export function dotnetLeaf(type: Type, value: unknown): unknown {
  if (type.kind === "enum") return new JsonNumber(String(enumCodec(type).numberOf(value as EnumValue)));
  if (isByteArray(type)) return base64Of(value as number[]);
  if (type.kind !== "scalar") return withBareIntegers(value);
  if (type.scalar === duration) return clockOf(value as string);
  return type.scalar.family === "decimal" || typeof value === "bigint" ? new JsonNumber(String(value)) : value;
}

function withBareIntegers(value: unknown): unknown {
  if (typeof value === "bigint") return new JsonNumber(String(value));
  if (Array.isArray(value)) return value.map(withBareIntegers);
  if (!isObject(value) || "toJSON" in value) return value;
  return objectFrom(entriesOf(value).map(([key, part]) => [key, withBareIntegers(part)]));
}

const clockPrinter = /* @__PURE__ */ lazy(() => duration.printer!("c", {})!);

function clockOf(value: string): string {
  return clockPrinter()(value);
}

/** JSON has no number for NaN and the infinities, and .NET takes no text for them unless it is told to. */
export function finiteOnly(read: Reader): Reader {
  return (input, run) => {
    const value = read(input, run);
    if (typeof value !== "number" || Number.isFinite(value)) return value;
    return fail("range", input, "is not finite, and System.Text.Json reads only finite numbers; add it to moreNulls");
  };
}

/** The JSON Schema of a leaf whose form is not our own. */
export function dotnetSchema(type: Type): JsonSchema | undefined {
  if (type.kind === "enum") return { type: "integer" };
  if (isByteArray(type)) return bytes.schema;
  if (type.kind !== "scalar") return undefined;
  const { family, zero } = type.scalar;
  if (family === "duration") return { type: "string", pattern: "^-?(?:\\d+\\.)?\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{7})?$" };
  if (family === "decimal" || family === "float") return { type: "number" };
  return typeof zero === "bigint" ? { type: "integer" } : undefined;
}
