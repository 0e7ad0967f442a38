import type { Answer } from "../base/issues.ts";
import type { ValueOf } from "../types/static.ts";
import { type Context, scopeFor } from "./context.ts";
import { prepareConversion, type WithFallback } from "./convert.ts";
import { fallbackMember, typeMember, valueOperation } from "./operation.ts";

/** Reads text as a type. With a `fallback`, a failure gives that value beside its issues. */
export function parse<const Type extends string, const Types = unknown, Fallback = unknown>(
  text: string | null | undefined,
  type: Type,
  context: Context<Types> & { readonly fallback?: Fallback } = {},
): Answer<WithFallback<ValueOf<Type, Types>, Fallback>> {
  return prepareConversion({ type, fallback: context.fallback }, scopeFor(context))(text) as Answer<never>;
}

export const parseOperation = /* @__PURE__ */ valueOperation({
  name: "parse",
  summary: "Read text as a type",
  members: { type: typeMember, fallback: fallbackMember },
  example: { request: { type: "decimal", value: "1.234,50 €" }, answer: { ok: true, value: "1234.50" } },
  prepare: prepareConversion,
});
