// Text is its own value, and stays where the file has it. All there is to do is to be sure that it is a value.

import { PLUS, SPACE } from "../ascii.ts";
import type { Vector } from "../batch.ts";
import { SPECIAL_VALUE, TEXT_VALUE } from "../batch.ts";
import type { CellBatch } from "../read/cells.ts";
import { BOOLEAN_CELL, isText, NUMBER_CELL, SPECIAL_CELL } from "../read/cells.ts";
import type { Accelerator } from "./accelerator.ts";

/** `takesTyped` is for where a number or a boolean may become its text. */
export function textAccelerator(markers: readonly string[], takesTyped: boolean): Accelerator {
  const doubtful = firstBytesOf(markers);
  // Lower case can take a third of the bytes: the Kelvin sign is a `k`.
  const longest = markers.reduce((most, marker) => Math.max(most, 3 * marker.length), 0);
  return {
    take: (batch, cells, from, to, vector) => takeText(doubtful, longest, takesTyped, batch, cells, from, to, vector),
  };
}

/** 1 for each byte that a marker could start with, in any letter case. */
function firstBytesOf(markers: readonly string[]): Uint8Array {
  const table = new Uint8Array(256);
  if (markers.length > 0) table.fill(1, 0x80);
  for (const marker of markers) {
    const first = marker.trim().toLowerCase().charAt(0);
    for (const form of [first, first.toUpperCase()]) if (form < "\x80") table[form.charCodeAt(0)] = 1;
  }
  return table;
}

function takeText(
  doubtful: Uint8Array,
  longest: number,
  takesTyped: boolean,
  batch: CellBatch,
  cells: Int32Array,
  from: number,
  to: number,
  vector: Vector,
): number {
  const { bytes } = batch.text;
  const { kinds, starts, ends } = batch;
  for (let index = from; index < to; index++) {
    const cell = cells[index]!;
    const kind = kinds[cell]!;
    if (!isText(kind) && !(takesTyped && (kind === NUMBER_CELL || kind === BOOLEAN_CELL))) return index;
    const start = starts[cell]!;
    const end = ends[cell]!;
    // A number such as 1e+21 counts as having been through a double.
    if (kind === NUMBER_CELL && end - start > 4 && (bytes[end - 3] === PLUS || bytes[end - 4] === PLUS)) return index;
    let first = start;
    while (first < end && bytes[first] === SPACE) first++;
    if (first === end || mayBeSpace(bytes, first)) return index;
    if (
      doubtful[bytes[first]!] === 1 &&
      (end - first <= longest || bytes[end - 1]! <= SPACE || bytes[end - 1]! >= 0x80)
    )
      return index;
    vector.states[index] = kind === SPECIAL_CELL ? SPECIAL_VALUE : TEXT_VALUE;
    vector.starts[index] = start;
    vector.ends[index] = end;
  }
  return to;
}

/** Whether a character could be one of Unicode's spaces, by its first two bytes. */
export function mayBeSpace(bytes: Uint8Array, at: number): boolean {
  const first = bytes[at]!;
  if (first < 0x80) return first <= SPACE;
  const pair = (first << 8) | bytes[at + 1]!;
  return pair === 0xc2a0 || pair === 0xe19a || pair === 0xe280 || pair === 0xe281 || pair === 0xe380 || pair === 0xefbb;
}
