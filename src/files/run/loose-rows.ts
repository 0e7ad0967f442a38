// A row as the loose value that a reader takes, for the rows that are converted whole.
import { printJson } from "../../base/json-print.ts";
import { entriesOf, objectFrom, type PlainObject, RepeatedKey } from "../../base/values.ts";
import type { Gathered } from "../../convert/records/settle.ts";
import type { Type } from "../../types/type.ts";
import type { CellRow } from "../table.ts";
import type { ColumnMap } from "./columns.ts";

export function gatherCells(row: CellRow, names: readonly string[], { columnOf, unknownKeys }: ColumnMap): Gathered {
  return {
    given: columnOf.map((column) => (column === undefined ? undefined : row.value(column))),
    unknownKeys: unknownKeys.map((column) => [names[column]!, row.value(column)]),
  };
}

/** For a type with no fixed fields. In a file of mixed records, the other records' columns are blank. */
export function looseRow(row: CellRow, names: readonly string[], { kind }: Type): unknown {
  if (names.length === 1 && kind !== "record" && kind !== "dictionary") return row.value(0);
  const columns = [...names.keys()].filter((column) => kind !== "record" || !row.isBlank(column));
  return objectFrom(columns.map((column) => [names[column]!, row.value(column)]));
}

/** Under `asText`, a list or an object in a JSON row is its own text. */
export function withTextCells(record: PlainObject): PlainObject {
  const asText = (cell: unknown): unknown =>
    typeof cell === "object" && cell !== null && !(cell instanceof RepeatedKey) ? printJson(cell) : cell;
  return objectFrom(entriesOf(record).map(([key, cell]) => [key, asText(cell)]));
}
