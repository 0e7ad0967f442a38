// The deployment's own word on messages: their types, and where each goes. No message can name a target.
import { RequestError } from "../../base/errors.ts";
import { cut, Failure } from "../../base/issues.ts";
import { parseJsonDocument } from "../../base/json-parse.ts";
import { checkMembers, matching, object, text } from "../../base/shapes.ts";
import { createRouter, type Router } from "../../convert/dispatch/router.ts";
import { type Scope, scopeOf } from "../../convert/scope.ts";
import type { Type } from "../../types/type.ts";

export type Target = { readonly queue: string } | { readonly function: string };

export interface MessageConfig {
  readonly scope: Scope;
  /** The type of a message that names none. */
  readonly usual: Type | undefined;
  /** The key under which each row from a stream has its record's id. */
  readonly idField: string | undefined;
  readonly router: Router<Target>;
  readonly targets: readonly Target[];
}

const targetShapes = {
  // The stack's other queues are not for messages: one sent there would loop, or be taken for an event.
  queue: matching(
    "a queue's ARN, or a short name in lower case that is not incoming or messages and does not end in -dead",
    /^(?!(?:incoming|messages|.*-dead)$)[a-z][a-z\d-]{0,39}$|^arn:[\w-]+:sqs:[\w-]+:\d{12}:[\w.-]+$/,
  ),
  function: matching("a function's name or ARN", /^(?:arn:[\w-]+:lambda:[\w-]+:\d{12}:function:)?[\w-]+(?::[\w$-]+)?$/),
};

function targetOf(given: unknown, path: string): Target {
  const target = checkMembers(given, targetShapes, path);
  if (Object.keys(target).length !== 1) throw new RequestError(`${path} must name one queue or one function`, path);
  return target as Target;
}

export function readMessageConfig(json: string): MessageConfig {
  const parsed = parseJsonDocument(json);
  if (parsed instanceof Failure)
    throw new RequestError(`the configuration of messages is ${parsed.issues[0]!.message}`);
  const config = checkMembers(
    parsed,
    { type: text, types: object, options: object, routes: object, otherwise: object, idField: text },
    "",
  );
  const scope = scopeOf(config);
  const routes = Object.entries(config.routes ?? {}).map(
    ([type, target]) => [type, targetOf(target, `routes.${cut(type)}`)] as const,
  );
  const otherwise = config.otherwise && targetOf(config.otherwise, "otherwise");
  const { idField } = config;
  const hasField = (type: Type): boolean =>
    type.kind === "record" && (type.discriminator === idField || type.fields().some(({ name }) => name === idField));
  const holder = scope.registry.defined.find(hasField);
  if (holder) throw new RequestError(`idField is a field of ${holder.name} already; choose another name`, "idField");
  return {
    idField,
    scope,
    usual: config.type === undefined ? undefined : scope.typeNamed(config.type),
    router: createRouter(scope, routes, otherwise),
    targets: [...routes.map(([, target]) => target), ...(otherwise ? [otherwise] : [])],
  };
}
