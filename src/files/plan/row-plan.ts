// The plan of a whole row, which is a column like any other but for how a table's cells reach it.

import { cut, failWith } from "../../base/issues.ts";
import { printJson } from "../../base/json-print.ts";
import { limits } from "../../base/limits.ts";
import type { Settings } from "../../base/options.ts";
import type { PlainObject } from "../../base/values.ts";
import { entriesOf, isObject, objectFrom, RepeatedKey } from "../../base/values.ts";
import type { Warning } from "../../base/warning.ts";
import { readAny } from "../../convert/any-reader.ts";
import type { Compiler, Reader } from "../../convert/reader.ts";
import { assemble, readFields } from "../../convert/records/fields.ts";
import type { RecordPlan } from "../../convert/records/plan.ts";
import type { Type } from "../../types/type.ts";
import { anyType } from "../../types/type.ts";
import { rowTypeOf } from "../options.ts";
import { droppedWarning } from "../report.ts";
import type { Schema } from "../schema.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { planColumn } from "./column-plan.ts";
import { matchColumns } from "./match-columns.ts";
import type { SpelledReaderFor } from "./paths.ts";
import { pathCompiler } from "./paths.ts";

export interface RowPlan {
  readonly root: ColumnPlan;
  /** About the table's columns, against the schema's fields. */
  readonly warnings: readonly Warning[];
}

export interface RowPlanRequest {
  readonly schema: Schema;
  /** Undefined where each row names its own. */
  readonly columns: readonly string[] | undefined;
  readonly asText: boolean;
  readonly isPortable: boolean;
  spelledReaders(base: Compiler): SpelledReaderFor;
}

export function planRows({ schema, columns, asText, isPortable, spelledReaders }: RowPlanRequest): RowPlan {
  const { scope, type } = rowTypeOf(schema);
  const settings: Settings = {
    unknownFields: "drop",
    ...scope.options,
    ...(asText && { typed: true }),
    ...(isPortable && { isPortable }),
  };
  const compiler = pathCompiler(scope.compiler, type, spelledReaders(scope.compiler));
  const whole = planColumn(compiler, type, settings, compiler.readerFor(type, settings));
  if (!columns) return { root: asText ? textObjectRows(whole) : objectRows(whole), warnings: [] };
  if (whole.record && !columns.includes(whole.record.type.discriminator)) return gridRows(whole, whole.record, columns);
  const read: Reader = (cells, run) => whole.read(looseRow(cells as unknown[], columns, type), run);
  return { root: { ...whole, read, record: undefined }, warnings: [] };
}

function objectRows(whole: ColumnPlan): ColumnPlan {
  if (whole.type.kind !== "record") return whole;
  const read: Reader = (row, run) =>
    isObject(row) ? whole.read(row, run) : failWith("shape", row, "the row is not a JSON object");
  return { ...whole, read };
}

/** Under `asText`, a list or an object in a JSON row is its own text. */
function textObjectRows(whole: ColumnPlan): ColumnPlan {
  const asText = (cell: unknown): unknown =>
    typeof cell === "object" && cell !== null && !(cell instanceof RepeatedKey) ? printJson(cell) : cell;
  return objectRows({
    ...whole,
    read: (row, run) =>
      whole.read(objectFrom(entriesOf(row as PlainObject).map(([key, cell]) => [key, asText(cell)])), run),
    children: whole.children.map((child) => ({ ...child, read: (cell, run) => child.read(asText(cell), run) })),
  });
}

function gridRows(whole: ColumnPlan, record: RecordPlan, columns: readonly string[]): RowPlan {
  const { columnOf, unknownColumns, warnings } = matchColumns(record, columns);
  const { unknownFields } = record.settings;
  const named = unknownFields === "drop" ? [] : unknownColumns;
  const read: Reader = (row, run) => {
    const cells = row as unknown[];
    const given = columnOf.map((column) => (column === undefined ? undefined : cells[column]));
    return assemble(
      record,
      readFields(record, given, run),
      named.map((column) => [columns[column]!, cells[column]]),
      run,
    );
  };
  const kept = unknownFields === "keep" ? unknownColumns : [];
  const keptPlan: ColumnPlan = {
    ...whole,
    type: anyType,
    form: "json",
    settings: {},
    markers: [],
    checks: [],
    read: readAny,
    children: [],
    names: [],
    record: undefined,
  };
  const dropped = unknownFields === "drop" ? unknownColumns.slice(0, limits.reportEntries) : [];
  return {
    root: {
      ...whole,
      read,
      // A column that is an issue is one in every row, and `assemble` words it.
      record: named.length > kept.length ? undefined : record,
      children: [...whole.children, ...kept.map(() => keptPlan)],
      names: [...whole.names, ...kept.map((column) => columns[column]!)],
      columnOf: [...columnOf, ...kept],
    },
    warnings: [...warnings, ...dropped.map((column) => droppedWarning(cut(columns[column]!)))],
  };
}

/** For a type with no fixed fields. In a file of mixed records, the other records' columns are blank. */
function looseRow(cells: readonly unknown[], names: readonly string[], { kind }: Type): unknown {
  if (names.length === 1 && kind !== "record" && kind !== "dictionary") return cells[0];
  const entries = names.map((name, column): [string, unknown] => [name, cells[column]]);
  return objectFrom(kind === "record" ? entries.filter(([, cell]) => cell !== "") : entries);
}
