// Rejects as JSON Lines, or as CSV under the file's own header, to be mended in a spreadsheet.

import { FileError } from "../file-error.ts";
import { FORMULA } from "../formula.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import { REJECT_COLUMNS } from "../read/mended-rejects.ts";
import type { FileFacts, Table } from "../read/table.ts";
import type { Reject } from "../report.ts";
import { quotedIfNeeded } from "./csv.ts";
import { mendableText, textOfCell } from "./mendable.ts";

export const rejectFormats = ["jsonl", "csv"] as const;

export interface RejectForm {
  readonly header: string;
  /** `cells` gives the row's, or something else if it could not be cut into the table's columns. */
  lineOf(reject: Reject, cells: () => unknown, table: Table, root: ColumnPlan): string;
}

export const JSON_REJECTS: RejectForm = { header: "", lineOf: (reject) => `${JSON.stringify(reject)}\n` };

/** For several files, `given` has the columns of them all, and `merged` says which are one under different names. */
export function csvRejects(
  given: readonly string[] | undefined,
  { delimiter: own }: FileFacts,
  merged?: (column: string) => string,
): RejectForm {
  if (!given)
    throw new FileError(
      "rejects as CSV go under the file's header, and JSON and XML have none; leave --rejects-to off",
    );
  const namesOf = (columns: readonly string[]): readonly string[] => (merged ? columns.map(merged) : columns);
  const [columns, namesFiles] = [[...new Set(namesOf(given))], merged !== undefined];
  // A semicolon also hints at a decimal comma, when the file is read again.
  const delimiter = own === ";" ? own : ",";
  const line = (cells: readonly string[]): string => `${cells.map(cellOf).join(delimiter)}\r\n`;
  return {
    // Without the mark, Excel takes UTF-8 for a code page.
    header: `\ufeff${line([...REJECT_COLUMNS.slice(0, namesFiles ? 3 : 2), ...columns])}`,
    lineOf({ line: number, raw, issues, file }, cells, table, root) {
      const cause = issues
        .map(({ path, message }) => (path.length > 0 ? `${path.join(".")}: ${message}` : message))
        .join(" | ");
      const [read, names] = [cells(), namesOf(table.columns!)];
      const textOf = (name: string, cell: unknown): string => {
        const field = root.children[root.record?.match(name)[0] ?? -1];
        return field ? mendableText(field, cell) : textOfCell(cell);
      };
      // A row of too many or too few cells stays so, and is rejected again unless it is mended.
      const row = Array.isArray(read)
        ? columns.map((name) => textOf(name, read[names.indexOf(name)]))
        : brokenRow(raw, table.facts(), columns.length, names.join() === columns.join());
      return line([String(number), cause, ...(namesFiles ? [file!] : []), ...row]);
    },
  };
}

/** Cells that might land under the wrong names are kept in one. */
export function brokenRow(
  raw: string,
  { delimiter, quote = '"', escape: escaping }: FileFacts,
  width: number,
  hasSameColumns: boolean,
): string[] {
  if (!delimiter || delimiter === "spaces" || !hasSameColumns) return [raw];
  if (escaping === "backslash" && raw.includes("\\")) return [raw];
  const cells: string[] = [];
  for (const piece of raw.split(delimiter)) {
    const last = cells.at(-1);
    const isOpen = last?.startsWith(quote) && last.split(quote).length % 2 === 0;
    if (isOpen) cells[cells.length - 1] += delimiter + piece;
    else cells.push(piece);
  }
  const unquoted = (cell: string): string =>
    cell.length > 1 && cell.startsWith(quote) && cell.endsWith(quote)
      ? cell.slice(1, -1).replaceAll(quote + quote, quote)
      : cell;
  // In a row that is too long, a space after a delimiter may be part of the text that was cut there.
  const trimmed = (cell: string): string => (cells.length < width ? cell.trim() : cell).replace(/^=(?=".*"$)/, "");
  return cells.length === width ? [raw] : cells.map(trimmed).map(unquoted);
}

function cellOf(text: string): string {
  const isFormula = FORMULA.test(text.replace(/^'+/, "")) && !/^[+-][\d.,]+$/.test(text);
  return quotedIfNeeded(isFormula ? `'${text}` : text);
}
