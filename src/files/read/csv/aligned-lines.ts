// Among lines of any text, those that could be the rows of a table laid out with spaces.

import { type Categorizer, isTyped, isYear } from "../../detect/categories.ts";
import { isComment } from "../../detect/wording.ts";

export interface Line {
  readonly characters: readonly string[];
  readonly words: readonly string[];
  /** How many of its words are values, and whether any is one that no name would be. */
  readonly values: number;
  readonly isData: boolean;
  /** It has two spaces or a tab between some words. */
  readonly hasGap: boolean;
}

/** From a blank character up to the next that is not. */
export type Gutter = readonly [start: number, end: number];

const WORDS_SEEN = 200;

export function lineOf(text: string, categorize: Categorizer): Line {
  const words = text.match(/"[^"]*"(?!\S)|\S+/g) ?? [];
  const values = words.slice(0, WORDS_SEEN).filter((word) => /\d/.test(word) && isTyped(categorize(word)));
  return {
    characters: [...text.trimEnd()],
    words,
    values: values.length * Math.max(1, words.length / WORDS_SEEN),
    isData: values.some((word) => !isYear(word)),
    hasGap: hasGap(text),
  };
}

export function hasGap(text: string): boolean {
  return /\S(?: {2}|\t)\s*\S/.test(text);
}

export function isBlankAt({ characters }: Line, place: number): boolean {
  return (characters[place] ?? " ") === " ";
}

/** The stretches between words that every line leaves blank. */
export function blankStretches(lines: readonly Line[]): Gutter[] {
  const length = Math.max(...lines.map(({ characters }) => characters.length));
  const marks = Array.from({ length }, (_, place) => (lines.every((line) => isBlankAt(line, place)) ? " " : "x"));
  return [...marks.join("").matchAll(/(?<=x) +/g)].map(({ index, 0: spaces }) => [index, index + spaces.length]);
}

function isRow({ characters, words, values, hasGap }: Line): boolean {
  return !isComment(characters.slice(0, 2).join("")) && words.length > 1 && (hasGap || 3 * values >= words.length);
}

function hasFigures(line: Line): boolean {
  return isRow(line) && 3 * line.values >= line.words.length;
}

/** The longest run of like rows of figures, with those around it that keep to its columns; or else that of any rows. */
export function tableLines(lines: readonly Line[]): Line[] {
  const [start, end] = longestRun(lines, (line, first) => hasFigures(line) && line.words.length === first.words.length);
  const core = lines.slice(start, end);
  const loose = lines.slice(...longestRun(lines, isRow));
  const isMostlyText = 2 * loose.filter(({ values }) => values > 0).length < loose.length;
  if (core.length < 3 || (core.length < 10 && isMostlyText && 4 * core.length < loose.length)) return loose;

  const gutters = blankStretches(core).filter(([from, to]) => to - from > 1);
  const crosses = ({ characters }: Line, [from, to]: Gutter): boolean =>
    characters.length > to && !characters.slice(from, to).includes(" ");
  const isLike = (line: Line): boolean =>
    line.words.length === core[0]!.words.length
      ? hasFigures(line)
      : isRow(line) &&
        line.values > 0 &&
        line.hasGap &&
        gutters.length > 0 &&
        !gutters.some((gutter) => crosses(line, gutter));
  // Comments do not end the table, nor does one line of another kind below it.
  const reach = (from: number, step: number, mostMisses: number): Line[] => {
    const found: Line[] = [];
    for (let at = from, misses = 0; lines[at] && misses <= mostMisses; at += step) {
      const belongs = isLike(lines[at]!);
      if (belongs) found.push(lines[at]!);
      misses = belongs ? 0 : misses + Number(lines[at]!.characters[0] !== "#");
    }
    return found;
  };
  return [...reach(start - 1, -1, 0).reverse(), ...core, ...reach(end, 1, 1)];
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
