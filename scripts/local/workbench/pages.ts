// A page of a file. It is read from the top each time, which takes up to two seconds for 200 MB, and needs no index.
import { RequestError } from "../../../src/base/errors.ts";
import { printJson } from "../../../src/base/json-print.ts";
import { entriesOf, getOwn, isObject, type PlainObject } from "../../../src/base/values.ts";
import { fieldMatcher } from "../../../src/convert/records/keys.ts";
import { valueAt } from "../../../src/files/batch.ts";
import type { CleanedBatch } from "../../../src/files/clean/clean-rows.ts";
import { type FileRun, startRun } from "../../../src/files/clean-file.ts";
import { type CheckedOptions, withTable } from "../../../src/files/options.ts";
import { nthCounter } from "../../../src/files/read/edits.ts";
import type { Source } from "../../../src/files/read/input/source.ts";
import type { Table } from "../../../src/files/read/table.ts";
import type { Reject } from "../../../src/files/report.ts";
import { textOfCell } from "../../../src/files/write/mendable.ts";
import { brokenRow } from "../../../src/files/write/rejects.ts";
import { type Jobs, PAGE_LENGTH, type Page, type PageLine, type PageRow } from "../../../src/playground/jobs.ts";

const LONGEST_LINE = 2000;

/** Is offered every item in turn, and makes only those of one page. */
function pager<Item>(page: number): Page<Item> & { offer(make: () => Item): void } {
  const items: Item[] = [];
  let toPass = page * PAGE_LENGTH;
  return {
    items,
    get hasMore() {
      return toPass < -PAGE_LENGTH;
    },
    offer(make) {
      if (toPass-- <= 0 && items.length < PAGE_LENGTH) items.push(make());
    },
  };
}

export async function pageOfRows(
  source: Source,
  options: CheckedOptions,
  { page, onlyRejects }: Jobs["rows"][0],
): Promise<Page<PageRow>> {
  const run = await startRun(source, options);
  const [rows, nthOf] = [pager<PageRow>(page), nthCounter()];
  try {
    for await (const batch of run.cleaner.batches()) {
      const rejects = new Map(batch.rejects);
      for (const [index, line] of batch.lines.entries()) {
        const [nth, reject] = [nthOf(line), rejects.get(index)];
        if (reject || !onlyRejects) rows.offer(() => ({ line, nth, ...contentOf(run, batch, index, reject) }));
      }
      if (rows.hasMore) break;
    }
    return { items: rows.items, hasMore: rows.hasMore };
  } finally {
    await run.close();
  }
}

function contentOf(
  { table, cleaner: { root } }: FileRun,
  batch: CleanedBatch,
  index: number,
  reject: Reject | undefined,
): Omit<PageRow, "line" | "nth"> {
  const { type } = root;
  if (type.kind !== "record") throw new RequestError("the playground shows rows of a record type only", "schema.type");
  const names = type.fields().map(({ name }) => name);
  const read = batch.cellsAt(index);
  const given = isObject(read)
    ? entriesOf(read)
    : Array.isArray(read) && table.columns?.map((key, column): [string, unknown] => [key, read[column]]);
  if (!given) return { cells: [], issues: reject!.issues, broken: brokenOf(reject!.raw, table, names) };

  const byField = new Map(
    given.map(([name, value], place) => [
      fieldMatcher(type)(name)[0],
      { key: keyOf(table, name, place), text: textOfCell(value) },
    ]),
  );
  // An object can be given a key that it lacks. A table's columns are the same for every row.
  const cells = names.map((key, field) => byField.get(field) ?? (table.columns ? null : { key, text: "" }));
  if (reject) return { cells, issues: reject.issues };
  const row = valueAt(batch.text, batch.rows, index) as PlainObject;
  const values = names.map((name) =>
    getOwn(row, name) === null ? null : Object.hasOwn(row, name) ? shown(row[name]) : false,
  );
  return { values, cells, issues: [] };
}

function keyOf({ columns }: Table, name: string, place: number): string {
  return columns ? String(place) : name;
}

function shown(value: unknown): string {
  return typeof value === "object" ? printJson(value) : String(value);
}

/** Any cells too many stay in the last column, for a person to put right. */
function brokenOf(raw: string, table: Table, fields: readonly string[]): PageRow["broken"] {
  const facts = table.facts();
  const pieces = table.columns ? brokenRow(raw, facts, table.columns.length, true) : [];
  const cells = (table.columns ?? fields).map((name, column, { length }) => ({
    name,
    key: keyOf(table, name, column),
    text: pieces.slice(column, column === length - 1 ? undefined : column + 1).join(facts.delimiter ?? ""),
  }));
  return { raw, cells, isShort: pieces.length > 1 && pieces.length < cells.length };
}

export function pageOfLines(
  source: Source,
  options: CheckedOptions,
  { page, onlySetAside }: Jobs["lines"][0],
): Promise<Page<PageLine>> {
  return withTable(source, options, async (table) => {
    const lines = pager<PageLine>(page);
    let waiting = (table.header ?? []).map(({ line, raw }): PageLine => ({ line, role: "names", text: raw }));
    const offer = (make: () => PageLine): void => lines.offer(() => cutShort(make()));
    function offerUpTo(line: number): void {
      while ((waiting[0]?.line ?? Number.NaN) <= line) {
        const next = waiting.shift()!;
        offer(() => next);
      }
    }

    for await (const batch of table.batches()) {
      const skipped = batch.skipped.map(({ line, reason, text }) => ({ line, role: reason, text }));
      waiting = [...waiting, ...skipped].sort((a, b) => a.line - b.line);
      for (let row = 0; row < batch.rowCount && !onlySetAside; row++) {
        const line = batch.lines[row]!;
        offerUpTo(line);
        offer(() => ({ line, role: "row", text: batch.raw(row) }));
      }
      offerUpTo(skipped.at(-1)?.line ?? 0);
      if (lines.hasMore) break;
    }
    offerUpTo(Number.POSITIVE_INFINITY);
    return { items: lines.items, hasMore: lines.hasMore };
  });
}

function cutShort(line: PageLine): PageLine {
  return line.text.length > LONGEST_LINE ? { ...line, text: `${line.text.slice(0, LONGEST_LINE)}…` } : line;
}
