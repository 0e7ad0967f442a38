// One column's cells to its values: by their machine form, or else by what the same cell became before.
import { NO } from "../ascii";
import {
  FAILED_VALUE,
  GUID_FORM,
  NO_CELL,
  NO_FORM,
  NO_VALUE,
  NULL_VALUE,
  NUMBER_FORM,
  OBJECT_CELL,
  PLAIN_VALUE,
  TEXT_FORM,
} from "../codes";
import { GuidForm, NumberForm, TextForm, takeClock, takeGuid, takeNumber, takeText } from "./machine-forms";
import { ByteBuffer, CellBatch, Ints, Vector } from "./memory";
import { findSpan, SpanMap } from "./span-map";

@unmanaged
class Dictionary {
  /** From a cell to where its `Known` starts in `values`. */
  cells!: SpanMap;
  values!: ByteBuffer;
  /** Counts the batches. */
  batch!: i32;
}

/** Its text follows it. That is added to each batch once, and all its cells then share the span. */
@unmanaged
class Known {
  state!: i32;
  length!: i32;
  batch!: i32;
  start!: i32;
}

const KNOWN_BYTES = 16;

/** Gives the place of the first cell that it has left. `details` are those of the form: for a clock, its most places. */
export function takeCells(
  form: i32,
  details: usize,
  dictionary: Dictionary,
  batch: CellBatch,
  cells: Ints,
  from: i32,
  to: i32,
  vector: Vector,
): i32 {
  const text = batch.text;
  for (let index = from; index < to; index++) {
    const cell = cells[index];
    const kind: i32 = batch.kinds[cell];
    const start = batch.starts[cell];
    const end = batch.ends[cell];
    let isTaken: bool = false;
    if (form === NUMBER_FORM)
      isTaken = takeNumber(changetype<NumberForm>(details), text.bytes, kind, start, end, vector, index);
    else if (form === TEXT_FORM)
      isTaken = takeText(changetype<TextForm>(details), text.bytes, kind, start, end, vector, index);
    else if (form === GUID_FORM)
      isTaken = takeGuid(changetype<GuidForm>(details), text, kind, start, end, vector, index);
    else if (form !== NO_FORM) isTaken = takeClock(form, i32(details), text, kind, start, end, vector, index);
    if (!isTaken && !takeKnown(dictionary, text, kind, start, end, vector, index)) return index;
  }
  return to;
}

function takeKnown(
  dictionary: Dictionary,
  text: ByteBuffer,
  kind: i32,
  start: i32,
  end: i32,
  vector: Vector,
  index: i32,
): bool {
  if (kind === NO_CELL) {
    vector.states[index] = u8(NO_VALUE);
    return true;
  }
  const place = kind < OBJECT_CELL ? findSpan(dictionary.cells, text.at(start), end - start, kind) : NO;
  if (place < 0) return false;
  const known = changetype<Known>(dictionary.values.at(place));
  if (known.batch !== dictionary.batch) {
    known.batch = dictionary.batch;
    known.start = text.length;
    text.put(changetype<usize>(known) + KNOWN_BYTES, known.length);
  }
  vector.setSpan(index, known.state, known.start, known.start + known.length);
  vector.highs[index] = f64.NaN;
  return true;
}

/** Lists the rows that did not fail. */
export function listCleaned(rows: Vector, count: i32, into: Ints): void {
  for (let index = 0, length = 0; index < count; index++)
    if (rows.states[index] !== FAILED_VALUE) into[length++] = index;
}

/** Among the rows that were cut into their fields, and did not fail. */
export function countNulls(rows: Vector, count: i32, field: Vector): i32 {
  let nulls = 0;
  for (let at = 0; at < count; at += 16) {
    const areNull = i8x16.eq(v128.load(changetype<usize>(field.states) + usize(at)), i8x16.splat(i8(NULL_VALUE)));
    const areCut = i8x16.eq(v128.load(changetype<usize>(rows.states) + usize(at)), i8x16.splat(i8(PLAIN_VALUE)));
    nulls += popcnt(i8x16.bitmask(v128.and(areNull, areCut)) & ((1 << min(16, count - at)) - 1));
  }
  return nulls;
}
