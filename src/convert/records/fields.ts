// From what was given for each field to the record: given, else default or compute; then coerce; then check.

import { countBytes, countSteps } from "../../base/budget.ts";
import { Failure, fail, failWith, type Issue, show } from "../../base/issues.ts";
import { limits } from "../../base/limits.ts";
import { didYouMean } from "../../base/suggest.ts";
import { keysOf, objectBytes, type PlainObject, rememberKeyOrder, setOwn } from "../../base/values.ts";
import type { RecordType } from "../../types/type.ts";
import { readAny } from "../any-reader.ts";
import { isEqual } from "../equality.ts";
import { collect, countGenerated, outcome, type Run, unlessStopped } from "../reader.ts";
import type { FieldPlan, RecordPlan } from "./plan.ts";

export type Origin = "given" | "default" | "computed" | "coerced" | "kept";

/** An object's values, sorted by field. */
export interface Gathered {
  /** Undefined for a field that has no key, and a `Failure` for one that has two. */
  readonly given: unknown[];
  /** The keys that are for no field. */
  readonly unknownKeys: [key: string, value: unknown][];
}

export interface FieldSources {
  /** Converted values that stand where nothing is given. */
  readonly kept?: readonly unknown[];
  /** A field with no other source gets a new instance of its type. */
  readonly fillsBlanks?: boolean;
  readonly skipsChecks?: boolean;
  /** Is filled with where each value came from. */
  readonly origins?: Origin[];
}

const ISSUE_BYTES = 300;

/** `discriminator` is the key, if any, that named the run-time type. */
export function gather({ fields, match }: RecordPlan, input: PlainObject, discriminator?: string): Gathered {
  countSteps(fields.length);
  const given: unknown[] = new Array(fields.length);
  const unknownKeys: Gathered["unknownKeys"] = [];
  for (const key of keysOf(input)) {
    const value = input[key];
    if (key === discriminator || value === undefined) continue;
    const [index, rival] = match(key);
    if (index === undefined) unknownKeys.push([key, value]);
    else if (rival === undefined && given[index] === undefined) given[index] = value;
    else given[index] = contested(key, fields[index]!, fields[rival ?? -1]);
  }
  countSteps(unknownKeys.length);
  return { given, unknownKeys };
}

function contested(key: string, { field }: FieldPlan, rival: FieldPlan | undefined): Failure {
  countBytes(ISSUE_BYTES);
  if (!rival) return fail("duplicate", key, `is a second key for ${show(field.name)}`);
  return fail("ambiguous", key, `could be ${show(field.name)} or ${show(rival.field.name)}; write it exactly`);
}

/** Stands for a field that cannot be settled because one it depends on has failed. That one has the issue. */
const BLOCKED = new Failure([]);

/** Each field's value or `Failure`. */
export function readFields(
  plan: RecordPlan,
  given: readonly unknown[],
  run: Run,
  sources: FieldSources = {},
): unknown[] {
  const values: unknown[] = new Array(plan.fields.length);
  countSteps(2 * values.length);
  let issueCount = 0;
  for (const index of plan.order) {
    // `assemble` would cut the issues short, but only after every field had made its own thousand.
    const isOver = run.isStopped || issueCount > limits.issuesPerAnswer;
    const value = isOver ? BLOCKED : readField(plan, index, given[index], values, run, sources);
    values[index] = value;
    if (value instanceof Failure) issueCount += value.issues.length;
  }
  if (!plan.hasRules || sources.skipsChecks) return values;
  return values.map((value, index) => checkField(plan, index, values) ?? value);
}

function isReady(values: readonly unknown[], uses: readonly number[]): boolean {
  for (let index = 0; index < uses.length; index++) if (values[uses[index]!] instanceof Failure) return false;
  return true;
}

/** One field's value before its check. `values` holds those that it depends on, and may gain its own. */
export function readField(
  plan: RecordPlan,
  index: number,
  input: unknown,
  values: unknown[],
  run: Run,
  sources: FieldSources = {},
): unknown {
  const value = source(plan, index, input, values, run, sources);
  const { coerce, field } = plan.fields[index]!;
  if (!coerce || value instanceof Failure) return value;
  values[index] = value;
  // When a bound is null there is nothing to coerce to, and the value stands.
  const coerced = isReady(values, coerce.uses) ? coerce.calculate(values, run, value) : BLOCKED;
  if (!(coerced instanceof Failure) && isEqual(plan.registry, field.type, value, coerced)) return value;
  if (sources.origins) sources.origins[index] = "coerced";
  return coerced;
}

