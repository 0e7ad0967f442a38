// CSV and TSV.

import { aboutColumn } from "../../base/warning.ts";
import { scalarOf } from "../../types/type.ts";
import { LF, QUOTE, SPACE } from "../ascii.ts";
import type { Batch, Vector } from "../batch.ts";
import { BOXED_VALUE, FAILED_VALUE, NULL_VALUE, SPECIAL_VALUE, TEXT_VALUE } from "../batch.ts";
import type { ByteBuffer } from "../byte-buffer.ts";
import { drain, newBuffer, putByte, putSpan, putText, reserve } from "../byte-buffer.ts";
import { mayBeSpace } from "../fast/text.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import type { JsonColumn } from "./json.ts";
import { jsonColumn, putJson } from "./json.ts";
import type { Destination, Writer } from "./writer.ts";
import { FLUSH_BYTES, refuseOtherKeys, writeEachRow } from "./writer.ts";

/** What a spreadsheet runs as a formula, in its plain and its full-width spelling. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const PLAIN_NUMBER = /^[+-]\d+(?:\.\d+)?$/;

/** What is quoted: any usual delimiter, and whatever a reader might take for an escape, padding or a comment. */
const QUOTED_ANYWHERE = '",;|\t\r\n\\';
const QUOTED_AT_EDGES = /^[\s'#]|\s$/;

const isQuotedByte = byteTable(QUOTED_ANYWHERE);
/** The first bytes of the text that needs a closer look. */
const isDoubtfulStart = byteTable("=+-@'#").fill(1, 0, SPACE + 1);

function byteTable(characters: string): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(characters.includes(String.fromCharCode(byte))));
}

interface CsvColumn {
  readonly vector: Vector;
  readonly json: JsonColumn;
  /** Castiron printed its values itself: none needs quotes, or can be a formula that does anything. */
  readonly isPrinted: boolean;
  isGuarded: boolean;
}

interface CsvOutput {
  readonly out: ByteBuffer;
  /** For a list or a record, which is a cell of JSON. */
  readonly scratch: ByteBuffer;
  readonly delimiter: number;
  readonly guardsFormulas: boolean;
}

export function csvWriter(destination: Destination, plan: ColumnPlan, rows: Vector, delimiter: string): Writer {
  const { rows: sink, hasBareNumbers, hasBareFormulas } = destination;
  const output = {
    out: newBuffer(2 * FLUSH_BYTES),
    scratch: newBuffer(),
    delimiter: delimiter.charCodeAt(0),
    guardsFormulas: !hasBareFormulas,
  };
  const { out } = output;
  const columns = rows.names.map((_, field): CsvColumn => {
    const vector = rows.children[field]!;
    const scalar = scalarOf(vector.type);
    const isPrinted =
      scalar !== undefined && (scalar.name === "guid" || (scalar.family !== "text" && scalar.family !== "other"));
    return { vector, json: jsonColumn(plan.registry, vector, hasBareNumbers), isPrinted, isGuarded: false };
  });
  const header = { isGuarded: false };
  for (const [field, name] of rows.names.entries()) {
    if (field > 0) putByte(out, output.delimiter);
    putString(output, header, name);
  }
  if (columns.length > 0) endLine(out, 0);

  return {
    write(batch) {
      refuseOtherKeys(batch);
      return writeEachRow(batch, out, sink, (_, from) => putRows(output, columns, batch, from));
    },
    async finish() {
      if (out.length > 0) await sink(drain(out));
      const message =
        "text that a spreadsheet would run as a formula is written with ' before it; for a database, set bareFormulas (--bare-formulas)";
      return [
        ...(header.isGuarded ? [{ code: "formula", message: `the header: ${message}` }] : []),
        ...columns.flatMap(({ isGuarded }, field) =>
          isGuarded ? aboutColumn(rows.names[field]!, [{ code: "formula", message }]) : [],
        ),
      ];
    },
  };
}

function endLine(out: ByteBuffer, start: number): void {
  // In a file of one column, an empty line would be no row at all.
  if (out.length === start) putText(out, '""');
  putByte(out, LF);
}

function putRows(output: CsvOutput, columns: readonly CsvColumn[], { text, rows }: Batch, from: number): number {
  const { out, delimiter } = output;
  let index = from;
  for (; index < rows.length && out.length < FLUSH_BYTES; index++) {
    if (rows.states[index] === FAILED_VALUE) continue;
    const start = out.length;
    for (let field = 0; field < columns.length; field++) {
      const column = columns[field]!;
      const { states, starts, ends } = column.vector;
      const state = states[index]!;
      if (field > 0) putByte(out, delimiter);
      if (state === NULL_VALUE) continue;
      if (column.isPrinted && state !== BOXED_VALUE) putSpan(out, text, starts[index]!, ends[index]!);
      else if (state === TEXT_VALUE || state === SPECIAL_VALUE)
        putTextCell(output, column, text, starts[index]!, ends[index]!);
      else putOther(output, column, text, index);
    }
    endLine(out, start);
  }
  return index;
}

function putTextCell(output: CsvOutput, column: CsvColumn, text: ByteBuffer, start: number, end: number): void {
  const { bytes } = text;
  if (start === end) return;
  let last = end - 1;
  while ((bytes[last]! & 0xc0) === 0x80) last--;
  const isFullWidth = bytes[start] === 0xef && bytes[start + 1] === 0xbc;
  if (isDoubtfulStart[bytes[start]!] || isFullWidth || mayBeSpace(bytes, start) || mayBeSpace(bytes, last))
    putString(output, column, bytes.toString("utf8", start, end));
  else putQuotedIfNeeded(output.out, text, start, end);
}

function putQuotedIfNeeded(out: ByteBuffer, text: ByteBuffer, start: number, end: number): void {
  const from = text.bytes;
  let needsQuotes = 0;
  for (let at = start; at < end; at++) needsQuotes |= isQuotedByte[from[at]!]!;
  if (needsQuotes === 0) putSpan(out, text, start, end);
  else putQuoted(out, from, start, end);
}

function putQuoted(out: ByteBuffer, from: Uint8Array, start: number, end: number): void {
  reserve(out, 2 * (end - start) + 2);
  const { bytes } = out;
  let to = out.length;
  bytes[to++] = QUOTE;
  for (let at = start; at < end; at++) {
    if (from[at] === QUOTE) bytes[to++] = QUOTE;
    bytes[to++] = from[at]!;
  }
  bytes[to++] = QUOTE;
  out.length = to;
}

function putString({ out, guardsFormulas }: CsvOutput, column: { isGuarded: boolean }, given: string): void {
  const isFormula = guardsFormulas && FORMULA.test(given) && !PLAIN_NUMBER.test(given);
  const text = isFormula ? `'${given}` : given;
  column.isGuarded ||= isFormula;
  const needsQuotes = QUOTED_AT_EDGES.test(text) || [...QUOTED_ANYWHERE].some((character) => text.includes(character));
  putText(out, needsQuotes ? `"${text.replaceAll('"', '""')}"` : text);
}

function putOther(output: CsvOutput, column: CsvColumn, text: ByteBuffer, index: number): void {
  const { out, scratch } = output;
  const boxed = column.vector.states[index] === BOXED_VALUE ? column.vector.boxed.get(index) : undefined;
  if (typeof boxed === "string") putString(output, column, boxed);
  else if (typeof boxed === "bigint" || (typeof boxed === "number" && !Number.isFinite(boxed)))
    putText(out, String(boxed));
  else {
    scratch.length = 0;
    putJson(scratch, text, column.json, index);
    putQuotedIfNeeded(out, scratch, 0, scratch.length);
  }
}
