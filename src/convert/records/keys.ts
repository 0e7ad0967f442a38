import { countBytes, countSteps } from "../../base/budget.ts";
import { RequestError } from "../../base/errors.ts";
import { show } from "../../base/issues.ts";
import type { Field, RecordType } from "../../types/type.ts";

/** The places of the fields that a key may be for: none, one, or, when it is ambiguous, two. */
export type KeyMatcher = (key: string) => readonly number[];

/** What the data contract serializers call a property of a class that is only `[Serializable]`. */
const BACKING_FIELD = /^<(.+)>k__BackingField$/;

const ALIAS_BYTES = 240;
const NONE: readonly number[] = [];

export function looseKey(key: string): string {
  countSteps(2 + key.length / 16);
  return key
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]+/g, "");
}

/** Matches exactly first, then by alias, then ignoring case, spaces, `_` and `-`. */
export function keyMatcher(fields: readonly Pick<Field, "name" | "aliases" | "path">[]): KeyMatcher {
  const exact = new Map(fields.map(({ name }, index) => [name, [index]]));
  const loose = new Map<string, number[]>();
  for (const [index, { name, aliases, path }] of fields.entries()) {
    countBytes(aliases.length * ALIAS_BYTES + name.length);
    for (const alias of aliases) {
      countBytes(alias.length);
      const holder = fields[exact.get(alias)?.[0] ?? index]!.name;
      if (holder !== name)
        throw new RequestError(`${path} has the alias ${show(alias)}, which belongs to ${show(holder)}`, path);
      exact.set(alias, [index]);
    }
    for (const key of [name, ...aliases].map(looseKey)) {
      const holders = loose.get(key) ?? [];
      if (holders.length < 2 && holders[0] !== index) loose.set(key, [...holders, index]);
    }
  }
  return (key) => exact.get(key) ?? loose.get(looseKey(key.replace(BACKING_FIELD, "$1"))) ?? NONE;
}

const matchers = new WeakMap<RecordType, KeyMatcher>();

export function fieldMatcher(type: RecordType): KeyMatcher {
  if (!matchers.has(type)) matchers.set(type, keyMatcher(type.fields()));
  return matchers.get(type)!;
}
