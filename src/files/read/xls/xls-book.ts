// Workbooks in .xls, .xlsb and .ods, which SheetJS reads whole.

import type { CellObject, WorkSheet } from "@e965/xlsx";
import { enforceLimit } from "../../../base/limits.ts";
import { headOf, type Source } from "../input/source.ts";
import type { ZipEntry } from "../input/zip.ts";
import type { Book, Sheet } from "../sheet/book.ts";
import { type CellFormat, cellFormatOf } from "../sheet/cell-format.ts";
import { newCellNotes } from "../sheet/cell-notes.ts";
import { addNumberCell, strictDateText } from "../sheet/cell-text.ts";
import { addSheetValue, endSheetRow, type SheetRows } from "../sheet/sheet-rows.ts";
import { type OdsSheet, odsSheetsIn } from "./ods-attributes.ts";
import { readWithSheetJs } from "./sheetjs.ts";

const ERRORS = new Map([
  [0x00, "#NULL!"],
  [0x07, "#DIV/0!"],
  [0x0f, "#VALUE!"],
  [0x17, "#REF!"],
  [0x1d, "#NAME?"],
  [0x24, "#NUM!"],
  [0x2a, "#N/A"],
]);

const SIZE_PER_STEP = 64 * 1024;

/** `odsContent` is the part of an OpenDocument workbook that holds its sheets. */
export async function openWholeBook(source: Source, format: Book["format"], odsContent?: ZipEntry): Promise<Book> {
  const size = await source.size();
  enforceLimit(
    "wholeWorkbookBytes",
    size,
    `an .${format} workbook is read whole; save it as .xlsx or CSV, since its size`,
  );
  const { SheetNames, Sheets, Workbook } = await readWithSheetJs(await headOf(source.read(), size), format);
  const is1904 = Boolean(Workbook?.WBProps?.date1904);
  const odsSheets = odsContent && (await odsSheetsIn(odsContent));
  const sheets = SheetNames.flatMap((name, place) => {
    const sheet = Object.hasOwn(Sheets, name) ? Sheets[name] : undefined;
    if (!sheet || (sheet["!type"] ?? "sheet") !== "sheet") return [];
    const ods = odsSheets?.length === SheetNames.length ? odsSheets[place] : undefined;
    const isHidden = ods?.isHidden || Boolean(Workbook?.Sheets?.[place]?.Hidden);
    return [{ name: ods?.name ?? name, isHidden, open: async () => sheetOf(sheet, is1904, format, ods) }];
  });
  return { format, sheets };
}

function sheetOf(sheet: WorkSheet, is1904: boolean, format: Book["format"], ods: OdsSheet | undefined): Sheet {
  const notes = newCellNotes();
  const formats = new Map<string, CellFormat>();
  // A currency that a cell states is not also taken from its format, where it may be spelled otherwise.
  const parsed = (code: string): CellFormat => ({
    ...cellFormatOf(code),
    ...(ods?.currencies.length && { currency: undefined }),
  });
  const formatOf = (code: string): CellFormat => formats.get(code) ?? formats.set(code, parsed(code)).get(code)!;
  for (const [currency, line, column] of ods?.currencies ?? [])
    notes.formatted({ kind: "number", currency }, line, column);
  for (const [first, count] of ods?.hiddenRows ?? [])
    for (let line = first; line < first + count && line <= (sheet["!data"]?.length ?? 0); line++) notes.hiddenRow(line);
  sheet["!rows"]?.forEach((row, index) => {
    if (row?.hidden) notes.hiddenRow(index + 1);
  });

  function addCell(
    into: SheetRows,
    { t: type, v: value, z: code, w: shown }: CellObject,
    line: number,
    column: number,
  ): void {
    enforceLimit("columns", column + 1, "the number of columns");
    if (type === "e") {
      notes.oddCell("error", line, column);
      addSheetValue(into, column, ERRORS.get(value as number) ?? shown ?? "#N/A");
    } else if (format === "ods" && (value as number) < 0 && /^date/.test(formatOf(String(code ?? "")).kind)) {
      // OpenDocument has dates before 1900, which the library counts back from Excel's day 0.
      const stored =
        new Date(Date.UTC(1899, 11, 31) + Math.round((value as number) * 86_400_000)).toJSON() ?? String(value);
      addSheetValue(into, column, strictDateText(stored.replace("Z", ""), formatOf(String(code))));
    } else if (typeof value === "number")
      addNumberCell({ sheet: into, notes, is1904 }, String(value), formatOf(String(code ?? "")), line, column);
    else if (typeof value === "string" || typeof value === "boolean") addSheetValue(into, column, value);
  }

  async function* source(into: SheetRows): AsyncGenerator<void> {
    let yielded = 0;
    // Both kinds of array have holes, which `Object.entries` passes over.
    for (const [index, cells] of Object.entries((sheet["!data"] ?? []) as (CellObject | undefined)[][])) {
      const line = Number(index) + 1;
      cells?.forEach((cell, column) => {
        if (cell) addCell(into, cell, line, column);
      });
      endSheetRow(into, line);
      if (into.size - yielded < SIZE_PER_STEP) continue;
      yielded = into.size;
      yield;
    }
  }

  const merges = (sheet["!merges"] ?? []).filter(Boolean).map(({ s: start, e: end }) => ({
    firstLine: start.r + 1,
    lastLine: end.r + 1,
    firstColumn: start.c,
    lastColumn: end.c,
  }));
  return { source, merges, notes };
}
