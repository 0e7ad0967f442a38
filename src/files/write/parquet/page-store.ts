// Finished pages wait here for the end of their row group. Its memory is used again: left to the garbage collector,
// they would cost a tenth of the run.

import { ByteBuffer, putBytes } from "../../byte-buffer.ts";
import type { Heap } from "../../heap.ts";

export interface PageStore {
  /** Room for the one page that is being put together. */
  readonly page: ByteBuffer;
  /** Gives a copy, which is valid until `clear`. */
  keep(bytes: Uint8Array): Uint8Array;
  clear(): void;
}

const BLOCK_BYTES = 2 * 1024 * 1024;

export function pageStore(heap: Heap): PageStore {
  const blocks: ByteBuffer[] = [];
  let current = 0;
  return {
    page: new ByteBuffer(heap),
    keep(bytes) {
      if (bytes.length > BLOCK_BYTES / 2) return Buffer.from(bytes);
      if ((blocks[current]?.length ?? 0) + bytes.length > BLOCK_BYTES) current++;
      blocks[current] ??= new ByteBuffer(heap, BLOCK_BYTES);
      const block = blocks[current]!;
      putBytes(block, bytes);
      return block.bytes.subarray(block.length - bytes.length, block.length);
    },
    clear() {
      for (const block of blocks) block.length = 0;
      current = 0;
    },
  };
}
