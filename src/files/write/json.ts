// Values as JSON text: whole rows for JSON Lines, and single lists and records for the other formats.

import { boundedPrinter } from "../../base/json-print.ts";
import { enforceLimit, limits } from "../../base/limits.ts";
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
  LF,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
} from "../ascii.ts";
import type { Vector } from "../batch.ts";
import { BOXED_VALUE, FAILED_VALUE, keyAt, NULL_VALUE, PLAIN_VALUE, SPECIAL_VALUE, TEXT_VALUE } from "../batch.ts";
import type { ByteBuffer } from "../byte-buffer.ts";
import { copyWords, drain, newBuffer, putByte, putSpan, putText, reserve } from "../byte-buffer.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import type { Destination, Writer } from "./writer.ts";
import { FLUSH_BYTES, writeEachRow } from "./writer.ts";

/**
 * Constant text, ready to be written eight bytes at a time, as doubles: the widest store that JavaScript has.
 * Only a NaN could come out changed, and no eight bytes of UTF-8 are one.
 */
interface Packed {
  readonly first: number;
  readonly second: number;
  readonly rest: readonly number[];
  readonly length: number;
}

/** A vector, and all that its JSON needs that does not change from row to row. */
export interface JsonColumn {
  readonly vector: Vector;
  /** For a field, what comes before its value: the brace or the comma, the key and the colon. */
  readonly prefix: Packed;
  /** Its plain values are numbers that are written as strings. */
  readonly isQuoted: boolean;
  readonly isNested: boolean;
  readonly children: readonly JsonColumn[];
  /** Gives a boxed value as it is to be printed. */
  unbox(value: unknown): unknown;
}

const CLEANED_ROW = "the size of a cleaned row";
const NULL_WORD = 0x6c6c756e;

/** Where the value that is being written starts, by which its size is kept within the limit. */
let valueStart = 0;

function pack(text: string): Packed {
  const bytes = Buffer.from(text);
  // Spaces, unlike zeros, make a double that is no small integer, so every `Packed` has one shape.
  const padded = Buffer.concat([bytes, Buffer.alloc(16, " ")]);
  const count = Math.max(2, Math.ceil(bytes.length / 8));
  const [first, second, ...rest] = Array.from({ length: count }, (_, index) => padded.readDoubleLE(8 * index));
  return { first: first!, second: second!, rest, length: bytes.length };
}

export function jsonColumn(registry: TypeRegistry, vector: Vector, hasBareNumbers = false, prefix = ""): JsonColumn {
  const { form, names } = vector;
  const prefixOf = (field: number): string =>
    form === "record" ? `${field === 0 ? "{" : ","}${JSON.stringify(names[field])}:` : "";
  return {
    vector,
    prefix: pack(prefix),
    isQuoted: (form === "bigint" || form === "decimal") && !hasBareNumbers,
    isNested: form === "record" || form === "list" || form === "dictionary",
    children: vector.children.map((child, field) => jsonColumn(registry, child, hasBareNumbers, prefixOf(field))),
    unbox: (value) => (hasBareNumbers ? mapScalars(registry, vector.type, value, bareNumber) : value),
  };
}

function bareNumber({ family }: Scalar, value: unknown): unknown {
  return family === "decimal" || typeof value === "bigint" ? new JsonNumber(String(value)) : value;
}

export function jsonLinesWriter({ rows: sink, hasBareNumbers }: Destination, plan: ColumnPlan, rows: Vector): Writer {
  const column = jsonColumn(plan.registry, rows, hasBareNumbers);
  const out = newBuffer(2 * FLUSH_BYTES);
  return {
    write: (batch) => writeEachRow(batch, out, sink, ({ text }, from) => putLines(out, text, column, from)),
    async finish() {
      if (out.length > 0) await sink(drain(out));
      return [];
    },
  };
}

function putLines(out: ByteBuffer, text: ByteBuffer, column: JsonColumn, from: number): number {
  const { states, length } = column.vector;
  let index = from;
  for (; index < length && out.length < FLUSH_BYTES; index++) {
    if (states[index] === FAILED_VALUE) continue;
    putJson(out, text, column, index);
    putByte(out, LF);
  }
  return index;
}

export function putJson(out: ByteBuffer, text: ByteBuffer, column: JsonColumn, index: number): void {
  valueStart = out.length;
  putPart(out, text, column, index);
  limitSize(out);
}

function limitSize(out: ByteBuffer): void {
  if (out.length - valueStart > limits.cleanedRowBytes)
    enforceLimit("cleanedRowBytes", out.length - valueStart, CLEANED_ROW);
}

