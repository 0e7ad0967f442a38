// A form's flat keys as the value that they spell out, as ASP.NET reads them: `Ship.Zip`, `items[0].qty`, `counts[a]`.

import { countBytes, countSteps } from "../base/budget.ts";
import { type Failure, fail, failWith, show } from "../base/issues.ts";
import { limits, pastLimit } from "../base/limits.ts";
import {
  Converted,
  entriesOf,
  isObject,
  JsonNumber,
  Occurrences,
  objectFrom,
  type PlainObject,
} from "../base/values.ts";
import type { TypeRegistry } from "../types/registry.ts";
import { anyType, type CollectionType, type RecordType, type Type, underlying } from "../types/type.ts";
import { readAny } from "./any-reader.ts";
import { newRun } from "./reader.ts";
import { fieldMatcher, looseKey } from "./records/keys.ts";
import { recordOf } from "./records/run-time-type.ts";

interface Entry {
  /** As it was written, and what is left of it on the way down. */
  readonly key: string;
  readonly rest: string;
  readonly value: unknown;
}

/** Gives the fields that a record which is being changed keeps, where the form has no key for them. */
export type KeptFields = (type: RecordType, existing: PlainObject) => PlainObject;

interface Folding {
  readonly registry: TypeRegistry;
  readonly keptFields?: KeptFields;
}

const STEP = /^(?:\.?([^.[\]]+)|\[([^\]]*)\])/;
const ENTRY_BYTES = 200;

/** The map, with the keys that lead into a field of the record gathered under that field. */
export function foldForm(folding: Folding, type: RecordType, map: PlainObject, existing?: PlainObject): PlainObject {
  if (!Object.keys(map).some((key) => /[.[]|^__Invariant$/.test(key))) return map;
  // The model's own name may stand before every key.
  const prefix = `${looseKey(type.name.slice(type.name.lastIndexOf(".") + 1))}.`;
  const isPrefixed = (key: string): boolean =>
    looseKey(key).startsWith(prefix) &&
    [key, key.split(".", 1)[0]!].every((name) => fieldMatcher(type)(name).length === 0);
  const entries = entriesIn(map).map((entry) =>
    isPrefixed(entry.key) ? { ...entry, rest: entry.key.slice(entry.key.indexOf(".") + 1) } : entry,
  );
  return recordFrom(folding, type, entries, existing, 0);
}

/** What the keys that go on from `name` spell out; undefined if there are none. */
export function foldEntry(folding: Folding, type: Type, map: PlainObject, name: string): unknown {
  const entries = entriesIn(map).flatMap((entry) => {
    const [step, inner] = descend(entry) ?? [];
    return inner?.rest && looseKey(step!) === looseKey(name) ? [inner] : [];
  });
  return entries.length > 0 && hasParts(type) ? valueFrom(folding, type, entries, undefined, 1) : undefined;
}

/** A number input is sent in the invariant culture, and ASP.NET's pages list those in `__Invariant`. */
function entriesIn(map: PlainObject): Entry[] {
  const invariant = new Set([map.__Invariant instanceof Occurrences ? map.__Invariant.values : map.__Invariant].flat());
  const asNumber = (value: unknown): unknown => {
    if (value instanceof Occurrences) return new Occurrences(value.values.map(asNumber));
    return typeof value === "string" && /^-?(?:0|[1-9]\d*)\.\d+$/.test(value) ? new JsonNumber(value) : value;
  };
  return entriesOf(map).map(([key, value]) => ({
    key,
    rest: key,
    value: invariant.has(key) ? asNumber(value) : value,
  }));
}

function descend(entry: Entry): [step: string, inner: Entry] | undefined {
  countBytes(ENTRY_BYTES);
  const [written, name, index] = STEP.exec(entry.rest) ?? [];
  if (written === undefined) return undefined;
  const rest = entry.rest.slice(written.length);
  return [name ?? index!, { ...entry, rest: rest === "[]" ? "" : rest }];
}

function hasParts(type: Type): boolean {
  return !["scalar", "enum"].includes(underlying(type).kind);
}

function addTo<K>(groups: Map<K, Entry[]>, key: K, entry: Entry): void {
  if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
}

function valueFrom(
  folding: Folding,
  declared: Type,
  entries: readonly Entry[],
  existing: unknown,
  depth: number,
): unknown {
  if (depth > limits.valueDepth)
    return failWith("limit", entries[0]!.key, `the nesting of a key ${pastLimit("valueDepth")}`);
  const whole = entries.find(({ rest }) => rest === "");
  if (whole && entries.length === 1) return whole.value;
  if (whole)
    return fail("duplicate", entries.find((entry) => entry !== whole)!.key, `is a second key for ${show(whole.key)}`);
  const type = underlying(declared);
  if (!hasParts(type)) return fail("no-conversion", entries[0]!.key, `names a part, and ${type.name} has none`);
  if (type.kind === "record")
    return recordFrom(folding, type, entries, isObject(existing) ? existing : undefined, depth);

  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const [step, inner] = descend(entry) ?? [];
    if (!inner) return fail("syntax", entry.key, "is not a key such as items[0].qty");
    addTo(groups, step!, inner);
  }
  const part = (partType: Type, group: readonly Entry[]): unknown =>
    valueFrom(folding, partType, group, undefined, depth + 1);
  if (type.kind === "list" || type.kind === "set") return listFrom(groups, (group) => part(type.element, group));
  if (type.kind === "dictionary" && isListOfPairs(groups))
    return listFrom(groups, (group) => pairFrom(group, type, part));
  if (type.kind === "dictionary")
    return objectFrom(Array.from(groups, ([key, group]) => [key, part(type.element, group)]));
  // Nothing reads the parts of an `any` again.
  return objectFrom(Array.from(groups, ([key, group]) => [key, readAny(part(anyType, group), newRun())]));
}

