import type { Transform } from "node:stream";
import type { Zlib } from "node:zlib";
import type { Chunks } from "./source.ts";

/**
 * Runs chunks through one of zlib's streams. It takes the next only once zlib is done with the last, so none need be
 * copied, as for `pipeline`. Such copies would pile up by tens of megabytes before they are collected.
 * zlib can stop before its input ends, as at the zeros after a gzip file. `onRest` then gets the bytes that are left.
 */
export async function* inflated(
  chunks: Chunks,
  zlib: Transform & Zlib,
  onRest?: (bytes: Uint8Array) => void,
): AsyncGenerator<Buffer> {
  let hasReaderLeft = false;
  let resume = (): void => {};
  // A write that is under way when the stream closes is never called back.
  zlib.once("close", () => resume());
  const write = (chunk: Uint8Array): Promise<void> =>
    new Promise((resolve) => {
      resume = resolve;
      zlib.write(chunk, () => resolve());
    });

  async function feed(): Promise<void> {
    let given = 0;
    for await (const chunk of chunks) {
      const start = given;
      given += chunk.length;
      if (zlib.bytesWritten === start && !zlib.destroyed) await write(chunk);
      if (hasReaderLeft) return;
      if (zlib.bytesWritten < given) onRest?.(chunk.subarray(Math.max(0, zlib.bytesWritten - start)));
    }
    zlib.end();
  }

  const feeding = feed();
  feeding.catch((error: Error) => zlib.destroy(error));
  try {
    yield* zlib;
    await feeding;
  } finally {
    hasReaderLeft = true;
    zlib.destroy();
  }
}
