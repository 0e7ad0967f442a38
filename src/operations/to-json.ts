import { RequestError } from "../base/errors.ts";
import { toAnswer } from "../base/issues.ts";
import { printJson } from "../base/json-print.ts";
import type { Options } from "../base/options.ts";
import { inJsonForm } from "../convert/dotnet/json-form.ts";
import { newRun } from "../convert/reader.ts";
import { type Context, scopeFor } from "./context.ts";
import { typedReader } from "./operation.ts";
import { orThrow } from "./or-throw.ts";

export interface JsonContext extends Context {
  /** The value's type. .NET's form needs it, since a decimal, an enum and a duration are all held as text. */
  readonly type?: string;
  readonly jsonForm?: Options["jsonForm"];
  readonly indent?: string;
}

/**
 * A value's JSON form, as text. Unlike `JSON.stringify` it takes a `bigint`, and keeps every digit.
 * With a `type`, it throws a `ConversionError` for a value that is not of that type, or that the form cannot hold.
 */
export function toJson(value: unknown, indentOrContext: string | JsonContext = ""): string {
  if (typeof indentOrContext !== "object" || indentOrContext === null) return printJson(value, indentOrContext);
  const { type: name, jsonForm, indent, ...context } = indentOrContext;
  const scope = scopeFor({ ...context, options: { ...context.options, ...(jsonForm && { jsonForm }) } });
  if (name === undefined && (context.types ?? context.registry) && scope.options.jsonForm === "dotnet")
    throw new RequestError("type is required: .NET's form of a value depends on it", "type");
  const type = scope.typeNamed(name ?? "any");
  const checked = orThrow(toAnswer(typedReader(scope, type)(value, newRun())));
  return printJson(inJsonForm(scope.registry, type, checked, scope.options), indent);
}
