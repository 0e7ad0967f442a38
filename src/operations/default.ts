import { budgeted, countSteps } from "../base/budget.ts";
import { RequestError } from "../base/errors.ts";
import { type Answer, cut, Failure, show, toAnswer } from "../base/issues.ts";
import { checkMembers, described, type Members, oneOf, texts } from "../base/shapes.ts";
import { entriesOf, isObject, objectFrom, type PlainObject } from "../base/values.ts";
import { isEqual } from "../convert/equality.ts";
import { defaultValueOf } from "../convert/instances.ts";
import { ownTypeOf } from "../convert/own-type.ts";
import { newRun, noConversion, unlessStopped } from "../convert/reader.ts";
import { assemble, fieldHint, isOverridden, readFields } from "../convert/records/fields.ts";
import { fieldMatcher } from "../convert/records/keys.ts";
import { readExisting } from "../convert/records/onto.ts";
import type { RecordPlan } from "../convert/records/plan.ts";
import { planFinder } from "../convert/records/record-reader.ts";
import type { Scope } from "../convert/scope.ts";
import { asTyped } from "../convert/settings.ts";
import type { ValueOf } from "../types/static.ts";
import { acceptsNull, nullableOf, type RecordType, type Type, underlying } from "../types/type.ts";
import { type Context, scopeFor } from "./context.ts";
import { typedReader, typeMember, valueOperation } from "./operation.ts";

const members = {
  type: typeMember,
  action: described(oneOf(["create", "is", "reset", "omit"]), "what to do; with none, give C#'s default(T)"),
  fields: described(texts, "the fields to reset, in place of all"),
};

type Request = Members<typeof members>;

function prepare({ type: name, action, fields }: Request, scope: Scope): (value: unknown) => Answer {
  const type = scope.typeNamed(name);
  if (fields && action !== "reset") throw new RequestError('fields goes with the action "reset"', "fields");
  if (action === undefined) return () => toAnswer(budgeted(() => defaultValueOf(type)));
  if (action === "is") return (value) => toAnswer(isDefault(scope, type, value));
  const record = underlying(type);
  if (action === "create" || (action === "reset" && !fields && record.kind !== "record"))
    return () => toAnswer(create(scope, type));
  if (record.kind !== "record")
    throw new RequestError(`type must be a record to ${action} fields, and ${type.name} is not`, "type");
  const change = recordChanger(scope, record, action, fields);
  return (value) => toAnswer(isObject(value) ? change(value) : nullOrFailure(scope, type, value));
}

function create(scope: Scope, type: Type): unknown {
  const made = scope.compiler.makerFor(type, asTyped(scope.options))(newRun());
  const issue = made instanceof Failure ? made.issues[0] : undefined;
  if (issue?.code !== "missing") return made;
  const place = issue.path.length > 0 ? `its field ${cut(issue.path.join("."))} needs a default or a ?, since ` : "";
  throw new RequestError(`type: ${place}${issue.message}`, "type");
}

function nullOrFailure(scope: Scope, type: Type, value: unknown): unknown {
  return value === null || value === undefined ? typedReader(scope, type)(null, newRun()) : noConversion(value, type);
}

function isDefault(scope: Scope, declared: Type, given: unknown): boolean | Failure {
  const type = declared.kind === "any" ? (ownTypeOf(scope, given) ?? declared) : declared;
  if (type instanceof Failure) return type;
  const core = underlying(type);
  // A struct's default may have null where its fields take none, so they are asked one by one.
  if (core.kind === "record" && core.isStruct && !acceptsNull(type) && isObject(given)) {
    const match = fieldMatcher(core);
    const values = new Map(entriesOf(given).map(([key, part]) => [match(key)[0], part]));
    const isEmpty = core.fields().every((field, place) => isDefault(scope, field.type, values.get(place)) === true);
    if (isEmpty && !values.has(undefined)) return true;
  }
  const empty = defaultValueOf(type);
  const value = typedReader(scope, empty === null ? nullableOf(type) : type)(given, newRun());
  return value instanceof Failure ? value : isEqual(scope.registry, type, value, empty);
}

function recordChanger(
  scope: Scope,
  type: RecordType,
  action: "reset" | "omit",
  names: readonly string[] | undefined,
): (record: PlainObject) => unknown {
  const planOf = scope.remember(`typed plans ${type.name}`, () =>
    planFinder(scope.compiler, type, asTyped(scope.options)),
  );
  return (record) => {
    const run = newRun();
    const found = planOf(record);
    if (found instanceof Failure) return found;
    const { plan, key, isDerived } = found;
    const cleared = new Set(action === "omit" ? [] : (names?.map((name) => placeOf(plan, name)) ?? plan.fields.keys()));
    countSteps(names?.length ?? 0);
    const existing = readExisting(scope.compiler, plan, record, key, run);
    if (existing instanceof Failure) return existing;
    const kept = existing.kept.map((value, index) => (cleared.has(index) ? undefined : value));
    const values = readFields(plan, [], run, { kept, fillsBlanks: true, skipsChecks: true });
    const whole = assemble(plan, values, existing.unknownKeys, run, isDerived);
    if (action === "reset" || whole instanceof Failure) return whole;

    const atDefault = plan.fields.filter(({ field, compute, readDefault, makeBlank }, index) => {
      if (compute) return !isOverridden(plan, index, values, values[index], run);
      const usual = (readDefault ?? makeBlank)(run);
      return !(usual instanceof Failure) && isEqual(scope.registry, field.type, values[index], usual);
    });
    const omitted = new Set(atDefault.map(({ field }) => field.name));
    return unlessStopped(objectFrom(entriesOf(whole).filter(([name]) => !omitted.has(name))), run);
  };
}

function placeOf({ match, type }: RecordPlan, name: string): number {
  const [index, rival] = match(name);
  if (index !== undefined && rival === undefined) return index;
  const hint = fieldHint(type, name);
  throw new RequestError(`fields names ${show(name)}, which is not a field of ${type.name}${hint}`, "fields");
}

export type DefaultAction = Request["action"];

export type DefaultResult<T, Action, Type extends string = string> = Action extends "is"
  ? boolean
  : Action extends "omit"
    ? Partial<T>
    : Action extends "create" | "reset"
      ? T
      : ValueOf<Type> extends boolean | number | bigint
        ? T
        : T | null;

/** C#'s `default(T)`, or by `action`: a new instance, whether `value` is the default, or `value` reset or trimmed. */
export function defaultOf<
  const Type extends string,
  const Types = unknown,
  const Action extends DefaultAction = undefined,
>(
  type: Type,
  context: Context<Types> & {
    readonly action?: Action;
    readonly value?: unknown;
    readonly fields?: readonly string[];
  } = {},
): Answer<DefaultResult<ValueOf<Type, Types>, Action, Type>> {
  const request = checkMembers({ type, action: context.action, fields: context.fields }, members, "");
  return prepare(request, scopeFor(context))(context.value) as Answer<never>;
}

export const defaultOperation = /* @__PURE__ */ valueOperation({
  name: "default",
  summary: "Give a type's default or a new instance; test for, reset or omit defaults",
  members,
  example: {
    request: {
      type: "Page",
      action: "create",
      types: { Page: { fields: { size: { type: "int32", default: 20 }, tags: "string[]" } } },
    },
    answer: { ok: true, value: { size: 20, tags: [] } },
  },
  isComplete: ({ action }) => action === undefined || action === "create",
  prepare,
});
