import { Failure, fail, failWith, show } from "../../base/issues.ts";
import { parseJson } from "../../base/json-parse.ts";
import { listChoices } from "../../base/suggest.ts";
import { entriesOf, isObject, type PlainObject } from "../../base/values.ts";
import { DEFAULT_DISCRIMINATOR } from "../../types/inheritance.ts";
import { anyType, type Type } from "../../types/type.ts";
import { isMetadata } from "../dotnet/metadata.ts";
import { ownTypeOf } from "../own-type.ts";
import { newRun, type Reader } from "../reader.ts";
import { asValueOf, orIssue } from "../records/run-time-type.ts";
import type { Scope } from "../scope.ts";
import { parseXml } from "../xml/parse.ts";
import { xmlTypeNamed } from "../xml/type-names.ts";
import { looseValueOf } from "../xml/value.ts";

export interface Message {
  readonly type: Type;
  readonly value: unknown;
}

/**
 * Converts a message to the type that it names itself, or else to `usual`.
 * Text is XML or JSON if it starts as one of them does.
 */
export function readMessage(
  scope: Scope,
  given: unknown,
  readerOf: (type: Type) => Reader,
  usual?: Type,
): Message | Failure {
  const message = typeof given === "string" ? parseText(scope, given, usual) : typedMessage(scope, given, usual);
  if (message instanceof Failure) return message;
  const { type } = message;
  const value = readerOf(type)(message.value, newRun());
  if (value instanceof Failure) return value;
  return { type, value: type.kind === "record" ? asValueOf(anyType, type, value as PlainObject) : value };
}

function parseText(scope: Scope, given: string, usual: Type | undefined): Message | Failure {
  const text = given.trimStart();
  if (!text.startsWith("<")) return typedMessage(scope, text.startsWith("{") ? parseJson(text) : given, usual);
  const root = parseXml(text);
  if (root instanceof Failure) return root;
  const named = xmlTypeNamed(scope.registry, root.type ?? root.name);
  const type = named instanceof Failure ? named.copy() : orIssue(named.name, () => scope.typeNamed(named.name));
  return type instanceof Failure ? type : { type, value: looseValueOf(scope, root, type, type.name) };
}

function typedMessage(scope: Scope, value: unknown, usual: Type | undefined): Message | Failure {
  const type = value instanceof Failure ? value : (listNamedIn(scope, value) ?? ownTypeOf(scope, value));
  if (type instanceof Failure) return type;
  if (usual && type?.kind !== "record") return { type: usual, value };
  if (type !== undefined && type.kind !== "dictionary") return { type, value };
  return unnamed(scope, value);
}

/** Newtonsoft names a list's class beside its `$values`. */
function listNamedIn(scope: Scope, value: unknown): Type | Failure | undefined {
  const name = isObject(value) && isMetadata("$values", value.$values) ? value.$type : undefined;
  return typeof name === "string" ? orIssue(name, () => scope.typeNamed(name)) : undefined;
}

/** Says why a message has no type: a discriminator that it does have names none, or it has no discriminator. */
function unnamed({ registry }: Scope, value: unknown): Failure {
  const [key, name] = (isObject(value) && entriesOf(value).find(([key]) => registry.isDiscriminator(key))) || [];
  if (key !== undefined) return fail("unknown-type", name, `is not a record that is named by ${show(key)}`).under(key);
  const keys = listChoices(registry.discriminators.slice(0, 8).map(show));
  return failWith("missing", value, `a message must name its type in ${keys}`).under(DEFAULT_DISCRIMINATOR);
}
