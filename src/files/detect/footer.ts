// The few rows of figures that follow the total of a whole table: tax, shares, a mean, last year's total.

import type { Entry, Proofs } from "./proofs.ts";
import type { Candidate } from "./total-marks.ts";

const MOST_ROWS = 4;

/** As in `Change (%)` and `Total 2023`, or a word in place of a date; but not `Milk 2%` or `Colgate Total`. */
function isWordedAsFooter({ wording, hasLabelForKey, text }: Candidate): boolean {
  if (wording === "qualified") return /^[^,]* (?:19|20)\d\d,/.test(text);
  if (hasLabelForKey) return /^[^,\d]*,/.test(text);
  return wording === undefined ? /^%|^[^,]*\((?:in )?%\),/.test(text) : wording !== "name";
}

/** Empty if any row after the total could be data, since that may then be a subtotal, or the rows have been added late. */
export function footerOf(
  entries: readonly Entry[],
  isTotal: (row: Candidate) => boolean,
  proofsOf: (row: Candidate) => Proofs,
): Candidate[] {
  const last = entries.slice(-MOST_ROWS - 1);
  const rows = last.slice(last.findLastIndex((entry) => !("line" in entry)) + 1) as Candidate[];
  const start = rows.findIndex((row) => isTotal(row) && (proofsOf(row).sumsAllAbove || proofsOf(row).isMean));
  const footer = start < 0 ? [] : rows.slice(start + 1).filter((row) => !isTotal(row));
  // A row after a mean is no more a part of the table than the mean is.
  const isUnderMean = start >= 0 && proofsOf(rows[start]!).isMean;
  const isNoData = (row: Candidate): boolean =>
    !row.isDated && (isUnderMean || row.lacksFirstKey || isWordedAsFooter(row) || proofsOf(row).isMean);
  return footer.every(isNoData) ? footer : [];
}
