// Cleaning one file in many parts at once. Only a scan from the top can tell a line break in quotes from the end of a
// row, so planning is sequential; it can stop after any part, and its state is plain JSON.

import type { Warning } from "../base/warning.ts";
import { rowCleaner } from "./clean/clean-rows.ts";
import type { Outcome } from "./clean-file.ts";
import { writeRows } from "./clean-file.ts";
import type { CheckedOptions } from "./options.ts";
import { openWith } from "./options.ts";
import type { CleanPlan, Findings } from "./plan/clean-plan.ts";
import { inspector, newFindings, planFrom } from "./plan/clean-plan.ts";
import type { Source } from "./read/input/source.ts";
import type { Position } from "./read/table.ts";
import type { Detected, Report } from "./report.ts";
import { addCounts, detectedIn, reportOf } from "./report.ts";
import type { Destination } from "./write/writer.ts";

export interface Planning {
  readonly options: CheckedOptions;
  /** A part holds the rows that start within this many bytes of its own start. */
  readonly partBytes: number;
  /** Where each part after the first starts. */
  readonly cuts: readonly Position[];
  readonly warnings: readonly Warning[];
  readonly findings?: Findings;
  readonly encoding?: string;
}

export interface SplitPlan extends Omit<Planning, "findings">, Detected {
  readonly cleanPlan: CleanPlan;
}

export function startPlanning(options: CheckedOptions, partBytes: number): Planning {
  return { options, partBytes, cuts: [], warnings: [] };
}

/** Scans until the file ends or `hasTime` says no. Gives undefined for a file that cannot be split. */
export async function planParts(
  source: Source,
  planning: Planning,
  hasTime: () => boolean,
): Promise<SplitPlan | Planning | undefined> {
  const { options, partBytes } = planning;
  const table = await openWith(source, options, planning.encoding);
  try {
    const findings = planning.findings ?? newFindings(table);
    const inspect = inspector(options, table, findings);
    const cuts = [...planning.cuts];
    while (table.canSplit()) {
      const batches = table.batches({ start: cuts.at(-1), length: partBytes });
      let step = await batches.next();
      for (; !step.done; step = await batches.next()) inspect(step.value, 0, step.value.rowCount);
      if (step.value) cuts.push(step.value);
      // The scan may have come upon an encoding in which offsets cannot be counted.
      if (!table.canSplit() || (step.value && hasTime())) continue;
      const known = {
        options,
        partBytes,
        cuts,
        encoding: table.encoding(),
        warnings: [...planning.warnings, ...table.warnings()],
      };
      return step.value
        ? { ...known, findings }
        : { ...known, cleanPlan: planFrom(options, table, findings, true), ...detectedIn(table) };
    }
    return undefined;
  } finally {
    await table.close();
  }
}

/** `start` is undefined for the first part. */
export async function cleanPart(
  source: Source,
  plan: Omit<SplitPlan, "cuts">,
  start: Position | undefined,
  destination: Destination,
): Promise<Outcome> {
  const { options, cleanPlan, partBytes } = plan;
  const table = await openWith(source, options, plan.encoding);
  try {
    const spellings = {
      known: () => cleanPlan.spellings,
      find: () => Promise.reject(new Error("the plan lacks a spelling")),
    };
    const cleaner = rowCleaner(table, options, cleanPlan.schema, spellings, destination.isPortable ?? false);
    const writerWarnings = await writeRows(cleaner, destination, { start, length: partBytes });
    return {
      counts: cleaner.counts,
      warnings: [...table.warnings(), ...cleanPlan.warnings, ...cleaner.warnings, ...writerWarnings],
    };
  } finally {
    await table.close();
  }
}

export function addOutcome(total: Outcome, part: Outcome): Outcome {
  const warnings = new Map([...total.warnings, ...part.warnings].map((warning) => [warning.message, warning]));
  return { counts: addCounts(total.counts, part.counts), warnings: [...warnings.values()] };
}

export function splitReport(
  { options, cleanPlan, warnings, ...detected }: Omit<SplitPlan, "cuts">,
  total: Outcome,
): Report {
  return reportOf(total.counts, detected, cleanPlan.schema, [...options.warnings, ...warnings, ...total.warnings]);
}
