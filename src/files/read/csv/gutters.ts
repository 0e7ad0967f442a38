// Where the columns of aligned rows start.

import { type Categorizer, isTyped } from "../../detect/categories.ts";
import { blankStretches, type Gutter, isBlankAt, type Line } from "./aligned-lines.ts";

const ROWS_SEEN = 20;

/** The place at which each column but the first starts. */
export function edgesOf(rows: readonly Line[], names: Line | undefined, categorize: Categorizer): number[] {
  if (rows.some(({ characters }) => characters.includes("\t"))) return [];
  const stretches = blankStretches(rows);
  const gutters = stretches.filter((gutter, index) => {
    const cells: Gutter = [stretches[index - 1]?.[1] ?? 0, stretches[index + 1]?.[0] ?? Number.POSITIVE_INFINITY];
    return gutter[1] - gutter[0] > 1 || partsCells(gutter, cells, rows.slice(0, ROWS_SEEN), names, categorize);
  });
  // A column that the rows leave blank shows only in the names.
  const shared = names ? blankStretches([...rows, names]).filter(([start, end]) => end - start > 1) : [];
  const others = gutters.filter(([from, to]) => !shared.some(([start, end]) => start >= from && end <= to));
  return [...shared, ...others].map((gutter) => edgeIn(gutter, names)).sort((a, b) => a - b);
}

/** Whether a gutter of one space lies between two cells, and not within one such as `New York` or a date and its time. */
function partsCells(
  [start, end]: Gutter,
  [from, to]: Gutter,
  rows: readonly Line[],
  names: Line | undefined,
  categorize: Categorizer,
): boolean {
  const textOf = ({ characters }: Line, first: number, last: number): string =>
    characters.slice(first, last).join("").trim();
  const isNamedApart =
    names !== undefined &&
    isBlankAt(names, start) &&
    textOf(names, from, start) !== "" &&
    textOf(names, start, to) !== "";
  const areAll = (first: number, last: number, test: (text: string) => boolean): boolean =>
    rows.every((row) => test(textOf(row, first, last)));
  if (areAll(from, to, (text) => isTyped(categorize(text)) && !/^[\d ]+$/.test(text))) return isNamedApart;
  const isValue = (text: string): boolean => text === "" || isTyped(categorize(text));
  const isRagged = rows.some(
    (row) => textOf(row, end, to) !== "" && (isBlankAt(row, start - 1) || isBlankAt(row, end)),
  );
  return (isNamedApart || !names) && (isRagged || areAll(from, start, isValue) || areAll(end, to, isValue));
}

/** In the middle of the widest space that the names leave in the gutter. */
function edgeIn([start, end]: Gutter, names: Line | undefined): number {
  const text = (names?.characters.slice(start, end).join("") ?? "").padEnd(end - start);
  const [widest] = [...text.matchAll(/ +/g)].sort((a, b) => b[0].length - a[0].length);
  return start + (widest ? widest.index + Math.ceil(widest[0].length / 2) : Math.ceil((end - start) / 2));
}
