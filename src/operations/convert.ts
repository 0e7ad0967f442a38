import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Answer } from "../base/issues.ts";
import { converterFrom } from "../convert/conversion.ts";
import { newRun } from "../convert/reader.ts";
import type { Scope } from "../convert/scope.ts";
import { normalized } from "../convert/settings.ts";
import { validateFormat } from "../convert/validate.ts";
import type { ValueOf } from "../types/static.ts";
import { type Context, scopeFor } from "./context.ts";
import { answerer, fallbackMember, fromMember, typeMember, valueOperation } from "./operation.ts";

export interface ConvertContext<Types = unknown> extends Context<Types> {
  /** The type that the value is now. */
  readonly from?: string;
  /** The value to give, beside the issues, when there are any. */
  readonly fallback?: unknown;
}

/** A type and its options, compiled. It is also a Standard Schema, so it fits wherever a zod schema does. */
export interface Converter<T = unknown> extends StandardSchemaV1<unknown, T> {
  (value: unknown): Answer<T>;
}

/** A fallback of null makes any result nullable. */
export type WithFallback<T, Fallback> = T | (null extends Fallback ? (unknown extends Fallback ? never : null) : never);

interface Request {
  readonly type: string;
  readonly from?: string;
  readonly fallback?: unknown;
}

export function prepareConversion({ type, from, fallback }: Request, scope: Scope): (value: unknown) => Answer {
  const target = scope.typeNamed(type);
  const source = from === undefined ? undefined : scope.typeNamed(from, "from");
  const read = scope.remember(source ? `from ${source.name} to ${target.name}` : `to ${target.name}`, () => {
    validateFormat(target, normalized(scope.options), "options.format", "read");
    return source ? converterFrom(scope, source, target) : scope.compiler.readerFor(target, scope.options);
  });
  const answerWith = answerer(scope, target, fallback);
  return (value) => answerWith(read(value, newRun()));
}

/** Changes a value to a type, element by element in collections and field by field in records. */
export function convert<const Type extends string, const Types = unknown, Fallback = unknown>(
  value: unknown,
  type: Type,
  context: ConvertContext<Types> & { readonly fallback?: Fallback } = {},
): Answer<WithFallback<ValueOf<Type, Types>, Fallback>> {
  return prepareConversion(
    { type, from: context.from, fallback: context.fallback },
    scopeFor(context),
  )(value) as Answer<never>;
}

/** Whether `convert` would give a value. */
export function canConvert(value: unknown, type: string, context: Omit<ConvertContext, "fallback"> = {}): boolean {
  return prepareConversion({ type, from: context.from }, scopeFor(context))(value).ok;
}

/** `convert` with the type and context fixed, for hot loops. */
export function compile<const Type extends string, const Types = unknown, Fallback = unknown>(
  type: Type,
  context: ConvertContext<Types> & { readonly fallback?: Fallback } = {},
): Converter<WithFallback<ValueOf<Type, Types>, Fallback>> {
  const converter = prepareConversion({ type, from: context.from, fallback: context.fallback }, scopeFor(context));
  const validate = (value: unknown): StandardSchemaV1.Result<unknown> => {
    const answer = converter(value);
    return answer.ok ? { value: answer.value } : { issues: answer.issues };
  };
  return Object.assign(converter, { "~standard": { version: 1, vendor: "castiron", validate } }) as Converter<never>;
}

export const convertOperation = /* @__PURE__ */ valueOperation({
  name: "convert",
  summary: "Change any JSON value to a type",
  members: { type: typeMember, from: fromMember, fallback: fallbackMember },
  example: { request: { type: "List<int32?>", value: ["1", 2, "N/A"] }, answer: { ok: true, value: [1, 2, null] } },
  prepare: prepareConversion,
});
