import { RequestError } from "../base/errors.ts";
import { type Answer, Failure, toAnswer } from "../base/issues.ts";
import { type EnumValue, enumCodec } from "../convert/enum-codec.ts";
import { newRun } from "../convert/reader.ts";
import type { Scope } from "../convert/scope.ts";
import type { ValueOf } from "../types/static.ts";
import { type EnumMember, type EnumType, underlying } from "../types/type.ts";
import { type Context, scopeFor } from "./context.ts";
import { typeMember, valueOperation } from "./operation.ts";

export interface Member {
  name: string;
  /** A bigint where the enum's base has 64 bits. */
  number: number | bigint;
  /** The name, unless the definition gives a label. */
  label: string;
}

export type EnumAnswer<T = unknown> = Answer<T, { number: number | bigint | null; members: Member[] }>;

function enumNamed(scope: Scope, name: string): EnumType {
  const type = underlying(scope.typeNamed(name));
  if (type.kind !== "enum")
    throw new RequestError(`type must be an enum, and ${type.name} is not; define one in types`, "type");
  return type;
}

function listed(type: EnumType, members: readonly EnumMember[]): Member[] {
  return members.map(({ name, number, label }) => ({
    name,
    number: enumCodec(type).asBase(number),
    label: label ?? name,
  }));
}

function lookUp(scope: Scope, name: string, given: unknown): EnumAnswer {
  const type = enumNamed(scope, name);
  const value = scope.compiler.readerFor(scope.typeNamed(name), scope.options)(given, newRun());
  if (value instanceof Failure) return { ok: false, issues: value.issues };
  if (value === null) return { ok: true, value, number: null, members: [] };
  const codec = enumCodec(type);
  const number = codec.numberOf(value as EnumValue);
  return { ok: true, value, number: codec.asBase(number), members: listed(type, codec.membersOf(number) ?? []) };
}

/** Looks an enum's value up by name, number, label or alias. `members` are those that make it up. */
export function enumOf<const Type extends string, const Types = unknown>(
  value: unknown,
  type: Type,
  context: Context<Types>,
): EnumAnswer<ValueOf<Type, Types>> {
  return lookUp(scopeFor(context), type, value) as EnumAnswer<never>;
}

/** Every member of an enum, in the order defined. */
export function enumMembers(type: string, context: Context): Member[] {
  const resolved = enumNamed(scopeFor(context), type);
  return listed(resolved, resolved.members);
}

export const enumOperation = /* @__PURE__ */ valueOperation({
  name: "enum",
  summary: "Look an enum's value up, or list its members",
  members: { type: typeMember },
  extras: { number: "the value's number", members: "the members that make the value up; with no value, all of them" },
  example: {
    request: { type: "Level", value: "high", types: { Level: { enum: { Low: 1, High: 9 } } } },
    answer: { ok: true, value: "High", number: 9, members: [{ name: "High", number: 9, label: "High" }] },
  },
  isComplete: () => true,
  prepare(request, scope) {
    const type = enumNamed(scope, request.type);
    return (value) => {
      if (value !== undefined) return lookUp(scope, request.type, value);
      return { ...toAnswer(type.members.map((member) => member.name)), members: listed(type, type.members) };
    };
  },
});
