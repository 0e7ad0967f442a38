import type { Writable } from "node:stream";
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
