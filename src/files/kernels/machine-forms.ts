// Values that are in their JSON form already, or nearly. Each function sets the value and gives true, or is not sure.
import { DASH, PLUS, POINT, SPACE, ZERO } from "../ascii";
import {
  BOOLEAN_CELL,
  DATE_FORM,
  NUMBER_CELL,
  PLAIN_VALUE,
  SPECIAL_CELL,
  SPECIAL_VALUE,
  TEXT_CELL,
  TEXT_VALUE,
  TIMESTAMP_FORM,
} from "../codes";
import { ByteBuffer, Bytes, copy, isDigit, mayBeSpace, Vector } from "./memory";

@unmanaged
export class TextForm {
  /** A number or a boolean may become its text. */
  takesTyped!: i32;
  /** 1 for each byte that a marker could start with, and the most bytes that one could have. */
  markerStarts!: Bytes;
  longestMarker!: i32;
}

export function takeText(
  form: TextForm,
  bytes: Bytes,
  kind: i32,
  start: i32,
  end: i32,
  vector: Vector,
  index: i32,
): bool {
  if (kind !== TEXT_CELL && kind !== SPECIAL_CELL) {
    if (!form.takesTyped || (kind !== NUMBER_CELL && kind !== BOOLEAN_CELL)) return false;
    // A number such as 1e+21 counts as having been through a double.
    if (end - start > 4 && (bytes[end - 3] === PLUS || bytes[end - 4] === PLUS)) return false;
  }
  let first = start;
  while (first < end && bytes[first] === SPACE) first++;
  if (first === end || mayBeSpace(bytes, first)) return false;
  if (
    form.markerStarts[bytes[first]] &&
    (end - first <= form.longestMarker || i32(bytes[end - 1]) <= SPACE || bytes[end - 1] >= 0x80)
  )
    return false;
  vector.setSpan(index, kind === SPECIAL_CELL ? SPECIAL_VALUE : TEXT_VALUE, start, end);
  return true;
}

@unmanaged
export class NumberForm {
  /** The grammar has taken a point in this column's text for a decimal point. In a typed number it always is one. */
  hasDecimalPoint!: i32;
  isFloat!: i32;
  isSigned!: i32;
  mostDigits!: i32;
  mostWholeDigits!: i32;
  leastPlaces!: i32;
  mostPlaces!: i32;
  largest!: u32;
  /** The upper half of `largest`. */
  largestAbove!: u32;
}

const BILLION: u64 = 1_000_000_000;
const POWERS_OF_TEN = memory.data<u64>([
  1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000, 100_000_000_000,
  1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000, 10_000_000_000_000_000,
]);

export function takeNumber(
  form: NumberForm,
  bytes: Bytes,
  kind: i32,
  start: i32,
  cellEnd: i32,
  vector: Vector,
  index: i32,
): bool {
  const isNegative = bytes[start] === DASH;
  const first = start + i32(isNegative);
  if ((kind !== TEXT_CELL && kind !== NUMBER_CELL) || (isNegative && !form.isSigned)) return false;
  // The last sixteen bytes are read at once. Any before them must be whole digits.
  let units: u64 = 0;
  let at = first;
  for (; cellEnd - at > 16; at++) {
    if (!isDigit(bytes[at])) return false;
    units = units * 10 + u64(bytes[at] & 15);
  }
  const values = i8x16.sub(v128.load(changetype<usize>(bytes) + usize(at)), i8x16.splat(i8(ZERO)));
  const within = (1 << (cellEnd - at)) - 1;
  const others = i8x16.bitmask(i8x16.gt_u(values, i8x16.splat(9))) & within;
  const point = at + ctz(others | (within + 1));
  const whole = point - first;
  if (whole === 0 || whole > form.mostWholeDigits || (whole > 1 && bytes[first] === ZERO)) return false;

  let end = cellEnd;
  let scale = 0;
  if (others !== 0) {
    if (popcnt(others) > 1 || bytes[point] !== POINT || point + 1 === end) return false;
    if (!form.hasDecimalPoint && kind !== NUMBER_CELL) return false;
    if (form.isFloat) end = at + 32 - clz(i8x16.bitmask(i8x16.ne(values, i8x16.splat(0))) & within);
    scale = end - point - 1;
    if (scale === 0) end = point;
    // A float with six zeros after its point is written with an exponent.
    if (
      form.isFloat &&
      scale > 6 &&
      bytes[first] === ZERO &&
      load<u64>(changetype<usize>(bytes) + usize(point + 1)) << 16 === 0x3030303030300000
    )
      return false;
  }
  const count = point - at + scale;
  units = units * load<u64>(POWERS_OF_TEN + 8 * usize(count)) + valueOfDigits(values, count, point - at);
  if (whole + scale > form.mostDigits || scale < form.leastPlaces || scale > form.mostPlaces) return false;
  if (units > ((u64(form.largestAbove) << 32) | u64(form.largest)) || (isNegative && units === 0)) return false;

  const high = units < BILLION ? 0 : units / BILLION;
  const low = i32(units - high * BILLION);
  vector.setSpan(index, PLAIN_VALUE, start, end);
  vector.highs[index] = isNegative ? -f64(i64(high)) : f64(i64(high));
  vector.lows[index] = isNegative ? -low : low;
  vector.scales[index] = i16(scale);
  return true;
}

