import { boundedCache } from "../../base/cache.ts";
import { RequestError } from "../../base/errors.ts";
import { cut, Failure, failWith } from "../../base/issues.ts";
import { enforceLimit, limits } from "../../base/limits.ts";
import { listChoices } from "../../base/suggest.ts";
import { isAssignable } from "../../types/assignable.ts";
import type { Type } from "../../types/type.ts";
import type { Reader } from "../reader.ts";
import type { Scope } from "../scope.ts";
import { type Message, readMessage } from "./message.ts";

export interface Route<Handler> {
  /** The type that the handler was given for, as it was written; undefined for the fallback. */
  readonly key: string | undefined;
  readonly handler: Handler;
}

export interface Router<Handler> {
  route(message: unknown, usual?: Type): (Message & Route<Handler>) | Failure;
  /** The concrete records that no one handler is the most specific for. The fallback does not count. */
  uncovered(base: Type): string[];
}

/** A type's route is worked out once, so a message costs the same however many types and handlers there are. */
export function createRouter<Handler>(
  scope: Scope,
  handlers: readonly (readonly [string, Handler])[],
  otherwise: Handler | undefined,
): Router<Handler> {
  enforceLimit("definitions", handlers.length, "the number of handlers");
  const routes = new Map<string, Route<Handler> & { readonly type: Type }>();
  for (const [key, handler] of handlers) {
    const path = `handlers.${cut(key)}`;
    const type = scope.typeNamed(key, path);
    if (routes.has(type.name)) throw new RequestError(`${path} is a second handler for ${type.name}`, path);
    routes.set(type.name, { key, handler, type });
  }

  function mostSpecific(type: Type): (Route<Handler> & { readonly type: Type })[] {
    const exact = routes.get(type.name);
    const fitting = exact ? [exact] : [...routes.values()].filter((route) => isAssignable(type, route.type));
    return fitting.filter((route) => !fitting.some((other) => other !== route && isAssignable(other.type, route.type)));
  }

  const bestRoutes = boundedCache<ReturnType<typeof mostSpecific>>(limits.definitions);
  const readers = boundedCache<Reader>(limits.definitions);
  const readerOf = (type: Type): Reader => readers(type.name, () => scope.compiler.readerFor(type, scope.options));

  return {
    route(given, usual) {
      const message = readMessage(scope, given, readerOf, usual);
      if (message instanceof Failure) return message;
      const { type, value } = message;
      const best = bestRoutes(type.name, () => mostSpecific(type));
      if (best.length === 1) return { type, value, key: best[0]!.key, handler: best[0]!.handler };
      if (best.length > 1) {
        const rivals = listChoices(best.map((route) => route.type.name));
        return failWith(
          "ambiguous",
          type.name,
          `${type.name} could go to the handler for ${rivals}; give it one of its own`,
        );
      }
      if (otherwise !== undefined) return { type, value, key: undefined, handler: otherwise };
      return failWith(
        "no-handler",
        type.name,
        `no handler takes ${type.name}; add one for it or a base of it, or set otherwise`,
      );
    },
    uncovered: (base) =>
      scope.registry.defined
        .filter(
          (type) =>
            type.kind === "record" && !type.isAbstract && isAssignable(type, base) && mostSpecific(type).length !== 1,
        )
        .map((type) => type.name),
  };
}
