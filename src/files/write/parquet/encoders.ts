// Parquet's PLAIN encoding of each type of fixed width, from a vector's numbers. A value that has only its text, or
// that is too wide for a double's arithmetic, goes through a bigint.
import { BILLION, POWERS_OF_TEN } from "../../../convert/learned/units.ts";
import { momentOf } from "../../../scalars/moment.ts";
import { SECONDS_PER_DAY, utcSeconds } from "../../../scalars/moments/calendar.ts";
import { numeralOf, rescale, unitsOf } from "../../../scalars/numbers/numeral.ts";
import type { Vector } from "../../batch.ts";
import { BOXED_VALUE, isTrue, numberAt, spanText } from "../../batch.ts";
import type { ByteBuffer } from "../../byte-buffer.ts";
import { reserve } from "../../byte-buffer.ts";
import { WORD_PLACES } from "../../fast/guid.ts";
import type { Encoder } from "./storage.ts";

const WORD = 2 ** 32;

/** Up to here, a double that is a few units out still tells the upper word, once the lower is known. */
const MOST_ROUGH = 2 ** 76;

/** Makes room for the values, and gives where the first goes. */
function claim(out: ByteBuffer, count: number, width: number): number {
  reserve(out, count * width);
  out.length += count * width;
  return out.length - count * width;
}

/** One byte each. They are packed when their page ends. */
export const encodeBools: Encoder = (out, text, vector, indexes) => {
  const to = claim(out, indexes.length, 1);
  for (let at = 0; at < indexes.length; at++) out.bytes[to + at] = Number(isTrue(text, vector, indexes[at]!));
};

export const encodeInt32s: Encoder = (out, text, vector, indexes) => {
  const to = claim(out, indexes.length, 4);
  for (let at = 0; at < indexes.length; at++)
    out.view.setInt32(to + 4 * at, numberAt(text, vector, indexes[at]!), true);
};

export function encodeFloats(
  out: ByteBuffer,
  text: ByteBuffer,
  vector: Vector,
  indexes: Int32Array,
  width: 4 | 8,
): void {
  const to = claim(out, indexes.length, width);
  for (let at = 0; at < indexes.length; at++) {
    const index = indexes[at]!;
    const value =
      vector.states[index] === BOXED_VALUE ? Number(vector.boxed.get(index)) : numberAt(text, vector, index);
    if (width === 8) out.view.setFloat64(to + 8 * at, value, true);
    else out.view.setFloat32(to + 4 * at, value, true);
  }
}

/** Writes `high * unit + low`. The lower word is exact by wrapping arithmetic, and the upper follows from it. */
function setInt64(view: DataView, to: number, high: number, unit: number, low: number): void {
  const lower = (Math.imul(high, unit) + low) >>> 0;
  view.setInt32(to, lower, true);
  view.setInt32(to + 4, Math.round((high * unit + low - lower) / WORD), true);
}

export const encodeInt64s: Encoder = (out, text, vector, indexes) => {
  const to = claim(out, indexes.length, 8);
  for (let at = 0; at < indexes.length; at++) {
    const index = indexes[at]!;
    const high = vector.highs[index]!;
    if (Number.isNaN(high)) out.view.setBigInt64(to + 8 * at, BigInt(spanText(text, vector, index)), true);
    else setInt64(out.view, to + 8 * at, high, BILLION, vector.lows[index]!);
  }
};

/** Big-endian, in `length` bytes: 8 or 16. */
export function encodeDecimals(
  out: ByteBuffer,
  text: ByteBuffer,
  vector: Vector,
  indexes: Int32Array,
  scale: number,
  length: number,
): void {
  let to = claim(out, indexes.length, length);
  const { view } = out;
  for (let at = 0; at < indexes.length; at++, to += length) {
    const index = indexes[at]!;
    const high = vector.highs[index]!;
    const low = vector.lows[index]!;
    const factor = POWERS_OF_TEN[scale - vector.scales[index]!] ?? Number.NaN;
    const rough = (high * BILLION + low) * factor;
    if (Math.abs(rough) < MOST_ROUGH) {
      const lower = Math.imul(Math.imul(high, BILLION) + low, factor) >>> 0;
      const upper = Math.round((rough - lower) / WORD);
      view.setInt32(to + length - 4, lower);
      view.setInt32(to + length - 8, upper);
      if (length === 8) continue;
      view.setInt32(to + 4, Math.floor(upper / WORD));
      view.setInt32(to, upper < 0 ? -1 : 0);
    } else {
      const units = unitsOf(rescale(numeralOf(spanText(text, vector, index)), scale, "truncate"));
      view.setBigInt64(to + length - 8, units);
      if (length === 16) view.setBigInt64(to, units >> 64n);
    }
  }
}

/** Gives a date or a time that has only its text its seconds and nanoseconds too. */
export function completeClock(text: ByteBuffer, vector: Vector, index: number): void {
  if (!Number.isNaN(vector.highs[index])) return;
  const value = spanText(text, vector, index);
  const moment = momentOf(value);
  vector.highs[index] = value[2] === ":" ? moment.seconds : utcSeconds(moment);
  vector.lows[index] = moment.nanos;
}

export const encodeDates: Encoder = (out, text, vector, indexes) => {
  const to = claim(out, indexes.length, 4);
  for (let at = 0; at < indexes.length; at++) {
    completeClock(text, vector, indexes[at]!);
    out.view.setInt32(to + 4 * at, vector.highs[indexes[at]!]! / SECONDS_PER_DAY, true);
  }
};

export function encodeClocks(
  out: ByteBuffer,
  text: ByteBuffer,
  vector: Vector,
  indexes: Int32Array,
  nanosPerUnit: number,
): void {
  const to = claim(out, indexes.length, 8);
  for (let at = 0; at < indexes.length; at++) {
    const index = indexes[at]!;
    completeClock(text, vector, index);
    setInt64(out.view, to + 8 * at, vector.highs[index]!, BILLION / nanosPerUnit, vector.lows[index]! / nanosPerUnit);
  }
}

export const encodeGuids: Encoder = (out, text, { starts }, indexes) => {
  let to = claim(out, indexes.length, 16);
  const { view } = out;
  for (let at = 0; at < indexes.length; at++) {
    const start = starts[indexes[at]!]!;
    for (let word = 0; word < 8; word++, to += 2) {
      const digits = text.view.getInt32(start + WORD_PLACES[word]!);
      // A letter has the bit 0x40, and its low half is nine less than its value.
      const values = (digits & 0x0f0f0f0f) + 9 * ((digits >> 6) & 0x01010101);
      const pairs = values | (values >> 4);
      view.setUint16(to, ((pairs >> 8) & 0xff00) | (pairs & 0xff));
    }
  }
};
