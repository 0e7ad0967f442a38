// What two stretches of a file show together, as if one look had gone through both.

import { enforceLimit } from "../../base/limits.ts";
import { addProfile, type Profile } from "../../infer/profile.ts";
import type { Findings } from "./clean-plan.ts";
import { hasEvidence } from "./evidence.ts";
import { addContents } from "./nested-profile.ts";

/** Not `isExact` where the later one's dates went by another order, which one look would have passed over. */
export function addFindings(earlier: Findings, later: Findings): { findings: Findings; isExact: boolean } {
  const { profile: table, evidence } = structuredClone(earlier);
  let isExact = true;
  const add = (total: Profile, more: Profile): void => {
    isExact = addProfile(total, more) && isExact;
  };

  const places = new Map(table.columns.map((name, place) => [name, place]));
  table.rows += later.profile.rows;
  for (const [column, name] of later.profile.columns.entries()) {
    const [profile, contents] = [later.profile.profiles[column]!, later.profile.contents[column]];
    const place = places.get(name) ?? table.columns.push(name) - 1;
    enforceLimit("columns", table.columns.length, "the number of columns");
    if (table.profiles[place]) add(table.profiles[place], profile);
    else table.profiles[place] = profile;
    if (contents) table.contents[place] = addContents(table.contents[place], contents, add);
  }

  const columns = new Map(evidence.map((column) => [column.kind + column.key, column]));
  for (const column of later.evidence) {
    const total = columns.get(column.kind + column.key);
    if (!total) evidence.push(column);
    else {
      total.isOpen ||= column.isOpen;
      if (!hasEvidence(total)) add(total.profile, column.profile);
    }
  }
  return { findings: { profile: table, evidence }, isExact };
}
