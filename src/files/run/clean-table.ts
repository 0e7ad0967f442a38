// The cleaning run: look at the table if need be, then walk it, writing rows and rejects as they come.
import type { Warning } from "../../base/warning.ts";
import { drain } from "../copy/output.ts";
import type { Source } from "../input/source.ts";
import { type Destination, openWriter } from "../output/writer.ts";
import type { Range, Table } from "../table.ts";
import { createCleaner } from "./cleaner.ts";
import { type Job, openJob } from "./job.ts";
import { type Recipe, recipeOf, surveyorFor } from "./recipe.ts";
import { newSurvey } from "./survey.ts";
import { type Report, reportOf, type Tally } from "./tally.ts";

export interface Outcome {
  readonly tally: Tally;
  readonly warnings: readonly Warning[];
}

/** Gives a recipe that knows a field's spelling, or with no field, all that the whole table can tell. */
type Scout = (field?: number) => Promise<Recipe>;

/** One pass that goes only as far as it is asked to, so that a file in machine forms is hardly read twice. */
function scoutFor(job: Job, table: Table): { first: Recipe; scout: Scout; stop(): Promise<unknown> } {
  const survey = newSurvey(table);
  const visitor = surveyorFor(job, table, survey);
  const walk = table.walk(visitor);
  const scout: Scout = async (field) => {
    for (;;) {
      const { done = false } = await walk.next();
      visitor.catchUp();
      const recipe = done || field !== undefined ? recipeOf(job, table, survey, done) : undefined;
      if (recipe && (done || recipe.spellings[field!] !== null)) return recipe;
    }
  };
  return { first: recipeOf(job, table, survey, false), scout, stop: () => walk.return(undefined) };
}

export async function inferRecipe(source: Source, job: Job): Promise<Recipe> {
  const table = await openJob(source, job);
  try {
    const recipe = await scoutFor(job, table).scout();
    return { ...recipe, warnings: [...table.warnings(), ...recipe.warnings] };
  } finally {
    await table.close();
  }
}

/** `onCleaning` is called once the types are known. */
export async function cleanSource(
  source: Source,
  job: Job,
  destination: Destination,
  onCleaning?: () => void,
): Promise<Report> {
  const table = await openJob(source, job);
  const { first, scout, stop } = scoutFor(job, table);
  try {
    const recipe = job.schema || (job.asText && table.columns) ? first : await scout();
    onCleaning?.();
    const { tally, warnings } = await cleanRows(table, job, recipe, destination, { scout });
    return reportOf(tally, table.facts(), recipe.schema, warnings);
  } finally {
    await stop();
    await table.close();
  }
}

/** A part of a split file has a `range`, and a recipe so complete that it needs no `scout`. */
export async function cleanRows(
  table: Table,
  job: Job,
  first: Recipe,
  destination: Destination,
  { range, scout }: { range?: Range; scout?: Scout },
): Promise<Outcome> {
  const cleaner = createCleaner(table, first, {
    asText: job.asText,
    hasBareNumbers: destination.hasBareNumbers ?? false,
  });
  const writer = await openWriter(destination, cleaner.columns);
  let recipe = first;
  try {
    for await (const _ of table.walk(cleaner, range)) {
      if (cleaner.out.length > 0) await writer.write(drain(cleaner.out));
      if (cleaner.rejects.length > 0) await destination.rejects(drain(cleaner.rejects));
      if (cleaner.doubtful === undefined) continue;
      recipe = await scout!(cleaner.doubtful);
      cleaner.follow(recipe);
    }
    const writerWarnings = await writer.finish();
    return {
      tally: cleaner.tally(),
      warnings: [...job.warnings, ...table.warnings(), ...recipe.warnings, ...cleaner.warnings, ...writerWarnings],
    };
  } finally {
    await writer.close?.();
  }
}
