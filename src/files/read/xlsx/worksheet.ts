import { enforceLimit } from "../../../base/limits.ts";
import { limitGrowth } from "../input/growth.ts";
import { PLAIN_NUMBER } from "../sheet/cell-format.ts";
import type { CellNotes } from "../sheet/cell-notes.ts";
import { addNumberCell, strictDateText } from "../sheet/cell-text.ts";
import type { SheetRows, SheetSource } from "../sheet/sheet-rows.ts";
import { addSheetValue, endSheetRow } from "../sheet/sheet-rows.ts";
import type { Archive } from "./archive.ts";
import type { SheetCursor } from "./plain-cells.ts";
import { addPlainRows, addSharedString, startRow } from "./plain-cells.ts";
import { richText, unescaped } from "./shared-strings.ts";
import { columnOf } from "./sheet-layout.ts";
import type { Workbook } from "./workbook.ts";
import type { Xml, XmlListener } from "./xml.ts";

export interface WorksheetRequest {
  readonly archive: Archive;
  readonly workbook: Workbook;
  readonly path: string;
  /** The workbook's size, which bounds what its shared strings may be repeated into. */
  readonly size: number;
  readonly isAccelerated: boolean;
  readonly notes: CellNotes;
}

/** A worksheet's rows, each on the line of its number. */
export function worksheetSource(request: WorksheetRequest): SheetSource {
  return (sheet) => request.archive.parse(request.path, worksheetListener(request, sheet));
}

function worksheetListener({ workbook, size, isAccelerated, notes }: WorksheetRequest, sheet: SheetRows): XmlListener {
  const inline = richText();
  const cursor: SheetCursor = { workbook, sheet, line: 0, column: 0, notes, is1904: workbook.is1904 };
  let cell: Readonly<Record<string, string>> = {};
  let [stored, formula]: (string | undefined)[] = [];

  const add = (value: string | boolean): void => addSheetValue(sheet, cursor.column - 1, value);

  function addCell(): void {
    const [{ line }, column] = [cursor, cursor.column - 1];
    const format = workbook.formats[Number(cell.s ?? 0)] ?? PLAIN_NUMBER;
    if (cell.t === "inlineStr") add(inline.take());
    else if (formula !== undefined && !stored && cell.t !== "str") {
      notes.oddCell("uncalculated", line, column);
      add(`=${formula}`);
    } else if (stored === undefined) return;
    else if (cell.t === "b") add(stored === "1" || stored === "true");
    else if (cell.t === "s") {
      if (stored.trim() !== "") addSharedString(cursor, wholeNumberOf(stored));
    } else if (cell.t === undefined || cell.t === "n") {
      addNumberCell(cursor, stored, format, line, column);
    } else if (cell.t === "d") {
      notes.formatted(format, line, column);
      add(strictDateText(stored, format));
    } else {
      if (cell.t === "e") notes.oddCell("error", line, column);
      add(unescaped(stored));
    }
  }

  function endCell(): void {
    const column = cell.r === undefined ? cursor.column + 1 : columnOf(cell.r);
    if (column <= cursor.column) throw new Error("its cells are out of order");
    enforceLimit("columns", column, "the number of columns");
    cursor.column = column;
    addCell();
  }

  function read(xml: Xml, start: number): number {
    const end = addPlainRows(cursor, xml, start);
    limitGrowth(sheet.size, size);
    return end;
  }

  return {
    open(name, attributes) {
      if (name === "row") startRow(cursor, Number(attributes.r ?? cursor.line + 1));
      else if (name === "c") [cell, stored, formula] = [attributes, undefined, undefined];
      else inline.open(name, attributes);
    },
    close(name, text) {
      if (name === "v") stored = text;
      else if (name === "f") formula = text;
      else if (name === "c") endCell();
      else if (name === "row") limitGrowth(sheet.size, size);
      else if (name === "sheetData") endSheetRow(sheet, cursor.line);
      else inline.close(name, text);
    },
    shortcut: isAccelerated ? { list: "sheetData", item: "row", read } : undefined,
  };
}

function wholeNumberOf(text: string): number {
  return Number.isInteger(Number(text)) ? Number(text) : Number.NaN;
}
