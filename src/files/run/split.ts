// Cleaning one file in many parts at once. Only a scan from the top can tell a line break in quotes from the end of a
// row, so planning is sequential; it can stop after any part, and its state is plain JSON.
import type { Warning } from "../../base/warning.ts";
import type { Source } from "../input/source.ts";
import type { Destination } from "../output/writer.ts";
import type { FileFacts, Position } from "../table.ts";
import { cleanRows, type Outcome } from "./clean-table.ts";
import { type Job, openJob } from "./job.ts";
import { type Recipe, recipeOf, surveyorFor } from "./recipe.ts";
import { newSurvey, type Survey } from "./survey.ts";
import { addTally, type Report, reportOf } from "./tally.ts";

export interface Planning {
  readonly job: Job;
  /** A part holds the rows that start within this many bytes of its own start. */
  readonly partBytes: number;
  /** Where each part after the first starts. */
  readonly cuts: readonly Position[];
  readonly warnings: readonly Warning[];
  readonly survey?: Survey;
  readonly encoding?: string;
}

export interface SplitPlan extends Omit<Planning, "survey"> {
  readonly recipe: Recipe;
  readonly file: FileFacts;
}

export function startPlanning(job: Job, partBytes: number): Planning {
  return { job, partBytes, cuts: [], warnings: [] };
}

/** Scans until the file ends or `hasTime` says no. Gives undefined for a file that cannot be split. */
export async function planParts(
  source: Source,
  planning: Planning,
  hasTime: () => boolean,
): Promise<SplitPlan | Planning | undefined> {
  const { job, partBytes } = planning;
  const table = await openJob(source, job, planning.encoding);
  try {
    const survey = planning.survey ?? newSurvey(table);
    const visitor = surveyorFor(job, table, survey);
    const cuts = [...planning.cuts];
    while (table.canSplit()) {
      const walk = table.walk(visitor, { start: cuts.at(-1), length: partBytes });
      let step = await walk.next();
      for (; !step.done; step = await walk.next()) visitor.catchUp();
      visitor.catchUp();
      if (step.value) cuts.push(step.value);
      // The walk may have come upon an encoding in which offsets cannot be counted.
      if (!table.canSplit() || (step.value && hasTime())) continue;
      const known = {
        job,
        partBytes,
        cuts,
        encoding: table.encoding(),
        warnings: [...planning.warnings, ...table.warnings()],
      };
      return step.value
        ? { ...known, survey }
        : { ...known, recipe: recipeOf(job, table, survey, true), file: table.facts() };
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
  const table = await openJob(source, plan.job, plan.encoding);
  try {
    return await cleanRows(table, plan.job, plan.recipe, destination, { range: { start, length: plan.partBytes } });
  } finally {
    await table.close();
  }
}

export function addOutcome(total: Outcome, part: Outcome): Outcome {
  const warnings = new Map([...total.warnings, ...part.warnings].map((warning) => [warning.message, warning]));
  return { tally: addTally(total.tally, part.tally), warnings: [...warnings.values()] };
}

export function splitReport({ file, recipe, warnings }: Omit<SplitPlan, "cuts">, total: Outcome): Report {
  return reportOf(total.tally, file, recipe.schema, [...warnings, ...total.warnings]);
}
