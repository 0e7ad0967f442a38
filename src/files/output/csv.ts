import { printJson } from "../../base/json-print.ts";
import { isNumeric } from "../../convert/scalar-reader.ts";
import { scalarOf } from "../../types/type.ts";
import { type Column, cellsReader, type Sink, type Writer } from "./writer.ts";

/** What a spreadsheet runs as a formula, in its plain and its full-width spelling. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const PLAIN_NUMBER = /^[+-]\d+(?:\.\d+)?$/;

export async function csvWriter(sink: Sink, columns: readonly Column[]): Promise<Writer> {
  const readCells = cellsReader(columns);
  // Castiron printed these itself, and none can be a formula that does anything.
  const isPrinted = columns.map(({ type }) => {
    const scalar = scalarOf(type);
    return scalar !== undefined && (isNumeric(scalar) || scalar.family === "duration");
  });
  const guarded = new Set<number>();

  function cellText(value: unknown, column: number): string {
    if (typeof value !== "string") return value === null ? "" : quotedIfNeeded(printJson(value));
    if (isPrinted[column] || !FORMULA.test(value) || PLAIN_NUMBER.test(value)) return quotedIfNeeded(value);
    guarded.add(column);
    return quotedIfNeeded(`'${value}`);
  }

  // In a file of one column, an empty line would be no row at all.
  const lineOf = (cells: readonly unknown[], isHeader = false): string =>
    `${cells.map((cell, column) => cellText(cell, isHeader ? -1 : column)).join(",") || '""'}\n`;

  const names = columns.map(({ name }) => name);
  if (names.length > 0) await sink(Buffer.from(lineOf(names, true)));
  return {
    write(lines) {
      const rows = readCells(lines).map((cells) => lineOf(cells));
      return sink(Buffer.from(rows.join("")));
    },
    finish: async () =>
      [...guarded].map((index) => {
        const column = columns[index]?.name;
        const message = `${column ?? "the header"}: text that a spreadsheet would run as a formula is written with ' before it`;
        return { code: "formula", ...(column !== undefined && { column }), message };
      }),
  };
}

function quotedIfNeeded(text: string): string {
  return /[",;|\t\r\n\\]|^[\s'#]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
