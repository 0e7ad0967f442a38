// The inside of Parquet's pages: levels, PLAIN values, dictionary ids, and the bounds of a page.
import { NO } from "../ascii";
import {
  BOOL_ENCODING,
  BOXED_VALUE,
  BYTES_ENCODING,
  BYTES_ORDER,
  CLOCK_ENCODING,
  DATE_ENCODING,
  DECIMAL_ENCODING,
  DECIMAL_ORDER,
  FLOAT_ENCODING,
  FLOAT_ORDER,
  GUID_ENCODING,
  NULL_VALUE,
  UNSIGNED_ORDER,
} from "../codes";
import { ByteBuffer, Ints, Numbers, Vector } from "./memory";
import { findSpan, SpanMap } from "./span-map";

type Small = Numbers<u16>;

/** One step down a column's path, to a value that may be null. It lists those that are there, and gives how many. */
export function stepToOptional(
  vector: Vector,
  outer: Ints,
  outerLevels: Small,
  count: i32,
  indexes: Ints,
  levels: Small,
  present: Ints,
): i32 {
  let length = 0;
  for (let at = 0; at < count; at++) {
    const index = outer[at];
    const isThere = index !== NO && vector.states[index] !== NULL_VALUE;
    indexes[at] = isThere ? index : NO;
    levels[at] = outerLevels[at] + u16(isThere);
    present[length] = index;
    length += i32(isThere);
  }
  return length;
}

const BILLION: i64 = 1_000_000_000;

/** Below this, `high` × 10⁹ + `low` fits an i64. */
const MOST_HIGH = 9_223_372_036.0;

/** Those that a double holds exactly. */
const POWERS_OF_TEN = changetype<Numbers<f64>>(
  memory.data<f64>([
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
    1e21, 1e22,
  ]),
);

/**
 * Adds values of `width` bytes each, and gives the place of the first that it has left: one that is boxed, has only its
 * text, or is too wide. `scale` is a decimal's places, or how many of a clock's nanoseconds make one unit.
 */
export function encodeValues(
  encoding: i32,
  width: i32,
  scale: i32,
  text: ByteBuffer,
  vector: Vector,
  indexes: Ints,
  from: i32,
  count: i32,
  out: ByteBuffer,
): i32 {
  for (let at = from; at < count; at++) {
    const index = indexes[at];
    const start = vector.starts[index];
    if (vector.states[index] === BOXED_VALUE) return at;
    const to = out.reserve(16);
    if (encoding === BYTES_ENCODING) {
      store<i32>(to, vector.ends[index] - start);
      out.length += 4;
      out.put(text.at(start), vector.ends[index] - start);
      continue;
    }
    if (encoding === BOOL_ENCODING) store<u16>(to, u16(text.bytes[start] === 0x74));
    else if (encoding === GUID_ENCODING) storeGuid(text.at(start), to);
    else if (!storeNumber(encoding, width, scale, vector, index, to)) return at;
    out.length += width;
  }
  return count;
}

function storeNumber(encoding: i32, width: i32, scale: i32, vector: Vector, index: i32, to: usize): bool {
  const high = vector.highs[index];
  const low = vector.lows[index];
  if (isNaN(high)) return false;
  if (encoding === DATE_ENCODING) store<i32>(to, i32(high / 86_400));
  else if (encoding === CLOCK_ENCODING)
    store<i64>(to, scale === 1 ? i64(high) * BILLION + low : i64(high) * 1_000_000 + low / 1000);
  else {
    if (abs(high) >= MOST_HIGH) return false;
    const units = i64(high) * BILLION + low;
    const places: i32 = vector.scales[index];
    if (encoding === FLOAT_ENCODING) {
      // With both sides exact, one operation rounds once, and so rightly.
      if (abs(units) > i64(1) << 53 || abs(places) > 22) return false;
      const value = places < 0 ? f64(units) * POWERS_OF_TEN[-places] : f64(units) / POWERS_OF_TEN[places];
      if (width === 8) store<f64>(to, value);
      else store<f32>(to, f32(value));
    } else if (encoding === DECIMAL_ENCODING) {
      if (scale - places > 18 || abs(f64(units)) * POWERS_OF_TEN[scale - places] > 9e18) return false;
      store<i64>(to, units >> 63);
      store<i64>(to + usize(width - 8), bswap(units * i64(POWERS_OF_TEN[scale - places])));
    } else store<i64>(to, units);
  }
  return true;
}

