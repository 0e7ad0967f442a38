import { PassThrough } from "node:stream";
import { RequestError } from "../../../src/base/errors.ts";
import { getOwn, isObject, keysOf, type PlainObject } from "../../../src/base/values.ts";
import { cleanSource, startRun } from "../../../src/files/clean-file.ts";
import { type CheckedOptions, checkCleanOptions, withTable } from "../../../src/files/options.ts";
import { profileFile } from "../../../src/files/profile/profile-file.ts";
import { cellValue } from "../../../src/files/read/cells.ts";
import type { Chunks, Source } from "../../../src/files/read/input/source.ts";
import type { Table } from "../../../src/files/read/table.ts";
import type { Report } from "../../../src/files/report.ts";
import { streamSink } from "../../../src/files/write/stream-sink.ts";
import { checkDestination } from "../../../src/files/write/writer.ts";
import type { Download, FileRequest, Jobs } from "../../../src/playground/jobs.ts";
import { pageOfLines, pageOfRows } from "./pages.ts";

/** Stores the bytes, and gives their id. */
export type Keep = (chunks: Chunks) => Promise<string>;

type Job<Request, Result> = (source: Source, options: CheckedOptions, request: Request, keep: Keep) => Promise<Result>;

const JOBS: { [Name in keyof Jobs]: Job<Jobs[Name][0], Jobs[Name][1]> } = {
  clean: reportOn,
  columns: (source, options) => withTable(source, options, columnsOf),
  profile: profileFile,
  rows: pageOfRows,
  lines: pageOfLines,
  download,
};

export function runJob(name: string, source: Source, request: PlainObject, keep: Keep): Promise<unknown> {
  const job = getOwn(JOBS as Record<string, Job<never, unknown>>, name);
  if (!job) throw new RequestError("there is no such job");
  const { schema, file, edits } = request as unknown as FileRequest;
  return job(source, { ...checkCleanOptions({ schema, file }), edits }, request as never, keep);
}

async function reportOn(source: Source, options: CheckedOptions): Promise<Report> {
  const run = await startRun(source, options);
  try {
    for await (const _ of run.cleaner.batches());
    return run.report();
  } finally {
    await run.close();
  }
}

/** Where each row names its own, those of the first rows. */
async function columnsOf(table: Table): Promise<string[]> {
  if (table.columns) return [...table.columns];
  for await (const batch of table.batches()) {
    const rows = Array.from(batch.rows.subarray(0, batch.rowCount), (cell) => cellValue(batch, cell));
    if (rows.length > 0) return [...new Set(rows.filter(isObject).flatMap(keysOf))];
  }
  return [];
}

async function download(
  source: Source,
  options: CheckedOptions,
  { what, format, portable }: Download,
  keep: Keep,
): Promise<Jobs["download"][1]> {
  const output = new PassThrough();
  const [sink, nowhere] = [streamSink(output, what), streamSink(undefined, what)];
  const destination = checkDestination(
    what === "rows"
      ? {
          rows: sink,
          rejects: nowhere,
          format,
          isPortable: portable || (format === "parquet" && options.schema?.to === "parquet"),
        }
      : { rows: nowhere, rejects: sink, rejectsTo: format === "csv" ? "csv" : "jsonl" },
  );
  const cleaning = cleanSource(source, options, destination);
  void cleaning.then(
    () => output.end(),
    (error: Error) => output.destroy(error),
  );
  const id = await keep(output);
  return { id, warnings: (await cleaning).warnings };
}
