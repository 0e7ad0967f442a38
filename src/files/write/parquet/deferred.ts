// A column's Parquet type is fixed before its first value, yet can depend on its last: a decimal's scale, or whether a
// time has nanoseconds. The values of such a column are looked at and put by, and encoded once all have been seen.

import { lazy } from "../../../base/cache.ts";
import type { Warning } from "../../../base/warning.ts";
import { MOST_FIXED_DIGITS } from "../../../scalars/decimal.ts";
import { daysSince1970, SECONDS_PER_DAY } from "../../../scalars/moments/calendar.ts";
import type { Scalar } from "../../../scalars/scalar.ts";
import { DASH, NO, POINT } from "../../ascii.ts";
import type { Vector } from "../../batch.ts";
import { extendVector, NULL_VALUE, PLAIN_VALUE } from "../../batch.ts";
import type { ByteBuffer } from "../../byte-buffer.ts";
import { drain, newBuffer, putSpan, reserve } from "../../byte-buffer.ts";
import type { Chunk, Leaf } from "./column-chunk.ts";
import { chunkWriter } from "./column-chunk.ts";
import { completeClock } from "./encoders.ts";
import type { Slots } from "./levels.ts";
import { newSlots, optionalSlots, rowSlots } from "./levels.ts";
import type { Storage } from "./storage.ts";
import { clockStorage, decimalStorage, TEXT_STORAGE } from "./storage.ts";

export interface DeferredColumn {
  add(text: ByteBuffer, slots: Slots): void;
  size(): number;
  /** The values that were added since it was last called, for `encode`. */
  takeValues(): Buffer;
  /** These two are for once all values have been added. */
  choice(): Choice;
  encode(values: ByteBuffer): Chunk;
}

interface Choice {
  readonly storage: Storage;
  readonly warnings: readonly Warning[];
}

interface Chooser {
  see(text: ByteBuffer, vector: Vector, index: number): void;
  choose(): Choice;
}

/** A value is put by as its length (`NO` for null), its `low`, `high` and `scale`, and its text. */
const HEADER_BYTES = 18;

const VALUES_AT_ONCE = 1024;

export function deferredColumn(scalar: Scalar, vector: Vector, place: Omit<Leaf, "storage">): DeferredColumn {
  const chooser = scalar.family === "moment" ? clockChooser(scalar) : decimalChooser(scalar);
  const kept = newBuffer();
  const choice = lazy(chooser.choose);
  const writer = lazy(() => chunkWriter({ ...place, storage: choice().storage }));
  return {
    add(text, { indexes, length }) {
      for (let at = 0; at < length; at++) {
        if (indexes[at] !== NO) chooser.see(text, vector, indexes[at]!);
        putBy(kept, text, vector, indexes[at]!);
      }
    },
    size: () => kept.length,
    takeValues: () => drain(kept),
    choice,
    encode(values) {
      const [rows, slots] = [newSlots(), newSlots()];
      const places = Int32Array.from({ length: VALUES_AT_ONCE }, (_, index) => index);
      for (let at = 0; at < values.length; ) {
        at = restore(values, at, vector);
        writer().add(values, vector, optionalSlots(rowSlots(places.subarray(0, vector.length), rows), vector, slots));
      }
      return writer().take();
    },
  };
}

function putBy(out: ByteBuffer, text: ByteBuffer, vector: Vector, index: number): void {
  reserve(out, HEADER_BYTES);
  const { view, length: to } = out;
  view.setInt32(to, index === NO ? NO : vector.ends[index]! - vector.starts[index]!, true);
  out.length += index === NO ? 4 : HEADER_BYTES;
  if (index === NO) return;
  view.setInt32(to + 4, vector.lows[index]!, true);
  view.setFloat64(to + 8, vector.highs[index]!, true);
  view.setInt16(to + 16, vector.scales[index]!, true);
  putSpan(out, text, vector.starts[index]!, vector.ends[index]!);
}

