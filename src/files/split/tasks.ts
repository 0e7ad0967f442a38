// The work on one part of a file. Tasks and results are plain JSON, so a function or a thread can do it.

import { RequestError } from "../../base/errors.ts";
import type { Warning } from "../../base/warning.ts";
import { rowCleaner } from "../clean/clean-rows.ts";
import { type Outcome, writeRows } from "../clean-file.ts";
import { type CheckedOptions, openWith } from "../options.ts";
import { type CleanPlan, type Findings, inspector, newFindings } from "../plan/clean-plan.ts";
import type { Source } from "../read/input/source.ts";
import type { OpenTable } from "../read/open-table.ts";
import type { Position, Range } from "../read/table.ts";
import { type Detected, detectedIn } from "../report.ts";
import type { Destination } from "../write/writer.ts";
import { countLines, type LineCount, type Quoting } from "./count-lines.ts";

export type Stage = "count" | "inspect" | "clean";

export interface Task {
  readonly stage: Stage;
  readonly index: number;
  /** Tells its outputs from those of other tries at the same part. */
  readonly round: number;
  /** Undefined at the top of the file. */
  readonly start?: Position;
  /** It takes the rows that start before this offset. */
  readonly limit: number;
  /** The part before it is known to end at `start`. */
  readonly isProved?: boolean;
  /** It goes on from the plan's `findings`. */
  readonly isSeeded?: boolean;
}

/** What all tasks share. */
export interface PartPlan {
  readonly options: CheckedOptions;
  readonly quoting?: Quoting;
  readonly encoding?: string;
  readonly cleanPlan?: CleanPlan;
  readonly findings?: Findings;
}

/** Why a file cannot be cleaned at all. */
export interface Refusal {
  readonly name: string;
  readonly message: string;
}

export interface TaskResult {
  readonly task: Task;
  readonly counted?: LineCount;
  readonly findings?: Findings;
  readonly outcome?: Outcome;
  readonly detected?: Detected;
  /** Apart from the outcome's, since the plan's come between them in a report. */
  readonly tableWarnings?: readonly Warning[];
  /** Where the next part must start; undefined if the file has no more rows. */
  readonly end?: Position;
  /** It stopped short. From a start that is not proved, neither a refusal nor reading on and on means anything. */
  readonly stop?: "spelling" | "overrun" | Refusal;
}

class Stopped {
  readonly reason: "spelling" | "overrun";

  constructor(reason: Stopped["reason"]) {
    this.reason = reason;
  }
}

/** From a wrong start the table can seem to end, and all the rest of the file would then be read to be set aside. */
const MOST_OVERRUN_BYTES = 32 * 1024 * 1024;

function boundedSource(source: Source, limit: number): Source {
  return {
    size: () => source.size(),
    async *read(start = 0) {
      let at = start;
      for await (const chunk of source.read(start)) {
        if (at > limit + MOST_OVERRUN_BYTES) throw new Stopped("overrun");
        at += chunk.length;
        yield chunk;
      }
    },
  };
}

/** `destination` is asked for only by a task that cleans. */
export async function runTask(
  source: Source,
  plan: PartPlan,
  task: Task,
  destination: () => Destination,
): Promise<TaskResult> {
  const { stage, start, limit } = task;
  if (stage === "count") return { task, counted: await countLines(source, start?.offset ?? 0, limit, plan.quoting) };
  let table: OpenTable | undefined;
  // Opening a table may read far, and that is no overrun.
  let bounded = source;
  try {
    table = await openWith({ size: () => source.size(), read: (at) => bounded.read(at) }, plan.options, plan.encoding);
    if (!task.isProved) bounded = boundedSource(source, limit);
    const range = { start, length: limit - (start?.offset ?? 0) };
    return {
      task,
      ...(await (stage === "inspect"
        ? inspectPart(table, plan, task, range)
        : cleanPart(table, plan, range, destination()))),
    };
  } catch (error) {
    if (error instanceof Stopped) return { task, stop: error.reason };
    if (error instanceof RequestError) return { task, stop: { name: error.name, message: error.message } };
    throw error;
  } finally {
    await table?.close();
  }
}

export async function inspectRange(
  table: OpenTable,
  options: CheckedOptions,
  findings: Findings,
  range: Range,
): Promise<Position | undefined> {
  const inspect = inspector(options, table, findings);
  const batches = table.batches(range);
  let step = await batches.next();
  for (; !step.done; step = await batches.next()) inspect(step.value, 0, step.value.rowCount);
  return step.value;
}

async function inspectPart(table: OpenTable, plan: PartPlan, task: Task, range: Range): Promise<Partial<TaskResult>> {
  const findings = task.isSeeded ? structuredClone(plan.findings!) : newFindings(table);
  return { findings, end: await inspectRange(table, plan.options, findings, range) };
}

async function cleanPart(
  table: OpenTable,
  { options, cleanPlan }: PartPlan,
  range: Range,
  destination: Destination,
): Promise<Partial<TaskResult>> {
  let end: Position | undefined;
  const part: OpenTable = {
    ...table,
    async *batches() {
      end = yield* table.batches(range);
      return end;
    },
  };
  const spellings = { known: () => cleanPlan!.spellings, find: () => Promise.reject(new Stopped("spelling")) };
  const cleaner = rowCleaner(part, options, cleanPlan!.schema, spellings, destination.isPortable ?? false);
  const written = await writeRows(cleaner, table, destination);
  const outcome = { counts: cleaner.counts, warnings: [...cleaner.warnings, ...written] };
  return { outcome, detected: detectedIn(table), tableWarnings: table.warnings(), end };
}
