// Finding columns that are laid out with spaces: by the dashes under their names, or by the gutters between them.

import { type Categorizer, isTyped, isValue } from "../../detect/categories.ts";
import { commonest } from "../../detect/grid.ts";
import { isComment } from "../../detect/wording.ts";
import type { Alignment } from "./dialect.ts";

interface Line {
  readonly characters: readonly string[];
  readonly words: readonly string[];
  readonly values: number;
  readonly hasGap: boolean;
}

/** From the first blank character up to the next that is not. */
type Gutter = readonly [start: number, end: number];

const LONGEST_LINE = 4000;
const UNDERLINE = /^ *[-=]{2,}(?: +[-=]+)+ *$/;

/** Undefined where the lines are no such table. */
export function findAlignment(texts: readonly string[], categorize: Categorizer): Alignment | undefined {
  const filled = texts.filter((text) => text.trim() !== "" && text.length <= LONGEST_LINE);
  const underline = filled.slice(1, 60).find((text) => UNDERLINE.test(text));
  if (underline)
    return {
      widths: widthsBetween(
        [...underline.matchAll(/(?<=[-=] +)[-=]/g)].map(({ index }) => index),
        underline.length,
      ),
    };

  const lines = filled.filter((text) => !/^[-=_*\s]+$/.test(text)).map((text) => lineOf(text, categorize));
  const isRow = (line: Line): boolean =>
    !isComment(line.characters.slice(0, 2).join("")) &&
    line.words.length > 1 &&
    (line.hasGap || 3 * line.values >= line.words.length);
  const run = tableLines(lines, isRow);
  const valued = run.filter(({ values }) => values > 0);
  const rows = 2 * valued.length >= run.length ? valued : run;
  if (rows.length === 0 || rows.every(({ words }) => isTyped(categorize(words.join(" "))))) return undefined;

  const top = lines.indexOf(rows[0]!);
  const above = rows === run ? [] : lines.slice(Math.max(0, top - 3), top);
  const count = commonest(rows.map(({ words }) => words.length))!;
  const isEven = rows.filter(({ words }) => words.length === count).length >= 0.95 * rows.length;
  const names =
    above.findLast((line) => line.values === 0 && namesIn(line) === count) ??
    above.find((line) => line.hasGap && line.values === 0);
  const gutters = guttersOf(rows, names, categorize);
  const isSpacedOut =
    2 * rows.filter(({ hasGap }) => hasGap).length > rows.length && rows.length + Number(names !== undefined) > 2;
  // Each word is a cell, whatever the gutters, if the words in each place are of one kind.
  const kindsOf = ({ words }: Line): string => words.map((word) => Number(isTyped(categorize(word)))).join("");
  if (
    isEven &&
    rows.length > 10 &&
    gutters.length + 1 < count &&
    /^1*0?1+$/.test(kindsOf(rows[0]!)) &&
    count - gutters.length > 2 &&
    rows.slice(0, 50).every((row) => kindsOf(row) === kindsOf(rows[0]!))
  )
    return {};
  const hasNameEach = names !== undefined && namesIn(names) === count;

  if (isSpacedOut && gutters.length > 0 && !(isEven && gutters.length + 1 === count && (hasNameEach || !names)))
    return isEven && hasNameEach && !fitsUnder(names, gutters)
      ? {}
      : {
          widths: widthsBetween(
            gutters.map((gutter) => edgeIn(gutter, names)),
            Math.max(...rows.map(({ characters }) => characters.length)),
          ),
        };
  // With one space between its words, a line is as likely an address or a sentence.
  const areValues = rows.every(({ values, words }) => 3 * values >= 2 * words.length);
  const isQuoted = above.some(({ words }) => words.every((word) => word.startsWith('"')));
  return isEven &&
    (isSpacedOut ||
      isQuoted ||
      (areValues && (hasNameEach || rows.length > 1)) ||
      (hasNameEach && count > 2 && 2 * rows.length >= lines.length - top))
    ? {}
    : undefined;
}

function lineOf(text: string, categorize: Categorizer): Line {
  const words = text.match(/"[^"]*"(?!\S)|\S+/g) ?? [];
  const values = words.slice(0, 200).filter((word) => /\d/.test(word) && isTyped(categorize(word))).length;
  return {
    characters: [...text.trimEnd()],
    words,
    values: words.length > 200 ? (values * words.length) / 200 : values,
    hasGap: /\S(?: {2}|\t)\s*\S/.test(text),
  };
}