function putPart(out: ByteBuffer, text: ByteBuffer, column: JsonColumn, index: number): void {
  const { vector } = column;
  const state = vector.states[index]!;
  if (state === PLAIN_VALUE && column.isNested) {
    if (vector.form === "record") putRecord(out, text, column.children, index);
    else putItems(out, text, column, index);
  } else if (state === NULL_VALUE) {
    reserve(out, 4);
    out.view.setInt32(out.length, NULL_WORD, true);
    out.length += 4;
  } else if (state === BOXED_VALUE) {
    putText(out, boundedPrinter("cleanedRowBytes", CLEANED_ROW)(column.unbox(vector.boxed.get(index))));
  } else if (state === SPECIAL_VALUE) putEscaped(out, text, vector.starts[index]!, vector.ends[index]!);
  else {
    const isQuoted = state === TEXT_VALUE || column.isQuoted;
    if (isQuoted) putByte(out, QUOTE);
    putSpan(out, text, vector.starts[index]!, vector.ends[index]!);
    if (isQuoted) putByte(out, QUOTE);
  }
}

/** The hot loop: a field that is a span is written here, with no call and one check for room. */
function putRecord(out: ByteBuffer, text: ByteBuffer, fields: readonly JsonColumn[], index: number): void {
  if (fields.length === 0) putByte(out, OPEN_OBJECT);
  for (let field = 0; field < fields.length; field++) {
    const column = fields[field]!;
    const { vector, prefix } = column;
    const state = vector.states[index]!;
    const isSpan = state === TEXT_VALUE || (state === PLAIN_VALUE && !column.isNested);
    const start = vector.starts[index]!;
    const length = isSpan ? vector.ends[index]! - start : 0;
    reserve(out, prefix.length + length + 2);
    const { view } = out;
    let to = out.length;
    view.setFloat64(to, prefix.first, true);
    if (prefix.length > 8) view.setFloat64(to + 8, prefix.second, true);
    for (let at = 16; at < prefix.length; at += 8) view.setFloat64(to + at, prefix.rest[(at >> 3) - 2]!, true);
    to += prefix.length;
    if (isSpan) {
      // Both quotes are always written, and stepped over only where they belong.
      const quotes = state === TEXT_VALUE || column.isQuoted ? 1 : 0;
      view.setUint8(to, QUOTE);
      copyWords(text.view, start, length, view, to + quotes);
      view.setUint8(to + quotes + length, QUOTE);
      out.length = to + length + 2 * quotes;
    } else {
      out.length = to;
      putPart(out, text, column, index);
    }
  }
  putByte(out, CLOSE_OBJECT);
}

function putItems(out: ByteBuffer, text: ByteBuffer, { vector, children }: JsonColumn, index: number): void {
  const keys = children.length > 1 ? children[0]!.vector : undefined;
  const items = children[children.length - 1]!;
  const first = vector.starts[index]!;
  putByte(out, keys ? OPEN_OBJECT : OPEN_LIST);
  for (let item = first; item < vector.ends[index]!; item++) {
    if (item > first) putByte(out, COMMA);
    if (keys) {
      if (keys.states[item] === BOXED_VALUE) putText(out, JSON.stringify(keyAt(text, keys, item)));
      else putEscaped(out, text, keys.starts[item]!, keys.ends[item]!);
      putByte(out, COLON);
    }
    putPart(out, text, items, item);
    limitSize(out);
  }
  putByte(out, keys ? CLOSE_OBJECT : CLOSE_LIST);
}

/** What JSON writes for each byte up to the backslash, where that is not the byte itself. */
const ESCAPES = Array.from({ length: BACKSLASH + 1 }, (_, byte) => {
  const escaped = JSON.stringify(String.fromCharCode(byte)).slice(1, -1);
  return escaped.length > 1 ? Buffer.from(escaped) : undefined;
});

function putEscaped(out: ByteBuffer, text: ByteBuffer, start: number, end: number): void {
  const from = text.bytes;
  reserve(out, end - start + 2);
  let { bytes, length: to } = out;
  bytes[to++] = QUOTE;
  for (let at = start; at < end; at++) {
    const byte = from[at]!;
    if (byte >= SPACE && byte !== QUOTE && byte !== BACKSLASH) bytes[to++] = byte;
    else {
      const escaped = ESCAPES[byte]!;
      out.length = to;
      reserve(out, escaped.length + end - at);
      bytes = out.bytes;
      for (let place = 0; place < escaped.length; place++) bytes[to++] = escaped[place]!;
    }
  }
  bytes[to++] = QUOTE;
  out.length = to;
}
