// The lone labels that open the groups which subtotals close. With no title above it, only these show a table to be a report.

import { type Entry, isCandidate } from "./proofs.ts";
import type { Candidate } from "./total-marks.ts";

/** Empty unless most groups have one: a single such row may be data that has only its name filled in. */
export function groupHeadings(entries: readonly Entry[], isTotal: (row: Candidate) => boolean): Candidate[] {
  const headings: Candidate[] = [];
  let [opener, isAtStart, groups] = [undefined as Candidate | undefined, true, 0];
  for (const entry of entries) {
    const row = isCandidate(entry) ? entry : undefined;
    const closes = row !== undefined && isTotal(row);
    if (closes && !isAtStart) {
      groups++;
      if (opener) headings.push(opener);
    } else if (isAtStart) opener = row?.isLoneLabel ? row : undefined;
    isAtStart = closes;
  }
  return headings.length > 1 && 2 * headings.length > groups ? headings : [];
}
