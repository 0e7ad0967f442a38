// What one schema's own keywords say of a scalar, and of the rules that a value must keep.

import { getOwn, JsonNumber, type PlainObject } from "../../base/values.ts";
import { numeralOf, plainText } from "../../scalars/numbers/numeral.ts";
import { bound, matching, oneOf, quoted } from "../checks.ts";
import type { FieldDraft, Warn } from "../draft.ts";
import type { Part } from "./document.ts";

const TEXT_FORMATS: Readonly<Record<string, string>> = {
  date: "date",
  time: "time",
  "date-time": "timestamp",
  duration: "duration",
  "date-span": "duration",
  uuid: "guid",
  uuid4: "guid",
  guid: "guid",
  uri: "uri",
  byte: "bytes",
  base64: "bytes",
  decimal: "decimal",
  int64: "int64",
  uint64: "uint64",
};

const UNSUPPORTED = [
  "not",
  "if",
  "patternProperties",
  "dependentRequired",
  "dependentSchemas",
  "dependencies",
  "contains",
  "$dynamicRef",
];

function digitsOf(value: unknown): string | undefined {
  const written = value instanceof JsonNumber ? value.text : Number.isFinite(value) ? String(value) : undefined;
  return written === undefined || /e[+-]?\d{3}/i.test(written) ? undefined : plainText(numeralOf(written));
}

/** The kinds of JSON value that it takes, but for null. Where `type` is missing, the other keywords tell. */
export function kindsOf(schema: PlainObject): string[] {
  if (schema.type !== undefined)
    return [schema.type]
      .flat()
      .map(String)
      .filter((kind) => kind !== "null");
  if (schema.properties || schema.additionalProperties) return ["object"];
  if (schema.items || schema.prefixItems) return ["array"];
  const kindOf = (value: unknown): string =>
    digitsOf(value) ? (digitsOf(value)!.includes(".") ? "number" : "integer") : typeof value;
  return [
    ...new Set(
      valuesOf(schema)
        ?.filter((value) => value !== null)
        .map(kindOf),
    ),
  ];
}

export function valuesOf(schema: PlainObject): unknown[] | undefined {
  return "const" in schema ? [schema.const] : Array.isArray(schema.enum) ? schema.enum : undefined;
}

export function takesNull(schema: PlainObject): boolean {
  return (
    schema.nullable === true ||
    schema["x-nullable"] === true ||
    [schema.type].flat().includes("null") ||
    (valuesOf(schema)?.includes(null) ?? false)
  );
}

/** Whether a pattern has digits, and nothing that a number lacks. It is only looked at, since running it may not end. */
export function isNumeralPattern(pattern: unknown): boolean {
  const isNumeral = /^(?:\\[d.+-]|\[eE\]|[\d^$()?!=:|*+.,{}[\]-])+$/;
  return typeof pattern === "string" && /\\d|0-9/.test(pattern) && isNumeral.test(pattern);
}

/** How the pattern of pydantic's Decimal starts. On the way out, nothing else tells it from a string. */
const DECIMAL_PATTERN = "^(?!^[-+.]*$)[+-]?0*";

export function scalarFor(
  kind: string,
  { format, contentEncoding, minimum, maximum, pattern }: PlainObject,
): string | undefined {
  const named = String(format ?? contentEncoding);
  if (kind === "boolean") return "bool";
  if (kind === "string" && String(pattern).startsWith(DECIMAL_PATTERN)) return "decimal";
  if (kind === "string") return getOwn(TEXT_FORMATS, named) ?? (contentEncoding === "base64" ? "bytes" : "string");
  if (kind !== "integer" && kind !== "number") return undefined;
  if (/^u?int(?:8|16|32|64)$|^decimal$/.test(named)) return named;
  if (kind === "number") return named === "float" ? "float32" : "float64";
  return Number(digitsOf(minimum)) >= -(2 ** 31) && Number(digitsOf(maximum)) < 2 ** 31 ? "int32" : "int64";
}

export function checksFor({ schema, place }: Part, type: string, warn: Warn): FieldDraft["checks"] {
  const checks: FieldDraft["checks"] = [];
  const limit = (keyword: string, operator: string, of?: "length"): void => {
    const digits = digitsOf(schema[keyword]);
    if (digits !== undefined) checks.push(bound(operator, digits, of));
  };
  for (const keyword of UNSUPPORTED)
    if (keyword in schema) warn("unsupported", place, `${keyword} cannot be expressed, and is left out`);

  if (schema.type === "null") checks.push(oneOf([]));
  const isNumber = /^(?:u?int\d+|float\d+|decimal)$/.test(type);
  if (isNumber) {
    // Before draft 6, the exclusive keywords were flags.
    limit("minimum", schema.exclusiveMinimum === true ? ">" : ">=");
    limit("maximum", schema.exclusiveMaximum === true ? "<" : "<=");
    limit("exclusiveMinimum", ">");
    limit("exclusiveMaximum", "<");
    if (String(schema.pattern).startsWith(DECIMAL_PATTERN) && String(schema.pattern).includes("{"))
      warn("unsupported", place, "the limit on the digits of this decimal is left out; decimal(p,s) can state it");
    const step = digitsOf(schema.multipleOf);
    if (step) checks.push((subject) => `${subject} % ${step} == 0`);
  }
  const size =
    type === "string"
      ? "Length"
      : type.startsWith("Dictionary<")
        ? "Properties"
        : /^(?:List|HashSet)</.test(type) && "Items";
  if (size) {
    limit(`min${size}`, ">=", "length");
    limit(`max${size}`, "<=", "length");
  }
  if (type === "string" && typeof schema.pattern === "string") {
    const check = matching(schema.pattern);
    if (check) checks.push(check);
    else warn("unsupported", place, "the pattern needs more than RE2 has, such as looking ahead, and is left out");
  }
  const values =
    isNumber || type === "string" || type === "bool" ? valuesOf(schema)?.filter((value) => value !== null) : undefined;
  if (values?.length)
    checks.push(
      oneOf(values.map((value) => (typeof value === "string" ? quoted(value) : (digitsOf(value) ?? String(value))))),
    );
  return checks;
}
