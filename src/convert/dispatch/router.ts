import { countSteps } from "../../base/budget.ts";
import { boundedCache } from "../../base/cache.ts";
import { RequestError } from "../../base/errors.ts";
import { cut, Failure, failWith } from "../../base/issues.ts";
import { enforceLimit, limits } from "../../base/limits.ts";
import { listChoices } from "../../base/suggest.ts";
import { basesOf, isAssignable } from "../../types/assignable.ts";
import { anyType, type Type, withoutNull } from "../../types/type.ts";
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

interface TypedRoute<Handler> extends Route<Handler> {
  readonly type: Type;
}

/** A record can only go to the handlers of its own definition and its bases', and to those that are for no record. */
function familyOf(type: Type): string {
  const present = withoutNull(type);
  return present.kind === "record" ? present.generic : "";
}

/** A type's route is worked out once, so a message costs the same however many types and handlers there are. */
export function createRouter<Handler>(
  scope: Scope,
  handlers: readonly (readonly [string, Handler])[],
  otherwise: Handler | undefined,
): Router<Handler> {
  enforceLimit("definitions", handlers.length, "the number of handlers");
  const routes = new Map<string, TypedRoute<Handler>>();
  const byFamily = new Map<string, TypedRoute<Handler>[]>();
  for (const [key, handler] of handlers) {
    const path = `handlers.${cut(key)}`;
    const type = scope.openTypeNamed(key, path);
    if (routes.has(type.name)) throw new RequestError(`${path} is a second handler for ${type.name}`, path);
    const route = { key, handler, type };
    routes.set(type.name, route);
    if (!byFamily.get(familyOf(type))?.push(route)) byFamily.set(familyOf(type), [route]);
  }

  function mostSpecific(type: Type): TypedRoute<Handler>[] {
    // XML writes an array and a list alike.
    const exact =
      routes.get(type.name) ??
      (type.kind === "list" && type.generic === "List" ? routes.get(`${type.element.name}[]`) : undefined);
    if (exact) return [exact];
    const families = new Set([type, ...basesOf(type), anyType].map(familyOf));
    let best: TypedRoute<Handler>[] = [];
    for (const route of [...families].flatMap((family) => byFamily.get(family) ?? [])) {
      countSteps(1 + best.length);
      if (!isAssignable(type, route.type) || best.some((rival) => isAssignable(rival.type, route.type))) continue;
      best = [...best.filter((rival) => !isAssignable(route.type, rival.type)), route];
    }
    return best;
  }

  const bestRoutes = boundedCache<TypedRoute<Handler>[]>(limits.definitions);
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