function recordFrom(
  folding: Folding,
  declared: RecordType,
  entries: readonly Entry[],
  existing: PlainObject | undefined,
  depth: number,
): PlainObject {
  const nameOf = ({ rest }: Entry): string => (depth === 0 ? rest : rest.replace(/^\.|^\[([^\]]*)\]$/, "$1"));
  const flat = objectFrom(entries.map((entry) => [nameOf(entry), entry.value]));
  const type = recordOf(folding.registry, declared, { ...existing, ...flat });
  const [match, fields] = [fieldMatcher(type), type.fields()];
  const groups = new Map<string, Entry[]>();
  const isGiven = new Set<number | undefined>();
  for (const entry of entries) {
    const name = nameOf(entry);
    const [step = name, inner] = descend(entry) ?? [];
    const [place, rival] = match(match(name).length > 0 ? name : step);
    const leadsInto = match(name).length === 0 && place !== undefined && rival === undefined;
    if (leadsInto && (hasParts(fields[place]!.type) || inner!.rest === "")) addTo(groups, fields[place]!.name, inner!);
    else addTo(groups, name, { ...entry, rest: "" });
    if (!leadsInto || groups.has(fields[place]!.name)) isGiven.add(place);
  }
  const given = Array.from(groups, ([name, group]): [string, unknown] => {
    const partType = fields[match(name)[0] ?? -1]?.type ?? anyType;
    return [name, valueFrom(folding, partType, group, existing?.[name], depth + 1)];
  });
  if (depth === 0 || !existing) return objectFrom(given);

  countSteps(fields.length);
  const kept = entriesOf(folding.keptFields!(type, existing)).filter(([name]) => !isGiven.has(match(name)[0]));
  const tag: [string, unknown][] = type === declared ? [] : [[type.discriminator, type.tag]];
  return objectFrom([
    ...tag,
    ...kept.map(([name, value]): [string, unknown] => [name, new Converted(value)]),
    ...given,
  ]);
}

/** Items are numbered from 0, or are listed under `Index`, as a page does that lets rows be removed. */
function listFrom(groups: Map<string, Entry[]>, itemFrom: (group: readonly Entry[]) => unknown): unknown[] | Failure {
  const [indexKey, [listed] = []] =
    [...groups].find(([step, [entry]]) => /^index$/i.test(step) && entry!.rest === "") ?? [];
  if (listed) groups.delete(indexKey!);
  const steps = listed
    ? [listed.value instanceof Occurrences ? listed.value.values : listed.value].flat().map(String)
    : Array.from({ length: groups.size }, (_, place) => String(place));
  const known = new Set(steps);
  if (known.size < steps.length) return fail("duplicate", listed!.key, "lists one index twice");
  const [step, [stray] = []] = [...groups].find(([step]) => !known.has(step)) ?? [];
  if (!stray) return steps.map((step) => (groups.has(step) ? itemFrom(groups.get(step)!) : undefined));
  if (listed) return fail("missing", stray.key, `has an index that ${show(listed.key)} does not list`);
  if (!/^(?:0|[1-9]\d*)$/.test(step!)) return fail("syntax", stray.key, "has an index that is no whole number from 0");
  if (Number(step) >= limits.batchLength)
    return fail("limit", stray.key, `has an index that ${pastLimit("batchLength")}`);
  const gap = steps.findIndex((step) => !groups.has(step));
  return fail("missing", stray.key, `comes after a gap, at item ${gap}; number the items from 0`).under(gap);
}

const PAIR_PART = /^\.(key$|value(?=$|[.[]))/i;

function isListOfPairs(groups: Map<string, Entry[]>): boolean {
  const items = [...groups].filter(([step]) => !/^index$/i.test(step)).map(([, group]) => group);
  const isPair = (group: Entry[]): boolean =>
    group.every(({ rest }) => PAIR_PART.test(rest)) && group.some(({ rest }) => /^\.key$/i.test(rest));
  return items.length > 0 && items.every(isPair);
}

function pairFrom(
  group: readonly Entry[],
  type: CollectionType,
  part: (type: Type, group: Entry[]) => unknown,
): unknown {
  const [keys, values] = [/^\.key/i, /^\.value/i].map((start) =>
    group.filter(({ rest }) => start.test(rest)).map((entry) => descend(entry)![1]),
  );
  return { Key: part(type.arguments[0]!, keys!), Value: values!.length > 0 ? part(type.element, values!) : null };
}
