import { type GridTable, openGrid } from "../grid/grid-table.ts";
import type { Table, TableRequest } from "../table.ts";
import type { Sheet, TableArea } from "./book.ts";
import { withMerges } from "./merges.ts";
import { sheetGrid } from "./sheet-grid.ts";

export type SheetTable = Table & Pick<GridTable, "layout">;

export async function openSheet({ source, merges, notes }: Sheet, request: TableRequest): Promise<SheetTable> {
  const table = await openGrid(sheetGrid(withMerges(source, merges), request), request);
  const { data, margin, columns } = table.layout;
  const area = (lastLine: number): TableArea => ({ firstLine: data.line, lastLine, margin, columns });
  return {
    ...table,
    // Finding the table has read its first rows.
    durations: notes.durations(area(table.lastLine())),
    warnings: () => [...notes.warnings(area(table.lastLine())), ...table.warnings()],
    encoding: () => "utf-8",
    canSplit: () => false,
  };
}
