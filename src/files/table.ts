// The seam between formats and the work on rows. A format gives a `Table`; inference and cleaning are its visitors.
import type { Failure } from "../base/issues.ts";
import type { Warning } from "../base/warning.ts";
import type { Copier, CopyContext } from "./copy/copier.ts";
import type { Output, Packed } from "./copy/output.ts";
import type { FileOptions } from "./schema.ts";

/** What was detected, in the terms that would pin it. */
export interface FileFacts extends FileOptions {
  readonly gzip?: true;
}

/** A JSON key with its quotes, in words of four bytes. `lastMask` covers those of the last word that belong to it. */
export interface Key {
  readonly words: Int32Array;
  readonly lastMask: number;
  readonly length: number;
}

/** One column's way through the byte path. */
export interface Lane {
  /** The key that JSON input must have. */
  readonly key: Key;
  /** Written before the cell: the comma, the key and the colon. */
  readonly prefix: Packed;
  bare: Copier;
  quoted: Copier;
  /** Written for a blank cell, or for JSON's null; undefined where that needs a closer look. */
  readonly blank: Packed | undefined;
  /** The cell is checked, and then left out. */
  readonly isDropped: boolean;
  /** The most bytes by which its cell can grow. */
  readonly growth: number;
  blanks: number;
}

/** The lanes of a whole row, in the file's order. */
export interface Track {
  readonly lanes: readonly Lane[];
  readonly suffix: Packed;
  /** The most bytes by which a row can grow. */
  readonly growth: number;
  /** How many rows have gone down it. */
  rows: number;
}

/** A row of cells that fits its header. */
export interface CellRow {
  readonly line: number;
  raw(): string;
  /** Text, or for a spreadsheet's number or boolean, that. */
  value(column: number): unknown;
  isBlank(column: number): boolean;
  /** Writes the cell's JSON form if the lane's copier knows it. */
  copy(column: number, lane: Lane, out: Output): boolean;
}

/** `cells` and `record` give false to stop the walk for something that must be awaited. The row then comes again. */
export interface Visitor {
  readonly out: Output;
  /** The rows that it takes are not visited. */
  readonly track: Track | undefined;
  /** Whether the walk should yield, so that output can be written. */
  isFull(): boolean;
  cells(row: CellRow): boolean;
  record(value: unknown, line: number, raw: string): boolean;
  reject(line: number, raw: string, failure: Failure): void;
  skip(line: number, text: string): void;
}

/** How the visit to a row ended: "incomplete" if the window ends within it, "paused" if the visitor wants it again. */
export type Visit = "done" | "incomplete" | "paused";

/** Where a row starts: its offset in the file, and its line. */
export interface Position {
  readonly offset: number;
  readonly line: number;
}

/** The rows that start within `length` bytes of text from `start`, or from the top. */
export interface Range {
  readonly start: Position | undefined;
  readonly length: number;
}

export interface Table {
  /** Undefined where each row names its own, as in JSON. */
  readonly columns: readonly string[] | undefined;
  readonly contexts: { readonly bare: CopyContext; readonly quoted: CopyContext };
  /** Complete only after a walk, since an encoding may show itself late. */
  facts(): FileFacts;
  warnings(): Warning[];
  /** Undefined for as long as all has been ASCII. */
  encoding(): string | undefined;
  /** Whether a `Range` can start in the middle. */
  canSplit(): boolean;
  /** Yields whenever there may be output to write, and gives where the next range starts, if one does. */
  walk(visitor: Visitor, range?: Range): AsyncGenerator<void, Position | undefined>;
}
