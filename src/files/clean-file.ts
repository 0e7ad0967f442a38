// A whole run: open the table, plan its columns, and clean its rows into a destination.

import type { Warning } from "../base/warning.ts";
import { ByteBuffer, drain, putText } from "./byte-buffer.ts";
import type { RowCleaner } from "./clean/clean-rows.ts";
import { rowCleaner } from "./clean/clean-rows.ts";
import type { CheckedOptions } from "./options.ts";
import { completeSchema, openWith } from "./options.ts";
import type { CleanPlan } from "./plan/clean-plan.ts";
import type { LookAhead } from "./plan/look-ahead.ts";
import { lookAhead } from "./plan/look-ahead.ts";
import type { Source } from "./read/input/source.ts";
import type { Counts, Report } from "./report.ts";
import { detectedIn, reportOf } from "./report.ts";
import { FLUSH_BYTES } from "./write/lines.ts";
import type { Destination } from "./write/writer.ts";
import { openWriter } from "./write/writer.ts";

export interface Outcome {
  readonly counts: Counts;
  readonly warnings: readonly Warning[];
}

/** A file that is open and planned. */
export interface FileRun {
  readonly cleaner: RowCleaner;
  /** For once the cleaner's batches have all been taken. */
  report(writerWarnings?: readonly Warning[]): Report;
  close(): Promise<void>;
}

export async function inferPlan(source: Source, options: CheckedOptions): Promise<CleanPlan> {
  const table = await openWith(source, options);
  try {
    const plan = (await lookAhead(options, table)).plan();
    // It is for the next file too, in which the table will end on another line.
    const { lastLine, ...file } = plan.schema.file ?? {};
    return {
      ...plan,
      schema: completeSchema({ ...options, file }, plan.schema),
      warnings: [...table.warnings(), ...plan.warnings],
    };
  } finally {
    await table.close();
  }
}

export async function startRun(source: Source, options: CheckedOptions, isPortable = false): Promise<FileRun> {
  const table = await openWith(source, options);
  let ahead: LookAhead | undefined;
  const close = async (): Promise<void> => {
    await ahead?.stop();
    await table.close();
  };
  try {
    ahead = await lookAhead(options, table);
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
    return { cleaner, report, close };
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
    return run.report(await writeRows(run.cleaner, destination));
  } finally {
    await run.close();
  }
}

/** Gives the writer's warnings. */
export async function writeRows(cleaner: RowCleaner, destination: Destination): Promise<Warning[]> {
  const writer = await openWriter(destination, cleaner.root, cleaner.rows);
  const rejects = new ByteBuffer(undefined);
  try {
    for await (const batch of cleaner.batches()) {
      await writer.write(batch);
      for (const [, reject] of batch.rejects) {
        putText(rejects, `${JSON.stringify(reject)}\n`);
        if (rejects.length >= FLUSH_BYTES) await destination.rejects(drain(rejects));
      }
    }
    if (rejects.length > 0) await destination.rejects(drain(rejects));
    return await writer.finish();
  } finally {
    await writer.close?.();
  }
}
