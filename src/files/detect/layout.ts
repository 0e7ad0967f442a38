// Where the table lies in a grid.
import { type Failure, failWith, show } from "../../base/issues.ts";
import { enforceLimit } from "../../base/limits.ts";
import type { Warning } from "../../base/warning.ts";
import { FileError } from "../file-error.ts";
import { type Category, categoriesBelow, isUnitRow, isValueCategory, underlines } from "./categories.ts";
import type { GridTop } from "./grid.ts";
import { firstFilled, type GridRow, SEPARATOR_LINE, usualCount } from "./grid.ts";
import { findHeader, type Header, headerAt, noHeader } from "./header.ts";
import { doubtfulName, headerScore } from "./header-score.ts";
import { distinctNames, type Expected, namesByPlace, tidyName } from "./names.ts";
import { tableCount } from "./preamble.ts";

export interface Layout {
  readonly header: GridRow | undefined;
  readonly columns: readonly string[];
  /** How many blank cells stand before the first column. */
  readonly margin: number;
  /** How many cells a row usually has, counting blank ones at either end. */
  readonly count: number;
  /** Where the data starts, and its line. */
  readonly start: number;
  readonly line: number;
  /** The rows above the data that are not the header. */
  readonly above: readonly GridRow[];
  /** The first rows of data, and what each cell of theirs looks like. */
  readonly sample: readonly GridRow[];
  readonly categories: readonly Category[];
  readonly isFenced: boolean;
  readonly warnings: readonly Warning[];
}

/** `headerLine` is undefined where the header is to be found. */
export function findLayout(
  top: GridTop,
  headerLine: number | null | undefined,
  expected: Expected | undefined,
): Layout {
  const { rows } = top;
  const count =
    headerLine === undefined ? tableCount(rows) : usualCount(rows.filter(({ line }) => line >= (headerLine ?? 0)));
  enforceLimit("columns", count, "the number of columns");

  const { index, names, height } =
    headerLine === undefined ? chooseHeader(rows, count, expected) : pinnedHeader(rows, headerLine);
  const headerRows = rows.slice(index, index + height);
  for (const row of headerRows) if (row.isBroken) refuseBrokenHeader(row);
  const first = names ? pastUnits(rows, index + height, names, count) : index;
  const sample = rows.slice(first);
  const { margin, width } =
    rows.length > 0 ? extentOf(names, sample, count, headerRows[0]?.count) : { margin: 0, width: 0 };
  const { columns, warnings } = names
    ? distinctNames(names.slice(margin), width)
    : { columns: namesByPlace(width, expected), warnings: [] };
  const categories = categoriesBelow(rows, first - 1, Math.max(count, margin + width));
  const isGuessed = headerLine === undefined && sample.length > 0 && !names?.some((name) => expected?.matches(name));

  const last = rows[first - 1];
  return {
    header: headerRows.at(-1),
    columns,
    margin,
    count: sample.length > 0 ? count : margin + width,
    start: last?.next ?? top.start,
    line: last?.nextLine ?? top.line,
    above: [...top.above, ...rows.slice(0, first).filter((row) => !headerRows.includes(row))],
    sample,
    categories,
    isFenced: top.isFenced,
    warnings: [...warnings, ...(isGuessed ? headerWarnings(names, categories, rows[index]!, rows[index - 1]) : [])],
  };
}

/**
 * Files that were joined end to end, and reports printed in pages, have their header again among the rows. This gives
 * its text, unless every column is text: a row that reads like the header could then be data.
 */
export function repeatableHeader({ header, columns, categories }: Layout): string | undefined {
  return columns.length > 1 && categories.some(isValueCategory) ? header?.raw : undefined;
}

/** Why a row of `count` cells does not fit the table. */
export function misshapen(raw: string, count: number, { columns, margin, header }: Layout): Failure {
  const wanted = margin + columns.length;
  if (count === wanted || count === header?.count)
    return failWith("shape", raw, "the row has a value outside the header's columns");
  const hint = count > wanted ? "; a cell that holds the delimiter needs quotes" : "";
  const cells = `${count} cell${count === 1 ? "" : "s"}`;
  return failWith("shape", raw, `the row has ${cells}, but the ${header ? "header" : "table"} has ${wanted}${hint}`);
}

