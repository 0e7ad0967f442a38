// A column chunk's least and greatest value, by which a query skips it. They are found in the encoded values, so that
// there is one comparison for each of Parquet's types rather than for each of ours.

import type { ByteBuffer } from "../../byte-buffer.ts";
import type { Element } from "./storage.ts";

type Bound = number | bigint | Uint8Array;

export interface Bounds {
  least?: Bound;
  greatest?: Bound;
  /** NaN has no place in the order, so a chunk with one has no bounds. */
  hasNaN?: boolean;
}

/** `values` are in the PLAIN encoding. */
export function widenBounds(bounds: Bounds, element: Element, values: ByteBuffer): void {
  if (values.length === 0 || element.type === "BOOLEAN") return;
  const isUnsigned = element.converted_type?.startsWith("UINT") ?? false;
  const found =
    element.type === "INT64"
      ? int64Bounds(values, isUnsigned)
      : element.type!.endsWith("BYTE_ARRAY")
        ? byteBounds(values, element)
        : numberBounds(values, element.type!, isUnsigned);
  bounds.hasNaN ||= found.some(Number.isNaN);
  const isBefore = (a: Bound, b: Bound): boolean =>
    a instanceof Uint8Array ? Buffer.compare(a, b as Uint8Array) < 0 : a < (b as number);
  if (bounds.least === undefined || isBefore(found[0], bounds.least)) bounds.least = found[0];
  if (bounds.greatest === undefined || isBefore(bounds.greatest, found[1])) bounds.greatest = found[1];
}

function numberBounds({ view, length }: ByteBuffer, type: string, isUnsigned: boolean): [number, number] {
  const [isDouble, isFloat] = [type === "DOUBLE", type === "FLOAT"];
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let at = 0; at < length; at += isDouble ? 8 : 4) {
    const whole = isUnsigned ? view.getUint32(at, true) : view.getInt32(at, true);
    const value = isDouble ? view.getFloat64(at, true) : isFloat ? view.getFloat32(at, true) : whole;
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }
  // A reader may take either zero for both.
  return [least === 0 ? -0 : least, greatest + 0];
}

function int64Bounds({ view, length }: ByteBuffer, isUnsigned: boolean): [bigint, bigint] {
  const flip = isUnsigned ? 1 << 31 : 0;
  const isBefore = (a: number, b: number): boolean => {
    const upperA = view.getInt32(a + 4, true) ^ flip;
    const upperB = view.getInt32(b + 4, true) ^ flip;
    return upperA < upperB || (upperA === upperB && view.getUint32(a, true) < view.getUint32(b, true));
  };
  let least = 0;
  let greatest = 0;
  for (let at = 8; at < length; at += 8) {
    if (isBefore(at, least)) least = at;
    else if (isBefore(greatest, at)) greatest = at;
  }
  const read = (at: number): bigint => (isUnsigned ? view.getBigUint64(at, true) : view.getBigInt64(at, true));
  return [read(least), read(greatest)];
}

function byteBounds(
  { bytes, view, length }: ByteBuffer,
  { type_length: width, converted_type }: Element,
): [Bound, Bound] {
  const isDecimal = converted_type === "DECIMAL";
  const header = width === undefined ? 4 : 0;
  const lengthAt = (start: number): number => width ?? view.getInt32(start - 4, true);
  const isBefore = (a: number, b: number): boolean => {
    const shared = Math.min(lengthAt(a), lengthAt(b));
    let at = 0;
    while (at < shared && bytes[a + at] === bytes[b + at]) at++;
    const sign = isDecimal && at === 0 ? 0x80 : 0;
    return at === shared ? lengthAt(a) < lengthAt(b) : (bytes[a + at]! ^ sign) < (bytes[b + at]! ^ sign);
  };
  let least = header;
  let greatest = header;
  for (let start = header; start - header < length; start += lengthAt(start) + header) {
    if (isBefore(start, least)) least = start;
    else if (isBefore(greatest, start)) greatest = start;
  }
  const read = (start: number): Bound => {
    const value = Buffer.from(bytes.subarray(start, start + lengthAt(start)));
    return isDecimal ? BigInt.asIntN(8 * value.length, BigInt(`0x${value.toString("hex")}`)) : value;
  };
  return [read(least), read(greatest)];
}
