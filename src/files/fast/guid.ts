// GUIDs: 32 hex digits, with or without their dashes, and with or without brackets.

import { DASH, NO } from "../ascii.ts";
import type { Vector } from "../batch.ts";
import { TEXT_VALUE } from "../batch.ts";
import type { ByteBuffer } from "../byte-buffer.ts";
import { reserve } from "../byte-buffer.ts";
import type { CellBatch } from "../read/cells.ts";
import { TEXT_CELL } from "../read/cells.ts";
import type { Accelerator } from "./accelerator.ts";
import { spread } from "./words.ts";

export const GUID_LENGTH = 36;
const BARE = 32;

/** Digits have this bit already, and it makes a capital small. */
const LOWER_CASE = 0x20202020;

/** A mask of the bytes, of four that are ASCII, that lie from `least` to `most`. */
function between(word: number, least: number, most: number): number {
  return (word + spread(0x80 - least)) & ~(word + spread(0x7f - most)) & 0x80808080;
}

/** 0 for four hex digits in lower case, 1 if one is a capital, and more than 1 if they are not all hex digits. */
function hexClass(word: number): number {
  const letters = between(word | LOWER_CASE, 0x61, 0x66);
  const isHex = (word & 0x80808080) === 0 && (between(word, 0x30, 0x39) | letters) === (0x80808080 | 0);
  return isHex ? Number((word | LOWER_CASE) !== word) : 2;
}

/** The same for the 36 bytes of a GUID with dashes. */
export function dashedClass(view: DataView, start: number): number {
  const dashes =
    (view.getUint8(start + 8) ^ DASH) |
    (view.getUint8(start + 13) ^ DASH) |
    (view.getUint8(start + 18) ^ DASH) |
    (view.getUint8(start + 23) ^ DASH);
  let found = dashes === 0 ? 0 : 2;
  for (let word = 0; word < 8; word++) found |= hexClass(view.getInt32(start + WORD_PLACES[word]!, true));
  return found;
}

/** Where each four digits are among the dashes. */
export const WORD_PLACES = Uint8Array.of(0, 4, 9, 14, 19, 24, 28, 32);

export function guidAccelerator(markers: readonly string[], isStrict: boolean): Accelerator | undefined {
  if (markers.some((marker) => marker.length >= BARE)) return undefined;
  // The frames that the grammar has taken, since a format takes only its own.
  const frames: number[] = [];
  return {
    take: (batch, cells, from, to, vector) => takeGuids(frames, isStrict, batch, cells, from, to, vector),
    learn(text) {
      const frame = frameOf(text.length, text.charCodeAt(0), text.charCodeAt(text.length - 1));
      if (frame !== NO && text === text.trim() && !text.includes("x") && !frames.includes(frame)) frames.push(frame);
    },
  };
}

/** A number for the length, and the brackets if there are any. */
function frameOf(length: number, first: number, last: number): number {
  return length === GUID_LENGTH || length === BARE ? length : length === GUID_LENGTH + 2 ? (first << 16) | last : NO;
}

function takeGuids(
  frames: readonly number[],
  isStrict: boolean,
  batch: CellBatch,
  cells: Int32Array,
  from: number,
  to: number,
  vector: Vector,
): number {
  const { text, kinds, starts, ends } = batch;
  reserve(text, (to - from) * GUID_LENGTH);
  const { bytes, view } = text;
  for (let index = from; index < to; index++) {
    const cell = cells[index]!;
    const length = ends[cell]! - starts[cell]!;
    if (kinds[cell] !== TEXT_CELL || !frames.includes(frameOf(length, bytes[starts[cell]!]!, bytes[ends[cell]! - 1]!)))
      return index;
    let start = length > GUID_LENGTH ? starts[cell]! + 1 : starts[cell]!;
    if (length === BARE) start = putDashed(text, start);
    const found = dashedClass(view, start);
    if (found > (isStrict ? 0 : 1)) return index;
    if (found === 1) {
      const lower = length === BARE ? start : text.length;
      for (let at = 0; at < GUID_LENGTH; at += 4)
        view.setInt32(lower + at, view.getInt32(start + at, true) | LOWER_CASE, true);
      text.length = lower + GUID_LENGTH;
      start = lower;
    }
    vector.states[index] = TEXT_VALUE;
    vector.starts[index] = start;
    vector.ends[index] = start + GUID_LENGTH;
  }
  return to;
}

function putDashed(text: ByteBuffer, start: number): number {
  const { view, length: to } = text;
  for (let word = 0; word < 8; word++) {
    view.setInt32(to + WORD_PLACES[word]!, view.getInt32(start + 4 * word, true), true);
    view.setUint8(to + WORD_PLACES[word]! + 4, DASH);
  }
  text.length += GUID_LENGTH;
  return to;
}
