// Views of what TypeScript has laid out in the heap. Each class has the fields of one `struct` there, in their order.
import { BACKSLASH, QUOTE, SPACE } from "../ascii";

/** An array with no length, and no check of one. */
@unmanaged
export class Numbers<T> {
  [key: i32]: T;

  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + (usize(index) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + (usize(index) << alignof<T>()), value);
  }
}

export type Bytes = Numbers<u8>;
export type Ints = Numbers<i32>;

/** Makes room, and may move the bytes. Those that were there stay readable where they were. */
declare function grow(buffer: ByteBuffer, extra: i32): void;

/** Sixty-four bytes past its capacity can be read and written too. */
@unmanaged
export class ByteBuffer {
  bytes!: Bytes;
  length!: i32;
  capacity!: i32;

  @inline
  at(place: i32): usize {
    return changetype<usize>(this.bytes) + usize(place);
  }

  /** Makes room, and gives the address of the end. */
  @inline
  reserve(extra: i32): usize {
    if (this.length + extra > this.capacity) grow(this, extra);
    return this.at(this.length);
  }

  @inline
  putByte(byte: i32): void {
    store<u8>(this.reserve(1), byte);
    this.length++;
  }

  @inline
  put(from: usize, length: i32): void {
    copy(from, length, this.reserve(length));
    this.length += length;
  }
}

@unmanaged
export class CellBatch {
  text!: ByteBuffer;
  rows!: Ints;
  lines!: Numbers<f64>;
  kinds!: Bytes;
  starts!: Ints;
  ends!: Ints;
  nexts!: Ints;
  keyStarts!: Ints;
  keyEnds!: Ints;
}

/** Where a reader has got to. The kernel moves it on. */
@unmanaged
export class Cursor {
  at!: i32;
  /** How many lines it has passed in this call. */
  lines!: i32;
  cellCount!: i32;
  rowCount!: i32;
}

@unmanaged
export class Vector {
  states!: Bytes;
  starts!: Ints;
  ends!: Ints;
  highs!: Numbers<f64>;
  lows!: Ints;
  scales!: Numbers<i16>;

  @inline
  setSpan(index: i32, state: i32, start: i32, end: i32): void {
    this.states[index] = u8(state);
    this.starts[index] = start;
    this.ends[index] = end;
  }
}

/** Thirty-two bytes at a time, so that the loop seldom runs. It may copy as many too many. */
export function copy(from: usize, length: i32, to: usize): void {
  let at: usize = 0;
  do {
    v128.store(to + at, v128.load(from + at));
    v128.store(to + at, v128.load(from + at, 16), 16);
    at += 32;
  } while (at < usize(length));
}

/** A bit for each of sixteen bytes that is a control character, a double quote, a backslash, or `stop`. */
export function specialBits(address: usize, stop: i32): i32 {
  const bytes = v128.load(address);
  const escaped = v128.or(i8x16.eq(bytes, i8x16.splat(i8(QUOTE))), i8x16.eq(bytes, i8x16.splat(i8(BACKSLASH))));
  const others = v128.or(i8x16.lt_u(bytes, i8x16.splat(i8(SPACE))), i8x16.eq(bytes, i8x16.splat(i8(stop))));
  return i8x16.bitmask(v128.or(escaped, others));
}

/** Where the next such byte is. The text must have one, and a window's does: zeros follow it. */
export function findSpecial(bytes: Bytes, start: i32, stop: i32): i32 {
  let at = start;
  let bits = specialBits(changetype<usize>(bytes) + usize(at), stop);
  while (bits === 0) {
    at += 16;
    bits = specialBits(changetype<usize>(bytes) + usize(at), stop);
  }
  return at + ctz(bits);
}

export function isDigit(byte: i32): bool {
  return u32(byte - 0x30) <= 9;
}

/** Whether a character could be one of Unicode's spaces, by its first two bytes. */
export function mayBeSpace(bytes: Bytes, at: i32): bool {
  const first: i32 = bytes[at];
  if (first < 0x80) return first <= SPACE;
  const pair = (first << 8) | bytes[at + 1];
  return pair === 0xc2a0 || pair === 0xe19a || pair === 0xe280 || pair === 0xe281 || pair === 0xe380 || pair === 0xefbb;
}

export function append(buffer: ByteBuffer, from: usize, length: i32): void {
  buffer.put(from, length);
}
