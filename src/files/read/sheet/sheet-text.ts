// A sheet's row as text: for detection, rejects and reports.

import type { Categorizer } from "../../detect/categories.ts";
import { type GridRow, gridRow } from "../../detect/grid.ts";
import { isText } from "../cells.ts";
import type { SheetRow, SheetRows } from "./sheet-rows.ts";

/** A row's cells, with the blank ones between them, and whether each is text in the sheet. */
function cellsOf({ text, columns, kinds, starts, ends }: SheetRows, { first, end }: SheetRow): [string[], boolean[]] {
  const cells = new Array<string>(columns[end - 1]! + 1).fill("");
  const areText = cells.map(() => false);
  for (let cell = first; cell < end; cell++) {
    cells[columns[cell]!] = text.bytes.toString("utf8", starts[cell], ends[cell]);
    areText[columns[cell]!] = isText(kinds[cell]!);
  }
  return [cells, areText];
}

function asCsv(cells: readonly string[], areText: readonly boolean[]): string {
  return cells.map((cell, column) => (areText[column] ? `"${cell.replaceAll('"', '""')}"` : cell)).join(",");
}

/** A sheet has no text of its own, so a row is shown as CSV, with all its text in quotes. */
export function rawSheetRow(sheet: SheetRows, row: SheetRow): string {
  return asCsv(...cellsOf(sheet, row));
}

export function gridRowOf(sheet: SheetRows, row: SheetRow, count: number, categorize: Categorizer): GridRow {
  const { line, followsBlank, merges } = row;
  const [texts, isQuoted] = cellsOf(sheet, row);
  const cells = Array.from({ length: Math.max(count, texts.length) }, (_, column) => texts[column]?.trim() ?? "");
  const merged = merges && [...cells];
  for (const { firstColumn, lastColumn, text } of merges ?? []) {
    if (firstColumn < cells.length) cells[firstColumn] ||= text.trim();
    for (let column = firstColumn; column <= lastColumn && column < cells.length; column++)
      merged![column] ||= text.trim();
  }
  const [next, raw] = [{ start: line + 1, line: line + 1 }, asCsv(texts, isQuoted)];
  return gridRow(
    { start: line, line, next, raw, cells, merged, isQuoted, count, isSpaced: false, isBroken: false, followsBlank },
    categorize,
  );
}
