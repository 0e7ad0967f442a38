import { createGunzip } from "node:zlib";
import { FileError } from "../../file-error.ts";
import { limitGrowth } from "./growth.ts";
import { inflated } from "./inflate.ts";
import type { Chunks } from "./source.ts";

function isZlibError(error: unknown): boolean {
  return String((error as NodeJS.ErrnoException).code).startsWith("Z_");
}

/** Zeros only pad a file to the end of a block. */
function refuseAllButZeros(rest: Uint8Array): void {
  if (rest.some(Boolean))
    throw new FileError("more data follows the zeros at the end of the gzip data; unpack each part on its own");
}

export async function* gunzipped(chunks: Chunks): Chunks {
  const gunzip = createGunzip({ chunkSize: 128 * 1024 });
  let unpacked = 0;
  try {
    for await (const chunk of inflated(chunks, gunzip, refuseAllButZeros)) {
      unpacked += chunk.length;
      limitGrowth(unpacked, gunzip.bytesWritten);
      yield chunk;
    }
  } catch (error) {
    if (!isZlibError(error)) throw error;
    throw new FileError(`the gzip data is cut short or damaged (${(error as Error).message}); get the file again`);
  }
}
