// Equality by value: 1.5 is 1.50, an instant is the same in every zone, and a set has no order.

import { countBytes, countSteps } from "../base/budget.ts";
import type { Path } from "../base/issues.ts";
import { printJson } from "../base/json-print.ts";
import { enforceLimit } from "../base/limits.ts";
import { isObject, JsonNumber, keysOf, type PlainObject } from "../base/values.ts";
import { numeralOf, trimmed } from "../scalars/numbers/numeral.ts";
import type { TypeRegistry } from "../types/registry.ts";
import { anyType, scalarOf, type Type, underlying } from "../types/type.ts";
import { recordOf } from "./records/run-time-type.ts";

export interface Change {
  path: Path;
  /** Absent on the side that has nothing at this path. */
  left?: unknown;
  right?: unknown;
}

interface Part {
  readonly step: string;
  readonly type: Type;
  readonly value: unknown;
}

/** An object taken one level apart. Two can be compared part by part only if they have the same `form`. */
interface Composite {
  readonly form: string;
  /** By a key that equal steps share: a dictionary's 1.5 is its 1.50. */
  readonly parts: Map<string, Part>;
}

function split(registry: TypeRegistry, type: Type, value: PlainObject): Composite {
  const record = type.kind === "record" ? recordOf(registry, type, value) : undefined;
  const fieldTypes = new Map(record?.fields().map((field) => [field.name, field.type]));
  const parts = new Map<string, Part>();
  for (const step of keysOf(value)) {
    const isEntry = type.kind === "dictionary";
    const part = { step, type: isEntry ? type.element : (fieldTypes.get(step) ?? anyType), value: value[step] };
    parts.set(isEntry ? keyIdentityOf(type.arguments[0]!, step) : step, part);
  }
  countSteps(4 + 4 * parts.size);
  return { form: record?.name ?? "", parts };
}

function keyIdentityOf(keyType: Type, key: string): string {
  const scalar = scalarOf(keyType);
  // Only these have several texts for one value. A key of any other type is in its one JSON form.
  const hasSpellings = scalar?.family === "decimal" || scalar?.family === "moment";
  return (hasSpellings && scalar.keyOf?.(key)) || key;
}

const elementOf = (type: Type): Type => ("element" in type ? type.element : anyType);

/** Text that two converted values of one type share exactly when they are equal. */
export function identityOf(registry: TypeRegistry, declared: Type, value: unknown): string {
  const type = underlying(declared);
  if (value === null) return "null";
  if (type.kind === "scalar") return countedSteps(JSON.stringify(type.scalar.keyOf?.(value) ?? String(value)));
  if (Array.isArray(value)) {
    const items = value.map((item) => countedBytes(identityOf(registry, elementOf(type), item)));
    return `[${type.kind === "set" ? items.sort() : items}]`;
  }
  if (!isObject(value)) return countedSteps(looseIdentityOf(value));
  const { form, parts } = split(registry, type, value);
  const entries = Array.from(parts, ([key, part]) =>
    countedBytes(`${JSON.stringify(key)}:${identityOf(registry, part.type, part.value)}`),
  );
  return `${countedBytes(form)}{${entries.sort()}}`;
}

function countedSteps(identity: string): string {
  countSteps(2 + identity.length / 32);
  return identity;
}

function countedBytes(identity: string): string {
  countBytes(32 + identity.length);
  return identity;
}

function looseIdentityOf(value: unknown): string {
  if (value instanceof Map || value instanceof Set) return printJson(value);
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
export function changesBetween(registry: TypeRegistry, root: Type, leftRoot: unknown, rightRoot: unknown): Change[] {
  const changes: Change[] = [];
  const path: Path = [];

  function report(sides: Omit<Change, "path">): void {
    countBytes(100 + 8 * path.length);
    enforceLimit("batchLength", changes.push({ path: [...path], ...sides }), "the number of changes");
  }

  /** A side is undefined where it has nothing at this step. */
  function visitPart(step: string | number, type: Type, left: unknown, right: unknown): void {
    path.push(step);
    if (left === undefined) report({ right });
    else if (right === undefined) report({ left });
    else visit(underlying(type), left, right);
    path.pop();
  }

  function visit(type: Type, left: unknown, right: unknown): void {
    if (left === right) return;
    const hasSteps = type.kind !== "scalar" && type.kind !== "set";
    if (hasSteps && Array.isArray(left) && Array.isArray(right)) {
      const length = Math.max(left.length, right.length);
      for (let index = 0; index < length; index++) visitPart(index, elementOf(type), left[index], right[index]);
    } else if (hasSteps && isObject(left) && isObject(right)) {
      const [before, after] = [split(registry, type, left), split(registry, type, right)];
      if (before.form === after.form) visitParts(before, after);
      else report({ left, right });
    } else if (!isEqual(registry, type, left, right)) report({ left, right });
  }

  function visitParts(before: Composite, after: Composite): void {
    for (const [key, { step, type, value }] of before.parts) {
      const other = after.parts.get(key)?.value;
      if (value !== other) visitPart(step, type, value, other);
    }
    for (const [key, { step, type, value }] of after.parts) {
      if (!before.parts.has(key) && value !== undefined) visitPart(step, type, undefined, value);
    }
  }

  visit(underlying(root), leftRoot, rightRoot);
  return changes;
}
