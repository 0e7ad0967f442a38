import { type Answer, cut, Failure } from "../base/issues.ts";
import { checkShape, described, object, required, text } from "../base/shapes.ts";
import type { PlainObject } from "../base/values.ts";
import { createRouter } from "../convert/dispatch/router.ts";
import type { Scope } from "../convert/scope.ts";
import type { ValueOf } from "../types/static.ts";
import { type Context, scopeFor } from "./context.ts";
import { valueOperation } from "./operation.ts";

export type DispatchAnswer = Answer<unknown, { type: string; handler: string }>;

export function prepareDispatch(
  { handlers, otherwise }: { readonly handlers: PlainObject; readonly otherwise?: string },
  scope: Scope,
): (message: unknown) => DispatchAnswer {
  const named = Object.entries(handlers).map(
    ([key, name]) => [key, checkShape(name, text, `handlers.${cut(key)}`)] as const,
  );
  const router = createRouter(scope, named, otherwise);
  return (message) => {
    const routed = router.route(message);
    if (routed instanceof Failure) return { ok: false, issues: routed.issues };
    return { ok: true, value: routed.value, type: routed.type.name, handler: routed.handler };
  };
}

/** Converts a JSON or XML message to the type it names, and gives the name of the most specific handler. */
export function dispatch(
  message: unknown,
  handlers: Readonly<Record<string, string>>,
  context: Context & { readonly otherwise?: string } = {},
): DispatchAnswer {
  return prepareDispatch({ handlers, otherwise: context.otherwise }, scopeFor(context))(message);
}

/** One call of a handler, as an interceptor sees it. */
export interface Call {
  readonly message: unknown;
  /** The message's run-time type. */
  readonly type: string;
  /** The type that the handler is for; undefined when it is `otherwise`. */
  readonly handler: string | undefined;
}

export interface DispatcherContext<Types, Result> extends Context<Types> {
  readonly otherwise?: (message: unknown) => Result;
  /** Each wraps every call of a handler; the first is outermost. */
  readonly interceptors?: readonly ((call: Call, next: () => NoInfer<Result>) => NoInfer<Result>)[];
}

export interface Dispatcher<Result> {
  /** Converts the message, calls its handler, and gives what that returned. What a handler throws is not caught. */
  dispatch(message: unknown): Answer<Result, { type: string }>;
  /** The concrete records, or those that extend `base`, which would have no handler or a tie. */
  uncovered(base?: string): string[];
}

/** Sends messages to typed functions. A type's handler is looked up once. */
export function createDispatcher<const Types, Handled extends string, Result>(
  context: DispatcherContext<Types, Result>,
  handlers: { readonly [Type in Handled]: (message: ValueOf<Type, Types>) => unknown } & Readonly<
    Record<string, (message: never) => Result>
  >,
): Dispatcher<Result> {
  const scope = scopeFor(context);
  const router = createRouter(
    scope,
    Object.entries(handlers) as [string, (message: unknown) => Result][],
    context.otherwise,
  );
  const interceptors = [...(context.interceptors ?? [])];
  return {
    dispatch(given) {
      const routed = router.route(given);
      if (routed instanceof Failure) return { ok: false, issues: routed.issues };
      const call = { message: routed.value, type: routed.type.name, handler: routed.key };
      const from = (index: number): Result =>
        index < interceptors.length ? interceptors[index]!(call, () => from(index + 1)) : routed.handler(routed.value);
      return { ok: true, value: from(0), type: call.type };
    },
    uncovered: (base = "any") => router.uncovered(scope.typeNamed(base, "base")),
  };
}

export const dispatchOperation = /* @__PURE__ */ valueOperation({
  name: "dispatch",
  summary: "Convert a JSON or XML message, and name its most specific handler",
  members: {
    handlers: required(described(object, "a handler's name for each type")),
    otherwise: described(text, "the handler for a type that has none"),
  },
  extras: { type: "the message's run-time type", handler: "the most specific handler" },
  example: {
    request: {
      value: "<Reset><level>3</level></Reset>",
      handlers: { Action: "actions" },
      types: { Action: { abstract: true }, Reset: { extends: "Action", fields: { level: "int32" } } },
    },
    answer: { ok: true, value: { $type: "Reset", level: 3 }, type: "Reset", handler: "actions" },
  },
  prepare: prepareDispatch,
});
