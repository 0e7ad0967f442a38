// What a person has changed in the playground. The file stays as it is, and its rows are changed as they are read.

import { Failure } from "../../base/issues.ts";
import { isJsonNumberText, parseJson } from "../../base/json-parse.ts";
import { getOwn, isObject, objectFrom, setOwn } from "../../base/values.ts";
import { putText } from "../byte-buffer.ts";
import { NUMBER_CELL, PARSED_CELL, ROW_CELL } from "../codes.ts";
import type { SkipReason } from "../detect/reasons.ts";
import { type CellBatch, cellValue, kindOfText, reserveCells, setAside, setCell } from "./cells.ts";
import type { OpenTable } from "./open-table.ts";

/** A row, by its line and by how many rows start on that line before it, as they may in JSON or XML. */
export interface RowPlace {
  readonly line: number;
  readonly nth: number;
}

export interface Edit extends RowPlace {
  /** New texts, by an object's key or by a column's place, which outlasts its name. In a row that could not be read, the others are blank. */
  readonly cells?: Readonly<Record<string, string>>;
  /** The row is set aside for this reason. */
  readonly reason?: SkipReason;
}

/** Gives a function that is told each row's line in turn, and gives its `nth`. */
export function nthCounter(): (line: number) => number {
  let [last, nth] = [0, 0];
  return (line) => {
    [last, nth] = [line, line === last ? nth + 1 : 0];
    return nth;
  };
}

export function withEdits(table: OpenTable, edits: readonly Edit[]): OpenTable {
  const lines = new Set(edits.map(({ line }) => line));
  return {
    ...table,
    canSplit: () => false,
    async *batches() {
      const nthOf = nthCounter();
      for await (const batch of table.batches()) {
        const reasons = new Map<number, SkipReason>();
        for (let row = 0; row < batch.rowCount; row++) {
          const [line, nth] = [batch.lines[row]!, nthOf(batch.lines[row]!)];
          const edit = lines.has(line) ? edits.find((each) => each.line === line && each.nth === nth) : undefined;
          if (edit?.reason) reasons.set(row, edit.reason);
          else if (edit?.cells && table.columns) editCells(batch, row, table.columns.length, edit.cells);
          else if (edit?.cells) editObject(batch, row, edit.cells);
        }
        if (reasons.size > 0) setAside(batch, (row) => reasons.get(row));
        yield batch;
      }
      return undefined;
    },
  };
}

/** The row is written again after the batch's other cells, since one that could not be read has none for its columns. */
function editCells(batch: CellBatch, row: number, width: number, cells: NonNullable<Edit["cells"]>): void {
  reserveCells(batch, 1 + width);
  const { text, kinds, starts, ends, nexts } = batch;
  const [old, own] = [batch.rows[row]!, batch.cellCount];
  setCell(batch, own, ROW_CELL, starts[old]!, ends[old]!);
  for (let column = 0; column < width; column++) {
    const [given, from, start] = [cells[column], old + 1 + column, text.length];
    putText(text, given ?? "");
    if (given === undefined && kinds[old] === ROW_CELL)
      setCell(batch, own + 1 + column, kinds[from]!, starts[from]!, ends[from]!);
    else {
      // A workbook's number is shown in the JSON form, and so is read back in that, whatever the culture.
      const isNumber = kinds[old] === ROW_CELL && kinds[from] === NUMBER_CELL && isJsonNumberText(given!);
      const kind = isNumber ? NUMBER_CELL : kindOfText(text.bytes, start, text.length);
      setCell(batch, own + 1 + column, kind, start, text.length);
    }
  }
  batch.cellCount = own + 1 + width;
  nexts[own] = batch.cellCount;
  batch.rows[row] = own;
}

function editObject(batch: CellBatch, row: number, cells: NonNullable<Edit["cells"]>): void {
  const cell = batch.rows[row]!;
  const read = cellValue(batch, cell);
  const object = isObject(read) ? read : objectFrom<unknown>([]);
  for (const [key, text] of Object.entries(cells)) {
    // What was no text is shown as JSON, and is read back as that.
    const parsed = typeof (getOwn(object, key) ?? "") === "string" ? text : parseJson(text);
    setOwn<unknown>(object, key, parsed instanceof Failure ? text : parsed);
  }
  batch.kinds[cell] = PARSED_CELL;
  batch.parsed.set(cell, object);
}
