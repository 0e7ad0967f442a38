// The visitor that cleans. It chooses each row's way to the ledger, and stops the walk when a spelling must be found.
import { failWith } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import { isObject } from "../../base/values.ts";
import type { Warning } from "../../base/warning.ts";
import { planRecord, type RecordPlan } from "../../convert/records/plan.ts";
import { typeNamedIn } from "../../convert/records/run-time-type.ts";
import { assemble, type Gathered, gather, settle } from "../../convert/records/settle.ts";
import { anyType } from "../../types/type.ts";
import type { Output } from "../copy/output.ts";
import { FLUSH_BYTES } from "../copy/track.ts";
import type { Column } from "../output/writer.ts";
import type { CellRow, Table, Visitor } from "../table.ts";
import { type ColumnMap, mapColumns } from "./columns.ts";
import { rowTypeOf } from "./job.ts";
import { type DoubtTest, type LaidOutRows, laidOutRows } from "./laid-out-rows.ts";
import { createLedger } from "./ledger.ts";
import { gatherCells, looseRow, withTextCells } from "./loose-rows.ts";
import { kindOfSpelling, type Recipe } from "./recipe.ts";
import { layOutRow } from "./row-layout.ts";
import { countDropped, countSkipped, type Tally } from "./tally.ts";

export interface Cleaner extends Visitor {
  readonly rejects: Output;
  readonly warnings: readonly Warning[];
  /** The columns that a row can have, for writers that must know them first. */
  readonly columns: readonly Column[];
  /** The field whose spelling the walk has stopped for, if it has. */
  readonly doubtful: number | undefined;
  /** Goes on with a recipe that knows more spellings. */
  follow(recipe: Recipe): void;
  /** What has been counted so far. */
  tally(): Tally;
}

interface CleanerSettings {
  readonly asText: boolean;
  readonly hasBareNumbers: boolean;
}

/** A number with a separator, and a date that does not start with its year. */
const DEPENDS_ON = { decimalMark: /[.,]/, dateOrder: /^(?!\s*\d{4})\D*\d/ };

export function createCleaner(table: Table, first: Recipe, { asText, hasBareNumbers }: CleanerSettings): Cleaner {
  const { scope, type } = rowTypeOf(first.schema);
  const { compiler, registry } = scope;
  const settings: Settings = { unknownFields: "drop", ...scope.options, ...(asText && { typed: true }) };
  const readWhole = compiler.readerFor(type, settings);
  const fields = type.kind === "record" ? type.fields() : [];
  const ledger = createLedger(registry, type, hasBareNumbers);

  let spellings = first.spellings;
  let doubtful: number | undefined;
  // Rows that name their own types have no plan, and rows with rules no layout.
  let plan: RecordPlan | undefined;
  let map: ColumnMap | undefined;
  let laidOut: LaidOutRows | undefined;

  const isUnsettled = (field: number): boolean => spellings[field] === null;
  const isInDoubt: DoubtTest = (field, cell) => {
    if (isUnsettled(field) && typeof cell === "string" && DEPENDS_ON[kindOfSpelling(fields[field]!)!].test(cell))
      doubtful = field;
    return doubtful !== undefined;
  };

  function follow(recipe: Recipe): void {
    laidOut?.catchUp();
    [spellings, doubtful] = [recipe.spellings, undefined];
    if (type.kind !== "record" || type.isAbstract || table.columns?.includes(type.discriminator)) return;
    plan = planRecord(compiler, type, settings, (own, field) => ({ ...spellings[field], ...own }));
    map ??= table.columns && mapColumns(plan, table.columns);
    if (plan.hasRules || (map?.unknownKeys.length && settings.unknownFields !== "drop")) return;
    const columnOf = map?.columnOf ?? [...fields.keys()];
    laidOut = laidOutRows(plan, layOutRow({ compiler, plan, table, columnOf, ledger, isUnsettled }), ledger, isInDoubt);
  }

  /** Undefined if a cell is in doubt. */
  function settleRow({ given, unknownKeys }: Gathered): unknown {
    if (given.some((cell, field) => isInDoubt(field, cell))) return undefined;
    const run = ledger.startRow();
    return assemble(plan!, settle(plan!, given, run), unknownKeys, run);
  }

  function convertCells(row: CellRow): unknown {
    const names = table.columns!;
    return map ? settleRow(gatherCells(row, names, map)) : readWhole(looseRow(row, names, type), ledger.startRow());
  }

  function convertRecord(given: unknown): unknown {
    if (type.kind !== "record") return readWhole(given, ledger.startRow());
    if (!isObject(given)) return failWith("shape", given, "the row is not a JSON object");
    const record = asText ? withTextCells(given) : given;
    const isOfPlan = plan && !typeNamedIn(registry, type, record);
    return isOfPlan ? settleRow(gather(plan!, record)) : readWhole(record, ledger.startRow());
  }

  function enter(result: unknown, line: number, raw: () => string): boolean {
    if (result !== undefined) ledger.enter(result, line, raw);
    return result !== undefined;
  }

  follow(first);
  const unknownKeys = map?.unknownKeys.map((column) => table.columns![column]!) ?? [];
  if (settings.unknownFields === "drop") for (const name of unknownKeys) countDropped(ledger.tally, name);
  const kept = settings.unknownFields === "keep" ? unknownKeys : [];
  return {
    out: ledger.rows,
    rejects: ledger.rejects,
    warnings: map?.warnings ?? [],
    columns: [...fields, ...kept.map((name) => ({ name, type: anyType }))],
    get track() {
      return laidOut?.track;
    },
    get doubtful() {
      return doubtful;
    },
    follow,
    tally() {
      laidOut?.catchUp();
      return ledger.tally;
    },
    isFull: () => ledger.rows.length >= FLUSH_BYTES || ledger.rejects.length >= FLUSH_BYTES,
    cells: (row) => (laidOut ? laidOut.write(row) : enter(convertCells(row), row.line, row.raw)),
    record: (given, line, raw) => enter(convertRecord(given), line, () => raw),
    reject: ledger.reject,
    skip: (line, text) => countSkipped(ledger.tally, line, text),
  };
}
