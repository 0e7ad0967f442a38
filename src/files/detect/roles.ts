// The rows below a table's header that are not plainly its data: notes, the header again, or the start of another table.
// A row is set aside only on evidence. In doubt it stays, to be cleaned or rejected.

import type { FileOptions } from "../schema.ts";
import { headsRows } from "./body.ts";
import { type Evidence, weigh } from "./evidence.ts";
import { isFence } from "./fence.ts";
import { type GridRow, hasValues, labelOf } from "./grid.ts";
import type { Layout } from "./layout.ts";
import { agrees, compare, isSentence, isUnitRow, type Pattern, patternOf } from "./pattern.ts";
import type { SkipReason } from "./reasons.ts";
import { isDecoration, isKeyAndValue, isLikelyNote, isRule, isSureNote, totalWordingOf, wordCount } from "./wording.ts";

/** At `end`, another table starts. After a `closing-fence`, none does. */
export type Role = "row" | "end" | "closing-fence" | SkipReason;

/** How many rows `rolesOf` wants to see. */
export const ROWS_AHEAD = 60;

/** What is known of a table's own rows, to hold the others against. */
export interface Habits {
  readonly layout: Layout;
  readonly pattern: Pattern;
  /** It has titles or the like, and so was laid out for people to read. */
  readonly isReport: boolean;
  readonly hasGaps: boolean;
  readonly hasSureNotes: boolean;
  readonly hasLikelyNotes: boolean;
  readonly hasHashes: boolean;
  /** The most words in any of its rows' first cells. */
  readonly labelWords: number;
  readonly pinned: FileOptions;
}

export function habitsOf(layout: Layout, pinned: FileOptions): Habits {
  const { pattern, skipped, header, margin } = layout;
  const { rows } = pattern;
  const labels = rows.map(({ cells }) => cells[margin] ?? "");
  const isOwn = (test: (label: string) => boolean): boolean =>
    rows.some(
      (row, index) =>
        !row.isSpaced &&
        test(labels[index]!) &&
        (row.filled > 1 || !row.followsBlank) &&
        index < rows.length - Number(pattern.typed.length === 0),
    );
  return {
    layout,
    pattern,
    isReport: header.length > 1 || skipped.some(({ reason }) => reason === "title"),
    hasGaps: 4 * rows.slice(1).filter((row) => row.followsBlank).length > rows.length,
    hasSureNotes: pattern.used.length > 1 && isOwn(isSureNote),
    hasLikelyNotes: isOwn(isLikelyNote),
    hasHashes: rows.some(({ count, raw }) => count > 1 && raw.startsWith("#")),
    labelWords: Math.max(
      0,
      ...labels.slice(0, pattern.typed.length === 0 && labels.length > 1 ? -1 : undefined).map(wordCount),
    ),
    pinned,
  };
}

/** Whether a row needs no second look. */
export function isData(row: GridRow, habits: Habits): boolean {
  const { pattern, layout } = habits;
  if (!agrees(row, pattern) || repeatsHeader(row, layout) || isFence(row.raw)) return false;
  // After a gap, it may only happen to agree.
  if (row.followsBlank && !habits.hasGaps && (pattern.typed.length === 0 || row.count !== layout.count)) return false;
  return row.filled > 1
    ? pattern.typed.length > 0 || !isSureNote(labelOf(row))
    : pattern.used.length < 2 || !row.followsBlank;
}

function textOf({ cells, span }: GridRow): string {
  return cells
    .slice(0, span)
    .join("\n")
    .replace(/^\ufeff"?([^"\n]*)"?/, "$1");
}

/** Files that were joined end to end, and reports printed in pages, have their header again among the rows. */
function repeatsHeader(row: GridRow, { header, width, pattern }: Layout): boolean {
  // In one or two columns of text, a row that reads like the header could be data.
  const isTelling = width > 2 || (width > 1 && pattern.typed.length > 0);
  return isTelling && header.some((names) => names.filled === row.filled && textOf(names) === textOf(row));
}

