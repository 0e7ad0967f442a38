import { RequestError } from "../base/errors.ts";
import { type Answer, Failure, fail, type Issue, toAnswer } from "../base/issues.ts";
import type { Options, Settings } from "../base/options.ts";
import { checkMembers, described, type Members, oneOf, required } from "../base/shapes.ts";
import { isObject, type PlainObject } from "../base/values.ts";
import { converterFrom } from "../convert/conversion.ts";
import { documentReader, hasMetadata, metadataFailure } from "../convert/dotnet/metadata.ts";
import { ownTypeOf } from "../convert/own-type.ts";
import { collect, newRun, outcome, type Run } from "../convert/reader.ts";
import { asValueOf, recordOf, typeNamedIn } from "../convert/records/run-time-type.ts";
import type { Scope } from "../convert/scope.ts";
import { asTyped } from "../convert/settings.ts";
import { isAssignable } from "../types/assignable.ts";
import type { ValueOf } from "../types/static.ts";
import {
  acceptsNull,
  anyType,
  isCollection,
  isOpenGeneric,
  isReference,
  nullableOf,
  type Type,
  underlying,
  withoutNull,
} from "../types/type.ts";
import { type Context, scopeFor } from "./context.ts";
import { fromMember, typeMember, valueOperation } from "./operation.ts";

const members = {
  type: typeMember,
  action: required(described(oneOf(["is", "as", "cast", "ofType"]), "the C# operator to act as")),
  from: fromMember,
};

type Request = Members<typeof members>;

/** A value and its run-time type, which null does not have. */
interface Typed {
  readonly value: unknown;
  readonly type: Type | undefined;
  /** The value itself said which record it is. */
  readonly isNamed?: boolean;
}

const NULL: Typed = { value: null, type: undefined };

function prepare({ type, action, from }: Request, scope: Scope): (value: unknown) => Answer {
  const target = scope.openTypeNamed(type);
  const declared = from === undefined ? anyType : scope.typeNamed(from, "from");
  if (action === "ofType") {
    const source = underlying(declared);
    if (source.kind !== "any" && source.kind !== "list" && source.kind !== "set") {
      throw new RequestError(`from must be a list's type for ofType, not ${source.name}`, "from");
    }
    const readAll = documentReader((items) =>
      ofType(scope, items, source.kind === "any" ? source : source.element, target),
    );
    return (value) => toAnswer(readAll(value, newRun()));
  }
  return (value) => {
    const typed = typedValue(scope, value, declared, target, newRun());
    if (typed instanceof Failure) return toAnswer(typed);
    if (fits(typed, target)) return toAnswer(action === "is" ? true : seenAs(scope, typed, target));
    if (action !== "cast") return toAnswer(action === "is" ? false : null);
    if (!typed.type && (acceptsNull(target) || isReference(target))) return toAnswer(null);
    const reason = `is ${typed.type?.name ?? "null"}, not ${target.name}; use convert to change a type`;
    return toAnswer(fail("not-assignable", value, reason));
  };
}

function typedValue(scope: Scope, given: unknown, declared: Type, target: Type, run: Run): Typed | Failure {
  const known = declared.kind === "any" ? ownTypeOf(scope, given) : declared;
  if (known instanceof Failure) return known;
  if (!known) return NULL;
  // A bare number is read only to be given as its own type. Otherwise it keeps every digit that it came with.
  const isBareScalar = declared.kind === "any" && known.kind === "scalar";
  if (isBareScalar && withoutNull(target).name !== known.name) return { value: given, type: known };
  const readable = isReference(known) ? nullableOf(known) : known;
  const value = scope.compiler.readerFor(readable, exactly(scope.options))(given, run);
  if (value instanceof Failure) return value;
  if (value === null) return NULL;
  const type = withoutNull(known);
  if (type.kind !== "record") return { value, type };
  const isNamed = isObject(given) && typeNamedIn(scope.registry, type, given) !== undefined;
  return { value, type: recordOf(scope.registry, type, value as PlainObject), isNamed };
}

/** A cast changes nothing, so no option that allows a loss applies to it. */
function exactly({ rounding, overflow, missing, ...options }: Options): Settings {
  return asTyped(options);
}

function fits({ type }: Typed, target: Type): boolean {
  return type !== undefined && isAssignable(type, target);
}

/** The same value. It still names its type where it did, and now also where its declared type no longer says it. */
function seenAs(scope: Scope, { value, type, isNamed }: Typed, target: Type): unknown {
  if (type?.kind === "record") return asValueOf(isNamed ? anyType : target, type, value as PlainObject);
  if (!type || !isCollection(underlying(type)) || target.kind === "any" || isOpenGeneric(target)) return value;
  return scope.remember(`cast ${type.name} to ${target.name}`, () => converterFrom(scope, type, target))(
    value,
    newRun(),
  );
}

function ofType(scope: Scope, items: unknown, declared: Type, target: Type): unknown[] | Failure {
  if (isObject(items) && hasMetadata(items)) return metadataFailure(items);
  if (!Array.isArray(items)) return fail("no-conversion", items, "is not a list, which ofType needs");
  const run = newRun();
  const issues: Issue[] = [];
  const kept: unknown[] = [];
  for (let index = 0; index < items.length && !run.isStopped; index++) {
    const typed = typedValue(scope, items[index], declared, target, run);
    if (typed instanceof Failure) collect(issues, typed, index, run);
    else if (fits(typed, target)) kept.push(seenAs(scope, typed, target));
  }
  return outcome(kept, issues);
}

export type CastAction = Request["action"];

export type CastResult<T, Action> = Action extends "is"
  ? boolean
  : Action extends "ofType"
    ? NonNullable<T>[]
    : T | null;

/** C#'s `is`, `as`, cast and `OfType`: by run-time type, never converting. */
export function cast<const Type extends string, const Action extends CastAction, const Types = unknown>(
  value: unknown,
  type: Type,
  context: Context<Types> & { readonly action: Action; readonly from?: string },
): Answer<CastResult<ValueOf<Type, Types>, Action>> {
  const request = checkMembers({ type, action: context.action, from: context.from }, members, "");
  return prepare(request, scopeFor(context))(value) as Answer<never>;
}

export const castOperation = /* @__PURE__ */ valueOperation({
  name: "cast",
  summary: "Test or cast by run-time type, as C#'s is, as, cast and OfType do",
  members,
  example: {
    request: { type: "string", action: "ofType", value: ["a", 1, null, "b"] },
    answer: { ok: true, value: ["a", "b"] },
  },
  prepare,
});
