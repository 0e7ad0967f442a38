// Parquet's encoding of small numbers: levels, dictionary indexes and booleans.
import type { ByteBuffer } from "../../byte-buffer.ts";
import { putByte, reserve, widened } from "../../byte-buffer.ts";

/** A list that grows. */
export interface SmallNumbers {
  values: Uint16Array;
  length: number;
}

export function newSmallNumbers(): SmallNumbers {
  return { values: new Uint16Array(), length: 0 };
}

/** Adds numbers that must then be set, and gives the place of the first. */
export function extendNumbers(list: SmallNumbers, count: number): number {
  list.length += count;
  if (list.length > list.values.length) list.values = widened(list.values, 2 * list.length);
  return list.length - count;
}

export function bitWidth(most: number): number {
  return 32 - Math.clz32(most);
}

/** The lowest bits first, and filled up with zeros to a multiple of eight values. */
export function putPacked(out: ByteBuffer, values: ArrayLike<number>, count: number, width: number): void {
  const end = out.length + Math.ceil(count / 8) * width;
  reserve(out, end - out.length);
  const { bytes } = out;
  let to = out.length;
  let pending = 0;
  let bits = 0;
  for (let index = 0; index < count; index++) {
    pending |= values[index]! << bits;
    for (bits += width; bits >= 8; bits -= 8, pending >>= 8) bytes[to++] = pending;
  }
  for (; to < end; pending = 0) bytes[to++] = pending;
  out.length = end;
}

/** The hybrid of runs and packed bits, as one run or one stretch of bits. The page's compression does the rest. */
export function putHybrid(out: ByteBuffer, { values, length }: SmallNumbers, width: number): void {
  if (length === 0) return;
  let run = 1;
  while (run < length && values[run] === values[0]) run++;
  putVarint(out, run === length ? 2 * length : 2 * Math.ceil(length / 8) + 1);
  if (run < length) putPacked(out, values, length, width);
  else for (let bits = 0; bits < width; bits += 8) putByte(out, values[0]! >> bits);
}

function putVarint(out: ByteBuffer, value: number): void {
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) putByte(out, (rest & 0x7f) | 0x80);
  putByte(out, rest);
}