/** A page's title differs from the first page's only in its numbers. */
function repeatsTitle(row: GridRow, { above }: Layout): boolean {
  const wordsOf = (other: GridRow): string => textOf(other).replace(/\d+/g, "");
  return above.some((title) => wordsOf(title) === wordsOf(row));
}

/**
 * The roles of the first row and of those after it that are no data either. `previous` is the role of the row above.
 * Those that are left need a look of their own.
 */
export function rolesOf(rows: readonly GridRow[], previous: Role, habits: Habits): Role[] {
  const { layout, pinned } = habits;
  const next = rows.findIndex((row, index) => index > 0 && isData(row, habits));
  const block = rows.slice(0, next < 0 ? rows.length : next);
  const fence = layout.isFenced ? block.findIndex(({ raw }) => isFence(raw)) : -1;
  const other =
    fence >= 0 ? fence : pinned.lastLine === undefined ? otherTable(rows, block.length, previous, habits) : -1;
  const isAtEnd = other >= 0 || next < 0 || rows[next]!.line >= layout.endLine;
  // The last of many such rows may be the title of a table that is not in sight yet.
  const length =
    other >= 0 ? other : next < 0 && block.length > ROWS_AHEAD / 3 ? Math.ceil(block.length / 2) : block.length;

  const hasHeader = block.some((row) => repeatsHeader(row, layout));
  const roles: Role[] = [];
  let isApart = previous === "note" || previous === "rule";
  for (const [index, row] of block.slice(0, length).entries()) {
    isApart ||= row.followsBlank && !habits.hasGaps;
    const isAmongNotes =
      (roles.at(-1) ?? previous) === "note" ||
      (isApart && block.slice(index + 1).some((later) => isSureNote(labelOf(later))));
    const role =
      hasHeader && (repeatsHeader(row, layout) || repeatsTitle(row, layout))
        ? "repeated-header"
        : roleOf({ row, habits, isApart, isAtEnd, isAmongNotes });
    isApart ||= role === "rule";
    roles.push(pinned.notes === "keep" && (role === "note" || role === "comment") ? "row" : role);
  }
  return other >= 0 ? [...roles, fence >= 0 ? "closing-fence" : "end"] : roles;
}

/** The place at which another table starts, with its title, among the first `length` rows; or -1. */
function otherTable(rows: readonly GridRow[], length: number, previous: Role, habits: Habits): number {
  const { layout, pattern } = habits;
  for (let index = 0; index < length; index++) {
    const row = rows[index]!;
    if (row.filled < 2) continue;
    const start = titleStart(rows, index);
    const isAfterGap = rows[start]!.followsBlank && !habits.hasGaps;
    if (repeatsHeader(row, layout)) {
      const hasOwnTitle = rows
        .slice(start, index)
        .some((title) => !isDecoration(title) && !repeatsTitle(title, layout));
      if (hasOwnTitle && layout.skipped.some(({ reason }) => reason === "title" || reason === "comment")) return start;
      continue;
    }
    const isSetOff = isAfterGap || start < index || previous === "rule";
    const below = rowsUnder(rows, index);
    if (below.length === 0) continue;
    const own = patternOf(below);
    const isOtherWidth = own.count !== layout.count || own.used.length !== pattern.used.length;
    const isNamed = own.typed.length > 0 && Math.abs(row.count - own.count) <= 1 && headsRows(row, own, isSetOff);
    // Rows like the table's own, under labels that leave its first column alone, are a section with other units.
    const isSection =
      !isOtherWidth && own.typed.join() === pattern.typed.join() && !isSetOff && !row.cells[layout.margin];
    const isUnlike = below.every((other) => !agrees(other, pattern) || other.count !== layout.count);
    if (
      isNamed &&
      !isSection &&
      !isKeyAndValue(row) &&
      !isSentence(row, own) &&
      (isSetOff || isUnlike || own.typed.length > 1)
    )
      return start;
    const isRegular = below.length > 1 && own.used.length > 2 && row.count === own.count && !own.isSpaced;
    if (isAfterGap && isUnlike && isOtherWidth && isRegular && !isKeyAndValue(row)) return start;
  }
  return -1;
}

