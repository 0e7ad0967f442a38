// Files, for Node: streams in, streams out.
import type { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { checkShape, oneOf } from "../base/shapes.ts";
import { bytesSource, type OpenSource, pathSource, spooledSource } from "./input/source.ts";
import { streamSink } from "./output/stream-sink.ts";
import { type OutputFormat, outputFormats } from "./output/writer.ts";
import { cleanSource, inferRecipe } from "./run/clean-table.ts";
import { jobOf, type Reading } from "./run/job.ts";
import type { Report } from "./run/tally.ts";
import type { Schema } from "./schema.ts";

export { FileError } from "./file-error.ts";
export type { Reject, Report } from "./run/tally.ts";
export type { Schema } from "./schema.ts";

/** A file's path, its bytes, or a stream of them. */
export type Input = string | Uint8Array | AsyncIterable<Uint8Array | string>;

export interface CleanRequest extends Reading {
  /** Gets the cleaned rows. Like `rejects`, it is ended on success and destroyed on failure. */
  readonly rows?: Writable;
  /** Gets the rejects, as JSON Lines. */
  readonly rejects?: Writable;
  /** The format of the rows; JSON Lines unless named. */
  readonly to?: OutputFormat;
  /** In JSON Lines, writes 64-bit and decimal numbers without quotes. */
  readonly bareNumbers?: boolean;
}

async function sourceOf(input: Input): Promise<OpenSource> {
  if (typeof input === "string") return pathSource(input);
  return input instanceof Uint8Array ? bytesSource(input) : spooledSource(input);
}

async function withSource<T>(input: Input, work: (source: OpenSource) => Promise<T>): Promise<T> {
  const source = await sourceOf(input);
  try {
    return await work(source);
  } finally {
    await source.close();
  }
}

/** Cleans a file. Bad rows become rejects; a file that cannot be read at all throws a `FileError`. */
export async function clean(input: Input, request: CleanRequest = {}): Promise<Report> {
  const { rows, rejects, to = "jsonl", bareNumbers } = request;
  const owned = [rows, rejects].filter(
    (stream): stream is Writable => stream !== undefined && stream !== process.stdout && stream !== process.stderr,
  );
  const sinks = { rows: streamSink(rows), rejects: streamSink(rejects) };
  try {
    const destination = { ...sinks, format: checkShape(to, oneOf(outputFormats), "to"), hasBareNumbers: bareNumbers };
    const job = jobOf(request);
    const report = await withSource(input, (source) => cleanSource(source, job, destination));
    await Promise.all(owned.map((stream) => finished(stream.end(), { readable: false })));
    return report;
  } catch (error) {
    for (const stream of owned) stream.destroy(error as Error);
    throw error;
  }
}

/** The schema that `clean` would infer, ready to edit. */
export async function inferSchema(input: Input, request: Pick<Reading, "options" | "file"> = {}): Promise<Schema> {
  const job = jobOf({ options: request.options, file: request.file });
  return (await withSource(input, (source) => inferRecipe(source, job))).schema;
}
