// The few rows of figures that follow the total of a whole table: tax, shares, last year's total.

import type { Entry } from "./proofs.ts";
import type { Candidate } from "./total-marks.ts";
import type { Finding } from "./totals.ts";

const MOST_ROWS = 6;

/** `sumsAllAbove` is asked only of totals. A row that looks like any other may have been added late, and so is kept. */
export function footerOf(
  entries: readonly Entry[],
  findings: ReadonlyMap<number, Finding>,
  sumsAllAbove: (row: Candidate) => boolean,
): Finding[] {
  const last = entries.slice(-MOST_ROWS - 1);
  const rows = last.slice(last.findLastIndex((entry) => !("line" in entry)) + 1) as Candidate[];
  const isTotal = ({ line }: Candidate): boolean => findings.has(line) && findings.get(line)!.kind !== "possible";
  const start = rows.findIndex((row) => isTotal(row) && sumsAllAbove(row));
  if (start < 0) return [];
  return rows.slice(start + 1).flatMap((candidate, place, footer): Finding[] => {
    const { isDated, lacksKey, hasLabelForKey, wording, text, amounts } = candidate;
    if (isTotal(candidate) || isDated || amounts.every(Number.isNaN)) return [];
    // With a total of their own below them, they are one more group.
    const isGroup = footer.slice(place).some(isTotal);
    if (lacksKey || hasLabelForKey) return isGroup && footer.length - place > 3 ? [] : [{ kind: "total", candidate }];
    return isGroup ? [] : [{ kind: wording || /^[^,]*%/.test(text) ? "total" : "possible", candidate }];
  });
}
