// A record's `compute`, `coerce` and `check`. Each makes values only of the fields that it names.

import { Failure } from "../../base/issues.ts";
import { newRun } from "../../convert/reader.ts";
import { checkField, readField } from "../../convert/records/fields.ts";
import type { RecordPlan } from "../../convert/records/plan.ts";
import type { Vector } from "../batch.ts";
import { valueAt } from "../batch.ts";
import { NO_CELL, NO_VALUE } from "../codes.ts";
import { sureTest } from "../fast/comparisons.ts";
import { cellValue } from "../read/cells.ts";
import type { Cleaning } from "./column-cleaner.ts";
import { countValues } from "./column-cleaner.ts";
import { putValue } from "./put-value.ts";

/** Whether a field's value is settled by its rules, and so not by its column alone. */
export function isCalculated({ fields }: RecordPlan, field: number): boolean {
  return (fields[field]?.compute ?? fields[field]?.coerce) !== undefined;
}

/** Gives a function that takes each field's cells, once the fields that are not calculated have been cleaned. */
export function ruleApplier(
  cleaning: Cleaning,
  record: RecordPlan,
  vector: Vector,
): (cells: readonly Int32Array[]) => void {
  const { children } = vector;
  const values: unknown[] = record.fields.map(() => null);
  const checks = record.fields.flatMap(({ check }, field) =>
    check ? { field, uses: [...new Set([field, ...check.uses])], isSure: sureTest(check.sureWhen, children) } : [],
  );
  const faults: [field: number, index: number, fault: Failure][] = [];

  function load(fields: readonly number[], index: number): void {
    for (let at = 0; at < fields.length; at++)
      values[fields[at]!] = valueAt(cleaning.batch.text, children[fields[at]!]!, index);
  }

  function calculate(field: number, cells: Int32Array): void {
    const { compute, coerce } = record.fields[field]!;
    const uses = [...new Set([...(compute?.uses ?? []), ...(coerce?.uses ?? [])])].filter((used) => used !== field);
    for (let index = 0; index < cells.length; index++) {
      children[field]!.states[index] = NO_VALUE;
      if (cells[index] === NO_CELL) continue;
      load(uses, index);
      const run = newRun(cleaning.onDrop);
      const value = readField(record, field, cellValue(cleaning.batch, cells[index]!), values, run);
      countValues(cleaning, run.made);
      // A field that waits on a failed one has no issue of its own, and all such fields share one `Failure`.
      putValue(
        cleaning.batch.text,
        children[field]!,
        index,
        value instanceof Failure ? new Failure([...value.issues]) : value,
      );
    }
  }

  function check(count: number): void {
    const { text } = cleaning.batch;
    for (const { field, uses, isSure } of checks) {
      for (let index = 0; index < count; index++) {
        if (vector.states[index] === NO_VALUE || isSure(text, index)) continue;
        load(uses, index);
        const fault = checkField(record, field, values);
        if (fault) faults.push([field, index, fault]);
      }
    }
    // Last, since each check sees the values that the others did.
    for (const [field, index, fault] of faults.splice(0)) putValue(text, children[field]!, index, fault);
  }

  return (cells) => {
    for (const field of record.order) if (isCalculated(record, field)) calculate(field, cells[field]!);
    check(cells[0]?.length ?? 0);
  };
}
