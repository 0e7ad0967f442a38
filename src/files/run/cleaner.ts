// The visitor that cleans. It writes each row that the byte path did not take, as JSON or as a reject.
import { Failure, failWith, type Issue } from "../../base/issues.ts";
import { printJson } from "../../base/json-print.ts";
import type { Settings } from "../../base/options.ts";
import { entriesOf, isObject, JsonNumber, objectFrom, type PlainObject, RepeatedKey } from "../../base/values.ts";
import { mapScalars } from "../../convert/map-scalars.ts";
import { collect, newRun, type Run } from "../../convert/reader.ts";
import { planRecord, type RecordPlan } from "../../convert/records/plan.ts";
import { typeNamedIn } from "../../convert/records/run-time-type.ts";
import { assemble, type Gathered, gather, settle, settleAlone } from "../../convert/records/settle.ts";
import type { Warning } from "../../infer/spelling.ts";
import { anyType, type Type } from "../../types/type.ts";
import { newOutput, type Output, pack, putPacked, putText, reserve } from "../copy/output.ts";
import { FLUSH_BYTES } from "../copy/track.ts";
import type { CellRow, Table, Visitor } from "../table.ts";
import { type ColumnMap, mapColumns } from "./columns.ts";
import { rowTypeOf } from "./job.ts";
import { kindOfSpelling, type Recipe } from "./recipe.ts";
import { layOutRow, type RowLayout } from "./row-layout.ts";
import { countDropped, countSkipped, newTally, rejectCounter, type Tally } from "./tally.ts";

export interface Cleaner extends Visitor {
  readonly rejects: Output;
  readonly warnings: readonly Warning[];
  /** The columns that a row can have, for writers that must know them first. */
  readonly columns: readonly { readonly name: string; readonly type: Type }[];
  /** The field whose spelling the walk has stopped for, if it has. */
  readonly doubtful: number | undefined;
  /** Goes on with a recipe that knows more spellings. */
  follow(recipe: Recipe): void;
  /** What has been counted so far. */
  tally(): Tally;
}

export interface CleanerSettings {
  readonly asText: boolean;
  readonly hasBareNumbers: boolean;
}

const LINE_END = pack("\n");

