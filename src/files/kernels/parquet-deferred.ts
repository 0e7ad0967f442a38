// Putting a column's values by until its Parquet type is known, and getting them back.
import { NO } from "../ascii";
import { HAS_DISTANT, HAS_LOCAL, HAS_NANOS, HAS_UNREAD, HAS_UTC, NULL_VALUE, PLAIN_VALUE } from "../codes";
import { ByteBuffer, Cursor, Ints, Vector } from "./memory";

/** Its text follows it. Of a null there is only the length, which is `NO`. */
@unmanaged
class Kept {
  length!: i32;
  low!: i32;
  high!: f64;
  scale!: i16;
}

const KEPT_BYTES = 18;

export function keepValues(text: ByteBuffer, vector: Vector, indexes: Ints, count: i32, out: ByteBuffer): void {
  for (let at = 0; at < count; at++) {
    const index = indexes[at];
    const kept = changetype<Kept>(out.reserve(KEPT_BYTES));
    kept.length = index === NO ? NO : vector.ends[index] - vector.starts[index];
    out.length += index === NO ? 4 : KEPT_BYTES;
    if (index === NO) continue;
    kept.low = vector.lows[index];
    kept.high = vector.highs[index];
    kept.scale = vector.scales[index];
    out.put(text.at(vector.starts[index]), kept.length);
  }
}

/** Fills the vector with up to `most` values from the cursor on, and gives how many. */
export function restoreValues(values: ByteBuffer, cursor: Cursor, vector: Vector, most: i32): i32 {
  let index = 0;
  for (; index < most && cursor.at < values.length; index++) {
    const kept = changetype<Kept>(values.at(cursor.at));
    const start = cursor.at + KEPT_BYTES;
    cursor.at = kept.length === NO ? cursor.at + 4 : start + kept.length;
    vector.setSpan(index, kept.length === NO ? NULL_VALUE : PLAIN_VALUE, start, cursor.at);
    vector.lows[index] = kept.low;
    vector.highs[index] = kept.high;
    vector.scales[index] = kept.scale;
  }
  return index;
}

/** Sixty-four bits of nanoseconds reach only from 1677 to 2262. These are the starts of 1678 and of 2262. */
const FIRST_NEAR_SECOND = -9_214_560_000.0;
const FIRST_DISTANT_SECOND = 9_214_646_400.0;

/** What some dates and times have. */
export function seeClocks(text: ByteBuffer, vector: Vector, indexes: Ints, count: i32): i32 {
  let found = 0;
  for (let at = 0; at < count; at++) {
    const index = indexes[at];
    if (isNaN(vector.highs[index])) return HAS_UNREAD;
    if (vector.lows[index] % 1000 !== 0) found |= HAS_NANOS;
    if (vector.highs[index] < FIRST_NEAR_SECOND || vector.highs[index] >= FIRST_DISTANT_SECOND) found |= HAS_DISTANT;
    found |= text.bytes[vector.ends[index] - 1] === 0x5a ? HAS_UTC : HAS_LOCAL;
  }
  return found;
}
