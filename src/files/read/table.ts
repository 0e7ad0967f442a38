// The seam between formats and the work on rows: each format gives a `Table`.

import type { Warning } from "../../base/warning.ts";
import type { Categorizer } from "../detect/categories.ts";
import type { Expected } from "../detect/names.ts";
import type { FileOptions } from "../schema.ts";
import type { BatchPool, CellBatch } from "./cells.ts";

/** What was detected, in the terms that would pin it. */
export interface FileFacts extends FileOptions {
  readonly gzip?: true;
  readonly zip?: true;
}

/** How the work is done, which never changes its result. Tests vary it to show that. */
export interface Tuning {
  readonly isAccelerated: boolean;
  /** The least text that is read before rows are cut from it. */
  readonly windowBytes: number;
  readonly batchRows: number;
}

export const USUAL_TUNING: Tuning = { isAccelerated: true, windowBytes: 32 * 1024, batchRows: 1024 };

export interface TableRequest {
  readonly pinned: FileOptions;
  /** A schema whose rows are no records expects no columns. */
  readonly hasSchema: boolean;
  readonly expected: Expected | undefined;
  /** Spaces around a cell that has no quotes are not part of it. */
  readonly trims: boolean;
  readonly categorize: Categorizer;
  readonly tuning: Tuning;
  readonly pool: BatchPool;
}

/** Where a row starts: its offset in the file, and its line. */
export interface Position {
  readonly offset: number;
  readonly line: number;
}

/** The rows that start within `length` of the file's bytes from `start`, or from the top. */
export interface Range {
  readonly start: Position | undefined;
  readonly length: number;
}

/** Each batch is valid until the next is asked for. At the end comes where the next range starts, if one does. */
export type CellBatches = AsyncGenerator<CellBatch, Position | undefined>;

/** One of the tables in a file or a sheet. */
export interface TableSummary {
  /** Those of its header, or its first row if it has none, and of its last row. */
  firstLine: number;
  lastLine: number;
  columns: string[];
  isRead: boolean;
}

export interface Table {
  /** Undefined where each row names its own, as in JSON. */
  readonly columns: readonly string[] | undefined;
  /** The rows that give those names. */
  readonly header?: readonly { readonly line: number; readonly raw: string }[];
  /** The columns that the file itself says hold durations. */
  readonly durations?: readonly string[];
  /** Its rows were picked out of another file, as rejects are, and so say nothing of each other. */
  readonly isExcerpt?: boolean;
  /** Complete only after the rows have been read, since an encoding may show itself late. */
  facts(): FileFacts;
  warnings(): Warning[];
  /** Where it is one of several, all of them. */
  tables?(): TableSummary[];
  /** Undefined for as long as all has been ASCII. */
  encoding(): string | undefined;
  /** Whether a `Range` can start in the middle. */
  canSplit(): boolean;
  /** Reads the rows from the top, each time that it is called. */
  batches(range?: Range): CellBatches;
}
