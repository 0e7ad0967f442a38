// A sheet as a grid. A row's place is its line.

import { ByteBuffer, putText } from "../../byte-buffer.ts";
import { ROW_CELL, TEXT_CELL } from "../../codes.ts";
import { misshapen } from "../../detect/extent.ts";
import { AHEAD_BYTES, type GridTop, type Place, rowsWanted } from "../../detect/grid.ts";
import type { Layout } from "../../detect/layout.ts";
import {
  addParsedRow,
  addRow,
  type CellBatch,
  clearCells,
  isFull,
  reserveCells,
  setCell,
  takeBatch,
} from "../cells.ts";
import type { Grid, GridBatch, GridBatches } from "../grid/grid.ts";
import type { TableRequest } from "../table.ts";
import { dropSheetRows, isSpaces, newSheetRows, type SheetRows, type SheetSource } from "./sheet-rows.ts";
import { gridRowOf, rawSheetRow } from "./sheet-text.ts";

/** The most that is held of a table's first rows, if there are a few by then. */
const TOP_SIZE = 1024 * 1024;
const FEWEST_ROWS = 3;

export function sheetGrid(source: SheetSource, { pinned, expected, categorize, pool }: TableRequest): Grid {
  async function top(place: Place = { start: 1, line: 1 }): Promise<GridTop> {
    const sheet = newSheetRows(new ByteBuffer(undefined));
    const most = rowsWanted(place.line, pinned.headerLine, pinned.headerRows);
    const isWithin = (index: number): boolean =>
      index < most && (index < FEWEST_ROWS || sheet.rows[index]!.offset - sheet.rows[0]!.offset < TOP_SIZE);
    for await (const _ of source(sheet)) {
      dropSheetRows(sheet, rowsBefore(sheet, place.line));
      if (sheet.rows.length > 0 && !isWithin(sheet.rows.length - 1)) break;
    }
    dropSheetRows(sheet, rowsBefore(sheet, place.line));
    const first = sheet.rows.filter((_, index) => isWithin(index));
    // A sheet stores no cells after a row's last value, so all its rows count as one length.
    const count = Math.max(1, ...first.map(({ end }) => sheet.columns[end - 1]! + 1));
    const rows = first.map((row) => gridRowOf(sheet, row, count, categorize));
    return { rows, place, above: [], isFenced: false, isRagged: true };
  }

  async function* batches(layout: Layout, place: Place): GridBatches {
    const batch = takeBatch(pool);
    const numberColumns = layout.columns.flatMap((name, column) =>
      expected?.holds(name) === "number" ? layout.margin + column : [],
    );
    const sheet = newSheetRows(batch.text, numberColumns);
    const placeOf = (row: number): number => batch.starts[batch.rows[row]!]!;
    batch.raw = (row) => rawSheetRow(sheet, sheet.rows[placeOf(row)]!);
    const rowsFrom: GridBatch["rowsFrom"] = (row, most) => {
      const ahead = sheet.rows.slice(placeOf(row), placeOf(row) + most);
      return ahead
        .filter(({ offset }) => offset < ahead[0]!.offset + AHEAD_BYTES)
        .map((each) => gridRowOf(sheet, each, layout.count, categorize));
    };

    /** Reads the first rows of those that wait, and lets go of them. */
    function* take(count: number, isNearEnd: boolean): Generator<GridBatch> {
      const { length } = sheet.text;
      for (let next = rowsBefore(sheet, place.line); next < count; clearCells(batch)) {
        const gaps = new Set<number>();
        for (; next < count && !isFull(batch); next++) {
          if (sheet.rows[next]!.followsBlank) gaps.add(sheet.rows[next]!.line);
          addSheetRow(batch, sheet, next, layout);
        }
        yield { batch, gaps, isNearEnd, rowsFrom };
        sheet.text.length = length;
      }
      dropSheetRows(sheet, count);
    }

    const withRowsAhead = (): number => 1 + sheet.rows.findLastIndex(({ offset }) => offset < sheet.size - AHEAD_BYTES);
    try {
      for await (const _ of source(sheet)) yield* take(withRowsAhead(), false);
      yield* take(withRowsAhead(), false);
      yield* take(sheet.rows.length, true);
    } finally {
      pool.spare.push(batch);
    }
    return undefined;
  }

  return { heap: pool.heap, top, batches };
}

function rowsBefore({ rows }: SheetRows, line: number): number {
  const index = rows.findIndex((row) => row.line >= line);
  return index < 0 ? rows.length : index;
}

/** The row's own cell has no text, so its span says which of the sheet's rows it is. */
function addSheetRow(batch: CellBatch, sheet: SheetRows, place: number, layout: Layout): void {
  const { columns, kinds, starts, ends, text } = sheet;
  const { margin, width } = layout;
  const row = sheet.rows[place]!;
  const { line, merges } = row;
  let { first, end } = row;
  while (columns[first]! < margin && isSpaces(sheet, first)) first++;
  while (columns[end - 1]! >= margin + width && isSpaces(sheet, end - 1)) end--;
  if (columns[first]! < margin || columns[end - 1]! >= margin + width) {
    addParsedRow(batch, line, place, place, misshapen(rawSheetRow(sheet, row), margin + width, true, layout));
    return;
  }
  reserveCells(batch, 1 + width);
  const cell = batch.cellCount;
  const cellOf = (column: number): number => cell + 1 + column - margin;
  setCell(batch, cell, ROW_CELL, place, place);
  if (end - first < width)
    for (let column = 1; column <= width; column++) setCell(batch, cell + column, TEXT_CELL, 0, 0);
  for (const merge of merges ?? []) {
    const start = text.length;
    putText(text, merge.text);
    for (
      let column = Math.max(margin, merge.firstColumn);
      column <= merge.lastColumn && column < margin + width;
      column++
    )
      setCell(batch, cellOf(column), merge.kind, start, text.length);
  }
  for (let at = first; at < end; at++) setCell(batch, cellOf(columns[at]!), kinds[at]!, starts[at]!, ends[at]!);
  addRow(batch, line, cell + 1 + width);
}
