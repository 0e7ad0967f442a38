// Records and lists. Their cells are cut into those of their parts, and each part is cleaned as a column.

import { limits } from "../../base/limits.ts";
import { needsDocument } from "../../convert/dotnet/metadata.ts";
import type { RecordPlan } from "../../convert/records/plan.ts";
import { NO } from "../ascii.ts";
import type { Vector } from "../batch.ts";
import { extendVector } from "../batch.ts";
import { FAILED_VALUE, NO_CELL, NO_VALUE, PLAIN_VALUE } from "../codes.ts";
import type { ObjectCutter } from "../fast/members.ts";
import { objectCutter } from "../fast/members.ts";
import type { Heap } from "../heap.ts";
import { reusable, struct } from "../heap.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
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
  const { heap } = vector;
  const cut = plan.columnOf
    ? rowCutter(heap, plan.columnOf)
    : objectCutter(heap, record, (key) => cleaning.onDrop?.(key, record.type));
  const cellList = reusable(heap, Int32Array);
  const cleaners = plan.children.map((child, field) =>
    isCalculated(record, field) ? undefined : columnCleaner(cleaning, child, vector.children[field]!),
  );
  const applyRules = record.hasRules ? ruleApplier(cleaning, record, vector) : undefined;

  return (cells) => {
    const { length } = cells;
    countValues(cleaning, length * cleaners.length);
    const all = cellList(length * cleaners.length);
    cut(cleaning.batch, cells, all, vector.states);
    const fields = cleaners.map((_, field) => all.subarray(field * length, (field + 1) * length));
    for (const [field, clean] of cleaners.entries()) clean?.(fields[field]!);
    applyRules?.(fields);
    gatherIssues(vector);
    convertWhole(cleaning, plan, vector, cells);
  };
}

function rowCutter(heap: Heap, columnOf: readonly (number | undefined)[]): ObjectCutter {
  const columns = struct(
    heap,
    columnOf.map((column) => column ?? NO),
  );
  return (batch, rows, fields, states) =>
    heap.kernels.cutGridRows(
      batch.fields.byteOffset,
      rows.byteOffset,
      rows.length,
      columns.byteOffset,
      columns.length,
      fields.byteOffset,
      states.byteOffset,
    );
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
    const isCut = issues.length >= limits.issuesPerAnswer || issues.some(({ code }) => code === "limit");
    if (!isCut && !needsDocument({ issues })) continue;
    states[index] = NO_VALUE;
    failures.delete(index);
  }
}

export function listCleaner(cleaning: Cleaning, plan: ColumnPlan, vector: Vector): ColumnCleaner {
  const items = vector.children[0]!;
  const cleanItems = columnCleaner(cleaning, plan.children[0]!, items);
  const cellList = reusable(vector.heap, Int32Array);

  return (cells) => {
    const { batch } = cleaning;
    const all = cellList(batch.cellCount);
    const itemCells = all.subarray(
      0,
      vector.heap.kernels.cutArrays(
        batch.fields.byteOffset,
        cells.byteOffset,
        cells.length,
        all.byteOffset,
        vector.fields.byteOffset,
      ),
    );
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
