// All that cleaning needs to know besides the table: the schema, and how each column is spelled.

import type { Warning } from "../../base/warning.ts";
import type { CheckedOptions } from "../options.ts";
import { completeSchema } from "../options.ts";
import type { CellBatch } from "../read/cells.ts";
import type { OpenTable } from "../read/open-table.ts";
import type { Table } from "../read/table.ts";
import type { Schema } from "../schema.ts";
import type { ColumnEvidence } from "./evidence.ts";
import { evidenceGatherer, spellingsFrom } from "./evidence.ts";
import { inferRows, ROW_TYPE, recordOf } from "./infer-schema.ts";
import type { TableProfile } from "./profile-columns.ts";
import { columnProfiler, newTableProfile } from "./profile-columns.ts";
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
    : columnProfiler(table, findings.profile, options);
}

/** With a schema, the findings need not be complete, and then some spellings may stay unknown. */
export function planFrom(
  options: CheckedOptions,
  table: Table,
  { profile, evidence }: Findings,
  isComplete: boolean,
): CleanPlan {
  const { delimiter, format, wrappers, path } = table.facts();
  // The rows that showed a decimal comma may not be among the rejects.
  const hintsAtComma = delimiter === ";" || table.isExcerpt === true;
  if (options.schema)
    return { schema: completeSchema(options, options.schema), ...spellingsFrom(evidence, isComplete, hintsAtComma) };
  // The fields alone may not show where the rows were, or that their values were unwrapped.
  const file = { ...(path && format !== "xml" && { path }), ...(wrappers && { wrappers }), ...options.file };
  if (options.asText) {
    const row = recordOf(profile.columns.map((name) => [name, { type: table.columns ? "string" : "string?" }]));
    const schema = completeSchema({ options: {}, file }, { type: ROW_TYPE, types: { [ROW_TYPE]: row } });
    return { schema, spellings: { own: {}, shared: {} }, warnings: [] };
  }
  const keepsBlanks = !table.columns && format !== "xml";
  const { types, spellings, warnings } = inferRows(profile, { options: options.options, hintsAtComma, keepsBlanks });
  return {
    schema: completeSchema({ options: options.options, file }, { type: ROW_TYPE, types }),
    spellings: { own: spellings, shared: {} },
    warnings: [...(file.path === undefined && !wrappers ? oneRowWarnings(profile) : []), ...warnings],
  };
}

/** One record with a list in it may be a wrapper that was not known for one. */
function oneRowWarnings({ rows, profiles }: TableProfile): Warning[] {
  const message =
    "the file is one record, and so one row; if the rows are a list inside it, set path (--path) to that list, or to * if it has a key for each row";
  return rows === 1 && profiles.some(({ families }) => families.nested) ? [{ code: "one-row", message }] : [];
}
