// An `any` takes each cell as it is. A list or an object is written again without its spaces.

import { CLOSE_LIST, CLOSE_OBJECT, COLON, COMMA, OPEN_LIST, OPEN_OBJECT, QUOTE } from "../ascii.ts";
import type { Vector } from "../batch.ts";
import type { ByteBuffer } from "../byte-buffer.ts";
import { putByte, putSpan, reserve } from "../byte-buffer.ts";
import {
  ARRAY_CELL,
  BOOLEAN_CELL,
  NUMBER_CELL,
  OBJECT_CELL,
  PLAIN_VALUE,
  SPECIAL_CELL,
  SPECIAL_VALUE,
  TEXT_CELL,
  TEXT_VALUE,
} from "../codes.ts";
import type { CellBatch } from "../read/cells.ts";
import { isText } from "../read/cells.ts";

/** With more, looking for a repeated key pair by pair would be slower than the converter. */
const MOST_KEYS = 32;

export function takeJson(batch: CellBatch, cells: Int32Array, from: number, to: number, vector: Vector): number {
  const { text, kinds, starts, ends } = batch;
  for (let index = from; index < to; index++) {
    const cell = cells[index]!;
    const kind = kinds[cell]!;
    const start = text.length;
    if (kind === OBJECT_CELL || kind === ARRAY_CELL) {
      // It only gets shorter, since text with an escape in it is left to the converter.
      reserve(text, ends[cell]! - starts[cell]!);
      if (!putCompact(batch, cell)) return index;
      vector.starts[index] = start;
      vector.ends[index] = text.length;
    } else if (isText(kind) || kind === NUMBER_CELL || kind === BOOLEAN_CELL) {
      vector.starts[index] = starts[cell]!;
      vector.ends[index] = ends[cell]!;
    } else return index;
    vector.states[index] = kind === TEXT_CELL ? TEXT_VALUE : kind === SPECIAL_CELL ? SPECIAL_VALUE : PLAIN_VALUE;
  }
  return to;
}

function putCompact(batch: CellBatch, cell: number): boolean {
  const { text, kinds, starts, ends, nexts, keyStarts, keyEnds } = batch;
  const kind = kinds[cell]!;
  if (kind === SPECIAL_CELL) return false;
  if (kind !== OBJECT_CELL && kind !== ARRAY_CELL) {
    putMaybeQuoted(text, starts[cell]!, ends[cell]!, kind === TEXT_CELL);
    return true;
  }
  if (kind === OBJECT_CELL && !hasPlainKeys(batch, cell)) return false;
  putByte(text, kind === OBJECT_CELL ? OPEN_OBJECT : OPEN_LIST);
  for (let member = cell + 1; member < nexts[cell]!; member = nexts[member]!) {
    if (member > cell + 1) putByte(text, COMMA);
    if (kind === OBJECT_CELL) {
      putMaybeQuoted(text, keyStarts[member]!, keyEnds[member]!, true);
      putByte(text, COLON);
    }
    if (!putCompact(batch, member)) return false;
  }
  putByte(text, kind === OBJECT_CELL ? CLOSE_OBJECT : CLOSE_LIST);
  return true;
}

function putMaybeQuoted(text: ByteBuffer, start: number, end: number, isQuoted: boolean): void {
  if (isQuoted) putByte(text, QUOTE);
  putSpan(text, text, start, end);
  if (isQuoted) putByte(text, QUOTE);
}

/** No key has an escape in it, and none comes twice. */
function hasPlainKeys({ text: { bytes }, ends, nexts, keyStarts, keyEnds }: CellBatch, object: number): boolean {
  let count = 0;
  for (let member = object + 1; member < nexts[object]!; member = nexts[member]!) {
    const start = keyStarts[member]!;
    const length = keyEnds[member]! - start;
    // A key that was written again without its escapes lies after the object.
    if (++count > MOST_KEYS || start > ends[object]!) return false;
    for (let earlier = object + 1; earlier < member; earlier = nexts[earlier]!) {
      const other = keyStarts[earlier]!;
      if (keyEnds[earlier]! - other !== length) continue;
      let at = 0;
      while (at < length && bytes[start + at] === bytes[other + at]) at++;
      if (at === length) return false;
    }
  }
  return true;
}
