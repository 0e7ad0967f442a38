// Picks out the few rows that may be no data, by a glance at their bytes. All others go by untouched.

import { DASH, isDigit, SPACE } from "../../ascii.ts";
import type { Layout } from "../../detect/layout.ts";
import type { ColumnPattern } from "../../detect/pattern.ts";
import type { TotalsGuide } from "../../detect/total-marks.ts";
import { hasTotalWord, TOTAL_SIGNS, TOTAL_WORDS } from "../../detect/wording.ts";
import { type Address, allocate, type Heap, struct, widened } from "../../heap.ts";
import { type CellBatch, cellText } from "../cells.ts";

/** The kernel's `Watch` on a column. */
interface Watch {
  readonly address: Address;
  /** From the row's own cell. */
  readonly offset: number;
  readonly mayBeBlank: boolean;
}

/** Gives the first row from `from` that needs a closer look, or `to`. */
export type SuspectFinder = (batch: CellBatch, from: number, to: number) => number;

export function suspectFinder(heap: Heap, layout: Layout, { pattern, keys, hasTotals }: TotalsGuide): SuspectFinder {
  const { margin, width, header } = layout;
  const { kernels } = heap;
  const watchOf = (column: number): Watch =>
    watchOn(
      heap,
      pattern.columns[column]!,
      pattern.rows.map(({ cells }) => cells[column] ?? ""),
      1 + column - margin,
      keys.includes(column),
    );
  const isOwn = (column: number): boolean => column >= margin && column < margin + width;
  const keyWatches = keys.filter(isOwn).map(watchOf);
  const valueWatches = pattern.typed.filter((column) => isOwn(column) && !keys.includes(column)).map(watchOf);
  const surest = valueWatches.find(({ mayBeBlank }) => !mayBeBlank) ?? valueWatches[0];
  // A total lacks its outermost key or its innermost, and a header or a heading lacks every value.
  const watches = [...new Set([keyWatches[0], keyWatches[1], keyWatches.at(-1), surest])].filter(
    (watch) => watch !== undefined,
  );
  // With one key or none, a total can look like any other row but for a word.
  const texts = pattern.used.filter((column) => isOwn(column) && pattern.columns[column]!.category === "text");
  const worded =
    valueWatches.length > 0 && (hasTotals || keyWatches.length < 2)
      ? texts.slice(0, 3).map((column) => 1 + column - margin)
      : [];
  // A header of years looks like data too.
  const lastNames = header
    .map(({ cells }) => Buffer.from(cells[margin + width - 1] ?? ""))
    .filter(({ length }) => length > 0);
  const lastName = lastNames.at(-1) ?? Buffer.of(0);
  const all = struct(heap, [
    struct(
      heap,
      watches.map(({ address }) => address),
    ),
    watches.length,
    struct(heap, worded),
    worded.length,
    worded.length > 0 && wordStartsIn(heap),
    widened(heap, Uint8Array.from(lastName), lastName.length),
    lastName.length,
    width,
  ]).byteOffset;

  /** One odd cell is common in data, so it takes more. */
  function isSuspect(batch: CellBatch, row: number): boolean {
    const [fields, cell] = [batch.fields.byteOffset, batch.rows[row]!];
    const isOdd = ({ address }: Watch): boolean => kernels.isOddCell(address, fields, cell) === 1;
    const saysTotal = (offset: number): boolean =>
      kernels.mayHaveWord(all, fields, cell + offset) === 1 && hasTotalWord(cellText(batch, cell + offset));
    if (kernels.isOddWhole(all, fields, cell) || worded.some(saysTotal)) return true;
    if (!watches.some(isOdd)) return false;
    const oddKeys = keyWatches.filter(isOdd).length;
    if (oddKeys > 0 && (hasTotals || 2 * oddKeys >= keyWatches.length)) return true;
    const hasNoValue = valueWatches.every(
      (watch) => isOdd(watch) || batch.starts[cell + watch.offset] === batch.ends[cell + watch.offset],
    );
    return (valueWatches.length > 0 && hasNoValue) || (oddKeys > 0 && hasTotalWord(batch.raw(row)));
  }

  return (batch, from, to) => {
    for (let row = from; ; row++) {
      row = kernels.findOddRow(all, batch.fields.byteOffset, row, to);
      if (row === to || isSuspect(batch, row)) return row;
    }
  };
}

function watchOn(
  heap: Heap,
  { category, filled }: ColumnPattern,
  cells: readonly string[],
  offset: number,
  isKey: boolean,
): Watch {
  const [firsts, lasts] = [allocate(heap, Uint8Array, 256), allocate(heap, Uint8Array, 256)];
  const isFree = category !== "number" && category !== "date" && category !== "time";
  for (let byte = 0; byte < 256; byte++) {
    const isLetter = byte >= 0x80 || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a);
    firsts[byte] = lasts[byte] = isFree || !isLetter ? 3 : 0;
  }
  // A space may stand at either end, but one at both may be all there is.
  [firsts[SPACE], lasts[SPACE]] = [1, 2];
  for (const cell of cells) {
    if (!/\d/.test(cell) || /^[\d.-]+$/.test(cell) || hasTotalWord(cell)) continue;
    const bytes = Buffer.from(cell);
    // Months and weekdays have names that the first rows may not show.
    if (category === "date" && !isDigit(bytes[0]!)) firsts.fill(3, SPACE + 1);
    firsts[bytes[0]!] = lasts[bytes.at(-1)!] = 3;
  }
  if (isKey && category !== "number") firsts[DASH] = 0;
  const mayBeBlank = !isKey && filled < 1;
  return { address: struct(heap, [offset, mayBeBlank, firsts, lasts]).byteOffset, offset, mayBeBlank };
}

function wordStartsIn(heap: Heap): Uint8Array {
  const table = allocate(heap, Uint8Array, 0x10000);
  for (const word of [...TOTAL_WORDS, ...TOTAL_SIGNS]) {
    for (const form of [word, word.toUpperCase(), word[0]!.toUpperCase() + word.slice(1)])
      table[heap.kernels.hashOfThree(...Buffer.from(form).subarray(0, 3))] = 1;
  }
  return table;
}
