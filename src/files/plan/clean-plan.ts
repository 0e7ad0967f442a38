// All that cleaning needs to know besides the table: the schema, and how each column is spelled.

import { objectFrom } from "../../base/values.ts";
import type { Warning } from "../../base/warning.ts";
import { aboutColumn } from "../../base/warning.ts";
import { inferColumns } from "../../infer/infer-columns.ts";
import type { FieldDefinition } from "../../types/definitions.ts";
import { DEFAULT_DISCRIMINATOR } from "../../types/inheritance.ts";
import type { CheckedOptions } from "../options.ts";
import { completeSchema } from "../options.ts";
import type { CellBatch } from "../read/cells.ts";
import type { OpenTable } from "../read/open-table.ts";
import type { Table } from "../read/table.ts";
import type { Schema } from "../schema.ts";
import type { ColumnEvidence } from "./evidence.ts";
import { evidenceGatherer, spellingsFrom } from "./evidence.ts";
import { pathOf } from "./paths.ts";
import type { TableProfile } from "./profile-columns.ts";
import { columnProfiler, finishedProfiles, newTableProfile } from "./profile-columns.ts";
import type { Spellings } from "./spellings.ts";

/** Plain JSON, so that the parts of a split file can share it. */
export interface CleanPlan {
  readonly schema: Schema;
  readonly spellings: Spellings;
  readonly warnings: readonly Warning[];
}

/** What a look at the rows has found so far: with a schema, `evidence`, and without, a `profile`. It is plain JSON. */
export interface Findings {
  readonly profile: TableProfile;
  readonly evidence: ColumnEvidence[];
}

export function newFindings(table: Table): Findings {
  return { profile: newTableProfile(table), evidence: [] };
}

/** Looks at a batch's rows from `from` up to `to`. */
export type Inspector = (batch: CellBatch, from: number, to: number) => void;

/** Gives a function that adds what it sees to the findings. */
export function inspector(options: CheckedOptions, table: OpenTable, findings: Findings): Inspector {
  return options.schema
    ? evidenceGatherer(findings.evidence, table, completeSchema(options, options.schema), options)
    : columnProfiler(table.heap, findings.profile, options);
}

/** With a schema, the findings need not be complete, and then some spellings may stay unknown. */
export function planFrom(
  options: CheckedOptions,
  table: Table,
  { profile, evidence }: Findings,
  isComplete: boolean,
): CleanPlan {
  const hintsAtComma = table.facts().delimiter === ";";
  if (options.schema)
    return { schema: completeSchema(options, options.schema), ...spellingsFrom(evidence, isComplete, hintsAtComma) };
  const { columns } = profile;
  if (options.asText) {
    const fields = columns.map((name): [string, string] => [name, table.columns ? "string" : "string?"]);
    return { schema: rowSchema({ ...options, options: {} }, fields), spellings: { own: {}, shared: {} }, warnings: [] };
  }
  const inferred = inferColumns(finishedProfiles(profile), options.options, hintsAtComma);
  const fields = inferred.map(({ type, options }, index): [string, string | FieldDefinition] => [
    columns[index]!,
    Object.keys(options).length === 0 ? type : { type, options },
  ]);
  const own = Object.fromEntries(inferred.map(({ spelling }, index) => [pathOf([columns[index]!]).key, spelling]));
  return {
    schema: rowSchema(options, fields),
    spellings: { own, shared: {} },
    warnings: [
      ...envelopeWarnings(profile),
      ...inferred.flatMap(({ warnings }, index) => aboutColumn(columns[index]!, warnings)),
    ],
  };
}

/** An API's answer, such as `{ "data": [...] }`, is one object around the rows that were meant. */
function envelopeWarnings({ rows, profiles }: TableProfile): Warning[] {
  const message = "the file is one JSON object, and so one row; if the rows are a list inside it, pass that list alone";
  return rows === 1 && profiles.some(({ families }) => families.nested) ? [{ code: "one-row", message }] : [];
}

function rowSchema(options: CheckedOptions, entries: [string, string | FieldDefinition][]): Schema {
  const fields = objectFrom(entries);
  let discriminator = DEFAULT_DISCRIMINATOR;
  while (Object.hasOwn(fields, discriminator)) discriminator = `$${discriminator}`;
  return completeSchema(options, {
    type: "Row",
    types: { Row: discriminator === DEFAULT_DISCRIMINATOR ? { fields } : { discriminator, fields } },
  });
}
