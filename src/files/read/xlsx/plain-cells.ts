// Rows whose cells hold a number, a shared string, plain text or a boolean. A kernel finds them.

import { limits } from "../../../base/limits.ts";
import { NO, QUOTE } from "../../ascii.ts";
import { ByteBuffer, putSpan, putText } from "../../byte-buffer.ts";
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
import type { SheetRows } from "../sheet/sheet-rows.ts";
import { addSheetCell, endSheetRow } from "../sheet/sheet-rows.ts";
import type { CellFormat } from "./cell-text.ts";
import { putPlainNumber } from "./plain-numbers.ts";
import type { Workbook } from "./workbook.ts";
import type { Xml } from "./xml.ts";
import { takeFound } from "./xml.ts";

/** Where the sheet has got to, which the parser's listener shares. */
export interface SheetCursor {
  readonly workbook: Workbook;
  readonly sheet: SheetRows;
  line: number;
  /** Of the last cell, from 1. */
  column: number;
  /** Adds a number by the general rules. `reference` is the cell's, as in `B7`. */
  addNumber(stored: string, format: CellFormat, reference: string | undefined): void;
}

/** Excel's last row. */
export const MOST_ROWS = 1_048_576;

/** The fields of the kernel's `Stored`. */
const [KIND, COLUMN, DETAIL, START, END, REFERENCE, FIELD_COUNT] = [0, 1, 2, 3, 4, 5, 6];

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
      endSheetRow(cursor.sheet, cursor.line);
      cursor.line = stored[at + COLUMN]!;
      continue;
    }
    cursor.column = stored[at + COLUMN]!;
    if (stored[at + KIND] === SHARED_STORED) addSharedString(cursor, stored[at + DETAIL]!);
    else addPlainCell(cursor, xml.text, stored, at);
  }
  endSheetRow(cursor.sheet, cursor.line);
  return end;
}

const [TRUE, FALSE] = [textBuffer("true"), textBuffer("false")];

function addPlainCell(cursor: SheetCursor, xml: ByteBuffer, stored: Int32Array, at: number): void {
  const { sheet, workbook } = cursor;
  const kind = stored[at + KIND];
  const start = stored[at + START]!;
  const end = stored[at + END]!;
  const first = sheet.text.length;
  const format = workbook.formats[stored[at + DETAIL]!] ?? "number";
  let cellKind = NUMBER_CELL;
  if (kind === BOOLEAN_STORED) {
    const word = xml.bytes[start] === 0x31 ? TRUE : FALSE;
    putSpan(sheet.text, word, 0, word.length);
    cellKind = BOOLEAN_CELL;
  } else if (kind === TEXT_STORED || (kind === EXACT_STORED && format === "number")) {
    putSpan(sheet.text, xml, start, end);
    if (kind === TEXT_STORED) cellKind = kindOfText(xml.bytes, start, end);
  } else cellKind = putPlainNumber(sheet.text, xml, start, end, format, workbook.is1904);

  if (cellKind !== NO) addSheetCell(sheet, cursor.column - 1, cellKind, first);
  else cursor.addNumber(xml.bytes.toString("utf8", start, end), format, referenceAt(xml, stored[at + REFERENCE]!));
}

function referenceAt({ bytes }: ByteBuffer, start: number): string | undefined {
  return start === NO ? undefined : bytes.toString("latin1", start, bytes.indexOf(QUOTE, start));
}

function textBuffer(text: string): ByteBuffer {
  const buffer = new ByteBuffer(undefined);
  putText(buffer, text);
  return buffer;
}

export function addSharedString({ workbook, sheet, column }: SheetCursor, index: number): void {
  const { text, ends, kinds, count } = workbook.strings;
  if (!(index >= 0 && index < count)) throw new Error("a cell refers to text that is not there");
  const first = sheet.text.length;
  putSpan(sheet.text, text, index === 0 ? 0 : ends[index - 1]!, ends[index]!);
  addSheetCell(sheet, column - 1, kinds[index]!, first);
}