// biome-ignore format: one lane to a line would hide the pattern.
function storeGuid(from: usize, to: usize): void {
  const first = i8x16.shuffle(v128.load(from), v128.load(from + 16), 0, 1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12, 14, 15, 16, 17);
  const second = i8x16.shuffle(v128.load(from + 4), v128.load(from + 20), 15, 16, 17, 18, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31);
  v128.store(to, i8x16.narrow_i16x8_u(hexPairs(first), hexPairs(second)));
}

/** Sixteen hex digits as eight numbers. A letter's low half is nine less than its value. */
function hexPairs(digits: v128): v128 {
  const nines = v128.and(i8x16.gt_u(digits, i8x16.splat(0x39)), i8x16.splat(9));
  const values = i8x16.add(v128.and(digits, i8x16.splat(15)), nines);
  return v128.and(v128.or(i16x8.shl(values, 4), i16x8.shr_u(values, 8)), i16x8.splat(0xff));
}

/** Looks up PLAIN byte arrays from `start` on, adds their ids to `ids`, and gives where the first that is new starts. */
export function findIds(known: SpanMap, values: ByteBuffer, start: i32, ids: ByteBuffer): i32 {
  let at = start;
  while (at < values.length) {
    const length = load<i32>(values.at(at));
    const id = findSpan(known, values.at(at + 4), length, 0);
    if (id === NO) break;
    store<u16>(ids.reserve(2), id);
    ids.length += 2;
    at += 4 + length;
  }
  return at;
}

/** The lowest bits first, and filled up with zeros to a multiple of eight values. Gives whether all are the same. */
export function packBits(values: Small, count: i32, width: i32, out: ByteBuffer): bool {
  const length = ((count + 7) >> 3) * width;
  let to = out.reserve(length);
  let pending: u64 = 0;
  let bits = 0;
  let differences = 0;
  for (let index = 0; index < count; index++) {
    pending |= u64(values[index]) << u64(bits);
    differences |= values[index] ^ values[0];
    bits += width;
    if (bits < 32) continue;
    store<u32>(to, u32(pending));
    to += 4;
    pending >>= 32;
    bits -= 32;
  }
  v128.store(to, i64x2(i64(pending), 0));
  store<i64>(to, 0, 16);
  out.length += length;
  return differences === 0;
}

/**
 * Sets `into` to where the least and the greatest of some PLAIN values start. A `width` of 0 is for byte arrays, each
 * of which starts with its length. It gives false if one is NaN.
 */
export function findBounds(order: i32, width: i32, values: ByteBuffer, into: Ints): bool {
  const start = values.at(0);
  const end = values.at(values.length);
  let least = start;
  let greatest = start;
  let leastRank = u64.MAX_VALUE;
  let greatestRank: u64 = 0;
  for (let at = start; at < end; at += usize(width === 0 ? 4 + load<i32>(at) : width)) {
    if (order === FLOAT_ORDER && isNaN(width === 8 ? load<f64>(at) : f64(load<f32>(at)))) return false;
    const rank = rankOf(order, width, at);
    if (rank < leastRank || (rank === leastRank && hasSmallerRest(width, at, least))) {
      least = at;
      leastRank = rank;
    }
    if (rank > greatestRank || (rank === greatestRank && hasSmallerRest(width, greatest, at))) {
      greatest = at;
      greatestRank = rank;
    }
  }
  into[0] = i32(least - start);
  into[1] = i32(greatest - start);
  return true;
}

const SIGN: u64 = u64(1) << 63;

/** A value's first eight bytes, as a number that sorts as they do. */
function rankOf(order: i32, width: i32, address: usize): u64 {
  if (width === 0)
    return bswap(load<u64>(address, 4)) & ~(load<i32>(address) < 8 ? u64.MAX_VALUE >> u64(8 * load<i32>(address)) : 0);
  if (order === BYTES_ORDER) return bswap(load<u64>(address));
  if (order === DECIMAL_ORDER) return bswap(load<u64>(address)) ^ SIGN;
  const bits = load<u64>(address) << u64(64 - 8 * width);
  if (order === FLOAT_ORDER && bits >= SIGN) return ~bits;
  return order === UNSIGNED_ORDER ? bits : bits ^ SIGN;
}

/** For two values of the same rank. */
function hasSmallerRest(width: i32, a: usize, b: usize): bool {
  if (width > 0) return width === 16 && bswap(load<u64>(a, 8)) < bswap(load<u64>(b, 8));
  const shared = usize(min(load<i32>(a), load<i32>(b)));
  let at: usize = 0;
  while (at < shared && load<u8>(a + at, 4) === load<u8>(b + at, 4)) at++;
  return at === shared ? load<i32>(a) < load<i32>(b) : load<u8>(a + at, 4) < load<u8>(b + at, 4);
}
