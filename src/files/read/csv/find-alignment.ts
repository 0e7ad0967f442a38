// Finding columns that are laid out with spaces: by the dashes under their names, by their gutters, or by their words.

import { type Categorizer, isTyped } from "../../detect/categories.ts";
import { commonest } from "../../detect/grid.ts";
import { isBlankAt, type Line, lineOf, tableLines } from "./aligned-lines.ts";
import type { Alignment } from "./dialect.ts";
import { edgesOf } from "./gutters.ts";

const LONGEST_LINE = 4000;
const ROWS_UNDER_DASHES = 200;
const UNDERLINE = /^ *[-=]{2,}(?: +[-=]+)+ *$/;
const BY_WORDS: Alignment = {};

/** Undefined where the lines are no such table. */
export function findAlignment(texts: readonly string[], categorize: Categorizer): Alignment | undefined {
  const filled = belowTitle(texts).filter((text) => text.trim() !== "" && text.length <= LONGEST_LINE);
  // Finding what each word is takes time, and only a line with a space has two.
  if (!filled.some((text) => /\s/.test(text))) return undefined;
  const underline = filled.slice(1, 60).find((text) => UNDERLINE.test(text));
  if (underline) return byEdges(edgesUnder(underline, filled.slice(filled.indexOf(underline) + 1)), underline.length);

  const lines = filled.filter((text) => !/^[-=_*\s]+$/.test(text)).map((text) => lineOf(text, categorize));
  const rows = rowsIn(tableLines(lines));
  if (rows.length === 0 || rows.every(({ words }) => isTyped(categorize(words.join(" "))))) return undefined;

  const top = lines.indexOf(rows[0]!);
  const above = lines.slice(Math.max(0, top - 3), top).filter(({ isData }) => !isData);
  const count = commonest(rows.map(({ words }) => words.length))!;
  const nameEach = above.findLast(({ words }) => words.length - Number(/^#+$/.test(words[0]!)) === count);
  const names = nameEach ?? above.find(({ hasGap }) => hasGap);
  const edges = edgesOf(rows, names, categorize);
  const isEven = rows.filter(({ words }) => words.length === count).length >= 0.95 * rows.length;
  const isSpacedOut =
    2 * rows.filter(({ hasGap }) => hasGap).length > rows.length && rows.length + Number(names !== undefined) > 2;

  // Where the words are the cells, it is safer to go by them, since a later row may be wider.
  const hasBlankCells = lines
    .slice(top, lines.indexOf(rows.at(-1)!))
    .some((line) => line.words.length < count && line.isData);
  const areNamesOver = names !== undefined && edges.every((edge) => isBlankAt(names, edge - 1));
  const wordsFit =
    edges.length + 1 === count
      ? (nameEach || !names) && !(hasBlankCells && areNamesOver)
      : nameEach
        ? !areNamesOver
        : names?.words.length !== edges.length + 1 && areFiguresAround(rows, edges, categorize);
  if (isSpacedOut && edges.length > 0 && !(isEven && wordsFit))
    return byEdges(edges, Math.max(...rows.map(({ characters }) => characters.length)));

  // With one space between its words, a line is as likely an address or a sentence.
  const areValues = rows.every(({ values, words }) => 3 * values >= 2 * words.length) && (nameEach || rows.length > 1);
  const areNamesQuoted = above.some(({ words }) => words.every((word) => word.startsWith('"')));
  const isNamedTable = nameEach && count > 2 && 2 * rows.length >= lines.length - top;
  return isEven && (isSpacedOut || areValues || areNamesQuoted || isNamedTable) ? BY_WORDS : undefined;
}

/** A printed page's title is spaced out and has figures, as a row does. A blank line and the names follow it. */
function belowTitle(texts: readonly string[]): readonly string[] {
  const isNames = (text: string, line: number): boolean =>
    texts[line - 1]?.trim() === "" && !/\d/.test(text) && text.trim().split(/ {2,}/).length > 2;
  const names = texts.slice(0, 5).findIndex(isNames);
  const title = texts.slice(0, Math.max(0, names)).filter((text) => text.trim() !== "");
  return title.length <= 2 && /\d/.test(title[0] ?? "") ? texts.slice(names) : texts;
}

/** Dashes may be only as long as a name, and then a figure that is aligned right starts before them. */
function edgesUnder(underline: string, below: readonly string[]): number[] {
  const rows = below.slice(0, ROWS_UNDER_DASHES).map((text) => [...text]);
  const cutCount = (edge: number): number => rows.filter((row) => (row[edge - 1] ?? " ") !== " ").length;
  return [...underline.matchAll(/(?<=[-=]) +(?=[-=])/g)].map(({ index, 0: spaces }) => {
    const edges = Array.from(spaces, (_, back) => index + spaces.length - back);
    return edges.toSorted((a, b) => cutCount(a) - cutCount(b))[0]!;
  });
}

/** Those with values; or where few have any, all but the first, which has the names. */
function rowsIn(run: readonly Line[]): Line[] {
  const valued = run.filter(
    ({ values, isData }, index) => values > 0 && (index > 0 || isData || run.every((line) => !line.isData)),
  );
  return 2 * valued.length >= run.length ? valued : run.slice(1);
}

/** Whether each row is figures and at most one word, which the gutters do not keep apart. */
function areFiguresAround(rows: readonly Line[], edges: readonly number[], categorize: Categorizer): boolean {
  const kinds = new Set(
    rows.slice(0, 50).map(({ words }) => words.map((word) => (isTyped(categorize(word)) ? "9" : "a")).join("")),
  );
  const [only = ""] = kinds;
  return rows.length > 10 && kinds.size === 1 && /^9*a?9+$/.test(only) && only.length - edges.length > 2;
}

function byEdges(edges: readonly number[], length: number): Alignment {
  const ends = [...edges, Math.max(length, edges.at(-1)! + 1)];
  return { widths: ends.map((end, column) => end - (ends[column - 1] ?? 0)) };
}
