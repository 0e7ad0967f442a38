// Files, for Node: streams in, streams out.

import type { Writable } from "node:stream";
import { checkShape, oneOf } from "../base/shapes.ts";
import { cleanSource, inferPlan } from "./clean-file.ts";
import type { CleanOptions } from "./options.ts";
import { checkCleanOptions, READING_KEYS, unknownKeyWarnings } from "./options.ts";
import type { Input, OpenSource } from "./read/input/source.ts";
import { sourceOf } from "./read/input/source.ts";
import type { Report } from "./report.ts";
import type { Schema } from "./schema.ts";
import { destroyStreams, endStreams, streamSink } from "./write/stream-sink.ts";
import type { OutputFormat } from "./write/writer.ts";
import { checkDestination, outputFormats } from "./write/writer.ts";

export { FileError } from "./file-error.ts";
export type { Input } from "./read/input/source.ts";
export { RowError, type Rows, readRows } from "./read-rows.ts";
export type { Reject, Report } from "./report.ts";
export type { Schema } from "./schema.ts";

export interface CleanRequest extends CleanOptions {
  /** Gets the cleaned rows. Like `rejects`, it is ended on success and destroyed on failure. */
  readonly rows?: Writable;
  /** Gets the rejects, as JSON Lines. */
  readonly rejects?: Writable;
  /** The format of the rows; JSON Lines unless named. */
  readonly to?: OutputFormat;
  /** In JSON Lines, writes 64-bit and decimal numbers without quotes. */
  readonly bareNumbers?: boolean;
  /** In CSV and TSV, writes text that a spreadsheet would run as a formula with no `'` before it. */
  readonly bareFormulas?: boolean;
  /** In Parquet, takes the types from the schema alone, and only those that Spark and Athena read. */
  readonly portable?: boolean;
}

const CLEAN_KEYS = [...READING_KEYS, "rows", "rejects", "to", "bareNumbers", "bareFormulas", "portable"];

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
  const { rows, rejects, to = "jsonl" } = request;
  const sinks = { rows: streamSink(rows, "rows"), rejects: streamSink(rejects, "rejects") };
  try {
    const destination = checkDestination({
      ...sinks,
      format: checkShape(to, oneOf(outputFormats), "to"),
      hasBareNumbers: request.bareNumbers,
      hasBareFormulas: request.bareFormulas,
      isPortable: request.portable,
    });
    const options = checkCleanOptions(request, unknownKeyWarnings(request, CLEAN_KEYS));
    const report = await withSource(input, (source) => cleanSource(source, options, destination));
    await endStreams([rows, rejects]);
    return report;
  } catch (error) {
    destroyStreams([rows, rejects], error);
    throw error;
  }
}

/** The schema that `clean` would infer, ready to edit. */
export async function inferSchema(
  input: Input,
  request: Pick<CleanOptions, "options" | "file" | "nested"> = {},
): Promise<Schema> {
  const options = checkCleanOptions({ options: request.options, file: request.file, nested: request.nested });
  // It has no report to put them in. One request may well be shared with `clean`, so its keys are known here too.
  for (const { code, message } of unknownKeyWarnings(request, CLEAN_KEYS)) process.emitWarning(message, { code });
  return (await withSource(input, (source) => inferPlan(source, options))).schema;
}
