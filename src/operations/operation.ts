import { budgeted } from "../base/budget.ts";
import { RequestError } from "../base/errors.ts";
import { type Answer, Failure, toAnswer } from "../base/issues.ts";
import { enforceLimit } from "../base/limits.ts";
import {
  anything,
  checkMembers,
  described,
  list,
  type Members,
  object,
  required,
  type Shapes,
  text,
} from "../base/shapes.ts";
import type { PlainObject } from "../base/values.ts";
import { newRun, type Reader } from "../convert/reader.ts";
import { type Scope, scopeOf } from "../convert/scope.ts";
import { asTyped } from "../convert/settings.ts";
import type { Type } from "../types/type.ts";
import { printerOfAnswers } from "./answer-values.ts";

/** One function, as the routes, the client, the CLI and the OpenAPI document all know it. */
export interface Operation {
  readonly name: string;
  readonly summary: string;
  readonly members: Shapes;
  /** What an answer may have besides `ok`, `value` and `issues`, each with its description. */
  readonly extras?: Readonly<Record<string, string>>;
  readonly example: { readonly request: PlainObject; readonly answer: PlainObject };
  /** The answer as JSON text. Throws a `RequestError` for a request that is itself wrong. */
  answer(request: unknown): string | Promise<string>;
  /** The request that a body stands for; undefined when the body is itself a JSON request. */
  requestFrom?(upload: Upload): PlainObject | undefined;
}

export interface Upload {
  readonly bytes: Uint8Array;
  readonly query: string;
  readonly contentType: string;
  /** The bytes were decoded as UTF-8 on the way here, so any that were not UTF-8 are gone. */
  readonly wasText: boolean;
}

export const typeMember = required(described(text, "a type expression, such as int32, List<date?> or Order"));
export const fromMember = described(text, "the type that the value is now");
export const fallbackMember = described(anything, "the value to give, beside the issues, when there are any");

export const contextMembers = {
  types: described(object, "definitions of enums, records and wrappers, by name"),
  options: described(object, "options such as culture and rounding"),
};

export const valueMembers = {
  value: described(anything, "the value"),
  values: described(list, "many values, in place of value"),
};

interface ValueWork<S extends Shapes> extends Omit<Operation, "answer" | "members"> {
  readonly members: S;
  /** Whether the request needs no value. */
  isComplete?(request: Members<S>): boolean;
  prepare(request: Members<S>, scope: Scope): (value: unknown) => Answer;
}

/** An operation on one `value`, or on each of `values`. */
export function valueOperation<S extends Shapes>({ isComplete, prepare, ...facts }: ValueWork<S>): Operation {
  const members = { ...facts.members, ...valueMembers, ...contextMembers };
  return {
    ...facts,
    members,
    answer(given) {
      const request = checkMembers(given, members, "") as Members<S> &
        Members<typeof valueMembers & typeof contextMembers>;
      checkValues(request, isComplete?.(request));
      return budgeted(() => {
        const scope = scopeOf(request);
        const answerFor = prepare(request, scope);
        const print = printerOfAnswers(facts.name, request, scope);
        if (!request.values) return print(answerFor(request.value));
        // Printed one by one, so that an answer too large is refused before it is all in memory.
        return `{"results":[${request.values.map((value) => print(answerFor(value ?? null))).join(",")}]}`;
      });
    },
  };
}

export function checkValues({ value, values }: Members<typeof valueMembers>, isComplete = false): void {
  if (value !== undefined && values) throw new RequestError("give value or values, not both", "values");
  if (value === undefined && !values && !isComplete)
    throw new RequestError("value is required, or values for a batch", "value");
  enforceLimit("batchLength", values?.length ?? 0, "the number of values");
}

export function typedReader(scope: Scope, type: Type): Reader {
  return scope.compiler.readerFor(type, asTyped(scope.options));
}

/** Turns a result into an answer, with `fallback`, if there is one, in place of a failure. */
export function answerer(scope: Scope, type: Type, fallback: unknown): (result: unknown) => Answer {
  if (fallback === undefined) return toAnswer;
  const standIn = (): unknown => (fallback === null ? null : typedReader(scope, type)(fallback, newRun()));
  const tried = standIn();
  if (tried instanceof Failure) throw new RequestError(`fallback: ${tried.issues[0]!.message}`, "fallback");
  return (result) =>
    result instanceof Failure ? { ok: true, value: standIn(), issues: result.issues } : { ok: true, value: result };
}
