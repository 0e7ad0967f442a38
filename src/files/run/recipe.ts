// All that cleaning needs to know besides the table: the schema, and how each of its fields is spelled.

import type { Settings } from "../../base/options.ts";
import { objectFrom } from "../../base/values.ts";
import type { Warning } from "../../base/warning.ts";
import { keyMatcher } from "../../convert/records/keys.ts";
import { isNumeric, patternReaders } from "../../convert/scalar-reader.ts";
import { within } from "../../convert/settings.ts";
import { inferColumns } from "../../infer/infer-columns.ts";
import type { Profile } from "../../infer/profile.ts";
import {
  borrowingWarnings,
  evidenceOf,
  machineFormWarnings,
  type Spelling,
  sharedSpelling,
} from "../../infer/spelling.ts";
import type { FieldDefinition } from "../../types/definitions.ts";
import { DEFAULT_DISCRIMINATOR } from "../../types/inheritance.ts";
import { type Field, scalarOf, withoutNull } from "../../types/type.ts";
import type { Schema } from "../schema.ts";
import type { Table } from "../table.ts";
import { completeSchema, type Job, rowTypeOf } from "./job.ts";
import { finishedProfiles, type Survey, type Surveyor, surveyor } from "./survey.ts";

/** Plain JSON, so that the parts of a split file can share it. */
export interface Recipe {
  readonly schema: Schema;
  /** For each field in turn; null where its spelling matters and is not known yet. */
  readonly spellings: readonly (Spelling | null)[];
  readonly warnings: readonly Warning[];
}

/** Which spelling a field's text depends on, where no option has settled it. */
export type Doubt = keyof Spelling | undefined;

export function kindOfSpelling({ type }: Field): Doubt {
  const scalar = scalarOf(type);
  if (scalar && isNumeric(scalar)) return "decimalMark";
  return scalar?.family === "moment" && scalar.name !== "time" ? "dateOrder" : undefined;
}

function doubtOf(field: Field, outer: Settings): Doubt {
  const kind = kindOfSpelling(field);
  const type = withoutNull(field.type);
  const settings = within(within(outer, field.options), type.kind === "wrapper" ? type.options : {});
  if (
    !kind ||
    settings.strict ||
    settings.culture !== undefined ||
    patternReaders(scalarOf(type)!, settings).length > 0
  )
    return undefined;
  return kind === "dateOrder" && settings.dateOrder ? undefined : kind;
}

function fieldsOf(schema: Schema): readonly Field[] {
  const { type } = rowTypeOf(schema);
  return type.kind === "record" ? type.fields() : [];
}

const hintsAtComma = (table: Table): boolean => table.facts().delimiter === ";";

export function surveyorFor(job: Job, table: Table, survey: Survey): Surveyor {
  if (job.asText) return surveyor(table, survey, {}, () => false);
  if (!job.schema) return surveyor(table, survey, job.options);
  const fields = fieldsOf(job.schema);
  const match = keyMatcher(fields);
  return surveyor(table, survey, {}, (column) => match(column).some((index) => kindOfSpelling(fields[index]!)));
}

/** What a survey gives. With a schema it need not be complete, and then some spellings may stay unknown. */
export function recipeOf(job: Job, table: Table, survey: Survey, isComplete: boolean): Recipe {
  if (job.schema) return spelledRecipe(completeSchema(job, job.schema), table, survey, isComplete);
  if (job.asText) {
    const fields = survey.columns.map((name): [string, string] => [name, table.columns ? "string" : "string?"]);
    return { schema: rowSchema({ ...job, options: {} }, fields), spellings: fields.map(() => ({})), warnings: [] };
  }
  const verdicts = inferColumns(finishedProfiles(survey), job.options, hintsAtComma(table));
  const fields = verdicts.map(({ type, options }, index): [string, string | FieldDefinition] => [
    survey.columns[index]!,
    Object.keys(options).length === 0 ? type : { type, options },
  ]);
  return {
    schema: rowSchema(job, fields),
    spellings: verdicts.map((verdict) => verdict.spelling),
    warnings: [
      ...envelopeWarnings(survey),
      ...verdicts.flatMap((verdict, index) => about(survey.columns[index]!, verdict.warnings)),
    ],
  };
}

/** An API's answer, such as `{ "data": [...] }`, is one object around the rows that were meant. */
function envelopeWarnings({ rows, profiles }: Survey): Warning[] {
  const message = "the file is one JSON object, and so one row; if the rows are a list inside it, pass that list alone";
  return rows === 1 && profiles.some(({ families }) => families.nested) ? [{ code: "one-row", message }] : [];
}

function about(column: string, warnings: readonly Warning[]): Warning[] {
  return warnings.map(({ code, message }) => ({ code, column, message: `${column}: ${message}` }));
}

function rowSchema(job: Job, entries: [string, string | FieldDefinition][]): Schema {
  const fields = objectFrom(entries);
  let discriminator = DEFAULT_DISCRIMINATOR;
  while (Object.hasOwn(fields, discriminator)) discriminator = `$${discriminator}`;
  return completeSchema(job, {
    type: "Row",
    types: { Row: discriminator === DEFAULT_DISCRIMINATOR ? { fields } : { discriminator, fields } },
  });
}

function spelledRecipe(schema: Schema, table: Table, survey: Survey, isComplete: boolean): Recipe {
  const fields = fieldsOf(schema);
  const match = keyMatcher(fields);
  const profiles: (Profile | undefined)[] = [];
  for (const [column, name] of survey.columns.entries())
    for (const index of match(name)) profiles[index] ??= survey.profiles[column];
  const profilesOf = (kind: Doubt): Profile[] =>
    fields.flatMap((field, index) => (kindOfSpelling(field) === kind && profiles[index]) || []);
  const shared = sharedSpelling(profilesOf("decimalMark"), profilesOf("dateOrder"));

  const warnings: Warning[] = [];
  const spellings = fields.map((field, index): Spelling | null => {
    const [doubt, profile] = [doubtOf(field, schema.options ?? {}), profiles[index]];
    const own = doubt && profile && evidenceOf(profile)[doubt];
    if (!doubt || own) return doubt ? { [doubt]: own } : {};
    if (!isComplete) return null;
    if (doubt === "decimalMark" && profile) {
      warnings.push(
        ...about(field.name, [
          ...borrowingWarnings(profile, shared.decimalMark),
          ...machineFormWarnings(profile, shared, hintsAtComma(table)),
        ]),
      );
    }
    return { [doubt]: shared[doubt] };
  });
  return { schema, spellings, warnings };
}
