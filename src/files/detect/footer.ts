// The few rows of figures that follow the total of a whole table: tax, shares, a mean, last year's total.

import type { Entry, Proofs } from "./proofs.ts";
import type { Candidate } from "./total-marks.ts";

const MOST_ROWS = 4;

/** As in `Change (%)` and `Total 2023`, but not `Milk 2%` or `Colgate Total`. */
function isWordedAsFooter({ wording, text }: Candidate): boolean {
  if (wording === "qualified") return /^[^,]* (?:19|20)\d\d,/.test(text);
  return wording === undefined ? /^[^,]*\((?:in )?%\),/.test(text) : wording !== "name";
}

function isMeanOf({ amounts, units }: Candidate, { row: total, terms }: Proofs): boolean {
  const isMean = (amount: number, measure: number): boolean =>
    Math.abs(amount - total.amounts[measure]! / terms) <= units[measure]! / 2 && amount > 20 * units[measure]!;
  return amounts.some(isMean) && amounts.every((amount, measure) => Number.isNaN(amount) || isMean(amount, measure));
}

/** Empty if any row after the total could be data, since that may then be a subtotal, or the rows have been added late. */
export function footerOf(
  entries: readonly Entry[],
  isTotal: (row: Candidate) => boolean,
  proofsOf: (row: Candidate) => Proofs,
): Candidate[] {
  const last = entries.slice(-MOST_ROWS - 1);
  const rows = last.slice(last.findLastIndex((entry) => !("line" in entry)) + 1) as Candidate[];
  const start = rows.findIndex((row) => isTotal(row) && proofsOf(row).sumsAllAbove);
  const footer = start < 0 ? [] : rows.slice(start + 1).filter((row) => !isTotal(row));
  const isNoData = (row: Candidate): boolean =>
    !row.isDated && (row.lacksFirstKey || isWordedAsFooter(row) || isMeanOf(row, proofsOf(rows[start]!)));
  return footer.every(isNoData) ? footer : [];
}
