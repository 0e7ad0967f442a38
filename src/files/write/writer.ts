// A writer turns batches into one format. None reads what another wrote.

import { RequestError } from "../../base/errors.ts";
import { show } from "../../base/issues.ts";
import { printJson } from "../../base/json-print.ts";
import { isObject } from "../../base/values.ts";
import type { Warning } from "../../base/warning.ts";
import type { Batch, Vector } from "../batch.ts";
import { valueAt } from "../batch.ts";
import { FileError } from "../file-error.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import { csvWriter } from "./csv.ts";
import { jsonLinesWriter } from "./json.ts";
import { shown } from "./shown.ts";

export const outputFormats = ["jsonl", "csv", "tsv", "parquet", "jsonl.gz", "csv.gz", "tsv.gz"] as const;

export type OutputFormat = (typeof outputFormats)[number];

/** Takes the next bytes. They are overwritten once it resolves, so it must have written or copied them by then. */
export type Sink = (bytes: Buffer) => Promise<void>;

export interface Destination {
  /** JSON Lines come in whole lines. */
  readonly rows: Sink;
  readonly rejects: Sink;
  readonly format?: OutputFormat;
  readonly rejectsTo?: "jsonl" | "csv";
  /** In JSON, 64-bit and decimal numbers have no quotes. */
  readonly hasBareNumbers?: boolean;
  /** In CSV and TSV, text that a spreadsheet would run is written as it is. */
  readonly hasBareFormulas?: boolean;
  /** Parquet's types follow from the schema alone, and are those that Spark and Athena read. */
  readonly isPortable?: boolean;
  /** The rows follow those of another part, and so have no header. */
  readonly isContinued?: boolean;
  /** With this, Parquet is written without its two ends, to be joined to other parts. */
  takeFooter?(footer: ParquetFooter): void;
}

// The package's CommonJS declarations include this file, and the library is an ES module.
type ParquetWriter = import("hyparquet-writer", { with: { "resolution-mode": "import" }}).ParquetWriter;

export type ParquetFooter = Pick<ParquetWriter, "schema" | "row_groups">;

export interface Writer {
  write(batch: Batch): Promise<void>;
  finish(): Promise<Warning[]>;
  /** Is called last, whether or not the run succeeded. */
  close?(): Promise<void>;
}

export function checkDestination(destination: Destination): Destination {
  if (destination.isPortable && destination.format !== "parquet")
    throw new RequestError("portable is for Parquet; write a .parquet file, or set to (--to) to parquet", "portable");
  return destination;
}

/** `rows` is the vector that every batch will have. */
export async function openWriter(destination: Destination, plan: ColumnPlan, rows: Vector): Promise<Writer> {
  const view = shown(rows);
  const writer = await formatWriter(destination, shown(plan), view);
  return view === rows ? writer : { ...writer, write: (batch) => writer.write({ ...batch, rows: view }) };
}

async function formatWriter(destination: Destination, plan: ColumnPlan, rows: Vector): Promise<Writer> {
  const { format = "jsonl" } = destination;
  if (format === "parquet") return (await import("./parquet/parquet.ts")).parquetWriter(destination, plan, rows);
  const gzip = format.endsWith(".gz") ? (await import("./gzip.ts")).gzipSink(destination.rows) : undefined;
  const plain = { ...destination, rows: gzip?.write ?? destination.rows };
  const writer = format.startsWith("jsonl")
    ? jsonLinesWriter(plain, plan, rows)
    : csvWriter(plain, plan, rows, format.startsWith("tsv") ? "\t" : ",");
  if (!gzip) return writer;
  return {
    write: writer.write,
    async finish() {
      const warnings = await writer.finish();
      await gzip.end();
      return warnings;
    },
    close: async () => gzip.destroy(),
  };
}

/** For the formats that have a fixed set of columns. */
export function refuseOtherKeys({ text, rows, cleaned }: Batch): void {
  if (rows.form === "record" && rows.boxed.size === 0) return;
  const index = cleaned.find((index) => rows.form !== "record" || rows.boxed.has(index));
  if (index === undefined) return;
  const row = valueAt(text, rows, index);
  const stray = isObject(row) ? Object.keys(row).find((key) => !rows.names.includes(key)) : printJson(row);
  throw new FileError(`a row has ${show(stray)}, which is no column of the schema; only JSON Lines can hold such rows`);
}
