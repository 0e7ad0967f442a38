// `fillDown`: a blank cell takes the value of the row above, as in a report that names each group only once.

import { cut } from "../../base/issues.ts";
import { isObject, keysOf, type PlainObject, setOwn } from "../../base/values.ts";
import type { Warning } from "../../base/warning.ts";
import { fieldMatcher } from "../../convert/records/keys.ts";
import type { RecordType, Type } from "../../types/type.ts";
import { PARSED_CELL, ROW_CELL } from "../codes.ts";
import type { Schema } from "../schema.ts";
import { type CellBatch, cellValue } from "./cells.ts";
import type { OpenTable } from "./open-table.ts";

const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && value.trim() === "");

function replaceCell(batch: CellBatch, cell: number, value: unknown): void {
  batch.kinds[cell] = PARSED_CELL;
  batch.parsed.set(cell, value);
}

/** A field of a nested or a derived record has no one cell above it. */
export function unusedFillDownWarnings({ types = {} }: Schema, row: Type): Warning[] {
  const own = new Set(
    row.kind === "record" ? row.fields().flatMap(({ name, fillsDown }) => (fillsDown ? name : [])) : [],
  );
  return Object.entries(types).flatMap(([type, definition]) =>
    Object.entries("fields" in definition ? (definition.fields ?? {}) : {})
      .filter(([name, field]) => typeof field === "object" && field.fillDown && !own.has(name))
      .map(([name]) => ({
        code: "unused-pin",
        message: `fillDown has no effect on ${cut(`${type}.${name}`)}, since that is not a field of the row's own type`,
      })),
  );
}

export function withFillDown(table: OpenTable, type: RecordType): OpenTable {
  const filled = type.fields().flatMap(({ name, fillsDown }, place) => (fillsDown ? { name, place } : []));
  if (filled.length === 0) return table;
  const placeOf = (key: string): number | undefined => fieldMatcher(type)(key)[0];
  const columns = filled
    .flatMap(({ place }) => table.columns?.findIndex((name) => placeOf(name) === place) ?? [])
    .filter((column) => column >= 0);

  function fillRow(batch: CellBatch, row: number, above: Map<number, unknown>): void {
    for (const column of columns) {
      const value = cellValue(batch, row + 1 + column);
      if (!isBlank(value)) above.set(column, value);
      else if (above.has(column)) replaceCell(batch, row + 1 + column, above.get(column));
    }
  }

  function fillObject(object: PlainObject, above: Map<number, unknown>): void {
    for (const { name, place } of filled) {
      const key = keysOf(object).find((each) => placeOf(each) === place) ?? name;
      if (!isBlank(object[key])) above.set(place, object[key]);
      else if (above.has(place)) setOwn(object, key, above.get(place));
    }
  }

  return {
    ...table,
    // A part would not know what stands above its first row.
    canSplit: () => false,
    async *batches() {
      const above = new Map<number, unknown>();
      for await (const batch of table.batches()) {
        for (const row of batch.rows.subarray(0, batch.rowCount)) {
          const value = batch.kinds[row] === ROW_CELL ? undefined : cellValue(batch, row);
          if (batch.kinds[row] === ROW_CELL) fillRow(batch, row, above);
          else if (isObject(value)) {
            fillObject(value, above);
            replaceCell(batch, row, value);
          }
          // A row that cannot be read may have begun another group.
          else above.clear();
        }
        yield batch;
      }
      return undefined;
    },
  };
}
