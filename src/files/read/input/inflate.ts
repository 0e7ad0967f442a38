import type { Transform } from "node:stream";
import type { Chunks } from "./source.ts";

/**
 * Runs chunks through one of zlib's streams. It takes the next only once zlib is done with the last, so none need be
 * copied, as for `pipeline`. Such copies would pile up by tens of megabytes before they are collected.
 */
export async function* inflated(chunks: Chunks, zlib: Transform): AsyncGenerator<Buffer> {
  let resume = (): void => {};
  // A write that is under way when the reader leaves is never called back.
  zlib.once("close", () => resume());
  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      if (zlib.destroyed) return;
      await new Promise<void>((resolve) => {
        resume = resolve;
        zlib.write(chunk, () => resolve());
      });
      if (zlib.destroyed) return;
    }
    zlib.end();
  }
  feed().catch((error: Error) => zlib.destroy(error));
  try {
    yield* zlib;
  } finally {
    // It can end before its input does, as at the padding after a gzip file.
    zlib.destroy();
  }
}
