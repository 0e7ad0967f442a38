import { boundedCache, lazy } from "../../base/cache.ts";
import { Failure, failWith } from "../../base/issues.ts";
import { limits } from "../../base/limits.ts";
import type { Settings } from "../../base/options.ts";
import { isObject, objectFrom, type PlainObject } from "../../base/values.ts";
import type { RecordType } from "../../types/type.ts";
import { orDocument } from "../document-text.ts";
import { danglingReference, isMetadata, metadataFailure, needsDocument } from "../dotnet/metadata.ts";
import { type Compiler, nested, noConversion, type Reader, resumed } from "../reader.ts";
import { within } from "../settings.ts";
import { assemble, gather, readFields } from "./fields.ts";
import { fieldMatcher } from "./keys.ts";
import { planRecord, type RecordPlan } from "./plan.ts";
import { abstractFailure, orIssue, typeNamedIn } from "./run-time-type.ts";
import { parseTemplate, readTemplate } from "./template.ts";
import { unrolledReader } from "./unrolled.ts";

/** Generating a reader takes as long as reading this many records without one. */
const WARM_UP_RECORDS = 100;

/** Nothing is planned until a value comes, since a record's fields may be of its own type. */
export function recordReader(compiler: Compiler, declared: RecordType, settings: Settings): Reader {
  const planOf = planFinder(compiler, declared, settings);
  let unrolled: Reader | undefined;
  let recordsRead = 0;
  const readObject = nested((given, run) => {
    const input = declared.isTuple && Array.isArray(given) && !settings.strict ? tupleFrom(given, declared) : given;
    if (!isObject(input)) return input instanceof Failure ? input : noConversion(input, declared);
    const found = metadataIn(declared, input) ?? planOf(input);
    if (found instanceof Failure) return found;
    if (!found.isDerived && ++recordsRead === WARM_UP_RECORDS) unrolled = unrolledReader(found.plan);
    const { given: values, unknownKeys } = gather(found.plan, input, found.key);
    return assemble(found.plan, readFields(found.plan, values, run), unknownKeys, run, found.isDerived);
  });
  const readDocument = orDocument(readObject, compiler, declared, settings.strict);
  const readRecord: Reader = (input, run) => {
    const record = unrolled?.(input, run);
    if (record === undefined) return readDocument(input, run);
    return record instanceof Failure && run.depth === 0 && needsDocument(record)
      ? readDocument(input, resumed(run))
      : record;
  };
  if (declared.text === undefined || settings.strict) return readRecord;

  const readText = lazy(() => nested(textReader(compiler, declared, settings)));
  const document = declared.text.includes("<") ? /^\s*\{\s*"/ : /^\s*(?:\{\s*"|<.*(?:<\/[^<>]+|\/)>\s*$)/s;
  return (input, run) =>
    typeof input === "string" && !document.test(input) ? readText()(input, run) : readRecord(input, run);
}

function tupleFrom(items: readonly unknown[], type: RecordType): PlainObject | Failure {
  const fields = type.fields();
  if (items.length === fields.length) return objectFrom(fields.map(({ name }, place) => [name, items[place]]));
  return failWith("shape", items, `${type.name} has ${fields.length} parts, and the list has ${items.length}`);
}

/** A key that is one of the record's fields is data, whatever it is called. */
export function metadataIn(type: RecordType, input: PlainObject): Failure | undefined {
  if (input.$id === undefined && input.$ref === undefined) return undefined;
  const isForeign = (key: string): boolean => input[key] !== undefined && fieldMatcher(type)(key).length === 0;
  if (isForeign("$ref") && Object.keys(input).length === 1) return danglingReference(input.$ref);
  return isForeign("$id") && isMetadata("$id", input.$id) ? metadataFailure(input) : undefined;
}

export interface FoundPlan {
  readonly plan: RecordPlan;
  /** The key that named the run-time type, if one did. */
  readonly key: string | undefined;
  readonly isDerived: boolean;
}

/** Gives the plan for the type that a value names, or else for the declared one. */
export function planFinder(
  compiler: Compiler,
  declared: RecordType,
  settings: Settings,
): (input: Record<string, unknown>) => FoundPlan | Failure {
  const plans = boundedCache<RecordPlan>(limits.definitions);
  return (input) => {
    const named = typeNamedIn(compiler.registry, declared, input);
    if (named instanceof Failure) return named;
    const type = named?.type ?? declared;
    if (type.isAbstract) return abstractFailure(type, named);
    const plan = orIssue(type.name, () => plans(type.name, () => planRecord(compiler, type, settings)));
    return plan instanceof Failure ? plan : { plan, key: named?.key, isDerived: type.name !== declared.name };
  };
}

function textReader(compiler: Compiler, type: RecordType, settings: Settings): Reader {
  const template = parseTemplate(type, type.text!);
  const plan = planRecord(compiler, type, settings, (inner, index) => {
    const format = template.slots.find((slot) => slot.index === index)?.format;
    // The template's own format is part of the text form, so it holds for typed values too.
    return format === undefined ? inner : within({ ...inner, typed: false }, { format });
  });
  return (input, run) =>
    readTemplate(template, (input as string).trim(), (pieces) => {
      const given: unknown[] = new Array(plan.fields.length);
      for (const [place, { index }] of template.slots.entries()) given[index] = pieces[place];
      return assemble(plan, readFields(plan, given, run), [], run);
    });
}
