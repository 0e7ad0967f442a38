import { enforceLimit } from "../../../base/limits.ts";
import { JsonNumber } from "../../../base/values.ts";
import { limitGrowth } from "../input/gzip.ts";
import type { SheetRows, SheetSource } from "../sheet/sheet-rows.ts";
import { addSheetValue, endSheetRow } from "../sheet/sheet-rows.ts";
import type { Archive } from "./archive.ts";
import type { CellFormat } from "./cell-text.ts";
import { numberCell } from "./cell-text.ts";
import type { SheetCursor } from "./plain-cells.ts";
import { addPlainRows, addSharedString, MOST_ROWS } from "./plain-cells.ts";
import { richText, unescaped } from "./shared-strings.ts";
import type { Workbook } from "./workbook.ts";
import type { Xml, XmlListener } from "./xml.ts";

/** Something about a cell that the report should mention. */
export type Oddity = "error" | "uncalculated" | "rounded";

export interface WorksheetRequest {
  readonly archive: Archive;
  readonly workbook: Workbook;
  readonly path: string;
  /** The workbook's size, which bounds what its shared strings may be repeated into. */
  readonly size: number;
  readonly isAccelerated: boolean;
  notice(oddity: Oddity, reference: string): void;
}

/** A worksheet's rows, each on the line of its number. */
export function worksheetSource(request: WorksheetRequest): SheetSource {
  return (sheet) => request.archive.parse(request.path, worksheetListener(request, sheet));
}

function worksheetListener({ workbook, size, isAccelerated, notice }: WorksheetRequest, sheet: SheetRows): XmlListener {
  const inline = richText();
  const cursor: SheetCursor = { workbook, sheet, line: 0, column: 0, addNumber };
  let cell: Readonly<Record<string, string>> = {};
  let [stored, formula]: (string | undefined)[] = [];

  const add = (value: string | boolean | JsonNumber): void => addSheetValue(sheet, cursor.column - 1, value);

  function addNumber(text: string, format: CellFormat, reference = `row ${cursor.line}`): void {
    const value = numberCell(text, format, workbook.is1904);
    if (value instanceof JsonNumber && /^-?\d{15,}0$/.test(value.text)) notice("rounded", reference);
    add(value);
  }

  function addCell(): void {
    const reference = cell.r ?? `row ${cursor.line}`;
    if (cell.t === "inlineStr") add(inline.take());
    else if (formula !== undefined && !stored && cell.t !== "str") {
      notice("uncalculated", reference);
      add(`=${formula}`);
    } else if (stored === undefined) return;
    else if (cell.t === "b") add(stored === "1" || stored === "true");
    else if (cell.t === "s") {
      if (stored.trim() !== "") addSharedString(cursor, wholeNumberOf(stored));
    } else if (cell.t === undefined || cell.t === "n") {
      addNumber(stored, workbook.formats[Number(cell.s ?? 0)] ?? "number", reference);
    } else {
      if (cell.t === "e") notice("error", reference);
      add(unescaped(stored));
    }
  }

  function startRow(line: number): void {
    if (!(line > cursor.line && line <= MOST_ROWS)) throw new Error("its rows are out of order");
    [cursor.line, cursor.column] = [line, 0];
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
      if (name === "row") startRow(Number(attributes.r ?? cursor.line + 1));
      else if (name === "c") [cell, stored, formula] = [attributes, undefined, undefined];
      else inline.open(name, attributes);
    },
    close(name, text) {
      if (name === "v") stored = text;
      else if (name === "f") formula = text;
      else if (name === "c") endCell();
      else if (name !== "row") inline.close(name, text);
      else {
        endSheetRow(sheet, cursor.line);
        limitGrowth(sheet.size, size);
      }
    },
    shortcut: isAccelerated ? { list: "sheetData", item: "row", read } : undefined,
  };
}

function wholeNumberOf(text: string): number {
  return Number.isInteger(Number(text)) ? Number(text) : Number.NaN;
}

/** `B7` is 2. */
function columnOf(reference: string): number {
  return [...reference.replace(/\d+$/, "").toUpperCase()].reduce(
    (column, letter) => column * 26 + letter.charCodeAt(0) - 64,
    0,
  );
}
