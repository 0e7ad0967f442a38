import { countBytes, countSteps } from "../../base/budget.ts";
import { RequestError } from "../../base/errors.ts";
import { cut } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import { copyOf, Occurrences, sizeOf } from "../../base/values.ts";
import type { TypeRegistry } from "../../types/registry.ts";
import { acceptsNull, type Field, nullableOf, type RecordType, type Type, withoutNull } from "../../types/type.ts";
import { absenceTest, namedNulls } from "../absence.ts";
import { type Compiler, countGenerated, type Maker, type Reader } from "../reader.ts";
import type { Names } from "../rules/expression.ts";
import { type Calculation, type Check, calculation, check, type RuleSite } from "../rules/rule.ts";
import { asTyped, within } from "../settings.ts";
import { type KeyMatcher, keyMatcher } from "./keys.ts";

export interface FieldPlan {
  readonly field: Field;
  readonly settings: Settings;
  readonly compiler: Compiler;
  readonly read: Reader;
  /** Whether a given input leaves the field to its `default` or `compute`. */
  readonly yields: ((input: unknown) => boolean) | undefined;
  readonly readDefault: Maker | undefined;
  readonly makeBlank: Maker;
  readonly compute: Calculation | undefined;
  readonly coerce: Calculation | undefined;
  readonly check: Check | undefined;
}

/** All that can be worked out about a record before a value comes. */
export interface RecordPlan {
  readonly registry: TypeRegistry;
  readonly type: RecordType;
  readonly settings: Settings;
  readonly fields: readonly FieldPlan[];
  /** The places of the fields, each after those that its value depends on. */
  readonly order: readonly number[];
  readonly hasRules: boolean;
  readonly match: KeyMatcher;
}

const PLAN_BYTES = 1200;
const FIELD_BYTES = 360;

/** `refine` lets a text form add the format that it gives a field. */
export function planRecord(
  compiler: Compiler,
  type: RecordType,
  settings: Settings,
  refine: (settings: Settings, index: number) => Settings = (same) => same,
): RecordPlan {
  const all = type.fields();
  countBytes(PLAN_BYTES + all.length * FIELD_BYTES);
  const places = new Map(all.map((field, index) => [field.name, { index, type: field.type }]));
  const fields = all.map((field, index) => {
    const names: Names = {
      find: (name) => places.get(name) ?? (name === "value" ? places.get(field.name) : undefined),
      all: () => places.keys(),
    };
    return planField(compiler.forField(type, field), field, refine(within(settings, field.options), index), names);
  });
  const hasRules = fields.some((field) => field.compute || field.coerce || field.check);
  return {
    registry: compiler.registry,
    type,
    settings,
    fields,
    order: dependencyOrder(fields),
    hasRules,
    match: keyMatcher(all),
  };
}

function planField(compiler: Compiler, field: Field, settings: Settings, names: Names): FieldPlan {
  const site = (rule: string): RuleSite => ({ compiler, names, path: `${field.path}.${rule}` });
  const calculated = (rule: "compute" | "coerce"): Calculation | undefined => {
    const source = field[rule];
    const hasOwnSpelling = (field.options.culture ?? field.options.format) !== undefined;
    return source === undefined ? undefined : calculation(site(rule), source, field.type, settings, hasOwnSpelling);
  };
  // A nullable field with a default can still be set to null.
  const hasStandIn = field.compute !== undefined || (field.default !== undefined && !acceptsNull(field.type));
  return {
    field,
    settings,
    compiler,
    // A record that has been converted no longer has what it omits.
    read: compiler.readerFor(field.isOmitted && settings.typed ? nullableOf(field.type) : field.type, settings),
    yields: hasStandIn ? blankTest(field.type, settings) : undefined,
    readDefault: field.default === undefined ? undefined : defaultMaker(compiler, field, settings),
    makeBlank: compiler.makerFor(field.type, settings),
    compute: calculated("compute"),
    coerce: calculated("coerce"),
    check: field.check === undefined ? undefined : check(site("check"), field.check, field.message),
  };
}

function blankTest(type: Type, settings: Settings): (input: unknown) => boolean {
  countBytes(FIELD_BYTES + 48 * namedNulls(settings).length);
  const present = withoutNull(type);
  const isAbsent = absenceTest(type, present.kind === "wrapper" ? within(settings, present.options) : settings);
  return (input) => isAbsent(input instanceof Occurrences && input.values.length === 1 ? input.values[0] : input);
}

function defaultMaker(compiler: Compiler, field: Field, settings: Settings): Maker {
  const read = compiler.readerFor(field.type, asTyped(settings));
  const size = sizeOf(field.default);
  countSteps(size);
  // Its place in the record has been counted as one already.
  return (run) => countGenerated(run, size - 1) ?? read(copyOf(field.default), run);
}

function dependencyOrder(fields: readonly FieldPlan[]): number[] {
  if (!fields.some(({ compute, coerce }) => compute || coerce)) return [...fields.keys()];
  const waitingFor = fields.map(
    ({ compute, coerce }, index) =>
      new Set([...(compute?.uses ?? []), ...(coerce?.uses.filter((used) => used !== index) ?? [])]),
  );
  const users = fields.map((): number[] => []);
  for (const [index, needs] of waitingFor.entries()) for (const need of needs) users[need]!.push(index);

  const order = [...fields.keys()].filter((index) => waitingFor[index]!.size === 0);
  for (const ready of order) {
    for (const user of users[ready]!) {
      waitingFor[user]!.delete(ready);
      if (waitingFor[user]!.size === 0) order.push(user);
    }
  }
  const stuck = fields.filter((_, index) => waitingFor[index]!.size > 0).map(({ field }) => field);
  if (stuck.length === 0) return order;
  const names = stuck.slice(0, 8).map((field) => cut(field.name));
  throw new RequestError(
    `${stuck[0]!.path} is part of a cycle: ${names.join(", ")} cannot be settled in any order`,
    stuck[0]!.path,
  );
}
