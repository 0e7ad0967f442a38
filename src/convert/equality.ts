// Equality by value: 1.5 is 1.50, an instant is the same in every zone, and a set has no order.
import type { Path } from "../base/issues.ts";
import { isObject, JsonNumber, keysOf } from "../base/values.ts";
import { numeralOf, trimmed } from "../scalars/numbers/numeral.ts";
import type { TypeRegistry } from "../types/registry.ts";
import { anyType, type Type, underlying } from "../types/type.ts";
import { recordOf } from "./records/run-time-type.ts";

export interface Change {
  path: Path;
  /** Absent on the side that has nothing at this path. */
  left?: unknown;
  right?: unknown;
}

interface Part {
  readonly step: string | number;
  readonly type: Type;
  readonly value: unknown;
}

/** A value taken one level apart. Two can be compared part by part only if they have the same `form`. */
interface Composite {
  readonly form: string;
  readonly parts: Map<string, Part>;
}

function split(registry: TypeRegistry, declared: Type, value: unknown): Composite | undefined {
  const type = underlying(declared);
  if (type.kind === "scalar" || type.kind === "set") return undefined;
  if (Array.isArray(value)) {
    const element = "element" in type ? type.element : anyType;
    return {
      form: "list",
      parts: new Map(value.map((item, step) => [String(step), { step, type: element, value: item }])),
    };
  }
  if (!isObject(value)) return undefined;
  const record = type.kind === "record" ? recordOf(registry, type, value) : undefined;
  const fieldTypes = new Map(record?.fields().map((field) => [field.name, field.type]));
  const parts = keysOf(value).map((step): [string, Part] => {
    if (type.kind !== "dictionary") return [step, { step, type: fieldTypes.get(step) ?? anyType, value: value[step] }];
    return [identityOf(registry, type.arguments[0]!, step), { step, type: type.element, value: value[step] }];
  });
  return { form: record?.name ?? "{}", parts: new Map(parts) };
}

/** Text that two converted values of one type share exactly when they are equal. */
export function identityOf(registry: TypeRegistry, declared: Type, value: unknown): string {
  const type = underlying(declared);
  if (value === null) return "null";
  if (type.kind === "scalar") return JSON.stringify(type.scalar.keyOf?.(value) ?? String(value));
  if (type.kind === "set")
    return `{${(value as unknown[]).map((item) => identityOf(registry, type.element, item)).sort()}}`;
  const composite = split(registry, type, value);
  if (!composite) return looseIdentityOf(value);
  const parts = [...composite.parts].map(
    ([key, part]) => `${JSON.stringify(key)}:${identityOf(registry, part.type, part.value)}`,
  );
  return `${composite.form}(${parts.sort()})`;
}

function looseIdentityOf(value: unknown): string {
  if (!(value instanceof JsonNumber) && typeof value !== "bigint" && !Number.isFinite(value)) {
    return typeof value === "number" ? String(value) : String(JSON.stringify(value));
  }
  const { negative, digits, scale } = trimmed(numeralOf(value instanceof JsonNumber ? value.text : (value as number)));
  return `${negative ? "-" : ""}${digits}e${-scale}`;
}

export function isEqual(registry: TypeRegistry, type: Type, left: unknown, right: unknown): boolean {
  return left === right || identityOf(registry, type, left) === identityOf(registry, type, right);
}

/** Every place at which two converted values differ. */
export function* changesBetween(
  registry: TypeRegistry,
  type: Type,
  left: unknown,
  right: unknown,
  path: Path = [],
): Generator<Change> {
  const [before, after] = [split(registry, type, left), split(registry, type, right)];
  if (!before || !after || before.form !== after.form) {
    if (!isEqual(registry, type, left, right)) yield { path, left, right };
    return;
  }
  for (const [key, part] of before.parts) {
    const other = after.parts.get(key);
    if (other) yield* changesBetween(registry, part.type, part.value, other.value, [...path, part.step]);
    else yield { path: [...path, part.step], left: part.value };
  }
  for (const [key, part] of after.parts)
    if (!before.parts.has(key)) yield { path: [...path, part.step], right: part.value };
}
