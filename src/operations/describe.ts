import { budgeted } from "../base/budget.ts";
import type { Answer } from "../base/issues.ts";
import { answerPrinter } from "../base/json-print.ts";
import { checkMembers, described, type JsonSchema, text } from "../base/shapes.ts";
import { copyOf } from "../base/values.ts";
import { type Conversion, conversionBetween } from "../convert/convertible.ts";
import { jsonSchemaOf } from "../convert/json-schema.ts";
import { basesOf, isAssignable } from "../types/assignable.ts";
import { argumentsOf, isCollection, underlying, withoutNull } from "../types/type.ts";
import { type Context, scopeFor } from "./context.ts";
import { contextMembers, type Operation, typeMember } from "./operation.ts";

export interface Description {
  /** The type as Castiron writes it, however it was spelled. */
  name: string;
  /** For `T?`, the kind of `T`. */
  kind: "any" | "scalar" | "enum" | "list" | "set" | "dictionary" | "record" | "wrapper";
  nullable: boolean;
  /** The generic arguments; for `T?`, `T`, as in .NET. */
  arguments: string[];
  /** The type of a collection's elements or a dictionary's values. */
  element: string | null;
  /** Everything it extends or implements, nearest first. */
  bases: string[];
  schema: JsonSchema;
  /** With `from`: whether a value of that type already is one of this. */
  assignable?: boolean;
  /** With `from`: whether, and how, a value of that type converts to this. */
  conversion?: Conversion;
}

/** What a type is, and with `from`, how another relates to it. */
export function describe(
  type: string,
  context: Context & { readonly from?: string } = {},
): Answer<Description> & { ok: true } {
  const scope = scopeFor(context);
  const resolved = scope.openTypeNamed(type);
  const present = withoutNull(resolved);
  // What extends a collection is one.
  const shown = present.kind === "wrapper" && present.isSubtype ? underlying(present) : present;
  const from = context.from === undefined ? undefined : scope.openTypeNamed(context.from, "from");
  const value: Description = {
    name: resolved.name,
    kind: shown.kind as Description["kind"],
    nullable: resolved.kind === "nullable",
    arguments: argumentsOf(resolved).map((argument) => argument.name),
    element: isCollection(shown) ? shown.element.name : null,
    bases: basesOf(present).map((base) => base.name),
    schema: copyOf(budgeted(() => jsonSchemaOf(scope.registry, resolved, scope.options))) as JsonSchema,
    ...(from && { assignable: isAssignable(from, resolved), conversion: conversionBetween(scope, from, resolved) }),
  };
  return { ok: true, value };
}

const members = { type: typeMember, from: described(text, "another type, to relate to this one"), ...contextMembers };

export const describeOperation: Operation = {
  name: "describe",
  summary: "Describe a type, with its JSON Schema, and say how another relates to it",
  members,
  example: {
    request: { type: "System.Boolean", from: "int" },
    answer: {
      ok: true,
      value: {
        name: "bool",
        kind: "scalar",
        nullable: false,
        arguments: [],
        element: null,
        bases: [],
        schema: { $schema: "https://json-schema.org/draft/2020-12/schema", type: "boolean" },
        assignable: false,
        conversion: "explicit",
      },
    },
  },
  answer(given) {
    const request = checkMembers(given, members, "");
    return answerPrinter()(budgeted(() => describe(request.type, request as Context)));
  },
};
