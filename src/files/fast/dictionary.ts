// What the converter made of the cells that come again: blanks, markers, booleans, enums, and the same mistake.
// The kernel `takeCells` serves the values.

import type { Issue } from "../../base/issues.ts";
import { Failure } from "../../base/issues.ts";
import type { Vector } from "../batch.ts";
import { ByteBuffer, putSpan, reserve } from "../byte-buffer.ts";
import { BOXED_VALUE, FAILED_VALUE, NULL_VALUE, OBJECT_CELL } from "../codes.ts";
import type { Heap } from "../heap.ts";
import { struct } from "../heap.ts";
import type { CellBatch } from "../read/cells.ts";
import type { SpanMap } from "../span-map.ts";
import { addSpan, findSpan, newSpanMap } from "../span-map.ts";

export interface Dictionary {
  readonly fields: Int32Array;
  /** From a cell to where its value starts in `values`, or for a failure, to a negative number. */
  readonly cells: SpanMap;
  readonly values: ByteBuffer;
  readonly failures: (readonly Issue[])[];
  /** Shared by all the columns of a file, so that a wide one takes no more memory than a narrow one. */
  readonly room: { entries: number };
}

export const ENTRIES_PER_FILE = 50_000;
const ENTRIES_PER_COLUMN = 4096;
const LONGEST_TEXT = 128;

/** The place of the batch's number among the fields, and the value that stands for the first failure. */
const BATCH_FIELD = 2;
const FIRST_FAILURE = -2;

export function newDictionary(heap: Heap, room: Dictionary["room"]): Dictionary {
  const [cells, values] = [newSpanMap(heap), new ByteBuffer(heap)];
  return { fields: struct(heap, [cells.fields, values.address, 0]), cells, values, failures: [], room };
}

/** The values' texts are no longer in the batch. */
export function startBatch({ fields }: Dictionary): void {
  fields[BATCH_FIELD]!++;
}

export function knownFailure(
  { cells, failures }: Dictionary,
  { text, kinds, starts, ends }: CellBatch,
  cell: number,
): Failure | undefined {
  if (failures.length === 0 || kinds[cell]! >= OBJECT_CELL) return undefined;
  const found = findSpan(cells, text, starts[cell]!, ends[cell]!, kinds[cell]);
  return found <= FIRST_FAILURE ? new Failure(copyIssues(failures[FIRST_FAILURE - found]!)) : undefined;
}

/** Notes what a cell has become. */
export function remember(dictionary: Dictionary, batch: CellBatch, cell: number, vector: Vector, index: number): void {
  const { text, kinds, starts, ends } = batch;
  const { cells, values, failures, room } = dictionary;
  const state = vector.states[index]!;
  const hasSpan = state !== NULL_VALUE && state !== FAILED_VALUE;
  const [start, end] = hasSpan ? [vector.starts[index]!, vector.ends[index]!] : [0, 0];
  if (kinds[cell]! >= OBJECT_CELL || cells.size >= ENTRIES_PER_COLUMN || room.entries <= 0) return;
  if (Math.max(end - start, ends[cell]! - starts[cell]!) > LONGEST_TEXT) return;
  if (hasSpan && (state === BOXED_VALUE || vector.children.length > 0 || vector.form === "record")) return;

  room.entries--;
  let found = values.length;
  if (state === FAILED_VALUE) found = FIRST_FAILURE + 1 - failures.push(copyIssues(vector.failures.get(index)!.issues));
  else {
    const known = [state, end - start, dictionary.fields[BATCH_FIELD]!, start];
    reserve(values, 4 * known.length);
    for (const field of known) values.length = values.bytes.writeInt32LE(field, values.length);
    putSpan(values, text, start, end);
  }
  addSpan(cells, text, starts[cell]!, ends[cell]!, kinds[cell]!, found);
}

/** An issue's path changes as it travels out to its row. */
function copyIssues(issues: readonly Issue[]): Issue[] {
  return issues.map((issue) => ({ ...issue }));
}
