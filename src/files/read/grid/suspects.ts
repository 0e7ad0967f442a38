// Picks out the few rows that may be no data, by a glance at their bytes. All others go by untouched.

import { DASH, isDigit, SPACE } from "../../ascii.ts";
import { ROW_CELL } from "../../codes.ts";
import type { Layout } from "../../detect/layout.ts";
import type { ColumnPattern } from "../../detect/pattern.ts";
import type { TotalsGuide } from "../../detect/total-marks.ts";
import { hasTotalWord, TOTAL_SIGNS, TOTAL_WORDS } from "../../detect/wording.ts";
import { type CellBatch, cellText } from "../cells.ts";

/** What a column's cells usually start and end with: a first and a last byte go together if they share a bit. */
interface Watch {
  /** From the row's own cell. */
  readonly offset: number;
  readonly isKey: boolean;
  readonly mayBeBlank: boolean;
  readonly firsts: Uint8Array;
  readonly lasts: Uint8Array;
}

/** Gives the first row from `from` that needs a closer look, or `to`. */
export type SuspectFinder = (batch: CellBatch, from: number, to: number) => number;

export function suspectFinder(layout: Layout, { pattern, keys, hasTotals }: TotalsGuide): SuspectFinder {
  const { margin, width, header } = layout;
  const watchOf = (column: number): Watch =>
    watchOn(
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

  function isSuspect(batch: CellBatch, row: number): boolean {
    const cell = batch.rows[row]!;
    const oddIn = (some: readonly Watch[]): number => some.filter((watch) => isOdd(batch, cell, watch)).length;
    const oddKeys = oddIn(keyWatches);
    if (oddKeys > 0 && (hasTotals || 2 * oddKeys >= keyWatches.length)) return true;
    const hasNoValue = valueWatches.every(
      (watch) => isOdd(batch, cell, watch) || batch.starts[cell + watch.offset] === batch.ends[cell + watch.offset],
    );
    return (valueWatches.length > 0 && hasNoValue) || (oddKeys > 0 && hasTotalWord(batch.raw(row)));
  }

  return (batch, from, to) => {
    const { kinds, rows } = batch;
    for (let row = from; row < to; row++) {
      const cell = rows[row]!;
      if (kinds[cell] !== ROW_CELL || isCell(batch, cell + width, lastName)) return row;
      for (let index = 0; index < watches.length; index++) {
        if (!isOdd(batch, cell, watches[index]!)) continue;
        if (isSuspect(batch, row)) return row;
        break;
      }
      for (let index = 0; index < worded.length; index++) if (saysTotal(batch, cell + worded[index]!)) return row;
    }
    return to;
  };
}

function watchOn({ category, filled }: ColumnPattern, cells: readonly string[], offset: number, isKey: boolean): Watch {
  const [firsts, lasts] = [new Uint8Array(256), new Uint8Array(256)];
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
  return { offset, isKey, mayBeBlank: !isKey && filled < 1, firsts, lasts };
}

function isOdd({ text: { bytes }, starts, ends }: CellBatch, row: number, watch: Watch): boolean {
  const start = starts[row + watch.offset]!;
  const end = ends[row + watch.offset]!;
  return start === end ? !watch.mayBeBlank : (watch.firsts[bytes[start]!]! & watch.lasts[bytes[end - 1]!]!) === 0;
}

function isCell({ text: { bytes }, starts, ends }: CellBatch, cell: number, wanted: Buffer): boolean {
  const start = starts[cell]!;
  if (ends[cell]! - start !== wanted.length) return false;
  for (let at = 0; at < wanted.length; at++) if (bytes[start + at] !== wanted[at]) return false;
  return true;
}

/** Three bytes as one number, the same in either case of ASCII. */
function hashOf(first: number, second: number, third: number): number {
  return (((first | 0x20) << 8) ^ ((second | 0x20) << 4) ^ (third | 0x20)) & 0xffff;
}

let wordStarts: Uint8Array | undefined;

function newWordStarts(): Uint8Array {
  const table = new Uint8Array(0x10000);
  for (const word of [...TOTAL_WORDS, ...TOTAL_SIGNS]) {
    for (const form of [word, word.toUpperCase(), word[0]!.toUpperCase() + word.slice(1)]) {
      const [first, second, third] = Buffer.from(form);
      table[hashOf(first!, second!, third!)] = 1;
    }
  }
  return table;
}

function saysTotal(batch: CellBatch, cell: number): boolean {
  const { bytes } = batch.text;
  wordStarts ??= newWordStarts();
  for (let at = batch.starts[cell]!, end = batch.ends[cell]! - 2; at < end; at++) {
    if (wordStarts[hashOf(bytes[at]!, bytes[at + 1]!, bytes[at + 2]!)] === 1)
      return hasTotalWord(cellText(batch, cell));
  }
  return false;
}
