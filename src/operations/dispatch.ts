import { type Answer, cut, Failure } from "../base/issues.ts";
import { callable, checkShape, described, object, required, text } from "../base/shapes.ts";
import type { PlainObject } from "../base/values.ts";
import { createRouter } from "../convert/dispatch/router.ts";
import type { Scope } from "../convert/scope.ts";
import type { ValueOf } from "../types/static.ts";
import { type Context, scopeFor } from "./context.ts";
import { valueOperation } from "./operation.ts";

export type DispatchAnswer = Answer<unknown, { type: string; handler: string }>;

function prepareDispatch(
  { handlers, otherwise }: { readonly handlers: PlainObject; readonly otherwise?: string },
  scope: Scope,
): (message: unknown) => DispatchAnswer {
  const named = Object.entries(checkShape(handlers, object, "handlers")).map(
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

export interface DispatcherContext<Types, Otherwise> extends Context<Types> {
  readonly otherwise?: (message: unknown) => Otherwise;
  /** Each wraps every call of a handler, and gives its result or one of the same type. The first is outermost. */
  readonly interceptors?: readonly ((call: Call, next: () => unknown) => unknown)[];
}

type Handler = (message: unknown) => unknown;
type ResultOf<Handlers> = Handlers[keyof Handlers] extends (message: never) => infer Result ? Result : never;

export interface Dispatcher<Result> {
  /** Converts the message, calls its handler, and gives what that returned. What a handler throws is not caught. */
  dispatch(message: unknown): Answer<Result, { type: string }>;
  /** The concrete records, or those that extend `base`, which would have no handler or a tie. */
  uncovered(base?: string): string[];
}

/** Sends messages to typed functions. A type's handler is looked up once. */
export function createDispatcher<const Types, Handled extends string, Handlers, Otherwise = never>(
  context: DispatcherContext<Types, Otherwise>,
  handlers: Handlers & { readonly [Type in Handled]: (message: ValueOf<Type, Types>) => unknown },
): Dispatcher<ResultOf<Handlers> | Otherwise> {
  const scope = scopeFor(context);
  const functions = Object.entries(checkShape(handlers, object, "handlers")).map(
    ([key, handler]) => [key, checkShape(handler, callable, `handlers.${cut(key)}`)] as const,
  );
  const router = createRouter<Handler>(scope, functions, context.otherwise);
  const interceptors = [...(context.interceptors ?? [])];
  return {
    dispatch(given) {
      const routed = router.route(given);
      if (routed instanceof Failure) return { ok: false, issues: routed.issues };
      const call = { message: routed.value, type: routed.type.name, handler: routed.key };
      const from = (index: number): unknown =>
        index < interceptors.length ? interceptors[index]!(call, () => from(index + 1)) : routed.handler(routed.value);
      return { ok: true, value: from(0) as never, type: call.type };
    },
    uncovered: (base = "any") => router.uncovered(scope.openTypeNamed(base, "base")),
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
