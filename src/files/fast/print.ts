// Numbers, dates and durations in their JSON form, straight to bytes. The caller has reserved `LONGEST_PRINTED`.

import type { Clock } from "../../convert/learned/moments.ts";
import type { NumberShape } from "../../convert/learned/number-shape.ts";
import type { Units } from "../../convert/learned/units.ts";
import { BILLION, countDigits } from "../../convert/learned/units.ts";
import { NO_OFFSET } from "../../convert/learned/zone-offsets.ts";
import { dayAt } from "../../scalars/moments/calendar.ts";
import type { MomentKind } from "../../scalars/patterns/moment-tokens.ts";
import { COLON, DASH, PLUS, POINT, ZERO } from "../ascii.ts";
import type { ByteBuffer } from "../byte-buffer.ts";

export const LONGEST_PRINTED = 96;

/** Two digits as one little-endian half-word, by their value. */
const PAIRS = Uint16Array.from(
  { length: 100 },
  (_, value) => (ZERO + ((value / 10) | 0)) | ((ZERO + (value % 10)) << 8),
);

/** Without an exponent, and with at least `leastPlaces`. */
export function putDecimal(out: ByteBuffer, units: Units, leastPlaces: number): void {
  const { bytes } = out;
  const { scale, high } = units;
  const count = Math.max(countDigits(units), scale + 1);
  let end = out.length;
  if (units.negative) bytes[end++] = DASH;
  end += scale > 0 ? count + 1 : count;

  let rest = units.low;
  for (let index = 0, at = end; index < count; index++) {
    if (index === scale && scale > 0) bytes[--at] = POINT;
    if (index === 9) rest = (high < BILLION ? high : high % BILLION) | 0;
    else if (index === 18) rest = (high / BILLION) | 0;
    const tens = (rest / 10) | 0;
    bytes[--at] = ZERO + rest - tens * 10;
    rest = tens;
  }
  for (let zeros = scale; zeros < 0; zeros++) bytes[end++] = ZERO;
  if (scale <= 0 && leastPlaces > 0) bytes[end++] = POINT;
  for (let places = Math.max(0, scale); places < leastPlaces; places++) bytes[end++] = ZERO;
  out.length = end;
}

/** The digits of a text as they stand, for a number with a whole part that has neither gained nor lost any. */
export function putDigits(out: ByteBuffer, { places, scale, negative }: NumberShape, start: number): void {
  const { bytes } = out;
  const point = places.length - scale;
  let at = out.length;
  if (negative) bytes[at++] = DASH;
  for (let index = 0; index < places.length; index++) {
    if (index === point) bytes[at++] = POINT;
    bytes[at++] = bytes[start + places[index]!]!;
  }
  out.length = at;
}

/** As JavaScript prints it: with an exponent below 10⁻⁶, and from 10²¹ on. */
export function putFloat(out: ByteBuffer, units: Units): void {
  const { scale } = units;
  const exponent = countDigits(units) - 1 - scale;
  const isPlain = exponent > -7 && exponent < 21;
  if (!isPlain) units.scale += exponent;
  putDecimal(out, units, 0);
  if (isPlain) return;
  units.scale = scale;
  out.bytes[out.length++] = 0x65;
  out.bytes[out.length++] = exponent < 0 ? DASH : PLUS;
  putWhole(out, Math.abs(exponent));
}

/** For a number below 2³¹. */
function putWhole(out: ByteBuffer, value: number): void {
  for (let rest = value; rest >= 10; rest = (rest / 10) | 0) out.length++;
  for (let rest = value, at = out.length++; at >= 0; rest = (rest / 10) | 0) {
    out.bytes[at--] = ZERO + (rest % 10);
    if (rest < 10) return;
  }
}

export function putClock(out: ByteBuffer, clock: Clock, kind: MomentKind): void {
  if (kind !== "time") putDay(out, clock.days);
  if (kind === "date") return;
  const { bytes, view } = out;
  const { seconds, offset } = clock;
  if (kind !== "time") bytes[out.length++] = 0x54;
  const minutes = (seconds / 60) | 0;
  putHoursAndMinutes(out, minutes);
  bytes[out.length] = COLON;
  view.setUint16(out.length + 1, PAIRS[seconds - minutes * 60]!, true);
  out.length += 3;
  putFraction(out, clock.nanos);
  if (offset === NO_OFFSET) return;
  bytes[out.length++] = offset === 0 ? 0x5a : offset < 0 ? DASH : PLUS;
  if (offset !== 0) putHoursAndMinutes(out, Math.abs(offset));
}

function putDay(out: ByteBuffer, days: number): void {
  const { view, length } = out;
  const { year, month, day } = dayAt(days);
  const century = (year / 100) | 0;
  view.setInt32(length, PAIRS[century]! | (PAIRS[year - century * 100]! << 16), true);
  view.setInt32(length + 4, DASH | (PAIRS[month]! << 8) | (DASH << 24), true);
  view.setUint16(length + 8, PAIRS[day]!, true);
  out.length = length + 10;
}

function putHoursAndMinutes(out: ByteBuffer, minutes: number): void {
  const { view, length } = out;
  const hours = (minutes / 60) | 0;
  view.setInt32(length, PAIRS[hours]! | (COLON << 16), true);
  view.setUint16(length + 3, PAIRS[minutes - hours * 60]!, true);
  out.length = length + 5;
}

function putFraction(out: ByteBuffer, nanos: number): void {
  if (nanos === 0) return;
  const { bytes } = out;
  let at = out.length;
  bytes[at++] = POINT;
  for (let rest = nanos; rest > 0; ) {
    const digit = (rest / 100_000_000) | 0;
    bytes[at++] = ZERO + digit;
    rest = (rest - digit * 100_000_000) * 10;
  }
  out.length = at;
}

/** `high` holds the seconds, and `low` the nanoseconds. */
export function putDuration(out: ByteBuffer, { negative, high, low }: Units): void {
  const { bytes } = out;
  const hours = Math.floor(high / 3600) | 0;
  const rest = (high - hours * 3600) | 0;
  const minutes = (rest / 60) | 0;
  const seconds = rest - minutes * 60;
  if (negative) bytes[out.length++] = DASH;
  bytes[out.length++] = 0x50;
  bytes[out.length++] = 0x54;
  if (hours > 0) putAmount(out, hours, 0, 0x48);
  if (minutes > 0) putAmount(out, minutes, 0, 0x4d);
  if (seconds > 0 || low > 0 || high === 0) putAmount(out, seconds, low, 0x53);
}

function putAmount(out: ByteBuffer, whole: number, nanos: number, unit: number): void {
  putWhole(out, whole);
  putFraction(out, nanos);
  out.bytes[out.length++] = unit;
}
