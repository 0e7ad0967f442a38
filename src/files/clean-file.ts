// A whole run: open the table, plan its columns, and clean its rows into a destination.

import type { Warning } from "../base/warning.ts";
import { ByteBuffer, drain, putText } from "./byte-buffer.ts";
import type { CleanedBatch, RowCleaner } from "./clean/clean-rows.ts";
import { rowCleaner } from "./clean/clean-rows.ts";
import type { CheckedOptions } from "./options.ts";
import { completeSchema, openWith, withTable } from "./options.ts";
import type { CleanPlan } from "./plan/clean-plan.ts";
import type { ColumnPlan } from "./plan/column-plan.ts";
import type { LookAhead } from "./plan/look-ahead.ts";
import { lookAhead } from "./plan/look-ahead.ts";
import type { Source } from "./read/input/source.ts";
import type { OpenTable } from "./read/open-table.ts";
import type { Table } from "./read/table.ts";
import type { Counts, Report } from "./report.ts";
import { detectedIn, reportOf } from "./report.ts";
import { FLUSH_BYTES } from "./write/lines.ts";
import { csvRejects, JSON_REJECTS, type RejectForm } from "./write/rejects.ts";
import type { Destination, Writer } from "./write/writer.ts";
import { openWriter } from "./write/writer.ts";

export interface Outcome {
  readonly counts: Counts;
  readonly warnings: readonly Warning[];
}

/** A file that is open and planned. */
export interface FileRun {
  readonly table: Table;
  readonly cleaner: RowCleaner;
  /** For once the cleaner's batches have all been taken. */
  report(writerWarnings?: readonly Warning[]): Report;
  close(): Promise<void>;
}

export function inferPlan(source: Source, options: CheckedOptions): Promise<CleanPlan> {
  return withTable(source, options, async (table) => {
    const plan = (await lookAhead(options, table)).plan();
    // It is for the next file too, in which the table will end on another line.
    const { lastLine, ...file } = plan.schema.file ?? {};
    return {
      ...plan,
      schema: completeSchema({ ...options, file }, plan.schema),
      warnings: [...table.warnings(), ...plan.warnings],
    };
  });
}

export async function startRun(source: Source, options: CheckedOptions, isPortable = false): Promise<FileRun> {
  const table = await openWith(source, options);
  let [ahead, unedited]: [LookAhead?, OpenTable?] = [];
  const close = async (): Promise<void> => {
    await ahead?.stop();
    await unedited?.close();
    await table.close();
  };
  try {
    // A cell that someone has changed must not change how the others are read.
    if (options.schema && options.edits?.length) unedited = await openWith(source, { ...options, edits: [] });
    ahead = await lookAhead(options, unedited ?? table);
    const { plan } = ahead;
    const cleaner = rowCleaner(table, options, plan().schema, ahead, isPortable);
    const report = (writerWarnings: readonly Warning[] = []): Report => {
      const warnings = [
        ...options.warnings,
        ...table.warnings(),
        ...plan().warnings,
        ...cleaner.warnings,
        ...writerWarnings,
      ];
      return reportOf(cleaner.counts, detectedIn(table), plan().schema, warnings);
    };
    return { table, cleaner, report, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** `onCleaning` is called once the types are known. */
export async function cleanSource(
  source: Source,
  options: CheckedOptions,
  destination: Destination,
  onCleaning?: () => void,
): Promise<Report> {
  const run = await startRun(source, options, destination.isPortable);
  try {
    onCleaning?.();
    return run.report(await writeRows(run.cleaner, run.table, destination));
  } finally {
    await run.close();
  }
}

/** Gives the writer's warnings. */
export async function writeRows(cleaner: RowCleaner, table: Table, destination: Destination): Promise<Warning[]> {
  const form = destination.rejectsTo === "csv" ? csvRejects(table.columns, table.facts()) : JSON_REJECTS;
  const rejects = rejectsWriter(destination, form);
  const writer = await openWriter(destination, cleaner.root, cleaner.rows);
  const warnings = await writeBatches(cleaner, writer, (batch) => rejects.add(batch, table, cleaner.root));
  await rejects.finish();
  return warnings;
}

export async function writeBatches(
  cleaner: RowCleaner,
  writer: Writer,
  takeRejects: (batch: CleanedBatch) => Promise<void>,
): Promise<Warning[]> {
  try {
    for await (const batch of cleaner.batches()) {
      await writer.write(batch);
      if (batch.rejects.length > 0) await takeRejects(batch);
    }
    return await writer.finish();
  } finally {
    await writer.close?.();
  }
}

interface RejectsWriter {
  /** `file` is for one of several. */
  add(batch: CleanedBatch, table: Table, root: ColumnPlan, file?: string): Promise<void>;
  finish(): Promise<void>;
}

export function rejectsWriter(
  { rejects: sink, isContinued }: Destination,
  { header, lineOf }: RejectForm,
): RejectsWriter {
  const out = new ByteBuffer(undefined);
  if (!isContinued) putText(out, header);
  return {
    async add({ rejects, cellsAt }, table, root, file) {
      for (const [index, reject] of rejects) {
        putText(
          out,
          lineOf(file === undefined ? reject : { file, ...reject }, () => cellsAt(index), table, root),
        );
        if (out.length >= FLUSH_BYTES) await sink(drain(out));
      }
    },
    finish: async () => (out.length > 0 ? sink(drain(out)) : undefined),
  };
}
