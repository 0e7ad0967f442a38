import { countBytes, countSteps } from "../base/budget.ts";
import { RequestError } from "../base/errors.ts";
import { type Answer, cut, Failure } from "../base/issues.ts";
import { checkShape, described, object } from "../base/shapes.ts";
import { objectFrom, type PlainObject } from "../base/values.ts";
import { documentReader } from "../convert/dotnet/metadata.ts";
import { isEqual } from "../convert/equality.ts";
import { foldForm, type KeptFields } from "../convert/form.ts";
import { newRun, type Run } from "../convert/reader.ts";
import { assemble, gather, type Origin, readFields } from "../convert/records/fields.ts";
import { type Existing, readExisting } from "../convert/records/onto.ts";
import { planRecord, type RecordPlan } from "../convert/records/plan.ts";
import { type FoundPlan, metadataIn, planFinder } from "../convert/records/record-reader.ts";
import { typeNamedIn } from "../convert/records/run-time-type.ts";
import type { Scope } from "../convert/scope.ts";
import type { ValueOf } from "../types/static.ts";
import { withoutNull } from "../types/type.ts";
import { type Context, scopeFor } from "./context.ts";
import { type MapSource, mapOf, queryMember, sourceOf } from "./map-source.ts";
import { typeMember, valueOperation } from "./operation.ts";

export type BindAnswer<T = unknown> = Answer<
  T,
  { origins: Record<string, Origin>; ignored: string[]; changed: string[] }
>;

function prepare(
  { type: name, onto }: { readonly type: string; readonly onto?: PlainObject },
  scope: Scope,
): (source: unknown) => BindAnswer {
  const type = withoutNull(scope.typeNamed(name));
  if (type.kind !== "record")
    throw new RequestError(`type must be a record, and ${type.name} is not; use get for one value`, "type");
  const planOf = scope.remember(`bind ${type.name}`, () =>
    planFinder(scope.compiler, type, { unknownFields: "drop", ...scope.options }),
  );
  const target = onto && orRefuse(planOf(onto));

  // A batch is bound onto one record, which is read once for each type that it becomes.
  const existing = new Map<RecordPlan, Existing>();

  function existingAs(plan: RecordPlan): Existing | undefined {
    if (onto && !existing.has(plan)) {
      existing.set(plan, orRefuse(readExisting(scope.compiler, plan, onto, target?.key, newRun())));
    }
    return existing.get(plan);
  }

  const keptFields: KeptFields = (part, record) => {
    const plan = scope.remember(`kept ${part.name}`, () => planRecord(scope.compiler, part, scope.options));
    const { kept } = orRefuse(readExisting(scope.compiler, plan, record, part.discriminator, newRun()));
    return objectFrom(
      plan.fields.flatMap(({ field }, index) => (kept[index] === undefined ? [] : [[field.name, kept[index]]])),
    );
  };

  const bindMap = documentReader((given) => {
    const map = given as PlainObject;
    const keepsType = target && !typeNamedIn(scope.registry, type, map);
    const found = metadataIn(type, map) ?? (keepsType ? { ...target, key: undefined } : planOf(map));
    if (found instanceof Failure) return found;
    const { plan } = found;
    const before = existingAs(plan);
    const fields = before && objectFrom(plan.fields.map(({ field }, index) => [field.name, before.values[index]]));
    return bindTo(found, foldForm({ registry: scope.registry, keptFields }, plan.type, map, fields), before);
  });

  return (source) => {
    const input = mapOf(source);
    const answer = input instanceof Failure ? input : bindMap(input.map, newRun());
    return answer instanceof Failure ? { ok: false, issues: answer.issues } : (answer as BindAnswer);
  };
}

function orRefuse<T>(result: T | Failure): T {
  if (!(result instanceof Failure)) return result;
  const { path, message } = result.issues[0]!;
  const member = cut(["onto", ...path].join("."));
  throw new RequestError(`${member}: ${message}`, member);
}

function bindTo(
  { plan, key, isDerived }: FoundPlan,
  map: PlainObject,
  existing: Existing | undefined,
): BindAnswer | Failure {
  const ignored = new Set<string>();
  const run: Run = newRun((dropped, owner) => {
    const name = run.depth === 0 ? dropped : `${owner.name}.${dropped}`;
    if (!ignored.has(name)) countBytes(64 + name.length);
    ignored.add(name);
  });
  const { given, unknownKeys } = gather(plan, map, key);
  const origins: Origin[] = [];
  const changed: string[] = [];
  const values = readFields(plan, given, run, { kept: existing?.kept, origins }).map((value, index) => {
    const { field } = plan.fields[index]!;
    const before = existing?.values[index];
    if (!existing || field.isOmitted || value instanceof Failure) return value;
    if (before === undefined && value === null) return value;
    // Setting an equal value is no change, so even its spelling stays: 1.5 is not replaced by 1.50.
    if (before !== undefined && isEqual(plan.registry, field.type, before, value)) return before;
    changed.push(field.name);
    return value;
  });
  countSteps(4 * (existing?.unknownKeys.length ?? 0));
  const others = existing?.unknownKeys.length ? [...new Map([...existing.unknownKeys, ...unknownKeys])] : unknownKeys;
  const record = assemble(plan, values, others, run, isDerived);
  if (record instanceof Failure) return record;
  const originOf = objectFrom(plan.fields.map(({ field }, index) => [field.name, origins[index]!]));
  return { ok: true, value: record, origins: originOf, ignored: [...ignored], changed };
}

/** Makes a record from a map, a form or a query string, or with `onto`, a changed copy of an existing one. */
export function bind<const Type extends string, const Types = unknown>(
  source: MapSource,
  type: Type,
  context: Context<Types> & { readonly onto?: object },
): BindAnswer<ValueOf<Type, Types>> {
  const onto = context.onto === undefined ? undefined : checkShape(context.onto, object, "onto");
  return prepare({ type, onto }, scopeFor(context))(source) as BindAnswer<never>;
}

export const bindOperation = /* @__PURE__ */ valueOperation({
  name: "bind",
  summary: "Make or change a record from a map or a query string",
  members: { type: typeMember, query: queryMember, onto: described(object, "the existing record to change") },
  extras: {
    origins: "where each field's value came from: given, default, computed, coerced or kept",
    ignored: "the keys that matched no field",
    changed: "the fields that differ from onto",
  },
  example: {
    request: {
      type: "Page",
      query: "Size=50&utm=x",
      types: { Page: { fields: { size: "int32", sort: { type: "string", default: "id" } } } },
    },
    answer: {
      ok: true,
      value: { size: 50, sort: "id" },
      origins: { size: "given", sort: "default" },
      ignored: ["utm"],
      changed: [],
    },
  },
  isComplete: ({ query }) => query !== undefined,
  prepare(request, scope) {
    const answerFor = prepare(request, scope);
    return (value) => answerFor(sourceOf(value, request.query));
  },
});
