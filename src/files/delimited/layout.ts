// Where the table lies in a delimited file, and what its columns are called.
import { show } from "../../base/issues.ts";
import { enforceLimit, limits } from "../../base/limits.ts";
import type { Warning } from "../../infer/spelling.ts";
import { FileError } from "../file-error.ts";
import type { Window } from "../input/window.ts";
import type { Dialect } from "./dialect.ts";
import { findHeader, type Header, headerScore, looksBelow } from "./header.ts";
import { isRule, isUnitRow, type Look } from "./looks.ts";
import { type SampleRow, sampleRows, usualCount } from "./sample.ts";
import { SEPARATOR_LINE } from "./sniff.ts";

/** A schema's fields, which help to find the header. */
export interface Expected {
  /** Those that a file with no header would hold, in order. */
  readonly names: readonly string[];
  matches(name: string): boolean;
}

export interface Layout {
  readonly header: SampleRow | undefined;
  readonly columns: readonly string[];
  /** How many blank cells stand before the first column. */
  readonly margin: number;
  /** How many cells a row usually has, counting blank ones at either end. */
  readonly count: number;
  /** Where the data starts, and its line. */
  readonly start: number;
  readonly line: number;
  /** The rows above the data that are not the header. */
  readonly above: readonly SampleRow[];
  /** The first rows of data, and what each cell of theirs looks like. */
  readonly sample: readonly SampleRow[];
  readonly looks: readonly Look[];
  readonly warnings: readonly Warning[];
}

const SAMPLE_ROWS = 120;

export function findLayout(
  head: Window,
  dialect: Dialect,
  headerLine: number | null | undefined,
  expected: Expected | undefined,
): Layout {
  const sampled = sampleRows(head, dialect, SAMPLE_ROWS + (headerLine ?? 0));
  const rows = dialect.isSheet ? squared(sampled) : sampled;
  const count = usualCount(headerLine ? rows.filter((row) => row.line >= headerLine) : rows);
  enforceLimit("columns", count, "the number of columns");
  if (rows.length === 0)
    return {
      header: undefined,
      columns: [],
      margin: 0,
      count,
      start: 0,
      line: 1,
      above: [],
      sample: [],
      looks: [],
      warnings: [],
    };

  const found = headerLine === undefined ? chooseHeader(rows, count, expected) : pinnedHeader(rows, headerLine);
  const headerRows = rows.slice(found.index, found.index + (found.names ? found.height : 0));
  let first = found.index + headerRows.length;
  while (
    found.names &&
    rows[first] &&
    (isRule(rows[first]!) || isUnitRow(rows[first]!, looksBelow(rows, first, count)))
  )
    first++;

  const sample = rows.slice(first);
  const { margin, width } = extentOf(found.names, sample, count, headerRows[0]?.count);
  const { columns, warnings } = namesOf(found.names?.slice(margin), width, expected);
  if (!found.names && headerLine === undefined) {
    warnings.push({
      code: "no-header",
      message: `line ${rows[first]!.line} looks like data, so the file is read with no header; if it is one, set headerLine (--header-line)`,
    });
  }
  const last = rows[first - 1];
  return {
    header: headerRows.at(-1),
    columns,
    margin,
    count: sample.length > 0 ? count : margin + width,
    start: last?.next ?? 0,
    line: last ? last.line + (dialect.isSheet ? 1 : last.raw.split(/\r\n?|\n/).length) : 1,
    above: rows.slice(0, first).filter((row) => !headerRows.includes(row)),
    sample,
    looks: looksBelow(rows, first - 1, Math.max(count, margin + width)),
    warnings,
  };
}

/** A sheet stores no cells after a row's last value, so its rows are padded to one length. */
function squared(rows: readonly SampleRow[]): SampleRow[] {
  const count = Math.max(1, ...rows.map((row) => row.span));
  return rows.map((row) => ({
    ...row,
    count,
    cells: Array.from({ length: Math.min(count, limits.columns) }, (_, column) => row.cells[column] ?? ""),
  }));
}