/** Whether each of eight bytes is from 0 to 9. */
function areDigits(values: u64): bool {
  return (((values + 0x0606060606060606) | values) & 0xf0f0f0f0f0f0f0f0) === 0;
}

/** Of the first `count` digits, which pass over the byte at `point`. */
function valueOfDigits(values: v128, count: i32, point: i32): u64 {
  // They are moved to the end, and then joined in pairs, the pairs in fours, and the fours in eights.
  const places = i8x16.add(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(i8(count - 16)));
  const digits = i8x16.swizzle(values, i8x16.sub(places, i8x16.ge_s(places, i8x16.splat(i8(point)))));
  const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(0x0a01)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, i32x4.splat(0x00010064));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), i32x4.splat(0x00012710));
  return u64(i32x4.extract_lane(eights, 0)) * 100_000_000 + u64(i32x4.extract_lane(eights, 1));
}

const DATE_LENGTH = 10;
const DATETIME_LENGTH = 19;
const Z = 0x5a;

/** Eight bytes with those of a pattern taken off, which leaves its digits' values; or, if they do not match, all ones. */
function match(address: usize, pattern: u64, literals: u64): u64 {
  const values = load<u64>(address) ^ pattern;
  return areDigits(values) && (values & literals) === 0 ? values : u64.MAX_VALUE;
}

function pairAt(values: u64, place: i32): i32 {
  const pair = i32(values >> u64(8 * place));
  return (pair & 0xff) * 10 + ((pair >> 8) & 0xff);
}

/** ISO 8601 dates, and dates with a time and a `Z` or no zone. The 29th of February and offsets are left to the shapes. */
export function takeClock(
  form: i32,
  mostPlaces: i32,
  text: ByteBuffer,
  kind: i32,
  start: i32,
  end: i32,
  vector: Vector,
  index: i32,
): bool {
  if (kind !== TEXT_CELL || (form === DATE_FORM ? end - start !== DATE_LENGTH : end - start < DATETIME_LENGTH))
    return false;
  const bytes = text.bytes;
  // `0000-00-`, and then from the third byte on, `00-00-00`.
  const head = match(text.at(start), 0x2d30302d30303030, 0xff0000ff00000000);
  const tail = match(text.at(start + 2), 0x30302d30302d3030, 0x0000ff0000ff0000);
  const year = pairAt(head, 0) * 100 + pairAt(head, 2);
  const month = pairAt(tail, 3);
  const day = pairAt(tail, 6);
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1) return false;
  if (day > (month === 2 ? 28 : 30 + ((month + (month >> 3)) & 1))) return false;

  let seconds = 0;
  let nanos = 0;
  vector.setSpan(index, TEXT_VALUE, start, end);
  if (form !== DATE_FORM) {
    // `00:00:00`.
    const clock = match(text.at(start + 11), 0x30303a30303a3030, 0x0000ff0000ff0000);
    const last = bytes[end - 1] === Z ? end - 1 : end;
    if (bytes[start + 10] !== 0x54 || pairAt(clock, 0) > 23 || pairAt(clock, 3) > 59 || pairAt(clock, 6) > 59)
      return false;
    if (form === TIMESTAMP_FORM && last === end) return false;
    seconds = pairAt(clock, 0) * 3600 + pairAt(clock, 3) * 60 + pairAt(clock, 6);

    const point = start + DATETIME_LENGTH;
    if (last !== point) {
      if (bytes[point] !== POINT || last - point < 2 || last - point - 1 > mostPlaces) return false;
      for (let at = point + 1; at < last; at++) {
        if (!isDigit(bytes[at])) return false;
        nanos = nanos * 10 + (bytes[at] & 15);
      }
      nanos *= load<i32>(POWERS_OF_TEN + 8 * usize(point + 10 - last));
      if (bytes[last - 1] === ZERO) dropZeros(text, start, last, last < end, vector, index);
    }
  }
  vector.highs[index] = f64(daysSince1970(year, month, day)) * 86_400 + f64(seconds);
  vector.lows[index] = nanos;
  return true;
}

