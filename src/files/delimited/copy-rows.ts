// The hot loop for delimited text. Finding a cell's end and converting it are one pass, since each copier stops at the
// first byte that is not its own. At anything unusual it takes the row back, and leaves it to `scanRow`.
import { limits } from "../../base/limits.ts";
import { NO } from "../copy/copier.ts";
import { copyCell } from "../copy/copy-cell.ts";
import { type Output, putPacked, reserve } from "../copy/output.ts";
import { FLUSH_BYTES } from "../copy/track.ts";
import { CR, LF, type Window } from "../input/window.ts";
import type { Lane, Track } from "../table.ts";
import type { Dialect } from "./dialect.ts";

/** The lanes whose cells are blank in the row at hand. They are counted once the whole row has passed. */
const blankLanes: Lane[] = [];

/** Copies rows that start before `limit`, for as long as they are plain, and gives how many. */
export function copyRows(window: Window, limit: number, dialect: Dialect, track: Track, out: Output): number {
  reserve(out, Math.max(0, FLUSH_BYTES - out.length) + window.end - window.at + track.growth);
  const firstLine = window.line;
  while (window.at < limit && out.length < FLUSH_BYTES) {
    const rowStart = out.length;
    const next = copyRow(window, dialect, track, out);
    if (next === NO) {
      out.length = rowStart;
      break;
    }
    window.at = next;
    window.line++;
  }
  return window.line - firstLine;
}

function copyRow(window: Window, { delimiter, quote }: Dialect, { lanes, suffix }: Track, out: Output): number {
  const { bytes } = window;
  let at = window.at;
  let blanks = 0;
  for (let index = 0; index < lanes.length; index++) {
    if (index > 0 && bytes[at++] !== delimiter) return NO;
    const lane = lanes[index]!;
    const cellStart = out.length;
    putPacked(out, lane.prefix);
    const first = bytes[at]!;
    const isQuoted = first === quote;
    if (
      isQuoted
        ? bytes[at + 1] === quote && bytes[at + 2] !== quote
        : first === delimiter || first === LF || first === CR
    ) {
      if (lane.blank === undefined) return NO;
      putPacked(out, lane.blank);
      blankLanes[blanks++] = lane;
      if (isQuoted) at += 2;
    } else {
      at = copyCell(isQuoted ? lane.quoted : lane.bare, window, isQuoted ? at + 1 : at, out);
      if (at === NO || (isQuoted && bytes[at++] !== quote)) return NO;
    }
    if (lane.isDropped) out.length = cellStart;
  }

  if (bytes[at] === CR && at + 1 < window.end) at += bytes[at + 1] === LF ? 2 : 1;
  else if (bytes[at++] !== LF) return NO;
  if (blanks === lanes.length || at - window.at > limits.rowBytes) return NO;
  putPacked(out, suffix);
  for (let index = 0; index < blanks; index++) blankLanes[index]!.blanks++;
  return at;
}
