// `fillDown`: a blank cell takes the value of the row above, as in a report that names each group only once.

import { cut, Failure, failWith } from "../../base/issues.ts";
import { isObject, keysOf, type PlainObject, setOwn } from "../../base/values.ts";
import type { Warning } from "../../base/warning.ts";
import { fieldMatcher } from "../../convert/records/keys.ts";
import type { RecordType, Type } from "../../types/type.ts";
import { PARSED_CELL, ROW_CELL } from "../codes.ts";
import { totalWordingOf } from "../detect/wording.ts";
import type { Schema } from "../schema.ts";
import { type CellBatch, cellValue } from "./cells.ts";
import type { OpenTable } from "./open-table.ts";

const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && value.trim() === "");

function replaceCell(batch: CellBatch, cell: number, value: unknown): void {
  batch.kinds[cell] = PARSED_CELL;
  batch.parsed.set(cell, value);
}

/** It stands in for the value above, since that line may have begun another group. */
function unknownSince(line: number): Failure {
  return failWith("missing", null, `is blank, and line ${line}, from which it would be filled, gives no sure value`);
}

/** A field of a nested or a derived record has no one cell above it. */
export function unusedFillDownWarnings({ types = {} }: Schema, row: Type): Warning[] {
  const own = row.kind === "record" ? row.fields().map(({ path }) => path) : [];
  return Object.entries(types).flatMap(([type, definition]) =>
    Object.entries("fields" in definition ? (definition.fields ?? {}) : {})
      .filter(([, field]) => typeof field === "object" && field.fillDown)
      .filter(([name]) => !own.some((path) => path.endsWith(`.${cut(type)}.fields.${cut(name)}`)))
      .map(([name]) => ({
        code: "unused-pin",
        message: `fillDown has no effect on ${cut(`${type}.${name}`)}, since that is not a field of the row's own type`,
      })),
  );
}

export function withFillDown(table: OpenTable, type: RecordType): OpenTable {
  const filled = type.fields().flatMap(({ name, fillsDown }, place) => (fillsDown ? { name, place } : []));
  if (filled.length === 0 || table.isExcerpt) return table;
  const placeOf = (key: string): number | undefined => fieldMatcher(type)(key)[0];
  const columns = filled.flatMap(({ place }) => {
    const column = table.columns?.findIndex((name) => placeOf(name) === place) ?? -1;
    return column < 0 ? [] : { place, column };
  });

  /** A heading or a subtotal may name the group below it, unless what it has there is its own label, or a remark. */
  function takeFrom(
    batch: CellBatch,
    { cell, line }: CellBatch["asideRows"][number],
    above: Map<number, unknown>,
  ): void {
    // A heading may be a line of one cell.
    const cells = batch.kinds[cell] === ROW_CELL ? (cellValue(batch, cell) as unknown[]) : undefined;
    for (const { place, column } of columns) {
      const value = cells?.[column];
      if (!cells || (typeof value === "string" && (totalWordingOf(value) || value.startsWith("("))))
        above.set(place, unknownSince(line));
      else if (!isBlank(value)) above.set(place, value);
    }
  }

  function fillRow(batch: CellBatch, row: number, above: Map<number, unknown>): void {
    for (const { place, column } of columns) {
      const value = cellValue(batch, row + 1 + column);
      if (!isBlank(value)) above.set(place, value);
      else if (above.has(place)) replaceCell(batch, row + 1 + column, above.get(place));
    }
  }

  function fillObject(object: PlainObject, above: Map<number, unknown>): void {
    for (const { name, place } of filled) {
      const key = keysOf(object).find((each) => placeOf(each) === place) ?? name;
      if (!isBlank(object[key])) above.set(place, object[key]);
      else if (above.has(place)) setOwn(object, key, above.get(place));
    }
  }

  function fillBatch(batch: CellBatch, above: Map<number, unknown>): void {
    const aside = batch.asideRows.toSorted((a, b) => b.line - a.line);
    for (const [index, row] of batch.rows.subarray(0, batch.rowCount).entries()) {
      const line = batch.lines[index]!;
      while (aside.length > 0 && aside.at(-1)!.line < line) takeFrom(batch, aside.pop()!, above);
      const value = batch.kinds[row] === ROW_CELL ? undefined : cellValue(batch, row);
      if (batch.kinds[row] === ROW_CELL) fillRow(batch, row, above);
      else if (isObject(value) && !(value instanceof Failure)) {
        fillObject(value, above);
        replaceCell(batch, row, value);
      } else for (const { place } of filled) above.set(place, unknownSince(line));
    }
    while (aside.length > 0) takeFrom(batch, aside.pop()!, above);
  }

  return {
    ...table,
    // A part would not know what stands above its first row.
    canSplit: () => false,
    async *batches() {
      const above = new Map<number, unknown>();
      for await (const batch of table.batches()) {
        fillBatch(batch, above);
        yield batch;
      }
      return undefined;
    },
  };
}
