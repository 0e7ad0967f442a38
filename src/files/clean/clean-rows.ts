// The one row loop: batches of cells in; batches of typed rows, and their rejects, out.

import type { PlainObject } from "../../base/values.ts";
import type { Warning } from "../../base/warning.ts";
import type { Batch, Vector } from "../batch.ts";
import { clearVector, extendVector } from "../batch.ts";
import { ENTRIES_PER_FILE } from "../fast/dictionary.ts";
import { reusable } from "../heap.ts";
import type { CheckedOptions } from "../options.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import { vectorFor } from "../plan/column-plan.ts";
import { planRows } from "../plan/row-plan.ts";
import type { Spellings } from "../plan/spellings.ts";
import { spelledReaders, UnknownSpelling } from "../plan/spellings.ts";
import { type CellBatch, cellValue } from "../read/cells.ts";
import type { OpenTable } from "../read/open-table.ts";
import type { Counts, Reject } from "../report.ts";
import { countSkipped, dropCounter, newCounts, rejectCounter } from "../report.ts";
import type { Schema } from "../schema.ts";
import type { Cleaning } from "./column-cleaner.ts";
import { BatchTooLarge, columnCleaner, convertCell, MOST_VALUES } from "./column-cleaner.ts";
import { type Currency, notingCurrencies } from "./currencies.ts";
import { putValue } from "./put-value.ts";

export interface CleanedBatch extends Batch {
  readonly lines: Float64Array;
  /** A row as it was read. */
  cellsAt(index: number): unknown;
  /** By their places among the rows, in order. */
  readonly rejects: readonly (readonly [index: number, reject: Reject])[];
}

export interface RowCleaner {
  readonly root: ColumnPlan;
  readonly rows: Vector;
  readonly counts: Counts;
  readonly warnings: readonly Warning[];
  /** Each batch is valid until the next is asked for. */
  batches(): AsyncGenerator<CleanedBatch>;
}

/** Gives a file's spellings, as far as they are known; `find` reads ahead until one more is. */
export interface SpellingSource {
  known(): Spellings;
  find(wanted: UnknownSpelling): Promise<void>;
}

export function rowCleaner(
  table: OpenTable,
  options: CheckedOptions,
  schema: Schema,
  source: SpellingSource,
  isPortable: boolean,
): RowCleaner {
  const currencies: Currency[] = [];
  const { root, warnings } = planRows({
    schema,
    columns: table.columns,
    asText: options.asText,
    isPortable,
    spelledReaders: (base) => notingCurrencies(spelledReaders(base, source.known), currencies),
  });
  const { heap } = table;
  const rows = vectorFor(heap, root);
  const fields = root.type.kind === "record" ? root.type.fields() : [];
  const counts = { ...newCounts(fields.map(({ name, type }) => ({ name, type: type.name }))), currencies };
  const countReject = rejectCounter(counts);
  const noteDropped = dropCounter(counts);
  const cleaning: Cleaning = {
    batch: undefined!,
    dictionaryRoom: { entries: ENTRIES_PER_FILE },
    size: 0,
    onDrop: (key, owner) => noteDropped(owner.name === root.type.name ? key : `${owner.name}.${key}`),
    spellings: source.known,
  };
  const clean = options.tuning.isAccelerated ? columnCleaner(cleaning, root, rows) : undefined;
  const cleanedList = reusable(heap, Int32Array);
  let mostRows = Math.max(1, Math.floor(MOST_VALUES / 2 / (1 + root.children.length)));

  /** Cleans some of a batch's rows, and gives what stopped it, if anything did. */
  function attempt(cells: Int32Array, isWhole: boolean): UnknownSpelling | BatchTooLarge | undefined {
    clearVector(rows);
    extendVector(rows, cells.length);
    // One row alone has only the converter's own limits.
    cleaning.size = isWhole ? Number.NEGATIVE_INFINITY : 0;
    try {
      if (clean && !isWhole) clean(cells);
      else
        for (const [index, cell] of cells.entries())
          putValue(cleaning.batch.text, rows, index, convertCell(cleaning, root, cell));
      return undefined;
    } catch (stop) {
      if (stop instanceof UnknownSpelling || stop instanceof BatchTooLarge) return stop;
      throw stop;
    }
  }

  function counted(batch: CellBatch, first: number): CleanedBatch {
    const rejects = [...rows.failures]
      .sort(([a], [b]) => a - b)
      .map(
        ([index, { issues }]) =>
          [index, { line: batch.lines[first + index]!, raw: batch.raw(first + index), issues }] as const,
      );
    for (const [, { line, issues }] of rejects) countReject(line, issues);
    counts.cleaned += rows.length - rejects.length;
    for (const [field, column] of counts.columns.entries()) column.nulls += nullCount(rows, field);
    const cleaned = cleanedList(rows.length - rejects.length);
    heap.kernels.listCleaned(rows.fields.byteOffset, rows.length, cleaned.byteOffset);
    return {
      text: batch.text,
      rows,
      rejects,
      cleaned,
      lines: batch.lines.subarray(first, first + rows.length),
      cellsAt: (index) => cellValue(batch, batch.rows[first + index]!),
    };
  }

  async function* batches(): AsyncGenerator<CleanedBatch> {
    for await (const batch of table.batches()) {
      cleaning.batch = batch;
      for (const skipped of batch.skipped) countSkipped(counts, skipped);
      const { length } = batch.text;
      for (let first = 0, isWhole = false; first < batch.rowCount; batch.text.length = length) {
        const cells = batch.rows.subarray(first, Math.min(batch.rowCount, first + mostRows));
        const stop = attempt(cells, isWhole);
        if (stop instanceof UnknownSpelling) await source.find(stop);
        else if (stop) [isWhole, mostRows] = [cells.length === 1, Math.ceil(cells.length / 2)];
        else {
          yield counted(batch, first);
          [first, isWhole] = [first + cells.length, false];
          // Rows that were too many once may be rare.
          if (cleaning.size >= 0 && cleaning.size < MOST_VALUES / 4)
            mostRows = Math.min(2 * mostRows, batch.rows.length);
        }
      }
    }
  }

  return { root, rows, counts, warnings, batches };
}

/** Among the rows that were cleaned. */
function nullCount({ heap, fields, length, children, names, boxed }: Vector, field: number): number {
  if (children[field]!.isOmitted) return 0;
  let count = heap.kernels.countNulls(fields.byteOffset, length, children[field]!.fields.byteOffset);
  for (const record of boxed.values()) if ((record as PlainObject)[names[field]!] === null) count++;
  return count;
}
