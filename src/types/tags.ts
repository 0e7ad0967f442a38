// What data may call a record besides its name: its tag, and its aliases.

import { countSteps } from "../base/budget.ts";
import { RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import type { DeclaredRecord } from "./definitions.ts";
import type { RecordType } from "./type.ts";

/** Each tag or alias, as text, to the records that have it. Two records that share a base cannot share one. */
export function indexTags(
  records: readonly DeclaredRecord[],
  typeOf: (record: DeclaredRecord) => RecordType,
): Map<string, RecordType[]> {
  const index = new Map<string, RecordType[]>();
  if (records.every(({ tag, aliases }) => tag === undefined && aliases.length === 0)) return index;
  const holders = new Map<string, string>();
  for (const record of records.filter(({ parameters }) => parameters.length === 0)) {
    const type = typeOf(record);
    for (const tag of new Set([String(type.tag), ...record.aliases])) {
      for (const base of [type, ...type.ancestors()]) {
        countSteps(4);
        const key = `${base.name}\n${tag}`;
        const rival = holders.get(key);
        if (rival !== undefined) {
          const message = `${record.path} and ${rival} are both kinds of ${base.name}, so only one can be ${show(tag)}`;
          throw new RequestError(message, record.path);
        }
        holders.set(key, record.path);
      }
      if (tag !== type.name && !index.get(tag)?.push(type)) index.set(tag, [type]);
    }
  }
  return index;
}
