// Telling a note, a heading or a rule from a row. In doubt it stays a row, to be cleaned or rejected.

import { isTyped } from "./categories.ts";
import { type Evidence, weigh } from "./evidence.ts";
import { isFence } from "./fence.ts";
import { type GridRow, labelOf } from "./grid.ts";
import type { Habits } from "./habits.ts";
import { agrees, compare, isSentence, isUnitRow, type Pattern } from "./pattern.ts";
import {
  isDirective,
  isKeyAndValue,
  isLikelyNote,
  isRule,
  isStandIn,
  isSureNote,
  totalWordingOf,
  wordCount,
} from "./wording.ts";

export interface Stray {
  readonly row: GridRow;
  readonly habits: Habits;
  /** A gap or a rule lies between it and the rows above. */
  readonly isApart: boolean;
  /** No row of the table follows it, as far as can be seen. */
  readonly isAtEnd: boolean;
  readonly isAmongNotes: boolean;
}

const NOTE: readonly Evidence<Stray>[] = [
  // Wording proves nothing where the table's own rows are worded like that.
  [3, ({ row, habits }) => isSureNote(labelOf(row)) && !habits.hasSureNotes],
  [1, ({ row, habits }) => isLikelyNote(labelOf(row)) && !habits.hasLikelyNotes],
  [1, ({ row, habits }) => row.count === 1 && habits.layout.count > 1 && /^\W|[.:]$/.test(labelOf(row))],
  [
    2,
    ({ row, habits, isAtEnd }) => isAtEnd && row.count === 1 && habits.layout.count > 2 && /^[!*/;\\%]/.test(row.raw),
  ],
  [1.5, isProse],
  [1, (stray) => isProse(stray) && /[.:]"?$/.test(stray.row.raw.replace(/[,;\t]+$/, ""))],
  [2, ({ isApart }) => isApart],
  [2, ({ row, isAmongNotes, isAtEnd }) => isAmongNotes && (isAtEnd || row.filled === 1)],
  // Words where the table has its dates or numbers, and nothing else.
  [
    2,
    ({ row, habits }) =>
      habits.pattern.typed.includes(row.first) &&
      row.categories()[row.first] === "text" &&
      (row.filled === 1 || row.isSpaced),
  ],
  [1, ({ row }) => row.filled === 1],
  [3, ({ row }) => row.filled === 1 && row.merged !== undefined],
  [1.5, ({ row, habits }) => isSentence(row, habits.pattern)],
  [1, ({ row, isApart }) => isApart && isKeyAndValue(row)],
  // After the table, a few lines that give an account's balance or the like.
  [
    1.5,
    ({ row, habits, isApart, isAtEnd }) =>
      !agrees(row, habits.pattern) && isApart && isAtEnd && row.filled > 1 && isNarrow(row, habits),
  ],
  [1, ({ row, habits }) => habits.isReport && row.filled === 1],
  [2.5, ({ row, habits, isAtEnd }) => habits.isReport && isAtEnd && isStub(row, habits.pattern)],
  // Its balances may also follow as keys and values, which fall in the columns of text.
  [3.5, ({ row, habits, isAtEnd }) => isAtEnd && isSummaryBeside(row, habits.pattern)],
  // A statement's opening and closing balance may have columns of their own.
  [
    3.5,
    ({ row, habits, isAtEnd }) => (isAtEnd || row.line === habits.layout.firstLine) && isBeside(row, habits.pattern),
  ],
  // In a table laid out for reading, a lone label heads the rows under it.
  [2, ({ row, habits, isAtEnd }) => habits.isReport && !isAtEnd && row.filled === 1 && isFull(habits.pattern)],
  [4, ({ row, habits }) => habits.pinned.notes === "skip" && row.filled === 1 && habits.pattern.used.length > 1],
  [4, ({ row, habits }) => habits.isReport && isUnitRow(row, habits.pattern)],
  // In a later column of text, it goes on from the row above.
  [
    -3,
    ({ row, habits: { pattern }, isApart }) =>
      !isApart && row.first > pattern.used[0]! && pattern.columns[row.first]?.category === "text" && !row.merged,
  ],
  [-3, ({ row, isApart }) => !isApart && isStandIn(labelOf(row))],
  [
    -3,
    ({ row, habits: { layout, isReport } }) =>
      layout.isSparse && !isReport && row.count === layout.count && !isSureNote(labelOf(row)),
  ],
  // One word may as well be a row that has lost its other cells, and a row of text is a row.
  [-1, ({ row, isAtEnd }) => wordCount(row.raw) < 2 && isAtEnd && !isSureNote(labelOf(row))],
  [-2, ({ habits }) => habits.pattern.used.length < 2],
  [
    -2,
    ({ row, habits }) =>
      (agrees(row, habits.pattern) ? row.count === habits.layout.count : row.filled === habits.layout.width) &&
      row.filled > 1 &&
      !isSentence(row, habits.pattern),
  ],
];

const NOTE_WEIGHT = 3.5;

function isProse({ row, habits }: Stray): boolean {
  const words = row.filled === 1 || row.isSpaced ? wordCount(row.raw) : 0;
  return words >= 3 && words > 1 + habits.labelWords;
}

function isNarrow(row: GridRow, { pattern, layout }: Habits): boolean {
  return (
    row.categories()[row.first] === "text" &&
    (row.count < layout.margin + layout.width || 2 * row.filled <= pattern.used.length)
  );
}

/** A few words, where every row has values. */
function isStub(row: GridRow, pattern: Pattern): boolean {
  return 2 * row.filled < pattern.used.length && isFull(pattern) && !row.categories().some(isTyped);
}

/** Its cell or two are in columns that no row of the table fills. */
function isBeside({ cells, filled }: GridRow, { used, rows }: Pattern): boolean {
  return filled <= 2 && used.length > 4 && rows.length > 1 && !used.some((column) => cells[column]);
}

function isSummaryBeside(row: GridRow, pattern: Pattern): boolean {
  const hasOwnFigure = row.categories().includes("number") && !pattern.typed.some((column) => row.cells[column]);
  return hasOwnFigure && isFull(pattern) && totalWordingOf(labelOf(row)) === "summary";
}

/** Its rows nearly always have some value, so that one with none stands out. */
function isFull({ typed, columns }: Pattern): boolean {
  return typed.some((column) => columns[column]!.filled > 0.9);
}

export function roleOfStray(stray: Stray): "row" | "rule" | "comment" | "heading" | "note" {
  const { row, habits, isAtEnd } = stray;
  const { pattern, layout, hasHashes } = habits;
  if (row.isBroken) return "row";
  // Three dashes in each cell may be a row with no values.
  const isLine = isRule(row) && (row.count !== layout.count || row.filled === 1 || /[-=_]{4}/.test(row.raw));
  if (isFence(row.raw) || (isLine && (layout.width > 1 || isAtEnd))) return "rule";
  const { matches } = compare(row, pattern);
  const isComment = row.raw.startsWith("#") && (row.count === 1 || (row.raw[1] === " " && matches === 0));
  if (isDirective(row.raw) || (isComment && layout.width > 1 && !hasHashes)) return "comment";
  // Whether that is a total is for its figures to say.
  if (matches > 0 && row.filled > 1 && !stray.isAmongNotes && row.cells.some((cell) => totalWordingOf(cell)))
    return "row";
  // SAP marks a subtotal with a star, as others do a footnote.
  if (matches > 0 && row.count === layout.count && !stray.isApart && /^\*+(?: |$)/.test(labelOf(row))) return "row";
  if (weigh(NOTE, stray) < NOTE_WEIGHT) return "row";
  return isAtEnd || row.filled > 1 || isSureNote(labelOf(row)) ? "note" : "heading";
}