/** Fills the vector with the next values, and gives where those after them start. */
function restore({ view, length }: ByteBuffer, start: number, vector: Vector): number {
  extendVector(vector, VALUES_AT_ONCE);
  let at = start;
  let index = 0;
  for (; index < VALUES_AT_ONCE && at < length; index++) {
    const size = view.getInt32(at, true);
    vector.states[index] = size === NO ? NULL_VALUE : PLAIN_VALUE;
    if (size !== NO) {
      vector.lows[index] = view.getInt32(at + 4, true);
      vector.highs[index] = view.getFloat64(at + 8, true);
      vector.scales[index] = view.getInt16(at + 16, true);
      vector.starts[index] = at + HEADER_BYTES;
      vector.ends[index] = at + HEADER_BYTES + size;
    }
    at += size === NO ? 4 : HEADER_BYTES + size;
  }
  vector.length = index;
  return at;
}

const asText = (reason: string): Choice => ({
  storage: TEXT_STORAGE,
  warnings: [{ code: "parquet-text", message: `written as text, since ${reason}` }],
});

function fromValues(storage: Storage, type: string, wayOut: string): Choice {
  const message = `written as ${type} to suit its values, so another file may get another type; ${wayOut}`;
  return { storage, warnings: [{ code: "parquet-type", message }] };
}

function decimalChooser(scalar: Scalar): Chooser {
  let [whole, scale] = [1, 0];
  return {
    see({ bytes }, { starts, ends }, index) {
      const start = starts[index]! + Number(bytes[starts[index]!] === DASH);
      const end = ends[index]!;
      let point = start;
      while (point < end && bytes[point] !== POINT) point++;
      whole = Math.max(whole, point - start);
      scale = Math.max(scale, end - point - 1);
    },
    choose() {
      if (whole + scale > MOST_FIXED_DIGITS)
        return asText(`its values need ${whole + scale} digits, and a Parquet decimal has ${MOST_FIXED_DIGITS}`);
      const storage = decimalStorage(MOST_FIXED_DIGITS, scale);
      if (scalar.family === "integer") return { storage, warnings: [] };
      const fitting = `decimal(${Math.max(18, whole + scale)},${scale})`;
      return fromValues(
        storage,
        `DECIMAL(${MOST_FIXED_DIGITS},${scale})`,
        `to fix it, give it a type such as ${fitting} in the schema`,
      );
    },
  };
}

/** Sixty-four bits of nanoseconds reach only from 1677 to 2262. */
const [FIRST_NANO_SECOND, LAST_NANO_SECOND] = [1678, 2262].map(
  (year) => daysSince1970(year, 1, 1) * SECONDS_PER_DAY,
) as [number, number];

export function isUtc({ bytes }: ByteBuffer, { ends }: Vector, index: number): boolean {
  return bytes[ends[index]! - 1] === 0x5a;
}

function clockChooser({ name }: Scalar): Chooser {
  let [hasNanos, isDistant, hasUtc, hasLocal] = [false, false, false, false];
  return {
    see(text, vector, index) {
      completeClock(text, vector, index);
      hasNanos ||= vector.lows[index]! % 1000 !== 0;
      isDistant ||= vector.highs[index]! < FIRST_NANO_SECOND || vector.highs[index]! >= LAST_NANO_SECOND;
      if (isUtc(text, vector, index)) hasUtc = true;
      else hasLocal = true;
    },
    choose() {
      const isDatetime = name === "datetime";
      if (isDatetime && hasUtc && hasLocal) return asText("some of its values are in UTC and some have no zone");
      if (hasNanos && isDistant) return asText("it has both nanoseconds and years outside 1678 to 2261");
      const type = name === "time" ? "TIME" : "TIMESTAMP";
      const storage = clockStorage(type, name === "timestamp" || hasUtc, hasNanos ? "NANOS" : "MICROS");
      if (hasNanos)
        return fromValues(
          storage,
          `${type} in nanoseconds`,
          "to fix it, set portable (--portable), and rounding in the schema",
        );
      return isDatetime && hasUtc
        ? fromValues(storage, "TIMESTAMP in UTC", "to fix it, give it the type timestamp in the schema")
        : { storage, warnings: [] };
    },
  };
}