/** The few rows that would be the first of a table whose header is at `index`. */
function rowsUnder(rows: readonly GridRow[], index: number): GridRow[] {
  const after = rows.slice(index + 1, index + 14).filter((row) => !isRule(row));
  const gap = after.findIndex((row, place) => place > 0 && row.followsBlank);
  const run = after.slice(0, gap < 0 ? undefined : gap).filter((row) => !row.isBroken && row.filled > 1);
  const valued = run.filter(hasValues);
  return valued.length > 0 ? valued : run;
}

/** The titles and groups right above a header go with it, back to the last gap. */
function titleStart(rows: readonly GridRow[], header: number): number {
  let start = header;
  const isTitle = (row: GridRow): boolean => !isSureNote(labelOf(row)) || row.raw.startsWith("#");
  const isHeading = (row: GridRow): boolean => isTitle(row) && (row.filled < 2 || !hasValues(row));
  while (start > 0 && !rows[start]!.followsBlank && isHeading(rows[start - 1]!)) start--;
  // A title may have a gap on both sides.
  const above = rows[start - 1];
  return above?.followsBlank && above.filled === 1 && isTitle(above) && start === header ? start - 1 : start;
}

interface Stray {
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
  [1.5, isProse],
  [1, (stray) => isProse(stray) && /[.:]"?$/.test(stray.row.raw.replace(/[,;\t]+$/, ""))],
  [2, ({ isApart }) => isApart],
  [2, ({ isAmongNotes }) => isAmongNotes],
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
  [1, ({ row, habits, isApart, isAtEnd }) => isApart && isAtEnd && row.filled > 1 && isNarrow(row, habits)],
  // In a table laid out for reading, a lone label heads the rows under it.
  [3, ({ row, habits, isAtEnd }) => habits.isReport && !isAtEnd && row.filled === 1 && isFull(habits.pattern)],
  [4, ({ row, habits }) => habits.pinned.notes === "skip" && row.filled === 1 && habits.pattern.used.length > 1],
  [4, ({ row, habits }) => habits.isReport && isUnitRow(row, habits.pattern)],
  // One word may as well be a row that has lost its other cells, and a row of text is a row.
  [-1, ({ row, isAtEnd }) => wordCount(row.raw) < 2 && isAtEnd],
  [-2, ({ habits }) => habits.pattern.used.length < 2],
  [
    -2,
    ({ row, habits }) =>
      agrees(row, habits.pattern) &&
      row.filled > 1 &&
      !isSentence(row, habits.pattern) &&
      row.count === habits.layout.count,
  ],
];

const NOTE_WEIGHT = 3.5;

function isProse({ row, habits }: Stray): boolean {
  const words = row.filled === 1 || row.isSpaced ? wordCount(row.raw) : 0;
  return words >= 3 && words > 1 + habits.labelWords;
}

function isNarrow(row: GridRow, { pattern, layout }: Habits): boolean {
  return row.categories()[row.first] === "text" && (row.count < layout.count || 2 * row.filled <= pattern.used.length);
}

/** Its rows nearly always have some value, so that one with none stands out. */
function isFull({ typed, columns }: Pattern): boolean {
  return typed.some((column) => columns[column]!.filled > 0.9);
}

function roleOf(stray: Stray): Role {
  const { row, habits, isAtEnd } = stray;
  const { pattern, layout } = habits;
  if (row.isBroken) return "row";
  if (
    isFence(row.raw) ||
    (isRule(row) &&
      (row.count !== layout.count || row.filled === 1 || /[-=_]{4}/.test(row.raw)) &&
      (layout.width > 1 || isAtEnd))
  )
    return "rule";
  if (row.raw.startsWith("#") && row.count === 1 && layout.width > 1 && !habits.hasHashes) return "comment";
  if (row.raw.startsWith("# ") && !habits.hasHashes && compare(row, pattern).matches === 0 && layout.width > 1)
    return "comment";
  // Whether that is a total is for its figures to say.
  if (compare(row, pattern).matches > 0 && row.filled > 1 && row.cells.some((cell) => totalWordingOf(cell)))
    return "row";
  return weigh(NOTE, stray) >= NOTE_WEIGHT ? "note" : "row";
}
