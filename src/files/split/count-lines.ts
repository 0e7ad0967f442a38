// A first look at a stretch of a file, which knows nothing of what comes before it: its lines, and where a row may start.

import { isAscii } from "node:buffer";
import { CR, LF } from "../ascii.ts";
import { headOf, type Source } from "../read/input/source.ts";

export interface LineCount {
  /** The line breaks that end in it. */
  readonly breaks: number;
  /** Where a row seems to start, and how many of the breaks come before that. */
  readonly guess?: { readonly offset: number; readonly breaks: number };
  /** Its first byte that is not ASCII. */
  readonly firstHigh?: number;
}

/** Undefined where no line break can be part of a row. */
export interface Quoting {
  readonly quote: string;
  readonly delimiter: string;
}

const GUESS_BYTES = 64 * 1024;

export async function countLines(
  source: Source,
  start: number,
  end: number,
  quoting: Quoting | undefined,
): Promise<LineCount> {
  let [at, breaks, endsInReturn] = [start, 0, false];
  let firstHigh: number | undefined;
  for await (const chunk of source.read(start)) {
    if (chunk.length === 0) continue;
    if (endsInReturn && chunk[0] !== LF) breaks++;
    endsInReturn = false;
    if (at >= end) break;
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, Math.min(chunk.length, end - at));
    if (firstHigh === undefined && !isAscii(bytes)) firstHigh = at + bytes.findIndex((byte) => byte >= 0x80);
    for (let found = bytes.indexOf(LF); found >= 0; found = bytes.indexOf(LF, found + 1)) breaks++;
    for (let found = bytes.indexOf(CR); found >= 0; found = bytes.indexOf(CR, found + 1)) {
      if (found + 1 === chunk.length) endsInReturn = true;
      else if (chunk[found + 1] !== LF) breaks++;
    }
    at += bytes.length;
    if (at >= end && !endsInReturn) break;
  }
  const guess = guessRowStart(await headOf(source.read(start), Math.min(GUESS_BYTES, end - start)), quoting);
  return { breaks, firstHigh, guess: guess && { ...guess, offset: start + guess.offset } };
}

/** A wrong guess costs time and nothing else, since each is proved afterwards. */
function guessRowStart(head: Buffer, quoting: Quoting | undefined): LineCount["guess"] {
  const quote = quoting?.quote.charCodeAt(0);
  let isQuoted = quoting !== undefined && startsInQuotes(head, quoting);
  let first: LineCount["guess"];
  for (let [at, breaks] = [0, 0]; at < head.length - 1; at++) {
    if (head[at] === quote) isQuoted = !isQuoted;
    if (head[at] !== LF && (head[at] !== CR || head[at + 1] === LF)) continue;
    const guess = { offset: at + 1, breaks: ++breaks };
    if (!isQuoted) return guess;
    first ??= guess;
  }
  return first;
}

/** A quote with an edge of a cell on one side only shows whether it opens or closes, and so what all before it do. */
function startsInQuotes(head: Buffer, { quote, delimiter }: Quoting): boolean {
  const isEdge = (byte: number): boolean => byte === LF || byte === CR || delimiter.includes(String.fromCharCode(byte));
  const mark = quote.charCodeAt(0);
  for (
    let [at, count] = [head.indexOf(mark), 0];
    at >= 0 && at < head.length - 1;
    at = head.indexOf(mark, at + 1), count++
  ) {
    if (at === 0 || head[at - 1] === mark || head[at + 1] === mark) continue;
    const closes = isEdge(head[at + 1]!);
    if (closes !== isEdge(head[at - 1]!)) return closes === (count % 2 === 0);
  }
  return false;
}
