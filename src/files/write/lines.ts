// What the text formats share: a kernel fills a buffer with whole rows, and it is handed on whenever it is full.

import { enforceLimit, limits } from "../../base/limits.ts";
import type { Batch } from "../batch.ts";
import { ByteBuffer, drain } from "../byte-buffer.ts";
import type { Heap } from "../heap.ts";
import type { Sink, Writer } from "./writer.ts";

/** Past this much output, a writer hands it on. */
export const FLUSH_BYTES = 256 * 1024;

export const CLEANED_ROW = "the size of a cleaned row";

/** A buffer that is emptied between rows once it has `FLUSH_BYTES`, and so can grow only for one long row. */
export function rowBuffer(heap: Heap, capacity = 2 * FLUSH_BYTES): ByteBuffer {
  const buffer = new ByteBuffer(heap, capacity);
  buffer.limit = (length) => {
    enforceLimit("cleanedRowBytes", length - FLUSH_BYTES, CLEANED_ROW);
    return limits.cleanedRowBytes + FLUSH_BYTES;
  };
  return buffer;
}

/** `putRows` adds the cleaned rows from one on, until `out` has `FLUSH_BYTES`, and gives the place of the next. */
export function lineWriter(out: ByteBuffer, sink: Sink, putRows: (batch: Batch, from: number) => number): Writer {
  return {
    async write(batch) {
      for (let row = 0; row < batch.cleaned.length; ) {
        row = putRows(batch, row);
        if (out.length >= FLUSH_BYTES) await sink(drain(out));
      }
    },
    async finish() {
      if (out.length > 0) await sink(drain(out));
      return [];
    },
  };
}
