// A file's rows as the library's own values.

import type { Writable } from "node:stream";
import { RequestError } from "../base/errors.ts";
import type { Issue } from "../base/issues.ts";
import type { ValueOf } from "../types/static.ts";
import { valueAt } from "./batch.ts";
import type { FileRun } from "./clean-file.ts";
import { startRun } from "./clean-file.ts";
import type { CleanOptions } from "./options.ts";
import { checkCleanOptions, READING_KEYS, unknownKeyWarnings } from "./options.ts";
import type { Input, OpenSource } from "./read/input/source.ts";
import { sourceOf } from "./read/input/source.ts";
import type { Reject, Report } from "./report.ts";
import type { Schema } from "./schema.ts";
import { destroyStreams, endStreams, streamSink } from "./write/stream-sink.ts";

/** What `readRows` throws at a bad row, when the caller takes no rejects. */
export class RowError extends Error implements Reject {
  override name = "RowError";
  readonly line: number;
  readonly raw: string;
  readonly issues: Issue[];

  constructor({ line, raw, issues }: Reject) {
    const { path, message } = issues[0]!;
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : "";
    super(
      `line ${line}: ${path.length > 0 ? `${path.join(".")}: ` : ""}${message}${more}; to go on past bad rows, pass rejects`,
    );
    this.line = line;
    this.raw = raw;
    this.issues = issues;
  }
}

/** It can be read once. */
export interface Rows<Row> extends AsyncIterable<Row> {
  /** It is there once the last row has been taken, and throws before that. */
  readonly report: Report;
}

export type RowOf<S> = S extends { readonly type: infer Type extends string }
  ? string extends Type
    ? Record<string, unknown>
    : NonNullable<ValueOf<Type, S extends { readonly types: infer Types } ? Types : unknown>>
  : Record<string, unknown>;

export interface RowsRequest<S extends Schema | undefined = Schema | undefined> extends Omit<CleanOptions, "schema"> {
  /** Without one, the types are inferred from the whole file before the first row comes. */
  readonly schema?: S;
  /** Takes each bad row, and is awaited; or a stream, as for `clean`. Without it, a bad row throws a `RowError`. */
  readonly rejects?: ((reject: Reject) => unknown) | Writable;
}

/** Reads a file's rows one by one, and no faster than they are taken. */
export function readRows<const S extends Schema | undefined = undefined>(
  input: Input,
  request: RowsRequest<S> = {},
): Rows<RowOf<S>> {
  const options = checkCleanOptions(request, unknownKeyWarnings(request, [...READING_KEYS, "rejects"]));
  const { rejects } = request;
  const stream = typeof rejects === "function" ? undefined : rejects;
  const sink = streamSink(stream, "rejects");
  const takeReject =
    typeof rejects === "function"
      ? rejects
      : (reject: Reject) => {
          if (!stream) throw new RowError(reject);
          return sink(Buffer.from(`${JSON.stringify(reject)}\n`));
        };
  let report: Report | undefined;

  async function* rows(): AsyncGenerator<unknown> {
    let source: OpenSource | undefined;
    let run: FileRun | undefined;
    try {
      source = await sourceOf(input);
      run = await startRun(source, options);
      for await (const { text, rows, rejects } of run.cleaner.batches()) {
        for (let index = 0, next = 0; index < rows.length; index++) {
          if (rejects[next]?.[0] === index) await takeReject(rejects[next++]![1]);
          else yield valueAt(text, rows, index);
        }
      }
      report = run.report();
    } catch (error) {
      destroyStreams([stream], error);
      throw error;
    } finally {
      await run?.close();
      await source?.close();
      if (!stream?.destroyed) await endStreams([stream]);
    }
  }

  let isTaken = false;
  return {
    [Symbol.asyncIterator]() {
      if (isTaken) throw new RequestError("these rows have been read; call readRows again to read them again");
      isTaken = true;
      return rows() as AsyncGenerator<RowOf<S>>;
    },
    get report() {
      if (!report) throw new RequestError("the report comes after the last row; read all the rows first");
      return report;
    },
  };
}
