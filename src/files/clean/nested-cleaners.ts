// Records and lists. Their cells are cut into those of their parts, and each part is cleaned as a column.

import { limits } from "../../base/limits.ts";
import type { RecordPlan } from "../../convert/records/plan.ts";
import { NO } from "../ascii.ts";
import type { Vector } from "../batch.ts";
import { extendVector, FAILED_VALUE, NO_VALUE, PLAIN_VALUE } from "../batch.ts";
import { indexList } from "../byte-buffer.ts";
import type { KeyTable } from "../fast/members.ts";
import { newKeyTable, sortMembers } from "../fast/members.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import type { CellBatch } from "../read/cells.ts";
import { ABSENT_CELL, ARRAY_CELL, NO_CELL, OBJECT_CELL, ROW_CELL } from "../read/cells.ts";
import type { Cleaning, ColumnCleaner } from "./column-cleaner.ts";
import { columnCleaner, convertCell, countValues } from "./column-cleaner.ts";
import { putValue } from "./put-value.ts";
import { isCalculated, ruleApplier } from "./rules.ts";

/** Converts whole the values that were not cut up, or whose issues only the converter can count and word. */
function convertWhole(cleaning: Cleaning, plan: ColumnPlan, vector: Vector, cells: Int32Array): void {
  const states = vector.states.subarray(0, cells.length);
  for (let index = states.indexOf(NO_VALUE); index >= 0; index = states.indexOf(NO_VALUE, index + 1)) {
    if (cells[index] !== NO_CELL)
      putValue(cleaning.batch.text, vector, index, convertCell(cleaning, plan, cells[index]!));
  }
}

export function recordCleaner(cleaning: Cleaning, plan: ColumnPlan, record: RecordPlan, vector: Vector): ColumnCleaner {
  const keys = newKeyTable(record);
  const lists = plan.children.map(indexList);
  const cleaners = plan.children.map((child, field) =>
    isCalculated(record, field) ? undefined : columnCleaner(cleaning, child, vector.children[field]!),
  );
  const applyRules = record.hasRules ? ruleApplier(cleaning, record, vector) : undefined;

  return (cells) => {
    countValues(cleaning, cells.length * lists.length);
    const fields = lists.map((list) => list(cells.length));
    if (plan.columnOf) cutRows(cleaning.batch, cells, plan.columnOf, fields, vector);
    else cutObjects(cleaning, keys, cells, fields, vector);
    for (let field = 0; field < fields.length; field++) cleaners[field]?.(fields[field]!);
    applyRules?.(fields);
    gatherIssues(vector);
    convertWhole(cleaning, plan, vector, cells);
  };
}

/** A field's cells lie at a fixed step from their rows' own. */
function cutRows(
  batch: CellBatch,
  rows: Int32Array,
  columnOf: readonly (number | undefined)[],
  fields: readonly Int32Array[],
  { states }: Vector,
): void {
  markRows(batch.kinds, rows, states);
  for (const [field, cells] of fields.entries()) stepFrom(rows, states, columnOf[field] ?? NO, cells);
}

function markRows(kinds: Uint8Array, rows: Int32Array, states: Uint8Array): void {
  for (let index = 0; index < rows.length; index++)
    states[index] = kinds[rows[index]!] === ROW_CELL ? PLAIN_VALUE : NO_VALUE;
}

function stepFrom(rows: Int32Array, states: Uint8Array, column: number, cells: Int32Array): void {
  for (let index = 0; index < rows.length; index++)
    cells[index] = states[index] === NO_VALUE ? NO_CELL : column === NO ? ABSENT_CELL : rows[index]! + 1 + column;
}

function cutObjects(
  { batch, onDrop }: Cleaning,
  keys: KeyTable,
  objects: Int32Array,
  fields: readonly Int32Array[],
  { states }: Vector,
): void {
  for (const cells of fields) cells.fill(ABSENT_CELL);
  for (let index = 0; index < objects.length; index++) {
    const object = objects[index]!;
    const isCut = batch.kinds[object] === OBJECT_CELL && sortMembers(keys, batch, object, fields, index, onDrop);
    states[index] = isCut ? PLAIN_VALUE : NO_VALUE;
    if (!isCut) for (let field = 0; field < fields.length; field++) fields[field]![index] = NO_CELL;
  }
}

/** A record fails with the issues of all its fields, in their order. */
function gatherIssues({ children, names, states, failures }: Vector): void {
  for (let field = 0; field < children.length; field++) {
    if (children[field]!.failures.size === 0) continue;
    for (const [index, failure] of children[field]!.failures) {
      const { issues } = failure.under(names[field]!);
      const earlier = failures.get(index);
      if (earlier) earlier.issues.push(...issues);
      else failures.set(index, failure);
      states[index] = FAILED_VALUE;
    }
  }
  for (const [index, { issues }] of failures) {
    if (issues.length < limits.issuesPerAnswer && !issues.some(({ code }) => code === "limit")) continue;
    states[index] = NO_VALUE;
    failures.delete(index);
  }
}

export function listCleaner(cleaning: Cleaning, plan: ColumnPlan, vector: Vector): ColumnCleaner {
  const items = vector.children[0]!;
  const cleanItems = columnCleaner(cleaning, plan.children[0]!, items);
  const list = indexList();

  return (cells) => {
    const itemCells = cutArrays(cleaning.batch, cells, list(cleaning.batch.cellCount), vector);
    countValues(cleaning, itemCells.length * (1 + items.names.length));
    extendVector(items, itemCells.length);
    cleanItems(itemCells);
    if (items.failures.size > 0) {
      const { states, starts, ends } = vector;
      for (let index = 0; index < cells.length; index++)
        if (states[index] === PLAIN_VALUE && items.states.subarray(starts[index], ends[index]).includes(FAILED_VALUE))
          states[index] = NO_VALUE;
    }
    convertWhole(cleaning, plan, vector, cells);
  };
}

function cutArrays(
  { kinds, nexts }: CellBatch,
  arrays: Int32Array,
  items: Int32Array,
  { states, starts, ends }: Vector,
): Int32Array {
  let count = 0;
  for (let index = 0; index < arrays.length; index++) {
    const array = arrays[index]!;
    const isCut = kinds[array] === ARRAY_CELL;
    states[index] = isCut ? PLAIN_VALUE : NO_VALUE;
    starts[index] = count;
    if (isCut) for (let item = array + 1; item < nexts[array]!; item = nexts[item]!) items[count++] = item;
    ends[index] = count;
  }
  return items.subarray(0, count);
}
