// What every kind of workbook gives. Choosing a sheet and finding its table are the same for all of them.

import type { CellNotes } from "./cell-notes.ts";
import type { SheetSource } from "./sheet-rows.ts";

export interface Book {
  readonly format: "xlsx" | "xls" | "xlsb" | "ods";
  readonly sheets: readonly SheetEntry[];
}

export interface SheetEntry {
  readonly name: string;
  readonly isHidden: boolean;
  open(): Promise<Sheet>;
}

export interface Sheet {
  readonly source: SheetSource;
  /** The source gives a merged cell's value once, at its top left. */
  readonly merges: readonly Merge[];
  readonly notes: CellNotes;
}

/** Lines count from 1 and columns from 0. Both ends are part of it. */
export interface Merge {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly firstColumn: number;
  readonly lastColumn: number;
}

/** Where a table's rows of data lie. */
export interface TableArea {
  readonly firstLine: number;
  readonly lastLine: number;
  /** The sheet's column, from 0, of the first of the `columns`. */
  readonly margin: number;
  readonly columns: readonly string[];
}
