// The parts of a page that are not its values: small numbers packed into bits, compression, and the header.

import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { serializeTCompactProtocol } from "hyparquet-writer/src/thrift.js";
import { snappyCompressor } from "hysnappy";
import { lazy } from "../../../base/cache.ts";
import type { ByteBuffer } from "../../byte-buffer.ts";
import { addressOf, drain, putByte, putBytes, reserve } from "../../byte-buffer.ts";
import type { PageStore } from "./page-store.ts";

/** Parquet's numbers for its kinds of page and its encodings. */
const [DATA_PAGE, DICTIONARY_PAGE] = [0, 2];
const [PLAIN, RLE, RLE_DICTIONARY] = [0, 3, 8];

/** The first time that its memory grows, the engine throws away all compiled code that uses arrays. So that is now. */
export const snappy = lazy(() => {
  const compress = snappyCompressor();
  compress(new Uint8Array(256 * 1024));
  return compress;
});

export interface Page {
  readonly header: Uint8Array;
  readonly body: Uint8Array;
  readonly plainLength: number;
  readonly isCompressed: boolean;
}

export type PageKind = "values" | "ids" | "dictionary";

/** Below this saving, compressing is not worth the reader's time or ours. Random ids and GUIDs save nothing. */
const LEAST_SAVING = 0.05;
const LEAST_TO_JUDGE = 64 * 1024;

/** Empties `content`. `isCompressed` is undefined for a chunk's first page, which decides it for the others. */
export function pageOf(
  store: PageStore,
  content: ByteBuffer,
  kind: PageKind,
  count: number,
  isCompressed: boolean | undefined,
): Page {
  const plain = drain(content);
  const packed = isCompressed === false ? undefined : snappy()(plain);
  const isWorthIt =
    packed !== undefined &&
    (isCompressed || plain.length < LEAST_TO_JUDGE || packed.length < (1 - LEAST_SAVING) * plain.length);
  const body = store.keep(isWorthIt ? packed : plain);
  const details =
    kind === "dictionary"
      ? { field_7: { field_1: count, field_2: PLAIN } }
      : { field_5: { field_1: count, field_2: kind === "ids" ? RLE_DICTIONARY : PLAIN, field_3: RLE, field_4: RLE } };
  const header = new ByteWriter(64);
  serializeTCompactProtocol(header, {
    field_1: kind === "dictionary" ? DICTIONARY_PAGE : DATA_PAGE,
    field_2: plain.length,
    field_3: body.length,
    ...details,
  });
  return { header: header.getBytes(), body, plainLength: plain.length, isCompressed: isWorthIt };
}

export function bitWidth(most: number): number {
  return 32 - Math.clz32(most);
}

/** `numbers` holds two bytes for each. Gives whether all are the same. */
export function putPacked(out: ByteBuffer, numbers: ByteBuffer, width: number): boolean {
  return out.heap!.kernels.packBits(addressOf(numbers, 0), numbers.length / 2, width, out.address) === 1;
}

/** The hybrid of runs and packed bits, as one run or one stretch of bits. The page's compression does the rest. */
export function putHybrid(out: ByteBuffer, numbers: ByteBuffer, width: number): void {
  const [start, count] = [out.length, numbers.length / 2];
  putVarint(out, 2 * Math.ceil(count / 8) + 1);
  if (!putPacked(out, numbers, width)) return;
  out.length = start;
  putVarint(out, 2 * count);
  putBytes(out, numbers.bytes.subarray(0, Math.ceil(width / 8)));
}

/** Levels have their length before them. */
export function putLevels(out: ByteBuffer, levels: ByteBuffer, most: number): void {
  reserve(out, 4);
  out.length += 4;
  const start = out.length;
  putHybrid(out, levels, bitWidth(most));
  out.view.setInt32(start - 4, out.length - start, true);
}

function putVarint(out: ByteBuffer, value: number): void {
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) putByte(out, (rest & 0x7f) | 0x80);
  putByte(out, rest);
}
