// Rows whose cells hold a number, a shared string, plain text or a boolean. A kernel finds them.

import { limits } from "../../../base/limits.ts";
import { NO } from "../../ascii.ts";
import { type ByteBuffer, putByte, putSpan } from "../../byte-buffer.ts";
import {
  BOOLEAN_CELL,
  BOOLEAN_STORED,
  EXACT_STORED,
  NUMBER_CELL,
  ROW_STORED,
  SHARED_STORED,
  TEXT_STORED,
} from "../../codes.ts";
import { kindOfText } from "../cells.ts";
import { PLAIN_NUMBER } from "../sheet/cell-format.ts";
import { addNumberCell, type SheetTarget } from "../sheet/cell-text.ts";
import { addSheetCell, endSheetRow } from "../sheet/sheet-rows.ts";
import { putPlainNumber } from "./plain-numbers.ts";
import type { Workbook } from "./workbook.ts";
import type { Xml } from "./xml.ts";
import { takeFound } from "./xml.ts";

/** Where the sheet has got to, which the parser's listener shares. */
export interface SheetCursor extends SheetTarget {
  readonly workbook: Workbook;
  line: number;
  /** Of the last cell, from 1. */
  column: number;
}

/** Excel's last row. */
const MOST_ROWS = 1_048_576;

/** The fields of the kernel's `Stored`. */
const [KIND, COLUMN, DETAIL, START, END, FIELD_COUNT] = [0, 1, 2, 3, 4, 5];

/** Gives where the plain rows end. */
export function addPlainRows(cursor: SheetCursor, xml: Xml, start: number): number {
  const { heap, fields, found } = xml;
  const end = heap.kernels.cutSheetRows(
    fields.byteOffset,
    start,
    cursor.line,
    MOST_ROWS,
    limits.columns,
    found.address,
  );
  const stored = takeFound(xml);
  for (let at = 0; at < stored.length; at += FIELD_COUNT) {
    if (stored[at + KIND] === ROW_STORED) {
      startRow(cursor, stored[at + COLUMN]!);
      continue;
    }
    cursor.column = stored[at + COLUMN]!;
    if (stored[at + KIND] === SHARED_STORED) addSharedString(cursor, stored[at + DETAIL]!);
    else addPlainCell(cursor, xml.text, stored, at);
  }
  return end;
}

/** Some programs write one row as several elements, so a row ends only where another starts. */
export function startRow(cursor: SheetCursor, line: number): void {
  if (!(line >= Math.max(1, cursor.line) && line <= MOST_ROWS)) throw new Error("its rows are out of order");
  if (line === cursor.line) return;
  endSheetRow(cursor.sheet, cursor.line);
  cursor.line = line;
  cursor.column = 0;
}

const [TRUE, FALSE] = [Buffer.from("true"), Buffer.from("false")];

function addPlainCell(cursor: SheetCursor, xml: ByteBuffer, stored: Int32Array, at: number): void {
  const { sheet, workbook } = cursor;
  const kind = stored[at + KIND];
  const start = stored[at + START]!;
  const end = stored[at + END]!;
  const first = sheet.text.length;
  const format = workbook.formats[stored[at + DETAIL]!] ?? PLAIN_NUMBER;
  let cellKind = NUMBER_CELL;
  if (kind === BOOLEAN_STORED) {
    for (const byte of xml.bytes[start] === 0x31 ? TRUE : FALSE) putByte(sheet.text, byte);
    cellKind = BOOLEAN_CELL;
  } else if (kind === TEXT_STORED || (kind === EXACT_STORED && format.kind === "number")) {
    putSpan(sheet.text, xml, start, end);
    if (kind === TEXT_STORED) cellKind = kindOfText(xml.bytes, start, end);
  } else cellKind = putPlainNumber(sheet.text, xml, start, end, format.kind, workbook.is1904);

  const column = cursor.column - 1;
  if (cellKind === NUMBER_CELL && format.currency !== undefined) cursor.notes.formatted(format, cursor.line, column);
  if (cellKind === NO) addNumberCell(cursor, xml.bytes.toString("utf8", start, end), format, cursor.line, column);
  else addSheetCell(sheet, column, cellKind, first);
}

export function addSharedString({ workbook, sheet, column }: SheetCursor, index: number): void {
  const { text, ends, kinds, count } = workbook.strings;
  if (!(index >= 0 && index < count)) throw new Error("a cell refers to text that is not there");
  const first = sheet.text.length;
  putSpan(sheet.text, text, index === 0 ? 0 : ends[index - 1]!, ends[index]!);
  addSheetCell(sheet, column - 1, kinds[index]!, first);
}
