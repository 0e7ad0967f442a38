// Writing a row of cells by its layout, so that only the cells which the copiers do not know become strings.
import { Failure, type Issue } from "../../base/issues.ts";
import { enforceLimit } from "../../base/limits.ts";
import { collect } from "../../convert/reader.ts";
import type { RecordPlan } from "../../convert/records/plan.ts";
import { settleAlone } from "../../convert/records/settle.ts";
import { putPacked, putText, reserve } from "../copy/output.ts";
import type { CellRow, Track } from "../table.ts";
import { CLEANED_ROW, type Ledger } from "./ledger.ts";
import type { RowLayout } from "./row-layout.ts";

/** Whether a field's cell cannot be read until its column's spelling is known. */
export type DoubtTest = (field: number, cell: unknown) => boolean;

export interface LaidOutRows {
  readonly track: Track | undefined;
  /** False, with nothing written, if a cell is in doubt. */
  write(row: CellRow): boolean;
  /** Moves what the byte path has counted into the ledger's tally. */
  catchUp(): void;
}

export function laidOutRows(plan: RecordPlan, layout: RowLayout, ledger: Ledger, isInDoubt: DoubtTest): LaidOutRows {
  const { fields, suffix, alwaysNull, track } = layout;
  const { rows: out, tally } = ledger;
  let written = 0;

  function write(row: CellRow): boolean {
    const rowStart = out.length;
    const run = ledger.startRow();
    const issues: Issue[] = [];
    const nulls: number[] = [];
    for (const { index, column, lane } of fields) {
      reserve(out, lane.growth);
      putPacked(out, lane.prefix);
      if (run.isStopped || (!row.isBlank(column) && row.copy(column, lane, out))) continue;
      const cell = row.value(column);
      if (isInDoubt(index, cell)) {
        out.length = rowStart;
        return false;
      }
      const { field } = plan.fields[index]!;
      const value = settleAlone(plan, index, cell, run);
      if (value instanceof Failure) collect(issues, value, field.name, run);
      else putText(out, ledger.print(field.type, value));
      if (value === null) nulls.push(index);
      enforceLimit("cleanedRowBytes", out.length - rowStart, CLEANED_ROW);
    }

    if (issues.length > 0) {
      out.length = rowStart;
      ledger.reject(row.line, row.raw(), new Failure(issues));
    } else {
      reserve(out, suffix.length);
      putPacked(out, suffix);
      for (const index of nulls) tally.columns[index]!.nulls++;
      written++;
    }
    return true;
  }

  function catchUp(): void {
    const count = written + (track?.rows ?? 0);
    tally.cleaned += count;
    for (const index of alwaysNull) tally.columns[index]!.nulls += count;
    for (const { index, lane, isNullWhenBlank } of fields) {
      if (isNullWhenBlank) tally.columns[index]!.nulls += lane.blanks;
      lane.blanks = 0;
    }
    if (track) track.rows = 0;
    written = 0;
  }

  return { track, write, catchUp };
}
