// The JSON Schema (2020-12) of a type's JSON form.
import { printJson } from "../base/json-print.ts";
import { enforceLimit } from "../base/limits.ts";
import type { Options } from "../base/options.ts";
import type { JsonSchema } from "../base/shapes.ts";
import { objectFrom } from "../base/values.ts";
import { escapeRegExp } from "../scalars/patterns/literals.ts";
import { isAssignable } from "../types/assignable.ts";
import type { TypeRegistry } from "../types/registry.ts";
import type { EnumType, RecordType, Type, WrapperType } from "../types/type.ts";
import { enumCodec } from "./enum-codec.ts";

/** The options that widen what comes out. */
type Keeps = Pick<Options, "unknownFields" | "unknownMembers">;

export function jsonSchemaOf(registry: TypeRegistry, root: Type, options: Keeps): JsonSchema {
  // Definitions are filled from a queue, so that neither a cycle nor a long chain of records is a deep recursion.
  const pending = new Map<string, () => JsonSchema>();
  let references = 0;

  function reference(name: string, keeps: Keeps, define: () => JsonSchema): JsonSchema {
    const key =
      name +
      (keeps.unknownFields === "keep" ? " with any fields" : "") +
      (keeps.unknownMembers === "keep" ? " with any members" : "");
    if (!pending.has(key)) pending.set(key, define);
    enforceLimit("fields", ++references, "the size of the JSON Schema");
    return {
      $ref: `#/$defs/${encodeURIComponent(
        key
          .replace(/\p{Cs}/gu, "?")
          .replaceAll("~", "~0")
          .replaceAll("/", "~1"),
      )}`,
    };
  }

  function schemaOf(type: Type, keeps: Keeps): JsonSchema {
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
        return enumSchema(type, keeps);
      case "wrapper":
        return reference(type.name, keeps, () => wrapperSchema(type, keeps));
      case "record":
        return familySchema(type, keeps);
      default:
        return {};
    }
  }

  function wrapperSchema(type: WrapperType, keeps: Keeps): JsonSchema {
    const rule = type.check === undefined ? {} : { description: `Must hold: ${type.check}` };
    return { ...schemaOf(type.inner(), { ...keeps, ...type.options }), ...rule };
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
        choices.push({
          type: "object",
          properties: objectFrom([[key, { type: "string", pattern: "<" }]]),
          required: [key],
        });
      }
    }
    return choices.length === 1 ? choices[0]! : choices.length === 0 ? { not: {} } : { anyOf: choices };
  }

  function recordSchema(type: RecordType, keeps: Keeps): JsonSchema {
    const fields = type
      .fields()
      .map((field): [string, JsonSchema] => [field.name, schemaOf(field.type, { ...keeps, ...field.options })]);
    return {
      type: "object",
      properties: objectFrom([[type.discriminator, { const: type.name }], ...fields]),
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
  const anyName = `(?:${names.map(escapeRegExp).join("|")})`;
  const named = type.isFlags ? { type: "string", pattern: `^(?:0|${anyName}(?:, ${anyName})*)$` } : { enum: names };
  if (keeps.unknownMembers === "keep") return { anyOf: [named, type.base.schema] };
  // A new instance is zero even where no member is.
  const codec = enumCodec(type);
  return codec.nameOf(0n) === undefined ? { enum: [...names, JSON.parse(printJson(codec.held(0n)))] } : named;
}
