// Values as JSON text: whole rows for JSON Lines, and single lists and records for the other formats.

import { lazy } from "../../base/cache.ts";
import { boundedPrinter } from "../../base/json-print.ts";
import { JsonNumber } from "../../base/values.ts";
import { mapScalars } from "../../convert/map-scalars.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import type { TypeRegistry } from "../../types/registry.ts";
import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  NO,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
} from "../ascii.ts";
import type { Vector } from "../batch.ts";
import { BOXED_VALUE, keyAt, NULL_VALUE, PLAIN_VALUE, SPECIAL_VALUE, TEXT_VALUE } from "../batch.ts";
import type { ByteBuffer } from "../byte-buffer.ts";
import { indexList, newBuffer, putByte, putText, reserve } from "../byte-buffer.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import type { Joiner, PieceMaker } from "./join.ts";
import {
  CLEANED_ROW,
  clearPieces,
  join,
  lineWriter,
  newJoiner,
  newPieces,
  putPiece,
  setPiece,
  takeSpans,
} from "./join.ts";
import type { Destination, Writer } from "./writer.ts";
import { FLUSH_BYTES } from "./writer.ts";

interface JsonStyle {
  readonly registry: TypeRegistry;
  /** 64-bit and decimal numbers have no quotes. */
  readonly hasBareNumbers: boolean | undefined;
}

export function jsonLinesWriter(
  { rows: sink, hasBareNumbers }: Destination,
  { registry }: ColumnPlan,
  rows: Vector,
): Writer {
  const style = { registry, hasBareNumbers };
  const out = newBuffer(2 * FLUSH_BYTES);
  const ofValues = lineWriter(newJoiner([jsonMaker(style, rows)], ["", "\n"]), sink, out);
  if (rows.form !== "record") return ofValues;
  // Records are joined straight into the output, unless one among them is boxed.
  const ofFields = lineWriter(recordJoiner(style, rows, "\n"), sink, out);
  return { ...ofFields, write: (batch) => (rows.boxed.size > 0 ? ofValues : ofFields).write(batch) };
}

function recordJoiner(style: JsonStyle, { children, names }: Vector, end: string): Joiner {
  const keys = names.map((name, field) => `${field === 0 ? "{" : ","}${JSON.stringify(name)}:`);
  return newJoiner(
    children.map((child) => jsonMaker(style, child)),
    [...keys, `${keys.length === 0 ? "{" : ""}}${end}`],
  );
}

export function jsonMaker(style: JsonStyle, vector: Vector): PieceMaker {
  const { form } = vector;
  const isQuoted = form === "text" || ((form === "bigint" || form === "decimal") && !style.hasBareNumbers);
  const usual = form === "text" ? TEXT_VALUE : PLAIN_VALUE;
  const putNested =
    form === "record"
      ? recordPutter(style, vector)
      : vector.children.length > 0
        ? itemsPutter(style, vector)
        : undefined;

  return (text, indexes, pieces, column) => {
    putNested?.(text, indexes, pieces, column);
    let nullAt = NO;
    for (let row = 0; row < indexes.length; row++) {
      if (!putNested) row = takeSpans(vector, usual, isQuoted, indexes, row, pieces, column);
      if (row === indexes.length) return;
      const index = indexes[row]!;
      const state = vector.states[index];
      const start = text.length;
      if (state === NULL_VALUE) {
        if (nullAt === NO) {
          nullAt = start;
          putText(text, "null");
        }
        setPiece(pieces, column, row, nullAt, nullAt + 4, false);
      } else if (state === TEXT_VALUE) setPiece(pieces, column, row, vector.starts[index]!, vector.ends[index]!, true);
      else if (state !== PLAIN_VALUE) {
        if (state === SPECIAL_VALUE) putEscaped(text, vector.starts[index]!, vector.ends[index]!);
        else putBoxed(style, text, vector, index);
        setPiece(pieces, column, row, start, text.length, false);
      }
    }
  };
}

