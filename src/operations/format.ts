import { type Answer, Failure, toAnswer } from "../base/issues.ts";
import { printerFor, validateEnumFormat } from "../convert/printer.ts";
import { newRun } from "../convert/reader.ts";
import type { Scope } from "../convert/scope.ts";
import { normalized } from "../convert/settings.ts";
import { validateFormat } from "../convert/validate.ts";
import { underlying } from "../types/type.ts";
import { type Context, scopeFor } from "./context.ts";
import { typedReader, typeMember, valueOperation } from "./operation.ts";

function prepare(request: { readonly type: string }, scope: Scope): (value: unknown) => Answer<string | null> {
  const type = scope.typeNamed(request.type);
  return scope.remember(`format ${type.name}`, () => {
    const settings = normalized(scope.options);
    validateFormat(type, settings, "options.format", "print");
    if (underlying(type).kind === "enum") validateEnumFormat(settings);
    const [read, print] = [typedReader(scope, type), printerFor(scope, type, settings)];
    return (given) => {
      const value = read(given, newRun());
      return toAnswer(value === null || value instanceof Failure ? value : print(value));
    };
  });
}

type MayBeNull = `${string}?` | `${"" | "System."}${`Nullable${string}` | "Object"}` | "any" | "object";

/** A value as text, by `options.culture` and `options.format`. Null stays null. */
export function format<const Type extends string>(
  value: unknown,
  type: Type,
  context: Context = {},
): Answer<string extends Type ? string | null : Type extends MayBeNull ? string | null : string> {
  return prepare({ type }, scopeFor(context))(value) as Answer<never>;
}

export const formatOperation = /* @__PURE__ */ valueOperation({
  name: "format",
  summary: "Print a value by a culture and a .NET format string",
  members: { type: typeMember },
  example: {
    request: { type: "decimal", value: "1234.5", options: { culture: "de-DE", format: "N2" } },
    answer: { ok: true, value: "1.234,50" },
  },
  prepare,
});
