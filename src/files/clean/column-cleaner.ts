// Cells in, a vector out, one column at a time. A record or a list is cut into the columns of its parts.

import { lazy } from "../../base/cache.ts";
import { Failure } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import { markerTest } from "../../convert/absence.ts";
import type { Run } from "../../convert/reader.ts";
import { newRun } from "../../convert/reader.ts";
import type { Vector } from "../batch.ts";
import { valueAt } from "../batch.ts";
import { FAILED_VALUE, NUMBER_CELL, PLAIN_VALUE, TEXT_CELL } from "../codes.ts";
import { acceleratorFor, NO_ACCELERATOR } from "../fast/accelerator.ts";
import { sureTest } from "../fast/comparisons.ts";
import type { Dictionary } from "../fast/dictionary.ts";
import { knownFailure, newDictionary, remember, startBatch } from "../fast/dictionary.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import { isPlainList } from "../plan/column-plan.ts";
import type { Spellings } from "../plan/spellings.ts";
import { spelledSettings } from "../plan/spellings.ts";
import type { CellBatch } from "../read/cells.ts";
import { cellText, cellValue } from "../read/cells.ts";
import { listCleaner, recordCleaner } from "./nested-cleaners.ts";
import { putValue } from "./put-value.ts";

/** What all the columns of a file share. */
export interface Cleaning {
  batch: CellBatch;
  readonly dictionaryRoom: Dictionary["room"];
  /** How many values this batch has been given room for, or has made up. */
  size: number;
  readonly onDrop: Run["onDrop"];
  spellings(): Spellings;
}

/** Fills its vector with one value for each of the cells. */
export type ColumnCleaner = (cells: Int32Array) => void;

/** Stops the work on a batch, which is then done in smaller parts: a few cells can ask for a great many values. */
export class BatchTooLarge {}

export const MOST_VALUES = 256 * 1024;

export function countValues(cleaning: Cleaning, count: number): void {
  cleaning.size += count;
  if (cleaning.size > MOST_VALUES) throw new BatchTooLarge();
}

/** The way that any cell can take: as a loose value, through its column's converter. */
export function convertCell(cleaning: Cleaning, plan: ColumnPlan, cell: number): unknown {
  const input = cellValue(cleaning.batch, cell);
  if (input instanceof Failure) return new Failure([...input.issues]);
  const run = newRun(cleaning.onDrop);
  const value = plan.read(input, run);
  countValues(cleaning, run.made);
  return value;
}

export function columnCleaner(cleaning: Cleaning, plan: ColumnPlan, vector: Vector): ColumnCleaner {
  if (plan.record) return recordCleaner(cleaning, plan, plan.record, vector);
  if (isPlainList(plan)) return listCleaner(cleaning, plan, vector);
  return cellCleaner(cleaning, plan, vector);
}

/** Each cell goes to the first that knows it: the accelerator, the dictionary, or else the converter. */
function cellCleaner(cleaning: Cleaning, plan: ColumnPlan, vector: Vector): ColumnCleaner {
  const settings = (): Settings => spelledSettings(cleaning.spellings(), plan);
  const { heap } = vector;
  const accelerator = acceleratorFor(heap, plan, settings);
  const { form, details, take, learn } = accelerator;
  const dictionary = newDictionary(heap, cleaning.dictionaryRoom);
  const checks = (accelerator === NO_ACCELERATOR ? [] : plan.checks).map((check) => ({
    check,
    isSure: sureTest(check.sureWhen, [vector]),
  }));
  const isMarker = lazy(() => markerTest(plan.markers));

  function convert(cell: number, index: number): void {
    const { batch } = cleaning;
    const known = knownFailure(dictionary, batch, cell);
    const value = known ?? convertCell(cleaning, plan, cell);
    putValue(batch.text, vector, index, value);
    if (!known) remember(dictionary, batch, cell, vector, index);
    const cellKind = batch.kinds[cell]!;
    if (!learn || value instanceof Failure || (cellKind !== TEXT_CELL && cellKind !== NUMBER_CELL)) return;
    // A marker gives null or a default, which says nothing of how its shape is read.
    const text = cellText(batch, cell);
    if (!isMarker()(text.trim())) learn(text, cellKind);
  }

  return (cells) => {
    const { batch } = cleaning;
    const { length } = cells;
    startBatch(dictionary);
    for (let index = 0; index < length; ) {
      const left = heap.kernels.takeCells(
        form,
        details,
        dictionary.fields.byteOffset,
        batch.fields.byteOffset,
        cells.byteOffset,
        index,
        length,
        vector.fields.byteOffset,
      );
      if (left === length) break;
      // Among cells in the machine form, the shapes get only the odd one out. Elsewhere they go on while they can.
      index = take ? take(batch, cells, left, left > index ? left + 1 : length, vector) : left;
      if (index === left) convert(cells[index]!, index++);
    }
    for (const { check, isSure } of checks) {
      for (let index = 0; index < cells.length; index++) {
        if (vector.states[index]! < PLAIN_VALUE || vector.states[index] === FAILED_VALUE || isSure(batch.text, index))
          continue;
        const value = valueAt(batch.text, vector, index);
        if (check.faultOf([value], value))
          putValue(batch.text, vector, index, convertCell(cleaning, plan, cells[index]!));
      }
    }
  };
}
