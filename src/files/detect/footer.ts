// The few rows of figures that end a table after its grand total: a mean, the tax, last year's total.

import { type Entry, endingOf, type Proofs } from "./proofs.ts";
import type { Candidate } from "./total-marks.ts";

export interface Footer {
  readonly rows: readonly Candidate[];
  /** False if any of them could be data, since the total may then be a subtotal, or the rows have been added late. */
  readonly isSure: boolean;
}

/** As in `Change (%)` and `Total 2023`, or a word in place of a date; but not `Milk 2%` or `Colgate Total`. */
function isWordedAsFooter({ wording, hasLabelForKey, text }: Candidate): boolean {
  if (wording === "qualified") return /^[^,]* (?:19|20)\d\d,/.test(text);
  if (hasLabelForKey) return /^[^,\d]*,/.test(text);
  return wording === undefined ? /^%|^[^,]*\((?:in )?%\),/.test(text) : wording !== "name";
}

export function footerOf(
  entries: readonly Entry[],
  isTotal: (row: Candidate) => boolean,
  proofsOf: (row: Candidate) => Proofs,
): Footer {
  const ending = endingOf(entries);
  const start = ending.findIndex((row) => isTotal(row) && (proofsOf(row).sumsAllAbove || proofsOf(row).isMean));
  if (start < 0) return { rows: [], isSure: false };
  const rows = ending.slice(start + 1).filter((row) => !isTotal(row));
  // A row after a mean is no more a part of the table than the mean is.
  const isUnderMean = proofsOf(ending[start]!).isMean;
  const isNoData = (row: Candidate): boolean =>
    !row.isDated && (isUnderMean || row.lacksFirstKey || isWordedAsFooter(row) || proofsOf(row).isMean);
  if (rows.every(isNoData)) return { rows, isSure: true };
  // Under a subtotal, they are the last group.
  const isLast = !isTotal(ending.at(-1)!) && !rows.some(({ isDated }) => isDated);
  return { rows: isLast ? rows : [], isSure: false };
}
