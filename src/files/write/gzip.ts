import { once } from "node:events";
import { createGzip } from "node:zlib";
import type { Sink } from "./writer.ts";

export interface GzipSink {
  readonly write: Sink;
  end(): Promise<void>;
  destroy(): void;
}

export function gzipSink(sink: Sink): GzipSink {
  const gzip = createGzip({ chunkSize: 128 * 1024 });
  const pieces: Buffer[] = [];
  gzip.on("data", (piece: Buffer) => pieces.push(piece));
  // The error reaches the caller through the write. Without a listener, it would also end the process.
  gzip.on("error", () => {});
  const passOn = async (): Promise<void> => {
    for (const piece of pieces.splice(0)) await sink(piece);
  };
  return {
    async write(bytes) {
      await new Promise<void>((resolve, reject) => gzip.write(bytes, (error) => (error ? reject(error) : resolve())));
      await passOn();
    },
    async end() {
      await once(gzip.end(), "end");
      await passOn();
    },
    destroy: () => void gzip.destroy(),
  };
}
