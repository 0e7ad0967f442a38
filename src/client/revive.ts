// From an answer's JSON form to the values that the library would give: `bigint` for 64 bits, and NaN as a number.
import type { Path } from "../base/issues.ts";
import { JsonNumber, type PlainObject } from "../base/values.ts";
import { mapScalars } from "../convert/map-scalars.ts";
import { type GivenContext, type Scope, scopeOf } from "../convert/scope.ts";
import type { Report } from "../files/report.ts";
import { anyType, type Type, underlying } from "../types/type.ts";
import { mapLeaves } from "./leaves.ts";

/** A number that no type speaks for is a bigint only where a double cannot hold it. */
function plainNumber(leaf: unknown): unknown {
  if (!(leaf instanceof JsonNumber)) return leaf;
  const double = Number(leaf.text);
  return /^-?\d+$/.test(leaf.text) && !Number.isSafeInteger(double) ? BigInt(leaf.text) : double;
}

function revived({ registry }: Scope, type: Type, value: unknown): unknown {
  const core = underlying(type);
  if (core.kind === "enum" && core.base.range!.bits === 64 && /^-?[1-9]\d*$/.test(String(value)))
    return BigInt(value as string);
  return mapScalars(registry, type, value, ({ zero }, part) =>
    typeof zero === "bigint" ? BigInt(part as string) : typeof zero === "number" ? Number(part) : part,
  );
}

function typeAt(type: Type, [step, ...rest]: Path): Type {
  if (step === undefined) return type;
  const core = underlying(type);
  const part =
    core.kind === "record"
      ? core.fields().find((field) => field.name === step)?.type
      : "element" in core
        ? core.element
        : undefined;
  return typeAt(part ?? anyType, rest);
}

/** Gives the function that revives each answer to a request. */
export function reviver(name: string, request: PlainObject): (answer: PlainObject) => PlainObject {
  const scope = scopeOf({ types: request.types } as GivenContext);
  const as = (type: unknown, value: unknown): unknown => revived(scope, scope.typeNamed(type), value);

  function partsOf(answer: PlainObject): PlainObject {
    const { value } = answer;
    switch (name) {
      case "format":
      case "describe":
        return {};
      case "infer":
        return { value: as(request.values ? `${answer.type}[]` : answer.type, value) };
      case "dispatch":
        return { value: as(answer.type, value) };
      case "clean": {
        const { schema } = answer.report as Report;
        const own = scopeOf(schema);
        return { value: revived(own, own.typeNamed(`${schema.type}[]`), value) };
      }
      case "compare": {
        const type = scope.typeNamed(request.type);
        const sides = ({ path, ...change }: PlainObject) =>
          Object.entries(change).map(([side, part]) => [side, revived(scope, typeAt(type, path as Path), part)]);
        return {
          changes: (answer.changes as PlainObject[]).map((change) => ({
            ...change,
            ...Object.fromEntries(sides(change)),
          })),
        };
      }
      case "enum": {
        const withNumber = (holder: PlainObject): PlainObject =>
          typeof holder.number === "string" ? { number: BigInt(holder.number) } : {};
        const members = (answer.members as PlainObject[]).map((member) => ({ ...member, ...withNumber(member) }));
        return { value: as(request.type, value), ...withNumber(answer), members };
      }
      default:
        return request.action === "is"
          ? {}
          : {
              value: as(request.action === "ofType" ? `${scope.typeNamed(request.type).name}[]` : request.type, value),
            };
    }
  }

  return (given) => {
    const answer = mapLeaves(given, plainNumber) as PlainObject;
    for (const issue of (answer.issues ?? []) as PlainObject[])
      if (typeof issue.input === "bigint") issue.input = Number(issue.input);
    return answer.ok ? { ...answer, ...partsOf(answer) } : answer;
  };
}
