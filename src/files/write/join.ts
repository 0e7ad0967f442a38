// Every text format is made the same way: each column says which span each of its values is, and one loop joins the
// spans of a row with the constant text between them.

import { LimitError } from "../../base/errors.ts";
import { enforceLimit, limits } from "../../base/limits.ts";
import { QUOTE } from "../ascii.ts";
import type { Vector } from "../batch.ts";
import type { ByteBuffer } from "../byte-buffer.ts";
import { drain, newBuffer, putByte, putSpan, putText, reserve } from "../byte-buffer.ts";
import type { Sink, Writer } from "./writer.ts";
import { FLUSH_BYTES } from "./writer.ts";

/** The spans of some values, row by row. Each is two numbers: its start, and twice its length, plus 1 to quote it. */
export interface Pieces {
  numbers: Int32Array;
  /** How many a row has. */
  readonly width: number;
  /** The bytes in all of them. */
  size: number;
}

/** Fills one column of the pieces, with one for each of `indexes`. It may add to `text`. */
export type PieceMaker = (text: ByteBuffer, indexes: Int32Array, pieces: Pieces, column: number) => void;

export interface Joiner {
  readonly makers: readonly PieceMaker[];
  readonly pieces: Pieces;
  /** What stands before each piece, and then what ends the row. A quote follows each, for where it is needed. */
  readonly constants: ByteBuffer;
  readonly starts: Int32Array;
  readonly lengths: Int32Array;
  /** Where each row ended, when they were last joined. */
  ends: Int32Array;
}

export const CLEANED_ROW = "the size of a cleaned row";

export function newPieces(width: number): Pieces {
  return { numbers: new Int32Array(), width, size: 0 };
}

export function clearPieces(pieces: Pieces, rowCount: number): Pieces {
  const length = 2 * pieces.width * rowCount;
  if (pieces.numbers.length < length) pieces.numbers = new Int32Array(2 * length);
  pieces.size = 0;
  return pieces;
}

export function setPiece(
  pieces: Pieces,
  column: number,
  row: number,
  start: number,
  end: number,
  isQuoted: boolean,
): void {
  const place = 2 * (row * pieces.width + column);
  pieces.numbers[place] = start;
  pieces.numbers[place + 1] = 2 * (end - start) + (isQuoted ? 1 : 0);
  pieces.size += end - start;
  if (pieces.size > limits.cleanedRowBytes) enforceLimit("cleanedRowBytes", pieces.size, CLEANED_ROW);
}

/**
 * Makes pieces of the values from `from` on, for as long as their state is `state`, and gives the place of the first
 * whose state is another.
 */
export function takeSpans(
  vector: Vector,
  state: number,
  isQuoted: boolean,
  indexes: Int32Array,
  from: number,
  pieces: Pieces,
  column: number,
): number {
  const { states, starts, ends } = vector;
  const { numbers } = pieces;
  const step = 2 * pieces.width;
  const quote = isQuoted ? 1 : 0;
  let size = 0;
  let row = from;
  for (let place = from * step + 2 * column; row < indexes.length; row++, place += step) {
    const index = indexes[row]!;
    if (states[index] !== state) break;
    const start = starts[index]!;
    const length = ends[index]! - start;
    numbers[place] = start;
    numbers[place + 1] = (length << 1) | quote;
    size += length;
  }
  pieces.size += size;
  return row;
}

/** Adds a piece, with its quotes, to `out`. */
export function putPiece(out: ByteBuffer, text: ByteBuffer, { numbers }: Pieces, place: number): void {
  const start = numbers[2 * place]!;
  const isQuoted = (numbers[2 * place + 1]! & 1) === 1;
  if (isQuoted) putByte(out, QUOTE);
  putSpan(out, text, start, start + (numbers[2 * place + 1]! >> 1));
  if (isQuoted) putByte(out, QUOTE);
}

