// The hot loop for JSON: an object with the expected keys, in the expected order, and plain values.

import { NO, QUOTE } from "../copy/copier.ts";
import { copyCell } from "../copy/copy-cell.ts";
import { type Output, putPacked } from "../copy/output.ts";
import { CLOSE_OBJECT, COLON, COMMA, OPEN_OBJECT, SPACE } from "../input/ascii.ts";
import type { Window } from "../input/window.ts";
import type { Key, Lane, Track } from "../table.ts";

/** The four bytes of `null`, as one little-endian word. */
const NULL = 0x6c6c756e;

const nullLanes: Lane[] = [];
let nullCount = 0;

/** Gives where the object ends, or `NO`. Once sure of what follows it, the caller calls `countNulls`. */
export function copyObject(window: Window, { lanes, suffix }: Track, out: Output): number {
  const { bytes, view } = window;
  let at = window.at;
  nullCount = 0;
  for (let index = 0; index < lanes.length; index++) {
    const lane = lanes[index]!;
    const { key } = lane;
    if (bytes[at++] !== (index === 0 ? OPEN_OBJECT : COMMA)) return NO;
    if (bytes[at] === SPACE) at++;
    if (at + key.length >= window.end || !holds(view, at, key)) return NO;
    at += key.length;
    if (bytes[at++] !== COLON) return NO;
    if (bytes[at] === SPACE) at++;

    putPacked(out, lane.prefix);
    if (bytes[at] === QUOTE) {
      at = copyCell(lane.quoted, window, at + 1, out);
      if (at === NO || bytes[at++] !== QUOTE) return NO;
    } else if (view.getInt32(at, true) === NULL && lane.blank !== undefined) {
      putPacked(out, lane.blank);
      nullLanes[nullCount++] = lane;
      at += 4;
    } else {
      at = copyCell(lane.bare, window, at, out);
      if (at === NO) return NO;
    }
  }
  if (lanes.length === 0 || bytes[at] !== CLOSE_OBJECT) return NO;
  putPacked(out, suffix);
  return at + 1;
}

function holds(view: DataView, at: number, { words, lastMask }: Key): boolean {
  const last = words.length - 1;
  for (let index = 0; index < last; index++) if (view.getInt32(at + 4 * index, true) !== words[index]) return false;
  return ((view.getInt32(at + 4 * last, true) ^ words[last]!) & lastMask) === 0;
}

export function countNulls(): void {
  for (let index = 0; index < nullCount; index++) nullLanes[index]!.blanks++;
}