function namesIn({ words }: Line): number {
  return words.length - Number(/^#+$/.test(words[0]!));
}

/** The longest run of like rows of figures, with the rows around it that keep to its columns; or else the longest run of any rows. */
function tableLines(lines: readonly Line[], isRow: (line: Line) => boolean): Line[] {
  const hasFigures = (line: Line): boolean => isRow(line) && 3 * line.values >= line.words.length;
  const [start, end] = longestRun(lines, (line, first) => hasFigures(line) && line.words.length === first.words.length);
  const [looseStart, looseEnd] = longestRun(lines, isRow);
  const loose = lines.slice(looseStart, looseEnd);
  if (
    end - start < 3 ||
    (end - start < 10 &&
      2 * loose.filter(({ values }) => values > 0).length < loose.length &&
      4 * (end - start) < loose.length)
  )
    return loose;

  const core = lines.slice(start, end);
  const gutters = blankStretches(core).filter(([from, to]) => to - from > 1);
  const crosses = (line: Line, [from, to]: Gutter): boolean =>
    line.characters.length > to && !line.characters.slice(from, to).includes(" ");
  const isLike = (line: Line): boolean =>
    isRow(line) &&
    line.values > 0 &&
    (line.words.length === core[0]!.words.length
      ? hasFigures(line)
      : gutters.length > 0 && line.hasGap && !gutters.some((gutter) => crosses(line, gutter)));
  // A comment or one line of another kind does not end the table.
  const reach = (from: number, step: number): Line[] => {
    const found: Line[] = [];
    for (let at = from, misses = 0; lines[at] && misses < (step > 0 ? 2 : 1); at += step) {
      if (isLike(lines[at]!)) {
        found.push(lines[at]!);
        misses = 0;
      } else if (lines[at]!.characters[0] !== "#") misses++;
    }
    return found;
  };
  return [...reach(start - 1, -1).reverse(), ...core, ...reach(end, 1)];
}

function longestRun(
  lines: readonly Line[],
  belongs: (line: Line, first: Line) => boolean,
): [start: number, end: number] {
  let best: [number, number] = [0, 0];
  for (let start = 0, end = 0; start < lines.length; start = Math.max(end, start + 1)) {
    for (end = start; end < lines.length && belongs(lines[end]!, lines[start]!); ) end++;
    if (end - start > best[1] - best[0]) best = [start, end];
  }
  return best;
}

/** The stretches between words that every line leaves blank. */
function blankStretches(rows: readonly Line[]): Gutter[] {
  const width = Math.max(...rows.map(({ characters }) => characters.length));
  const marks = Array.from({ length: width }, (_, place) => (rows.every((row) => isBlankAt(row, place)) ? " " : "x"));
  return [...marks.join("").matchAll(/(?<=x) +/g)].map(({ index, 0: spaces }) => [index, index + spaces.length]);
}

function isBlankAt({ characters }: Line, place: number): boolean {
  return (characters[place] ?? " ") === " ";
}

/** The stretches that every row leaves blank, less those that are only a space inside a cell. */
function guttersOf(rows: readonly Line[], names: Line | undefined, categorize: Categorizer): Gutter[] {
  if (rows.some(({ characters }) => characters.includes("\t"))) return [];
  const gutters = blankStretches(rows);
  const textOf = ({ characters }: Line, from?: number, to?: number): string =>
    characters.slice(from, to).join("").trim();
  return gutters.filter(([start, end], index) => {
    if (end - start > 1) return true;
    const [from, to] = [gutters[index - 1]?.[1], gutters[index + 1]?.[0]];
    const isValueIn = (text: string): boolean => text === "" || isValue(text, categorize(text)) || /^\d+$/.test(text);
    const some = rows.slice(0, 20);
    if (some.every((row) => isTyped(categorize(textOf(row, from, to))) && !/^[\d ]+$/.test(textOf(row, from, to))))
      return names !== undefined && hasNameOnBothSides(names, from, start, to);
    const hasValues =
      some.every((row) => isValueIn(textOf(row, from, start))) || some.every((row) => isValueIn(textOf(row, end, to)));
    const isRagged = some.some(
      (row) => textOf(row, end, to) !== "" && (isBlankAt(row, start - 1) || isBlankAt(row, end)),
    );
    return names ? hasNameOnBothSides(names, from, start, to) && (hasValues || isRagged) : hasValues || isRagged;
  });
}

function hasNameOnBothSides(names: Line, from: number | undefined, gutter: number, to: number | undefined): boolean {
  const hasName = (start: number | undefined, end: number | undefined): boolean =>
    names.characters.slice(start, end).some((character) => character !== " ");
  return isBlankAt(names, gutter) && hasName(from, gutter) && hasName(gutter, to);
}

function fitsUnder(names: Line, gutters: readonly Gutter[]): boolean {
  return gutters.every((gutter) => isBlankAt(names, edgeIn(gutter, names) - 1));
}

/** Where the next column starts: after the widest space that the names leave in the gutter. */
function edgeIn([start, end]: Gutter, names: Line | undefined): number {
  const text = (names?.characters.slice(start, end).join("") ?? "").padEnd(end - start);
  const [widest] = [...text.matchAll(/ +/g)].sort((a, b) => b[0].length - a[0].length);
  return start + (widest ? widest.index + Math.ceil(widest[0].length / 2) : Math.ceil((end - start) / 2));
}

function widthsBetween(edges: readonly number[], end: number): number[] {
  return [...edges, Math.max(end, edges.at(-1)! + 1)].map((edge, column) => edge - (edges[column - 1] ?? 0));
}
