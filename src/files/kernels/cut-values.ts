// From the cells of records and lists to the cells of their parts. `fields` holds one column of `count` after another.
// A value that is cut gets the state `PLAIN_VALUE`, and any other `NO_VALUE`.
import { NO } from "../ascii";
import {
  ABSENT_CELL,
  ARRAY_CELL,
  DROPPED_KEY,
  NO_CELL,
  NO_VALUE,
  OBJECT_CELL,
  PLAIN_VALUE,
  ROW_CELL,
  UNSURE_KEY,
} from "../codes";
import { Bytes, CellBatch, Ints, Vector } from "./memory";
import { findSpan, SpanMap } from "./span-map";

/** `columns` has each field's column, or `NO`. */
export function cutGridRows(
  batch: CellBatch,
  rows: Ints,
  count: i32,
  columns: Ints,
  width: i32,
  fields: Ints,
  states: Bytes,
): void {
  for (let field = 0; field < width; field++) {
    const cells = changetype<usize>(fields) + 4 * usize(field * count);
    const step = 1 + columns[field];
    let index = 0;
    for (; columns[field] !== NO && index + 4 <= count; index += 4)
      v128.store(
        cells + 4 * usize(index),
        i32x4.add(v128.load(changetype<usize>(rows) + 4 * usize(index)), i32x4.splat(step)),
      );
    for (; index < count; index++)
      fields[field * count + index] = columns[field] === NO ? ABSENT_CELL : rows[index] + step;
  }
  const kinds = batch.kinds;
  for (let index = 0; index < count; index++) {
    const isCut = kinds[rows[index]] === ROW_CELL;
    states[index] = u8(isCut ? PLAIN_VALUE : NO_VALUE);
    for (let field = 0; !isCut && field < width; field++) fields[field * count + index] = NO_CELL;
  }
}

/** Goes on from `from`, and gives the place after an object that it has left for a key not in `keys`, or `NO`. */
export function cutObjects(
  batch: CellBatch,
  objects: Ints,
  from: i32,
  count: i32,
  keys: SpanMap,
  width: i32,
  fields: Ints,
  states: Bytes,
): i32 {
  for (let index = from; index < count; index++) {
    const object = objects[index];
    let place = UNSURE_KEY;
    if (batch.kinds[object] === OBJECT_CELL) {
      for (let field = 0; field < width; field++) fields[field * count + index] = ABSENT_CELL;
      place = DROPPED_KEY;
      for (let member = object + 1; member < batch.nexts[object]; member = batch.nexts[member]) {
        const start = batch.keyStarts[member];
        place = findSpan(keys, batch.text.at(start), batch.keyEnds[member] - start, 0);
        if (place === DROPPED_KEY) continue;
        if (place >= 0 && fields[place * count + index] !== ABSENT_CELL) place = UNSURE_KEY;
        if (place < 0) break;
        fields[place * count + index] = member;
      }
    }
    const isCut = place >= 0 || place === DROPPED_KEY;
    states[index] = u8(isCut ? PLAIN_VALUE : NO_VALUE);
    if (!isCut) for (let field = 0; field < width; field++) fields[field * count + index] = NO_CELL;
    if (place === NO) return index + 1;
  }
  return NO;
}

/** Gives how many items there are. */
export function cutArrays(batch: CellBatch, arrays: Ints, count: i32, items: Ints, vector: Vector): i32 {
  let length = 0;
  for (let index = 0; index < count; index++) {
    const array = arrays[index];
    const start = length;
    const isCut = batch.kinds[array] === ARRAY_CELL;
    if (isCut) for (let item = array + 1; item < batch.nexts[array]; item = batch.nexts[item]) items[length++] = item;
    vector.setSpan(index, isCut ? PLAIN_VALUE : NO_VALUE, start, length);
  }
  return length;
}
