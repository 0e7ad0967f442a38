// From an answer's JSON form to the values that the library would give: `bigint` for 64 bits, and NaN as a number.

import { mapLeaves } from "../base/leaves.ts";
import type { Options } from "../base/options.ts";
import { JsonNumber, type PlainObject } from "../base/values.ts";
import { mapTyped } from "../convert/map-typed.ts";
import { newRun } from "../convert/reader.ts";
import { type GivenContext, type Scope, scopeOf } from "../convert/scope.ts";
import type { Report } from "../files/report.ts";
import { typedMembers, type ValueChange } from "../operations/answer-values.ts";
import type { Type } from "../types/type.ts";

/** A number that no type speaks for is a bigint only where a double cannot hold it. */
function plainNumber(leaf: unknown): unknown {
  if (!(leaf instanceof JsonNumber)) return leaf;
  const double = Number(leaf.text);
  return /^-?\d+$/.test(leaf.text) && !Number.isSafeInteger(double) ? BigInt(leaf.text) : double;
}

function revivedLeaf(type: Type, value: unknown): unknown {
  if (type.kind === "enum" && type.base.range!.bits === 64 && /^-?[1-9]\d*$/.test(String(value)))
    return BigInt(value as string);
  const zero = type.kind === "scalar" ? type.scalar.zero : undefined;
  return typeof zero === "bigint"
    ? BigInt(value as string)
    : typeof zero === "number"
      ? Number(plainNumber(value))
      : value;
}

function valueReviver({ registry, compiler }: Scope, options: Options | undefined): ValueChange {
  if (options?.jsonForm !== "dotnet") return (type, value) => mapTyped(registry, type, value, { value: revivedLeaf });
  const read = (type: Type, value: unknown): unknown =>
    compiler.readerFor(type, { typed: true, unknownMembers: "keep" })(value, newRun());
  const key = (type: Type, text: string): string => String(read(type, text));
  return (type, value) => mapTyped(registry, type, value, { value: read, key, takesByteArrays: true });
}

/** Gives the function that revives each answer to a request. */
export function reviver(name: string, request: PlainObject): (answer: PlainObject) => PlainObject {
  const scope = scopeOf({ types: request.types } as GivenContext);

  function partsOf(answer: PlainObject): PlainObject {
    if (name === "define") return {};
    if (name === "clean") {
      const { schema } = mapLeaves(answer.report, plainNumber) as Report;
      const own = scopeOf(schema);
      const revive = valueReviver(own, schema.options);
      return { value: (answer.value as unknown[]).map((row) => revive(own.typeNamed(schema.type), row)) };
    }
    const typed = typedMembers(name, request, answer, scope, valueReviver(scope, request.options as Options));
    if (name !== "enum") return typed;
    const withNumber = (holder: PlainObject): PlainObject =>
      typeof holder.number === "string" ? { number: BigInt(holder.number) } : {};
    const members = (answer.members as PlainObject[]).map((member) => ({ ...member, ...withNumber(member) }));
    return { ...typed, ...withNumber(answer), members };
  }

  return (given) => {
    const answer = mapLeaves(given.ok ? { ...given, ...partsOf(given) } : given, plainNumber) as PlainObject;
    for (const issue of (answer.issues ?? []) as PlainObject[])
      if (typeof issue.input === "bigint") issue.input = Number(issue.input);
    return answer;
  };
}