function pinnedHeader(rows: readonly GridRow[], line: number | null): Header {
  if (line === null) return noHeader(SEPARATOR_LINE.test(rows[0]?.raw ?? "") ? 1 : 0);
  if (rows.length === 0 && line === 1) return noHeader(0);
  const index = rows.findIndex((row) => row.line === line);
  if (index >= 0) return headerAt(rows, index);
  throw new FileError(
    `headerLine is ${line}, but no row near the top of the file starts on that line`,
    "file.headerLine",
  );
}

function chooseHeader(rows: readonly GridRow[], count: number, expected: Expected | undefined): Header {
  if (rows.length === 0) return noHeader(0);
  const likely = findHeader(rows, count);
  const above = rows[likely.index - 1];
  if (above?.isBroken && above.count > 0 && headerScore(rows, likely.index, count) <= 0) refuseBrokenHeader(above);
  return (expected && headerOfSchema(rows, count, likely, expected)) ?? likely;
}

function refuseBrokenHeader({ line }: GridRow): never {
  const wayOut = "mend it, or set headerLine (--header-line)";
  throw new FileError(`line ${line} seems to be the header, but has a quote out of place; ${wayOut}`);
}

/** The row that has the most of a schema's names is the header, whatever it looks like. */
function headerOfSchema(
  rows: readonly GridRow[],
  count: number,
  likely: Header,
  expected: Expected,
): Header | undefined {
  const names = likely.names
    ? distinctNames(likely.names, likely.names.length).columns
    : namesByPlace(count, undefined);
  const toBeat = names.filter(expected.matches).length;
  if (toBeat >= Math.min(count, expected.names.length)) return undefined;

  const matches = rows.map((row) => row.cells.filter((cell) => cell !== "" && expected.matches(tidyName(cell))).length);
  const most = Math.max(...matches);
  const index = matches.indexOf(most);
  const matchesHalf = 2 * most >= Math.min(rows[index]!.filled, expected.names.length);
  return most > toBeat && matchesHalf ? headerAt(rows, index) : undefined;
}

/** The place of the first row of data, past any rule or row of units under the header. */
function pastUnits(rows: readonly GridRow[], start: number, names: readonly string[], count: number): number {
  const isAside = (row: GridRow, index: number): boolean =>
    underlines(row, names) || isUnitRow(row, categoriesBelow(rows, index, count));
  const first = rows.findIndex((row, index) => index >= start && !isAside(row, index));
  return first < 0 ? rows.length : first;
}

/** The columns that hold anything. Blank ones at either end, as trailing separators leave, are not columns. */
function extentOf(
  names: readonly string[] | undefined,
  sample: readonly GridRow[],
  count: number,
  headerCount = count,
): { margin: number; width: number } {
  enforceLimit("columns", headerCount, "the number of columns");
  const regular = sample.filter((row) => row.count === count && !row.isBroken);
  const named = (names?.findLastIndex((name) => name !== "") ?? -1) + 1;
  const end = Math.max(1, named, ...(count <= headerCount ? regular.map((row) => row.span) : []));
  const starts = [{ cells: names ?? [] }, ...regular].map(firstFilled).filter((start) => start >= 0);
  const margin = Math.min(end - 1, ...starts);
  return { margin, width: end - margin };
}

function headerWarnings(
  names: readonly string[] | undefined,
  categories: readonly Category[],
  { line, followsBlank }: GridRow,
  above: GridRow | undefined,
): Warning[] {
  if (!names) {
    const message = `line ${line} looks like data, so the file is read with no header; if it is one, set headerLine (--header-line)`;
    return [{ code: "no-header", message }];
  }
  if (above && /^\w+$/.test(above.raw) && !followsBlank && names.length > 1 && !categories.some(isValueCategory)) {
    const message = `line ${line} is read as the header, and line ${above.line} as a title; if that names the only column, set delimiter to null (--delimiter none)`;
    return [{ code: "doubtful-header", message }];
  }
  const name = doubtfulName(names, categories);
  const message = `line ${line} is read as the header, though ${show(name)} looks like data; if it is a row, set headerLine to null (--no-header)`;
  return name === undefined ? [] : [{ code: "doubtful-header", message }];
}