export function createCleaner(table: Table, first: Recipe, { asText, hasBareNumbers }: CleanerSettings): Cleaner {
  const { scope, type } = rowTypeOf(first.schema);
  const { compiler, registry } = scope;
  const settings: Settings = { unknownFields: "drop", ...scope.options, ...(asText && { typed: true }) };
  const readWhole = compiler.readerFor(type, settings);
  const fields = type.kind === "record" ? type.fields() : [];
  const tally = newTally(fields.map(({ name, type }) => ({ name, type: type.name })));
  const countReject = rejectCounter(tally);
  const [out, rejects] = [newOutput(), newOutput()];
  const print = (of: Type, value: unknown): string =>
    printJson(hasBareNumbers ? mapScalars(registry, of, value, bareNumber) : value);
  const onDrop: Run["onDrop"] = (key, owner) =>
    countDropped(tally, owner.name === type.name ? key : `${owner.name}.${key}`);

  let spellings = first.spellings;
  let plan: RecordPlan | undefined;
  let map: ColumnMap | undefined;
  let layout: RowLayout | undefined;
  let doubtful: number | undefined;
  /** Rows written by the layout, and so with its constant nulls. */
  let laidOutRows = 0;

  function follow(recipe: Recipe): void {
    catchUp();
    [spellings, doubtful] = [recipe.spellings, undefined];
    // Rows that name their own types have no fixed fields to plan for.
    if (type.kind !== "record" || type.isAbstract || table.columns?.includes(type.discriminator)) return;
    plan = planRecord(compiler, type, settings, (own, index) => ({ ...spellings[index], ...own }));
    map ??= table.columns && mapColumns(plan, table.columns);
    if (plan.hasRules || (map?.strangers.length && settings.unknownFields !== "drop")) return;
    const columnOf = map?.columnOf ?? [...fields.keys()];
    layout = layOutRow({
      compiler,
      plan,
      table,
      columnOf,
      hasBareNumbers,
      print,
      isUnsettled: (index) => spellings[index] === null,
    });
  }

  function catchUp(): void {
    if (!layout) return;
    const copied = layout.track?.rows ?? 0;
    tally.cleaned += copied;
    for (const index of layout.alwaysNull) tally.columns[index]!.nulls += copied + laidOutRows;
    for (const { index, lane, isNullWhenBlank } of layout.fields) {
      if (isNullWhenBlank) tally.columns[index]!.nulls += lane.blanks;
      lane.blanks = 0;
    }
    if (layout.track) layout.track.rows = 0;
    laidOutRows = 0;
  }

  function isInDoubt(index: number, cell: unknown): boolean {
    if (spellings[index] !== null || typeof cell !== "string") return false;
    const dependsOnSpelling = kindOfSpelling(fields[index]!) === "decimalMark" ? /[.,]/ : /^(?!\s*\d{4})\D*\d/;
    if (dependsOnSpelling.test(cell)) doubtful = index;
    return doubtful !== undefined;
  }

  function reject(line: number, raw: string, { issues }: Failure): true {
    countReject(line, issues);
    putText(rejects, JSON.stringify({ line, raw, issues }));
    putPacked(rejects, LINE_END);
    return true;
  }

  function accept(value: unknown): true {
    tally.cleaned++;
    for (const column of isObject(value) ? tally.columns : [])
      if ((value as PlainObject)[column.name] === null) column.nulls++;
    putText(out, `${print(type, value)}\n`);
    return true;
  }

  /** Undefined if a spelling must be found first. */
  function settleRow({ given, strangers }: Gathered): unknown {
    if (given.some((cell, index) => isInDoubt(index, cell))) return undefined;
    const run = newRun(onDrop);
    return assemble(plan!, settle(plan!, given, run), strangers, run);
  }

  function wholeCells(row: CellRow): boolean {
    const names = table.columns!;
    const entry = (column: number): [string, unknown] => [names[column]!, row.value(column)];
    const value = map
      ? settleRow({
          given: map.columnOf.map((column) => (column === undefined ? undefined : row.value(column))),
          strangers: map.strangers.map(entry),
        })
      : readWhole(looseRow(row, names, type), newRun(onDrop));
    return value !== undefined && (value instanceof Failure ? reject(row.line, row.raw(), value) : accept(value));
  }

  /** Cell by cell, so that only those which the copiers do not know become strings. */
  function laidOutCells(row: CellRow, { fields: lanes, suffix }: RowLayout): boolean {
    const rowStart = out.length;
    const run = newRun(onDrop);
    const issues: Issue[] = [];
    const nulls: number[] = [];
    for (const { index, column, lane } of lanes) {
      reserve(out, lane.growth);
      putPacked(out, lane.prefix);
      if (!row.isBlank(column) && row.copy(column, lane, out)) continue;
      const cell = row.value(column);
      if (isInDoubt(index, cell) || run.isStopped) break;
      const value = settleAlone(plan!, index, cell, run);
      if (value instanceof Failure) collect(issues, value, fields[index]!.name, run);
      else putText(out, print(fields[index]!.type, value));
      if (value === null) nulls.push(index);
    }
    if (doubtful !== undefined || issues.length > 0) {
      out.length = rowStart;
      return doubtful === undefined && reject(row.line, row.raw(), new Failure(issues));
    }
    reserve(out, suffix.length);
    putPacked(out, suffix);
    for (const index of nulls) tally.columns[index]!.nulls++;
    tally.cleaned++;
    laidOutRows++;
    return true;
  }

  function convertRecord(given: unknown): unknown {
    if (type.kind !== "record") return readWhole(given, newRun(onDrop));
    if (!isObject(given)) return failWith("shape", given, "the row is not a JSON object");
    const record = asText ? objectFrom(entriesOf(given).map(([key, cell]) => [key, asCellText(cell)])) : given;
    return plan && !typeNamedIn(registry, type, record)
      ? settleRow(gather(plan, record))
      : readWhole(record, newRun(onDrop));
  }

  follow(first);
  const strangers = map?.strangers.map((column) => table.columns![column]!) ?? [];
  if (settings.unknownFields === "drop") for (const name of strangers) countDropped(tally, name);
  return {
    out,
    rejects,
    warnings: map?.warnings ?? [],
    columns: [
      ...fields,
      ...(settings.unknownFields === "keep" ? strangers : []).map((name) => ({ name, type: anyType })),
    ],
    get track() {
      return layout?.track;
    },
    get doubtful() {
      return doubtful;
    },
    follow,
    tally() {
      catchUp();
      return tally;
    },
    isFull: () => out.length >= FLUSH_BYTES || rejects.length >= FLUSH_BYTES,
    cells: (row) => (layout ? laidOutCells(row, layout) : wholeCells(row)),
    record(given, line, raw) {
      const value = convertRecord(given);
      return value !== undefined && (value instanceof Failure ? reject(line, raw, value) : accept(value));
    },
    reject,
    skip: (line, text) => countSkipped(tally, line, text),
  };
}

/** A row for a type with no fixed fields. In a file of mixed types, the other types' columns are blank. */
function looseRow(row: CellRow, names: readonly string[], type: Type): unknown {
  if (names.length === 1 && type.kind !== "record" && type.kind !== "dictionary") return row.value(0);
  return objectFrom(
    names.flatMap((name, column): [string, unknown][] =>
      type.kind === "record" && row.isBlank(column) ? [] : [[name, row.value(column)]],
    ),
  );
}

function asCellText(cell: unknown): unknown {
  return typeof cell === "object" && cell !== null && !(cell instanceof RepeatedKey) ? printJson(cell) : cell;
}

function bareNumber({ family }: { readonly family: string }, value: unknown): unknown {
  return family === "decimal" || typeof value === "bigint" ? new JsonNumber(String(value)) : value;
}