function putBoxed(
  { registry, hasBareNumbers }: JsonStyle,
  text: ByteBuffer,
  { type, boxed }: Vector,
  index: number,
): void {
  const value = hasBareNumbers ? mapScalars(registry, type, boxed.get(index), bareNumber) : boxed.get(index);
  putText(text, boundedPrinter("cleanedRowBytes", CLEANED_ROW)(value));
}

function bareNumber({ family }: Scalar, value: unknown): unknown {
  return family === "decimal" || typeof value === "bigint" ? new JsonNumber(String(value)) : value;
}

/** These two make the pieces of the values that are there, and leave the null and boxed ones. */
function recordPutter(style: JsonStyle, vector: Vector): PieceMaker {
  const joiner = recordJoiner(style, vector, "");
  const list = indexList();
  return (text, indexes, pieces, column) => {
    const { states } = vector;
    const present = list(indexes.length);
    let count = 0;
    for (let row = 0; row < indexes.length; row++)
      if (states[indexes[row]!] === PLAIN_VALUE) present[count++] = indexes[row]!;
    let start = join(joiner, text, present.subarray(0, count), text);
    for (let row = 0, next = 0; next < count; row++) {
      if (indexes[row] !== present[next]) continue;
      setPiece(pieces, column, row, start, joiner.ends[next]!, false);
      start = joiner.ends[next++]!;
    }
  };
}

function itemsPutter(style: JsonStyle, vector: Vector): PieceMaker {
  const items = vector.children.at(-1)!;
  const keys = vector.form === "dictionary" ? vector.children[0] : undefined;
  const [open, close] = keys ? [OPEN_OBJECT, CLOSE_OBJECT] : [OPEN_LIST, CLOSE_LIST];
  const makeItems = jsonMaker(style, items);
  const [list, itemPieces] = [indexList(), newPieces(1)];
  return (text, indexes, pieces, column) => {
    const { states, starts, ends } = vector;
    const all = list(items.length);
    let count = 0;
    for (let row = 0; row < indexes.length; row++) {
      const index = indexes[row]!;
      if (states[index] === PLAIN_VALUE)
        for (let item = starts[index]!; item < ends[index]!; item++) all[count++] = item;
    }
    makeItems(text, all.subarray(0, count), clearPieces(itemPieces, count), 0);

    for (let row = 0, next = 0; row < indexes.length; row++) {
      const index = indexes[row]!;
      if (states[index] !== PLAIN_VALUE) continue;
      const start = text.length;
      putByte(text, open);
      for (let item = starts[index]!; item < ends[index]!; item++) {
        if (item > starts[index]!) putByte(text, COMMA);
        if (keys) putKey(text, keys, item);
        putPiece(text, text, itemPieces, next++);
      }
      putByte(text, close);
      setPiece(pieces, column, row, start, text.length, false);
    }
  };
}

function putKey(text: ByteBuffer, keys: Vector, index: number): void {
  if (keys.states[index] === BOXED_VALUE) putText(text, JSON.stringify(keyAt(text, keys, index)));
  else putEscaped(text, keys.starts[index]!, keys.ends[index]!);
  putByte(text, COLON);
}

/** What JSON writes for each byte up to the backslash. */
const ESCAPES = lazy(() =>
  Array.from({ length: BACKSLASH + 1 }, (_, byte) =>
    Buffer.from(JSON.stringify(String.fromCharCode(byte)).slice(1, -1)),
  ),
);

/** Adds a span again, in quotes and with its escapes. */
function putEscaped(text: ByteBuffer, start: number, end: number): void {
  reserve(text, end - start + 2);
  let { bytes, length: to } = text;
  bytes[to++] = QUOTE;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte >= SPACE && byte !== QUOTE && byte !== BACKSLASH) bytes[to++] = byte;
    else {
      const escaped = ESCAPES()[byte]!;
      text.length = to;
      reserve(text, escaped.length + end - at);
      bytes = text.bytes;
      for (let place = 0; place < escaped.length; place++) bytes[to++] = escaped[place]!;
    }
  }
  bytes[to++] = QUOTE;
  text.length = to;
}
