// A column chunk's least and greatest value, by which a query skips it.
import type { ByteBuffer } from "../../byte-buffer.ts";
import { DECIMAL_ORDER, FLOAT_ORDER, SIGNED_ORDER, UNSIGNED_ORDER } from "../../codes.ts";
import type { Storage } from "./storage.ts";

type Bound = number | bigint | Uint8Array;

export interface Bounds {
  least?: Bound;
  greatest?: Bound;
  /** NaN has no place in the order, so a chunk with one has no bounds. */
  hasNaN?: boolean;
}

/** `values` are in the PLAIN encoding, and `places` is room for two. */
export function widenBounds(bounds: Bounds, storage: Storage, values: ByteBuffer, places: Int32Array): void {
  const { order, width } = storage;
  if (values.length === 0 || order === undefined) return;
  bounds.hasNaN ||= values.heap!.kernels.findBounds(order, width, values.address, places.byteOffset) === 0;
  if (bounds.hasNaN) return;
  const [least, greatest] = [boundAt(storage, values.bytes, places[0]!), boundAt(storage, values.bytes, places[1]!)];
  // A reader may take either zero for both.
  if (bounds.least === undefined || isBefore(least, bounds.least)) bounds.least = least === 0 ? -0 : least;
  if (bounds.greatest === undefined || isBefore(bounds.greatest, greatest))
    bounds.greatest = greatest === 0 ? 0 : greatest;
}

function isBefore(a: Bound, b: Bound): boolean {
  return a instanceof Uint8Array ? Buffer.compare(a, b as Uint8Array) < 0 : a < (b as number);
}

function boundAt({ order, width }: Storage, bytes: Buffer, at: number): Bound {
  switch (order) {
    case SIGNED_ORDER:
      return width === 8 ? bytes.readBigInt64LE(at) : bytes.readInt32LE(at);
    case UNSIGNED_ORDER:
      return width === 8 ? bytes.readBigUInt64LE(at) : bytes.readUInt32LE(at);
    case FLOAT_ORDER:
      return width === 8 ? bytes.readDoubleLE(at) : bytes.readFloatLE(at);
    case DECIMAL_ORDER:
      return BigInt.asIntN(8 * width, BigInt(`0x${bytes.toString("hex", at, at + width)}`));
    default:
      return Buffer.from(
        width > 0 ? bytes.subarray(at, at + width) : bytes.subarray(at + 4, at + 4 + bytes.readInt32LE(at)),
      );
  }
}
