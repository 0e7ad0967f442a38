// What the converter made of the cells that come again: blanks, markers, booleans, enums, and the same mistake.

import type { ByteMap } from "../../base/byte-map.ts";
import { addByBytes, getByBytes, newByteMap } from "../../base/byte-map.ts";
import type { Issue } from "../../base/issues.ts";
import { Failure } from "../../base/issues.ts";
import type { Vector } from "../batch.ts";
import { BOXED_VALUE, FAILED_VALUE, NO_VALUE, NULL_VALUE } from "../batch.ts";
import { putBytes } from "../byte-buffer.ts";
import type { CellBatch } from "../read/cells.ts";
import { NO_CELL, OBJECT_CELL } from "../read/cells.ts";

interface Entry {
  readonly state: number;
  readonly bytes: Uint8Array;
  readonly issues: readonly Issue[];
  /** Its text is added to each batch once, and all its cells then share that span. */
  batch: number;
  start: number;
}

export interface Dictionary {
  readonly entries: ByteMap<Entry>;
  /** Shared by all the columns of a file, so that a wide one takes no more memory than a narrow one. */
  readonly room: { entries: number };
  /** Counts the batches. */
  batch: number;
}

export const ENTRIES_PER_FILE = 50_000;
const ENTRIES_PER_COLUMN = 4096;
const LONGEST_VALUE = 128;
const NO_BYTES = new Uint8Array();

export function newDictionary(room: Dictionary["room"]): Dictionary {
  return { entries: newByteMap(false), room, batch: 0 };
}

/** Like an accelerator's `take`, but only up to `to`. */
export function takeKnown(
  dictionary: Dictionary,
  batch: CellBatch,
  cells: Int32Array,
  from: number,
  to: number,
  vector: Vector,
): number {
  const { text, kinds, starts, ends } = batch;
  for (let index = from; index < to; index++) {
    const cell = cells[index]!;
    const kind = kinds[cell]!;
    if (kind === NO_CELL) {
      vector.states[index] = NO_VALUE;
      continue;
    }
    const entry =
      kind < OBJECT_CELL ? getByBytes(dictionary.entries, text.view, starts[cell]!, ends[cell]!, kind) : undefined;
    if (entry === undefined) return index;
    if (entry.batch !== dictionary.batch) {
      entry.batch = dictionary.batch;
      entry.start = text.length;
      putBytes(text, entry.bytes);
    }
    vector.states[index] = entry.state;
    vector.starts[index] = entry.start;
    vector.ends[index] = entry.start + entry.bytes.length;
    vector.highs[index] = Number.NaN;
    if (entry.state === FAILED_VALUE) vector.failures.set(index, new Failure(copyIssues(entry.issues)));
  }
  return to;
}

/** Notes what a cell has become. */
export function remember(dictionary: Dictionary, batch: CellBatch, cell: number, vector: Vector, index: number): void {
  const { text, kinds } = batch;
  const { entries, room } = dictionary;
  const state = vector.states[index]!;
  const hasSpan = state !== NULL_VALUE && state !== FAILED_VALUE;
  const [start, end] = [vector.starts[index]!, vector.ends[index]!];
  if (kinds[cell]! >= OBJECT_CELL || entries.values.length >= ENTRIES_PER_COLUMN || room.entries <= 0) return;
  if (
    hasSpan &&
    (state === BOXED_VALUE || vector.children.length > 0 || vector.form === "record" || end - start > LONGEST_VALUE)
  )
    return;
  room.entries--;
  const bytes = hasSpan ? Uint8Array.from(text.bytes.subarray(start, end)) : NO_BYTES;
  const issues = copyIssues(vector.failures.get(index)?.issues ?? []);
  const entry = { state, bytes, issues, batch: dictionary.batch, start };
  addByBytes(entries, text.view, batch.starts[cell]!, batch.ends[cell]!, kinds[cell]!, entry);
}

/** An issue's path changes as it travels out to its row. */
function copyIssues(issues: readonly Issue[]): Issue[] {
  return issues.map(({ code, path, message, input }) => ({ code, path, message, input }));
}
