// The grammar of a row whose columns are laid out with spaces. Such a row is always one line.

import { SPACE, TAB } from "../../ascii.ts";
import type { Alignment } from "./dialect.ts";

/** Takes a cell's place in the line. */
type AddCell = (start: number, end: number, isQuoted: boolean) => void;

const HASH = 0x23;

const isSpace = (byte: number | undefined): boolean => byte === SPACE || byte === TAB;

export function scanAligned(
  bytes: Buffer,
  start: number,
  end: number,
  alignment: Alignment,
  quote: number,
  add: AddCell,
): void {
  const { widths, isExact, cutsComments } = alignment;
  const addTrimmed = (from: number, to: number): void => {
    let [first, last] = [from, to];
    while (first < last && isSpace(bytes[first])) first++;
    while (last > first && isSpace(bytes[last - 1])) last--;
    add(first, last, false);
  };
  let first = start;
  while (!isExact && first < end && bytes[first] === HASH) first++;
  const isComment = first > start && (first === end || isSpace(bytes[first]) || cutsComments);
  if (!isComment) first = start;

  if (isComment && !cutsComments) addTrimmed(start, end);
  else if (!widths) cutAtSpaces(bytes, first, end, quote, add);
  else {
    const edges = edgesOf(bytes, start, end, widths);
    // A title or a note runs across the columns.
    if (!isExact && !movedToSpaces(bytes, edges)) addTrimmed(start, end);
    else
      for (let column = 0; column < widths.length; column++)
        addTrimmed(Math.max(first, edges[column]!), Math.max(first, edges[column + 1]!));
  }
}

function cutAtSpaces(bytes: Buffer, start: number, end: number, quote: number, add: AddCell): void {
  let count = 0;
  for (let at = start; ; count++) {
    while (at < end && isSpace(bytes[at])) at++;
    if (at >= end) break;
    const close = bytes[at] === quote ? closingQuote(bytes, at + 1, end, quote) : undefined;
    const first = at;
    if (close === undefined) while (at < end && !isSpace(bytes[at])) at++;
    else at = close + 1;
    add(close === undefined ? first : first + 1, close ?? at, close !== undefined);
  }
  if (count === 0) add(end, end, false);
}

function closingQuote(bytes: Buffer, start: number, end: number, quote: number): number | undefined {
  for (let at = start; at < end; at++) {
    if (bytes[at] !== quote) continue;
    if (at + 1 === end || isSpace(bytes[at + 1])) return at;
    if (bytes[++at] !== quote) break;
  }
  return undefined;
}

/** Where each column starts, in bytes, and where the last ends. */
function edgesOf(bytes: Buffer, start: number, end: number, widths: readonly number[]): number[] {
  const edges = [start];
  let at = start;
  for (const width of widths.slice(0, -1)) {
    for (let left = width; left > 0 && at < end; left--)
      do at++;
      while (at < end && (bytes[at]! & 0xc0) === 0x80);
    edges.push(at);
  }
  return [...edges, end];
}

/** A value that is too wide for its column goes whole to the side that has most of it. False if the line is no row. */
function movedToSpaces(bytes: Buffer, edges: number[]): boolean {
  const [start, end] = [edges[0]!, edges.at(-1)!];
  let crossed = 0;
  for (let column = 1; column < edges.length - 1; column++) {
    const edge = edges[column]!;
    if (edge >= end || isSpace(bytes[edge]) || isSpace(bytes[edge - 1])) continue;
    let [left, right] = [edge, edge];
    while (left > start && !isSpace(bytes[left - 1])) left--;
    while (right < end && !isSpace(bytes[right])) right++;
    // With one space on each side, there is no telling which cell the word is part of.
    const [isOpenLeft, isOpenRight] = [
      left - start < 2 || isSpace(bytes[left - 2]),
      right >= end || isSpace(bytes[right + 1]),
    ];
    if ((!isOpenLeft && !isOpenRight) || ++crossed > 1) return false;
    const goesLeft = isOpenLeft === isOpenRight ? edge - left >= right - edge : isOpenRight;
    edges[column] = goesLeft ? right : left;
    if (edges[column]! < edges[column - 1]! || edges[column]! > edges[column + 1]!) return false;
  }
  return crossed === 0 || /\S\s\s+\S/.test(bytes.toString("latin1", start, end));
}
