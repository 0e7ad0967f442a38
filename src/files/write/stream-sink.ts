import type { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { RequestError } from "../../base/errors.ts";
import type { Sink } from "./writer.ts";

const ignore = (): void => {};

/** Waits for each write, so a slow reader slows the run and fills no memory. With no stream, the bytes are let go. */
export function streamSink(stream: Writable | undefined, key: string): Sink {
  if (!stream) return async () => {};
  if (typeof stream.write !== "function")
    throw new RequestError(`${key} must be a writable stream, such as createWriteStream(path)`, key);
  // The error reaches the caller through the write. Without a listener, it would also end the process.
  stream.off("error", ignore).on("error", ignore);
  return (bytes) =>
    new Promise((resolve, reject) => {
      // A stream that is destroyed may never answer a write that waits.
      const onClose = (): void =>
        reject(stream.errored ?? new Error("a stream was closed before all was written to it"));
      stream.once("close", onClose).write(Buffer.from(bytes), (error) => {
        stream.off("close", onClose);
        if (error) reject(stream.errored ?? error);
        else resolve();
      });
    });
}

/** Standard output and error are not the caller's to close. */
function owned(streams: readonly (Writable | undefined)[]): Writable[] {
  return streams.filter(
    (stream): stream is Writable => stream !== undefined && stream !== process.stdout && stream !== process.stderr,
  );
}

export async function endStreams(streams: readonly (Writable | undefined)[]): Promise<void> {
  await Promise.all(owned(streams).map((stream) => finished(stream.end(), { readable: false })));
}

export function destroyStreams(streams: readonly (Writable | undefined)[], error: unknown): void {
  for (const stream of owned(streams)) stream.destroy(error as Error);
}