function dropZeros(text: ByteBuffer, start: i32, last: i32, isUtc: bool, vector: Vector, index: i32): void {
  let end = last;
  while (text.bytes[end - 1] === ZERO) end--;
  vector.starts[index] = text.length;
  text.put(text.at(start), (text.bytes[end - 1] === POINT ? end - 1 : end) - start);
  if (isUtc) text.putByte(Z);
  vector.ends[index] = text.length;
}

/** As in `scalars/moments/calendar.ts`. */
function daysSince1970(year: u32, month: u32, day: u32): i32 {
  const years = month > 2 ? year : year - 1;
  const dayOfYear = (153 * (month > 2 ? month - 3 : month + 9) + 2) / 5 + day - 1;
  return i32(365 * years + years / 4 - years / 100 + years / 400 + dayOfYear) - 719_468;
}

@unmanaged
export class GuidForm {
  takesCapitals!: i32;
  /** The frames that the grammar has taken in this column, since a format takes only its own. */
  takesDashed!: i32;
  takesBare!: i32;
  takesBraces!: i32;
}

const DASHED = 36;
const BARE = 32;

/** Of sixteen bytes, a bit for each hex digit in the lower half, and for each dash in the upper. */
function guidBits(address: usize): i32 {
  const bytes = v128.load(address);
  const digits = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(i8(ZERO))), i8x16.splat(10));
  const letters = i8x16.lt_u(i8x16.sub(v128.or(bytes, i8x16.splat(0x20)), i8x16.splat(0x61)), i8x16.splat(6));
  return i8x16.bitmask(v128.or(digits, letters)) | (i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(i8(DASH)))) << 16);
}

/** For 36 bytes: 0 if they are a GUID in lower case, 1 if they are one with capitals, and 2 if they are none. */
export function guidCase(address: usize): i32 {
  // The dashes are the bytes 8, 13, 18 and 23.
  if (
    guidBits(address) !== 0x2100deff ||
    guidBits(address + 16) !== 0x0084ff7b ||
    guidBits(address + 20) !== 0x0008fff7
  )
    return 2;
  const all = v128.and(v128.and(v128.load(address), v128.load(address + 16)), v128.load(address + 20));
  // Digits, dashes and small letters all have this bit.
  return i32(!i8x16.all_true(v128.and(all, i8x16.splat(0x20))));
}

export function takeGuid(
  form: GuidForm,
  text: ByteBuffer,
  kind: i32,
  cellStart: i32,
  end: i32,
  vector: Vector,
  index: i32,
): bool {
  const length = end - cellStart;
  let start = cellStart;
  if (kind !== TEXT_CELL) return false;
  if (length === BARE && form.takesBare) start = putDashed(text, cellStart);
  else if (length === DASHED + 2 && form.takesBraces && text.bytes[start] === 0x7b && text.bytes[end - 1] === 0x7d)
    start++;
  else if (length !== DASHED || !form.takesDashed) return false;

  const found = guidCase(text.at(start));
  if (found > form.takesCapitals) return false;
  if (found === 1) {
    const to = text.reserve(DASHED);
    for (let at = 0; at < DASHED; at += 4) store<i32>(to + at, load<i32>(text.at(start + at)) | 0x20202020);
    start = text.length;
    text.length += DASHED;
  }
  vector.setSpan(index, TEXT_VALUE, start, start + DASHED);
  return true;
}

function putDashed(text: ByteBuffer, start: i32): i32 {
  const to = text.reserve(DASHED);
  copy(text.at(start), 8, to);
  for (let group = 0; group < 4; group++) {
    store<u8>(to + 8 + 5 * group, DASH);
    copy(text.at(start + 8 + 4 * group), 12, to + 9 + 5 * group);
  }
  text.length += DASHED;
  return text.length - DASHED;
}
