// A worksheet lists its merged cells after its rows, so they are looked for in a quick pass of their own.

import { enforceLimit } from "../../../base/limits.ts";
import type { Merge } from "../sheet/book.ts";
import type { CellNotes } from "../sheet/cell-notes.ts";

const MERGE = /^<(?:\w+:)?mergeCell\s[^>]*?ref=["']([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)/;
const HIDDEN_ROW = /^<(?:\w+:)?row(?=[^>]*\shidden=["'](?:1|true))[^>]*?\sr=["'](\d+)/;
const LONGEST_TAG = 1024;
const [LESS_THAN, GREATER_THAN] = [0x3c, 0x3e];

/** Notes the hidden rows on the way. */
export async function findMerges(chunks: AsyncIterable<Buffer> | Buffer[], notes: CellNotes): Promise<Merge[]> {
  const merges: Merge[] = [];
  function search(bytes: Buffer): void {
    for (const [, from, first, to, last] of tagsWith(bytes, "geCell ", MERGE)) {
      merges.push({
        firstLine: Number(first),
        lastLine: Number(last),
        firstColumn: columnOf(from!) - 1,
        lastColumn: columnOf(to!) - 1,
      });
      enforceLimit("mergedCells", merges.length, "the number of merged cells");
    }
    for (const [, line] of tagsWith(bytes, "hidden=", HIDDEN_ROW)) notes.hiddenRow(Number(line));
  }

  let unfinished: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const [start, end] = [chunk.indexOf(GREATER_THAN) + 1, chunk.lastIndexOf(GREATER_THAN) + 1];
    search(Buffer.concat([unfinished, chunk.subarray(0, start)]));
    search(chunk.subarray(start, end));
    unfinished = Buffer.concat([...(end === 0 ? [unfinished] : []), chunk.subarray(end)]).subarray(-LONGEST_TAG);
  }
  return merges;
}

/** `clue` is searched for first, which is far quicker. */
function* tagsWith(bytes: Buffer, clue: string, form: RegExp): Generator<RegExpExecArray> {
  for (let at = bytes.indexOf(clue); at >= 0; at = bytes.indexOf(clue, at + 1)) {
    const from = Math.max(0, at - LONGEST_TAG);
    const start = from + bytes.subarray(from, at).lastIndexOf(LESS_THAN);
    const match = form.exec(bytes.toString("latin1", start, at + 256));
    if (match) yield match;
  }
}

/** `B7` is 2. */
export function columnOf(reference: string): number {
  return [...reference.replace(/\d+$/, "").toUpperCase()].reduce(
    (column, letter) => column * 26 + letter.charCodeAt(0) - 64,
    0,
  );
}
