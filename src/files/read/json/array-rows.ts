import { Failure } from "../../../base/issues.ts";
import { printJson } from "../../../base/json-print.ts";
import { JsonNumber } from "../../../base/values.ts";
import { putSpan } from "../../byte-buffer.ts";
import { ARRAY_CELL, NULL_CELL, OBJECT_CELL } from "../../codes.ts";
import type { SkippedLine } from "../../detect/reasons.ts";
import { FileError } from "../../file-error.ts";
import type { CellBatch } from "../cells.ts";
import { cellValue } from "../cells.ts";
import type { SheetRows, SheetSource } from "../sheet/sheet-rows.ts";
import { addSheetCell, addSheetValue, endSheetRow } from "../sheet/sheet-rows.ts";
import type { Table } from "../table.ts";

/** Rows that are JSON arrays, as a sheet under the `names`, if any. Each row's line is then its place among them. */
export function arrayRowsAsSheet(
  table: Table,
  names: readonly string[] | undefined,
  onSkipped: (line: SkippedLine) => void,
): SheetSource {
  return async function* (sheet) {
    let place = 0;
    for (const [column, name] of (names ?? []).entries()) addSheetValue(sheet, column, name);
    if (names) endSheetRow(sheet, ++place);
    for await (const batch of table.batches()) {
      batch.skipped.forEach(onSkipped);
      for (let row = 0; row < batch.rowCount; row++) {
        addArray(sheet, batch, row);
        endSheetRow(sheet, ++place);
      }
      yield;
    }
  };
}

function addArray(sheet: SheetRows, batch: CellBatch, row: number): void {
  const { kinds, starts, ends, nexts } = batch;
  const array = batch.rows[row]!;
  if (kinds[array] === ARRAY_CELL) {
    for (let cell = array + 1, column = 0; cell < nexts[array]!; cell = nexts[cell]!, column++) {
      const start = sheet.text.length;
      if (kinds[cell] === OBJECT_CELL || kinds[cell] === ARRAY_CELL) addValue(sheet, column, cellValue(batch, cell));
      else if (kinds[cell] !== NULL_CELL) {
        putSpan(sheet.text, batch.text, starts[cell]!, ends[cell]!);
        addSheetCell(sheet, column, kinds[cell]!, start);
      }
    }
    return;
  }
  const values = cellValue(batch, array);
  if (!Array.isArray(values)) {
    const reason = values instanceof Failure ? values.issues[0]!.message : "mend it, or remove it";
    throw new FileError(`the rows of this JSON are arrays, but the one at line ${batch.lines[row]} is not: ${reason}`);
  }
  for (const [column, value] of values.entries()) addValue(sheet, column, value);
}

function addValue(sheet: SheetRows, column: number, value: unknown): void {
  if (value === null) return;
  const isPlain = typeof value === "string" || typeof value === "boolean" || value instanceof JsonNumber;
  addSheetValue(
    sheet,
    column,
    isPlain ? value : typeof value === "number" ? new JsonNumber(String(value)) : printJson(value),
  );
}