/** What a field's check finds wrong, if it has one and the values that it needs are sound. */
export function checkField(plan: RecordPlan, index: number, values: readonly unknown[]): Failure | undefined {
  const { check } = plan.fields[index]!;
  const value = values[index];
  return check && !(value instanceof Failure) && isReady(values, check.uses) ? check.faultOf(values, value) : undefined;
}

/** One field's value, in a record that has no rules and so needs no others to settle it. */
export function readFieldAlone(plan: RecordPlan, index: number, input: unknown, run: Run): unknown {
  return source(plan, index, input, [], run, {});
}

function source(
  plan: RecordPlan,
  index: number,
  input: unknown,
  values: unknown[],
  run: Run,
  { kept, fillsBlanks, origins }: FieldSources,
): unknown {
  const planned = plan.fields[index]!;
  const { compute, read, readDefault, yields } = planned;
  const from = (origin: Origin, value: unknown): unknown => {
    if (origins) origins[index] = origin;
    return value;
  };
  if (input instanceof Failure) return input.copy();
  if (input !== undefined && !yields?.(input)) {
    const value = read(input, run);
    const isAsCalculated = origins && !(value instanceof Failure) && !isOverridden(plan, index, values, value, run);
    return from(isAsCalculated ? "computed" : "given", value);
  }
  if (input === undefined && kept?.[index] !== undefined) return from("kept", kept[index]);
  const spent = countGenerated(run, 1);
  if (spent) return spent;
  if (compute) return from("computed", calculate(planned, values, run));
  const make = readDefault ?? (fillsBlanks ? planned.makeBlank : undefined);
  return from("default", make ? make(run) : read(undefined, run));
}

function calculate({ compute }: FieldPlan, values: readonly unknown[], run: Run): unknown {
  const hasAll = compute?.uses.every((used) => values[used] !== undefined && !(values[used] instanceof Failure));
  return compute && hasAll ? compute.calculate(values, run) : BLOCKED;
}

/** Whether a field's value is anything other than what the other values calculate. */
export function isOverridden(
  plan: RecordPlan,
  index: number,
  values: readonly unknown[],
  value: unknown,
  run: Run,
): boolean {
  const planned = plan.fields[index]!;
  let calculated = calculate(planned, values, run);
  if (calculated instanceof Failure) return true;
  if (isEqual(plan.registry, planned.field.type, value, calculated)) return false;
  const canCoerce = planned.coerce?.uses.every(
    (used) => used === index || (values[used] !== undefined && !(values[used] instanceof Failure)),
  );
  if (canCoerce) calculated = planned.coerce!.calculate(values.with(index, calculated), run, calculated);
  return calculated instanceof Failure || !isEqual(plan.registry, planned.field.type, value, calculated);
}

/** The record, or the issues of every bad field. It carries its type's name when that is not the declared type. */
export function assemble(
  plan: RecordPlan,
  values: readonly unknown[],
  unknownKeys: Gathered["unknownKeys"],
  run: Run,
  isNamed = false,
): PlainObject | Failure {
  const { type, fields, settings } = plan;
  const record: PlainObject = {};
  const keys: string[] = [];
  const issues: Issue[] = [];
  const put = (key: string, value: unknown): void => {
    if (value instanceof Failure) collect(issues, value, key, run);
    else setOwn(record, key, value);
    keys.push(key);
  };
  if (isNamed) put(type.discriminator, type.tag);
  for (const [index, { field }] of fields.entries())
    if (!field.isOmitted || values[index] instanceof Failure) put(field.name, values[index]);
  for (const [key, value] of unknownKeys) {
    if (run.isStopped) break;
    if (settings.unknownFields === "drop") run.onDrop?.(key, type);
    else put(key, settings.unknownFields === "keep" ? readAny(value, run) : unknownField(plan, key, value));
  }
  countBytes(objectBytes(keys));
  rememberKeyOrder(record, keys);
  return unlessStopped(outcome(record, issues), run);
}

export function fieldHint(type: RecordType, name: string): string {
  function* names(): Generator<string> {
    for (const field of type.fields()) yield field.name;
  }
  return didYouMean(name, names());
}

function unknownField({ type }: RecordPlan, key: string, value: unknown): Failure {
  const hint = fieldHint(type, key) || "; set unknownFields to drop or keep it";
  return failWith("unknown-field", value, `${show(key)} is not a field of ${type.name}${hint}`);
}
