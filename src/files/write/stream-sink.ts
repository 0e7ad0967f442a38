import type { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import type { Sink } from "./writer.ts";

const ignore = (): void => {};

/** Waits for each write, so a slow reader slows the run and fills no memory. With no stream, the bytes are let go. */
export function streamSink(stream: Writable | undefined): Sink {
  if (!stream) return async () => {};
  // The error reaches the caller through the write. Without a listener, it would also end the process.
  stream.off("error", ignore).on("error", ignore);
  return (bytes) =>
    new Promise((resolve, reject) => {
      stream.write(Buffer.from(bytes), (error) => (error ? reject(stream.errored ?? error) : resolve()));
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
