// The JSON Schema (2020-12) of a type's JSON form.

import { countBytes } from "../base/budget.ts";
import { printJson } from "../base/json-print.ts";
import { enforceLimit } from "../base/limits.ts";
import type { Options } from "../base/options.ts";
import type { JsonSchema } from "../base/shapes.ts";
import { objectFrom } from "../base/values.ts";
import { escapeRegExp } from "../scalars/patterns/literals.ts";
import { isAssignable } from "../types/assignable.ts";
import type { TypeRegistry } from "../types/registry.ts";
import type { EnumType, RecordType, Type, WrapperType } from "../types/type.ts";
import { dotnetSchema } from "./dotnet/json-form.ts";
import { enumCodec } from "./enum-codec.ts";

/** The options that widen what comes out. */
type Keeps = Pick<Options, "unknownFields" | "unknownMembers">;

/** A longer enum is written once, and referred to. */
const MOST_INLINE_MEMBERS = 64;
const SCHEMA_BYTES = 300;

export function jsonSchemaOf(registry: TypeRegistry, root: Type, options: Options): JsonSchema {
  // Definitions are filled from a queue, so that neither a cycle nor a long chain of records is a deep recursion.
  const pending = new Map<string, () => JsonSchema>();
  let references = 0;

  function reference(name: string, keeps: Keeps, define: () => JsonSchema): JsonSchema {
    const fields = keeps.unknownFields === "keep" ? " with any fields" : "";
    const members = keeps.unknownMembers === "keep" ? " with any members" : "";
    // Half a surrogate pair cannot be written in a URI.
    const key = name.replace(/\p{Cs}/gu, (half) => `\\${half.charCodeAt(0)}`) + fields + members;
    if (!pending.has(key)) pending.set(key, define);
    enforceLimit("fields", ++references, "the size of the JSON Schema");
    const $ref = `#/$defs/${encodeURIComponent(key.replaceAll("~", "~0").replaceAll("/", "~1"))}`;
    countBytes($ref.length);
    return { $ref };
  }

  function schemaOf(type: Type, keeps: Keeps): JsonSchema {
    countBytes(SCHEMA_BYTES);
    const dotnet = options.jsonForm === "dotnet" && dotnetSchema(type);
    if (dotnet) return dotnet;
    switch (type.kind) {
      case "scalar":
        return type.scalar.schema;
      case "nullable":
        return { anyOf: [schemaOf(type.inner, keeps), { type: "null" }] };
      case "list":
        return { type: "array", items: schemaOf(type.element, keeps) };
      case "set":
        return { type: "array", items: schemaOf(type.element, keeps), uniqueItems: true };
      case "dictionary":
        return { type: "object", additionalProperties: schemaOf(type.element, keeps) };
      case "enum":
        if (type === root || type.members.length <= MOST_INLINE_MEMBERS) return enumSchema(type, keeps);
        return reference(type.name, keeps, () => enumSchema(type, keeps));
      case "wrapper":
        return reference(type.name, keeps, () => wrapperSchema(type, keeps));
      case "record":
        if (type === root || !hasKinds(type)) return familySchema(type, keeps);
        return reference(`${type.name} or a kind of it`, keeps, () => familySchema(type, keeps));
      default:
        return {};
    }
  }

  function wrapperSchema(type: WrapperType, keeps: Keeps): JsonSchema {
    const rule = type.check === undefined ? {} : { description: `Must hold: ${type.check}` };
    return { ...schemaOf(type.inner(), { ...keeps, ...type.options }), ...rule };
  }

  function hasKinds(type: RecordType): boolean {
    return registry.descendantsOf(type.generic).length > 0 || registry.hasGenericKinds(type);
  }

  function familySchema(type: RecordType, keeps: Keeps): JsonSchema {
    const exactly = (record: RecordType): JsonSchema =>
      reference(record.name, keeps, () => recordSchema(record, keeps));
    const derived = registry
      .descendantsOf(type.generic)
      .filter((record) => !record.isAbstract && isAssignable(record, type));
    const choices = [
      ...(type.isAbstract ? [] : [exactly(type)]),
      ...derived.map((record) => ({ type: "object", ...exactly(record), required: [record.discriminator] })),
    ];
    // The closed forms of a generic record cannot be listed, so any value that names one is let through.
    if (registry.hasGenericKinds(type)) {
      for (const key of registry.discriminators) {
        countBytes(2 * SCHEMA_BYTES);
        choices.push({
          type: "object",
          properties: objectFrom([[key, { type: "string", pattern: "<" }]]),
          required: [key],
        });
      }
    }
    return choices.length > 1 ? { anyOf: choices } : (choices[0] ?? { not: {} });
  }

  function recordSchema(type: RecordType, keeps: Keeps): JsonSchema {
    const fields = type
      .fields()
      .filter(({ isOmitted }) => !isOmitted)
      .map(({ name, type, options, description }): [string, JsonSchema] => [
        name,
        { ...schemaOf(type, { ...keeps, ...options }), ...(description && { description }) },
      ]);
    return {
      ...(type.description && { description: type.description }),
      type: "object",
      properties: objectFrom([[type.discriminator, { const: type.tag }], ...fields]),
      required: fields.map(([name]) => name),
      additionalProperties: keeps.unknownFields === "keep",
    };
  }

  const schema = { $schema: "https://json-schema.org/draft/2020-12/schema", ...schemaOf(root, options) };
  const definitions: [string, JsonSchema][] = [];
  for (const [key, define] of pending) definitions.push([key, define()]);
  return definitions.length === 0 ? schema : { ...schema, $defs: objectFrom(definitions) };
}

function enumSchema(type: EnumType, keeps: Keeps): JsonSchema {
  const names = type.members.map((member) => member.name);
  countBytes(names.reduce((bytes, name) => bytes + 16 + 4 * name.length, 0));
  const anyName = `(?:${names.map(escapeRegExp).join("|")})`;
  const named = type.isFlags ? { type: "string", pattern: `^(?:0|${anyName}(?:, ${anyName})*)$` } : { enum: names };
  if (keeps.unknownMembers === "keep") return { anyOf: [named, type.base.schema] };
  // A new instance is zero even where no member is.
  const codec = enumCodec(type);
  return codec.nameOf(0n) === undefined ? { enum: [...names, JSON.parse(printJson(codec.asBase(0n)))] } : named;
}
