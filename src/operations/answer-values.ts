// Where an answer holds typed values, and of which types. Printing them for .NET and reviving them both need that.

import type { Path } from "../base/issues.ts";
import { answerPrinter } from "../base/json-print.ts";
import type { PlainObject } from "../base/values.ts";
import { inJsonForm } from "../convert/dotnet/json-form.ts";
import type { Scope } from "../convert/scope.ts";
import { collectionOf } from "../types/collections.ts";
import { anyType, isOpenGeneric, type Type, underlying } from "../types/type.ts";

export type ValueChange = (type: Type, value: unknown) => unknown;

/** The members of an answer that hold typed values, each changed. A file's rows have a scope of their own. */
export function typedMembers(
  name: string,
  request: PlainObject,
  answer: PlainObject,
  scope: Scope,
  change: ValueChange,
): PlainObject {
  if (name === "format" || name === "describe" || request.action === "is") return {};
  const named = scope.openTypeNamed(answer.type ?? request.type);
  // What a cast to an open generic gives names its own type.
  const type = isOpenGeneric(named) && named.kind !== "record" ? anyType : named;
  if (name === "compare") {
    const changed = ({ path, ...sides }: PlainObject): PlainObject => ({
      path,
      ...Object.fromEntries(
        Object.entries(sides).map(([side, part]) => [side, change(typeAt(type, path as Path), part)]),
      ),
    });
    return { changes: (answer.changes as PlainObject[]).map(changed) };
  }
  // With no value, `enum` lists the names.
  if (name === "enum" && Array.isArray(answer.value)) return {};
  const isList = name === "infer" ? request.values !== undefined : request.action === "ofType";
  return { value: change(isList ? collectionOf("List", [type]) : type, answer.value) };
}

function typeAt(type: Type, [step, ...rest]: Path): Type {
  if (step === undefined) return type;
  const core = underlying(type);
  if (core.kind === "record") return typeAt(core.fields().find(({ name }) => name === step)?.type ?? anyType, rest);
  return typeAt("element" in core ? core.element : anyType, rest);
}

/** Prints the answers to one request, in the JSON form that it asks for. */
export function printerOfAnswers(name: string, request: object, scope: Scope): (answer: { ok: boolean }) => string {
  const print = answerPrinter();
  if (scope.options.jsonForm !== "dotnet") return print;
  const change: ValueChange = (type, value) => inJsonForm(scope.registry, type, value, scope.options);
  return (answer) =>
    print(answer.ok ? { ...answer, ...typedMembers(name, request as PlainObject, answer, scope, change) } : answer);
}
