// The hot loop for a worksheet: rows whose cells hold a number, a shared string, plain text or a boolean.

import { limits } from "../../../base/limits.ts";
import { NO, QUOTE } from "../../ascii.ts";
import { putBytes, putSpan } from "../../byte-buffer.ts";
import { BOOLEAN_CELL } from "../../codes.ts";
import { kindOfText } from "../cells.ts";
import type { SheetRows } from "../sheet/sheet-rows.ts";
import { addSheetCell, endSheetRow } from "../sheet/sheet-rows.ts";
import type { CellFormat } from "./cell-text.ts";
import { putPlainNumber } from "./plain-numbers.ts";
import {
  closeTag,
  content,
  openTag,
  pastAnyText,
  pastAttributes,
  pastElement,
  tag,
  tagName,
  wholeNumberAt,
} from "./plain-xml.ts";
import type { Workbook } from "./workbook.ts";
import type { Xml } from "./xml.ts";

const [ROW, CELL, VALUE, FORMULA, INLINE, TEXT] = ["row", "c", "v", "f", "is", "t"].map(tagName) as Uint8Array[];

/** A cell's `t`, by its first two bytes. */
const [NUMBER, SHARED, RESULT, BOOLEAN, INLINE_STRING] = ['n"', 's"', "st", 'b"', "in"].map((start) =>
  Buffer.from(start).readUInt16LE(),
);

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

/** Gives where the plain rows end. */
export function addPlainRows(cursor: SheetCursor, xml: Xml, start: number): number {
  const { sheet } = cursor;
  for (let at = start; ; ) {
    const { line } = cursor;
    const { length } = sheet.text;
    const end = addPlainRow(cursor, xml, at);
    if (end === NO) {
      [cursor.line, sheet.cellCount, sheet.text.length] = [line, sheet.open, length];
      return at;
    }
    endSheetRow(sheet, cursor.line);
    at = end;
  }
}

function addPlainRow(cursor: SheetCursor, xml: Xml, start: number): number {
  const { bytes } = xml.text;
  let at = pastAttributes(bytes, openTag(xml, start, ROW!));
  const line = tag.r === NO ? cursor.line + 1 : wholeNumberAt(bytes, tag.r, QUOTE);
  if (at === NO || line <= cursor.line || line > MOST_ROWS) return NO;
  cursor.line = line;
  cursor.column = 0;
  if (tag.isEmpty) return at;
  for (let opened = openTag(xml, at, CELL!); opened !== NO; opened = openTag(xml, at, CELL!)) {
    at = addPlainCell(cursor, xml, opened);
  }
  return closeTag(xml, at, ROW!);
}

function addPlainCell(cursor: SheetCursor, xml: Xml, opened: number): number {
  const { bytes, view } = xml.text;
  let at = pastAttributes(bytes, opened);
  if (at === NO) return NO;
  const reference = tag.r;
  const column = reference === NO ? cursor.column + 1 : columnAt(bytes, reference);
  const style = tag.s === NO ? 0 : wholeNumberAt(bytes, tag.s, QUOTE);
  const type = tag.t === NO ? NUMBER : view.getUint16(tag.t, true);
  if (column <= cursor.column || column > limits.columns || style === NO) return NO;
  cursor.column = column;
  if (tag.isEmpty) return at;

  if (type === INLINE_STRING) {
    at = closeTag(xml, pastElement(xml, pastAttributes(bytes, openTag(xml, at, INLINE!)), TEXT!), INLINE!);
  } else {
    const valueEnd = pastElement(xml, at, VALUE!);
    at = valueEnd === NO ? pastElement(xml, pastFormula(xml, at), VALUE!) : valueEnd;
  }
  at = closeTag(xml, at, CELL!);
  const { start, end } = content;
  if (at === NO || end === start) return NO;

  const { sheet, workbook } = cursor;
  const first = sheet.text.length;
  if (type === NUMBER) {
    const format = workbook.formats[style] ?? "number";
    const kind = putPlainNumber(sheet.text, xml.text, start, end, format, workbook.is1904);
    if (kind !== NO) addSheetCell(sheet, column - 1, kind, first);
    else {
      const name = reference === NO ? undefined : bytes.toString("latin1", reference, bytes.indexOf(QUOTE, reference));
      cursor.addNumber(bytes.toString("utf8", start, end), format, name);
    }
  } else if (type === SHARED) {
    if (!addSharedString(cursor, wholeNumberAt(bytes, start, 0x3c))) return NO;
  } else if (type === BOOLEAN) {
    if (end - start !== 1) return NO;
    putBytes(sheet.text, bytes[start] === 0x31 ? TRUE : FALSE);
    addSheetCell(sheet, column - 1, BOOLEAN_CELL, first);
  } else if (type === RESULT || type === INLINE_STRING) {
    putSpan(sheet.text, xml.text, start, end);
    addSheetCell(sheet, column - 1, kindOfText(bytes, start, end), first);
  } else return NO;
  return at;
}

const [TRUE, FALSE] = [Buffer.from("true"), Buffer.from("false")];

/** False if the workbook has no such string. */
export function addSharedString({ workbook, sheet, column }: SheetCursor, index: number): boolean {
  const { text, ends, kinds, count } = workbook.strings;
  if (!(index >= 0 && index < count)) return false;
  const first = sheet.text.length;
  putSpan(sheet.text, text, index === 0 ? 0 : ends[index - 1]!, ends[index]!);
  addSheetCell(sheet, column - 1, kinds[index]!, first);
  return true;
}

function pastFormula(xml: Xml, start: number): number {
  const at = pastAttributes(xml.text.bytes, openTag(xml, start, FORMULA!));
  return at === NO || tag.isEmpty ? at : closeTag(xml, pastAnyText(xml.text.bytes, at), FORMULA!);
}

/** `B7` is 2. */
function columnAt(bytes: Uint8Array, start: number): number {
  let column = 0;
  let at = start;
  for (; (bytes[at]! - 0x41) >>> 0 < 26 && at < start + 3; at++) column = column * 26 + bytes[at]! - 0x40;
  return wholeNumberAt(bytes, at, QUOTE) === NO ? NO : column;
}