export function newJoiner(makers: readonly PieceMaker[], between: readonly string[]): Joiner {
  const constants = newBuffer();
  const starts = Int32Array.from(between, (text) => {
    const { length } = constants;
    putText(constants, `${text}"`);
    return length;
  });
  const lengths = Int32Array.from(between, (text) => Buffer.byteLength(text));
  return { makers, pieces: newPieces(makers.length), constants, starts, lengths, ends: new Int32Array() };
}

/**
 * Adds one row for each of `indexes` to `out`, which may be `text`, and gives where the first starts. It throws if
 * together they are too long for one.
 */
export function join(joiner: Joiner, text: ByteBuffer, indexes: Int32Array, out: ByteBuffer): number {
  const { makers, constants } = joiner;
  const pieces = clearPieces(joiner.pieces, indexes.length);
  for (let column = 0; column < makers.length; column++) makers[column]!(text, indexes, pieces, column);
  const most = pieces.size + indexes.length * (constants.length + makers.length);
  enforceLimit("cleanedRowBytes", most, CLEANED_ROW);
  reserve(out, most);
  if (joiner.ends.length < indexes.length) joiner.ends = new Int32Array(2 * indexes.length);
  const start = out.length;
  for (let row = 0; row < indexes.length; row += ROWS_PER_CALL)
    out.length = joinRows(joiner, text.view, row, Math.min(indexes.length, row + ROWS_PER_CALL), out.view, out.length);
  return start;
}

/** V8 compiles a loop twice if it gets hot before its function has returned a few times. */
const ROWS_PER_CALL = 32;

/**
 * The hot loop. It moves eight bytes at a time as doubles, the widest that every supported Node moves quickly, and may
 * move up to fifteen too many. Bytes that are a NaN could lose a bit of their seventh, but no UTF-8 has such a seventh.
 */
function joinRows(
  joiner: Joiner,
  text: DataView,
  firstRow: number,
  endRow: number,
  out: DataView,
  start: number,
): number {
  const { starts, lengths, ends } = joiner;
  const { numbers, width } = joiner.pieces;
  const constants = joiner.constants.view;
  let to = start;
  let place = 2 * firstRow * width;
  for (let row = firstRow; row < endRow; row++) {
    for (let column = 0; ; column++) {
      const before = starts[column]!;
      const gap = lengths[column]!;
      out.setFloat64(to, constants.getFloat64(before, true), true);
      for (let at = 8; at <= gap; at += 8) out.setFloat64(to + at, constants.getFloat64(before + at, true), true);
      to += gap;
      if (column === width) break;

      const from = numbers[place++]!;
      const quote = numbers[place]! & 1;
      const length = numbers[place++]! >> 1;
      to += quote;
      out.setFloat64(to, text.getFloat64(from, true), true);
      out.setFloat64(to + 8, text.getFloat64(from + 8, true), true);
      for (let at = 16; at < length; at += 8) out.setFloat64(to + at, text.getFloat64(from + at, true), true);
      to += length;
      out.setUint8(to, QUOTE);
      to += quote;
    }
    ends[row] = to;
  }
  return to;
}

/** Writes each row of a batch that was cleaned as one line, after whatever `out` starts with. */
export function lineWriter(joiner: Joiner, sink: Sink, out: ByteBuffer): Writer {
  async function write(text: ByteBuffer, indexes: Int32Array): Promise<void> {
    const { length } = text;
    try {
      join(joiner, text, indexes, out);
    } catch (error) {
      // Long names can swell rows without end. Only one row that is too long by itself is a fault.
      if (!(error instanceof LimitError) || indexes.length === 1) throw error;
      text.length = length;
      await write(text, indexes.subarray(0, indexes.length >> 1));
      await write(text, indexes.subarray(indexes.length >> 1));
    }
    text.length = length;
    if (out.length >= FLUSH_BYTES) await sink(drain(out));
  }

  return {
    write: ({ text, cleaned }) => write(text, cleaned),
    async finish() {
      if (out.length > 0) await sink(drain(out));
      return [];
    },
  };
}
