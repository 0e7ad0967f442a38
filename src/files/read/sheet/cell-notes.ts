// What a sheet shows of its cells that their values do not: hidden rows, currencies, errors.

import { aboutColumn, type Warning } from "../../../base/warning.ts";
import type { TableArea } from "./book.ts";
import type { CellFormat } from "./cell-format.ts";

export type Oddity = "error" | "uncalculated" | "rounded";

/** Columns count from 0. A cell may be noted more than once. */
export interface CellNotes {
  oddCell(oddity: Oddity, line: number, column: number): void;
  hiddenRow(line: number): void;
  /** For a number whose format is not plain. */
  formatted(format: CellFormat, line: number, column: number): void;
  /** Once the table's rows have been read. */
  warnings(table: TableArea): Warning[];
  /** The names of the table's columns in which durations have been seen. */
  durations(table: TableArea): string[];
}

const ODDITIES: Record<Oddity, string> = {
  error: "hold an error such as #DIV/0!, which is read as that text",
  uncalculated: "hold a formula with no saved result, which is read as its text; open the workbook and save it again",
  rounded: "hold a number of more than 15 digits, and Excel keeps only 15; if these are ids, store them as text",
};

const MOST_CITED = 5;
const MOST_UNITS = 16;

/** The first line and the last on which something was seen. */
type Lines = [first: number, last: number];

export function newCellNotes(): CellNotes {
  const oddities = new Map<Oddity, Set<string>>();
  const hidden: number[] = [];
  /** For each column, where it has each currency, or `duration`. */
  const units = new Map<number, Map<string, Lines>>();

  function unitsIn({ firstLine, lastLine, margin }: TableArea, place: number): string[] {
    const seen = [...(units.get(margin + place) ?? [])];
    return seen.filter(([, [first, last]]) => first <= lastLine && last >= firstLine).map(([unit]) => unit);
  }

  function currencyWarnings(table: TableArea): Warning[] {
    return table.columns.flatMap((name, place) => {
      const currencies = unitsIn(table, place).filter((unit) => unit !== "duration");
      const message = `its cells are formatted as ${currencies.join(" and ")}, but only their numbers are read; put the currency in a column of its own`;
      return currencies.length > 1 ? aboutColumn(name, [{ code: "currencies", message }]) : [];
    });
  }

  function hiddenWarnings({ firstLine, lastLine }: TableArea): Warning[] {
    const lines = hidden.filter((line) => line >= firstLine && line <= lastLine);
    const message = `the sheet hides ${lines.length === 1 ? "row" : `${lines.length} rows, such as`} ${lines.slice(0, MOST_CITED).join(", ")}; hidden rows are read like the others, so delete those that are not wanted`;
    return lines.length > 0 ? [{ code: "hidden-rows", message }] : [];
  }

  return {
    oddCell(oddity, line, column) {
      const references = oddities.get(oddity) ?? new Set();
      if (references.size < MOST_CITED) oddities.set(oddity, references.add(`${lettersOf(column)}${line}`));
    },
    hiddenRow(line) {
      if (line > (hidden.at(-1) ?? 0)) hidden.push(line);
    },
    formatted({ kind, currency }, line, column) {
      const unit = kind === "duration" ? kind : currency;
      if (unit === undefined) return;
      const seen = units.get(column) ?? units.set(column, new Map()).get(column)!;
      const lines = seen.get(unit);
      if (lines) lines[1] = Math.max(lines[1], line);
      else if (seen.size < MOST_UNITS) seen.set(unit, [line, line]);
    },
    warnings: (table) => [
      ...[...oddities].map(([oddity, references]) => ({
        code: `${oddity}-cells`,
        message: `cells such as ${[...references].join(", ")} ${ODDITIES[oddity]}`,
      })),
      ...hiddenWarnings(table),
      ...currencyWarnings(table),
    ],
    durations: (table) => table.columns.filter((_, place) => unitsIn(table, place).includes("duration")),
  };
}

function lettersOf(column: number): string {
  return (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}
