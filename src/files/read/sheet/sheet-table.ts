// The table in a sheet: it has a header and a footer as delimited text has, but no dialect.

import { limits } from "../../../base/limits.ts";
import type { Warning } from "../../../base/warning.ts";
import { ByteBuffer } from "../../byte-buffer.ts";
import { ROW_CELL, TEXT_CELL } from "../../codes.ts";
import { findFooter, TAIL_BYTES } from "../../detect/footer.ts";
import type { GridRow } from "../../detect/grid.ts";
import { rowsWanted } from "../../detect/grid.ts";
import type { Layout } from "../../detect/layout.ts";
import { findLayout, misshapen, repeatableHeader } from "../../detect/layout.ts";
import type { CellBatch } from "../cells.ts";
import { addParsedRow, addRow, clearCells, isEmpty, isFull, reserveCells, setCell, takeBatch } from "../cells.ts";
import type { CellBatches, Table, TableRequest } from "../table.ts";
import type { SheetRow, SheetRows, SheetSource } from "./sheet-rows.ts";
import { dropSheetRows, gridRowsOf, newSheetRows, rawSheetRow } from "./sheet-rows.ts";

const HEAD_SIZE = 128 * 1024;
const FEWEST_ROWS = 3;

export async function openSheet(
  source: SheetSource,
  { pinned, expected, detecting, pool }: TableRequest,
): Promise<Table> {
  const head = await readHead(source);
  const firstRows = gridRowsOf(head, head.rows.slice(0, rowsWanted(1, pinned.headerLine)), 0);
  const top = { rows: squared(firstRows), above: [], start: 1, line: 1, isFenced: false };
  const layout = detecting(() => findLayout(top, pinned.headerLine, expected));
  let footerWarnings: readonly Warning[] = [];

  function footerLine(sheet: SheetRows, lineBefore: number): number {
    const body = (): SheetRow[] => head.rows.filter(({ line }) => line >= layout.line);
    const tail = gridRowsOf(sheet, sheet.rows, Math.max(lineBefore, layout.line - 1));
    const footer = detecting(() =>
      findFooter(tail, () => gridRowsOf(head, body(), layout.line - 1), head.size < HEAD_SIZE, layout),
    );
    footerWarnings = footer.warnings;
    return footer.start ?? Number.POSITIVE_INFINITY;
  }

  async function* batches(): CellBatches {
    const batch = takeBatch(pool);
    const sheet = newSheetRows(batch.text);
    const inBatch: SheetRow[] = [];
    batch.raw = (row) => rawSheetRow(sheet, inBatch[row]!);
    const addSheetRow = rowAdder(
      sheet,
      layout,
      batch,
      head.rows.find(({ line }) => line === layout.header?.line)?.size,
    );
    batch.skipped = layout.above.map(({ line, raw }) => ({ line, text: raw }));
    let lineBefore = 0;

    /** Reads the first rows of those that wait, and lets go of them. */
    function* take(count: number, firstFooterLine: number): Generator<CellBatch> {
      const { length } = sheet.text;
      for (let next = 0; next < count || !isEmpty(batch); clearCells(batch)) {
        for (; next < count && !isFull(batch); next++) {
          const row = sheet.rows[next]!;
          inBatch[batch.rowCount] = row;
          if (row.line >= layout.line) addSheetRow(row, row.line >= firstFooterLine);
          lineBefore = row.line;
        }
        yield batch;
        sheet.text.length = length;
      }
      dropSheetRows(sheet, count);
    }

    const beforeTail = (): number =>
      1 + sheet.rows.findLastIndex(({ line, offset }) => line < layout.line || offset < sheet.size - TAIL_BYTES);
    for await (const _ of source(sheet)) yield* take(beforeTail(), Number.POSITIVE_INFINITY);
    yield* take(beforeTail(), Number.POSITIVE_INFINITY);
    yield* take(sheet.rows.length, footerLine(sheet, lineBefore));
    pool.spare.push(batch);
    return undefined;
  }

  return {
    columns: layout.columns,
    facts: () => ({ headerLine: layout.header?.line ?? null }),
    warnings: () => [...layout.warnings, ...footerWarnings],
    encoding: () => "utf-8",
    canSplit: () => false,
    batches,
  };
}

/** Always the same rows, however the file arrives. */
async function readHead(source: SheetSource): Promise<SheetRows> {
  const head = newSheetRows(new ByteBuffer(undefined));
  for await (const _ of source(head)) if (head.size >= HEAD_SIZE && head.rows.length >= FEWEST_ROWS) break;
  head.rows = head.rows.filter(({ offset }, index) => offset < HEAD_SIZE || index < FEWEST_ROWS);
  return head;
}

/** A sheet stores no cells after a row's last value, so its rows are padded to one length. */
function squared(rows: readonly GridRow[]): GridRow[] {
  const count = Math.max(1, ...rows.map((row) => row.span));
  return rows.map((row) => ({
    ...row,
    count,
    cells: Array.from({ length: Math.min(count, limits.columns) }, (_, column) => row.cells[column] ?? ""),
  }));
}

function rowAdder(
  sheet: SheetRows,
  layout: Layout,
  batch: CellBatch,
  headerSize: number | undefined,
): (row: SheetRow, isFooter: boolean) => void {
  const { margin } = layout;
  const width = layout.columns.length;
  const header = repeatableHeader(layout);

  return (row, isFooter) => {
    const { columns, kinds, starts, ends } = sheet;
    const { line, first, end } = row;
    if (isFooter || (row.size === headerSize && header !== undefined && rawSheetRow(sheet, row) === header)) {
      batch.skipped.push({ line, text: rawSheetRow(sheet, row) });
    } else if (columns[first]! < margin || columns[end - 1]! >= margin + width) {
      addParsedRow(batch, line, 0, 0, misshapen(rawSheetRow(sheet, row), columns[end - 1]! + 1, layout));
    } else {
      reserveCells(batch, 1 + width);
      const cell = batch.cellCount;
      setCell(batch, cell, ROW_CELL, 0, 0);
      if (end - first < width)
        for (let column = 1; column <= width; column++) setCell(batch, cell + column, TEXT_CELL, 0, 0);
      for (let at = first; at < end; at++)
        setCell(batch, cell + 1 + columns[at]! - margin, kinds[at]!, starts[at]!, ends[at]!);
      addRow(batch, line, cell + 1 + width);
    }
  };
}
