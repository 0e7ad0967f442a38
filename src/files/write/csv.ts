// CSV and TSV.

import { aboutColumn } from "../../base/warning.ts";
import { scalarOf } from "../../types/type.ts";
import { QUOTE } from "../ascii.ts";
import type { Vector } from "../batch.ts";
import { NULL_VALUE, PLAIN_VALUE, SPECIAL_VALUE, TEXT_VALUE, valueAt } from "../batch.ts";
import type { ByteBuffer } from "../byte-buffer.ts";
import { newBuffer, putText, reserve } from "../byte-buffer.ts";
import { mayBeSpace } from "../fast/text.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import type { PieceMaker, Pieces } from "./join.ts";
import { clearPieces, lineWriter, newJoiner, newPieces, setPiece, takeSpans } from "./join.ts";
import { jsonMaker } from "./json.ts";
import type { Destination, Writer } from "./writer.ts";
import { FLUSH_BYTES, refuseOtherKeys } from "./writer.ts";

/** What a spreadsheet runs as a formula, in its plain and its full-width spelling. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const PLAIN_NUMBER = /^[+-]\d+(?:\.\d+)?$/;

/** What is quoted: any usual delimiter, and whatever a reader might take for an escape, padding or a comment. */
const QUOTED_ANYWHERE = /[",;|\t\r\n\\]/;
const QUOTED_AT_EDGES = /^[\s'#]|\s$/;

/** For each byte, 1 if a cell with it needs quotes, and 3 if it must be doubled too. */
const QUOTING = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte === QUOTE ? 3 : Number(QUOTED_ANYWHERE.test(String.fromCharCode(byte))),
);

/** The first bytes of the text that needs a closer look. */
const DOUBTFUL_STARTS = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number("=+-@'#".includes(String.fromCharCode(byte))),
);

/** Gives text as a cell holds it, before any quotes. */
type Guard = (text: string) => string;

export function csvWriter(destination: Destination, { registry }: ColumnPlan, rows: Vector, delimiter: string): Writer {
  const { names } = rows;
  const guarded = new Set<string | undefined>();
  const guardFor =
    (column?: string): Guard =>
    (text) => {
      if (destination.hasBareFormulas || !FORMULA.test(text) || PLAIN_NUMBER.test(text)) return text;
      guarded.add(column);
      return `'${text}`;
    };
  const makers = names.map((name, field) => {
    const vector = rows.children[field]!;
    const makeJson = jsonMaker({ registry, hasBareNumbers: destination.hasBareNumbers }, vector);
    return cellMaker(vector, makeJson, guardFor(name), names.length === 1);
  });

  const out = newBuffer(2 * FLUSH_BYTES);
  if (names.length > 0)
    putText(out, `${names.map((name) => quotedIfNeeded(guardFor()(name))).join(delimiter) || '""'}\n`);
  const between = [...names.map((_, field) => (field === 0 ? "" : delimiter)), names.length === 0 ? '""\n' : "\n"];
  const lines = lineWriter(newJoiner(makers, between), destination.rows, out);
  return {
    write(batch) {
      refuseOtherKeys(batch);
      return lines.write(batch);
    },
    async finish() {
      await lines.finish();
      const message =
        "text that a spreadsheet would run as a formula is written with ' before it; for a database, set bareFormulas (--bare-formulas)";
      return [
        ...(guarded.has(undefined) ? [{ code: "formula", message: `the header: ${message}` }] : []),
        ...names.flatMap((name) => (guarded.has(name) ? aboutColumn(name, [{ code: "formula", message }]) : [])),
      ];
    },
  };
}

function quotedIfNeeded(text: string): string {
  return QUOTED_ANYWHERE.test(text) || QUOTED_AT_EDGES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** `isAlone` is for a file of one column, in which an empty line would be no row at all. */
function cellMaker(vector: Vector, makeJson: PieceMaker, guard: Guard, isAlone: boolean): PieceMaker {
  const scalar = scalarOf(vector.type);
  // Castiron printed these itself: none needs quotes, or can be a formula that does anything.
  const isPrinted =
    scalar !== undefined && (scalar.name === "guid" || (scalar.family !== "text" && scalar.family !== "other"));
  const usual = vector.form === "text" ? TEXT_VALUE : PLAIN_VALUE;
  const [one, json] = [new Int32Array(1), newPieces(1)];

  function setOther(text: ByteBuffer, index: number, pieces: Pieces, column: number, row: number): void {
    const value = vector.states[index] === PLAIN_VALUE ? undefined : valueAt(text, vector, index);
    const start = text.length;
    if (typeof value === "string") putText(text, quotedIfNeeded(guard(value)));
    else if (typeof value === "number" || typeof value === "bigint")
      putText(text, Object.is(value, -0) ? "-0" : String(value));
    else {
      makeJson(text, one.fill(index), clearPieces(json, 1), 0);
      setCellPiece(text, json.numbers[0]!, json.numbers[0]! + (json.numbers[1]! >> 1), pieces, column, row);
      return;
    }
    setPiece(pieces, column, row, start, text.length, false);
  }

  return (text, indexes, pieces, column) => {
    for (let row = 0; row < indexes.length; row++) {
      if (isPrinted) row = takeSpans(vector, usual, false, indexes, row, pieces, column);
      if (row === indexes.length) return;
      const index = indexes[row]!;
      const state = vector.states[index];
      const start = vector.starts[index]!;
      const end = vector.ends[index]!;
      const isSpan = state === TEXT_VALUE || state === SPECIAL_VALUE;
      if (state === NULL_VALUE || (isSpan && start === end)) setPiece(pieces, column, row, 0, 0, isAlone);
      else if (isSpan && hasPlainEdges(text.bytes, start, end)) setCellPiece(text, start, end, pieces, column, row);
      else setOther(text, index, pieces, column, row);
    }
  };
}

function hasPlainEdges(bytes: Uint8Array, start: number, end: number): boolean {
  let last = end - 1;
  while ((bytes[last]! & 0xc0) === 0x80) last--;
  const isFullWidth = bytes[start] === 0xef && bytes[start + 1] === 0xbc;
  return DOUBTFUL_STARTS[bytes[start]!] === 0 && !isFullWidth && !mayBeSpace(bytes, start) && !mayBeSpace(bytes, last);
}

function setCellPiece(text: ByteBuffer, start: number, end: number, pieces: Pieces, column: number, row: number): void {
  const { bytes, length } = text;
  let quoting = 0;
  for (let at = start; at < end; at++) quoting |= QUOTING[bytes[at]!]!;
  if (quoting <= 1) setPiece(pieces, column, row, start, end, quoting === 1);
  else {
    putDoubled(text, start, end);
    setPiece(pieces, column, row, length, text.length, true);
  }
}

function putDoubled(text: ByteBuffer, start: number, end: number): void {
  reserve(text, 2 * (end - start));
  const { bytes } = text;
  let to = text.length;
  for (let at = start; at < end; at++) {
    if (bytes[at] === QUOTE) bytes[to++] = QUOTE;
    bytes[to++] = bytes[at]!;
  }
  text.length = to;
}