function pinnedHeader(rows: readonly SampleRow[], line: number | null): Header {
  if (line === null) return { index: SEPARATOR_LINE.test(rows[0]!.raw) ? 1 : 0, names: undefined, height: 0 };
  const index = rows.findIndex((row) => row.line === line);
  if (index < 0)
    throw new FileError(
      `headerLine is ${line}, but no row near the top of the file starts on that line`,
      "file.headerLine",
    );
  return { index, names: rows[index]!.cells, height: 1 };
}

/** The row that has the most of a schema's names is the header, whatever it looks like. */
function chooseHeader(rows: readonly SampleRow[], count: number, expected: Expected | undefined): Header {
  const likely = findHeader(rows, count);
  const broken = rows[likely.index - 1];
  if (broken?.isBroken && broken.count > 0 && headerScore(rows, likely.index, count) <= 0) {
    throw new FileError(
      `line ${broken.line} seems to be the header, but has a quote out of place; mend it, or set headerLine (--header-line)`,
    );
  }
  if (!expected) return likely;
  const matchesIn = (names: readonly string[] | undefined): number =>
    namesOf(names, names?.length ?? count, undefined).columns.filter(expected.matches).length;
  const least = matchesIn(likely.names);
  if (least >= Math.min(count, expected.names.length)) return likely;
  const matches = rows.map((row) => row.cells.filter((cell) => cell !== "" && expected.matches(tidyName(cell))).length);
  const index = matches.indexOf(Math.max(...matches));
  return matches[index]! > least && 2 * matches[index]! >= Math.min(rows[index]!.filled, expected.names.length)
    ? { index, names: rows[index]!.cells, height: 1 }
    : likely;
}

/** The columns that hold anything. Blank ones at either end, as trailing separators leave, are not columns. */
function extentOf(
  names: readonly string[] | undefined,
  sample: readonly SampleRow[],
  count: number,
  headerCount = count,
): { margin: number; width: number } {
  const regular = sample.filter((row) => row.count === count && !row.isBroken);
  const named = (names?.findLastIndex((name) => name !== "") ?? -1) + 1;
  const end = Math.max(1, named, ...(count <= headerCount ? regular.map((row) => row.span) : []));
  const starts = [names ?? [], ...regular.map((row) => row.cells)].map((cells) =>
    cells.findIndex((cell) => cell !== ""),
  );
  const margin = Math.min(end - 1, ...starts.filter((start) => start >= 0));
  enforceLimit("columns", headerCount, "the number of columns");
  return { margin, width: end - margin };
}

/** A line break in a name is only the spreadsheet's wrapping. */
function tidyName(name: string): string {
  return name.replace(/\s+/g, (spaces) => (/[\r\n]/.test(spaces) ? " " : spaces));
}

function namesOf(
  given: readonly string[] | undefined,
  width: number,
  expected: Expected | undefined,
): { columns: string[]; warnings: Warning[] } {
  const numbered = Array.from({ length: width }, (_, column) => `column${column + 1}`);
  if (!given) {
    const isByPlace = expected && !numbered.some(expected.matches) && expected.names.length === width;
    return { columns: isByPlace ? [...expected.names] : numbered, warnings: [] };
  }
  const wanted = numbered.map((_, column) => tidyName(given[column] ?? ""));
  const [taken, used] = [new Set(wanted), new Map<string, number>()];
  const warnings: Warning[] = [];
  const columns = wanted.map((name, column) => {
    const stem = name || numbered[column]!;
    let repeat = used.get(stem) ?? (name ? 1 : 0);
    let unique = stem;
    if (!name || used.has(stem)) {
      do unique = ++repeat === 1 ? stem : `${stem}_${repeat}`;
      while (taken.has(unique));
      const message = name
        ? `column ${column + 1} repeats the name ${show(name)}, and is named ${show(unique)}`
        : `column ${column + 1} has no name, and is named ${show(unique)}`;
      warnings.push({ code: "renamed-column", column: unique, message });
    }
    used.set(stem, repeat);
    taken.add(unique);
    return unique;
  });
  return { columns, warnings };
}
