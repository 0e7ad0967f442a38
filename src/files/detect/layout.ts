// Where a table starts in a grid, and what its columns are.
import { enforceLimit } from "../../base/limits.ts";
import type { Warning } from "../../base/warning.ts";
import { FileError } from "../file-error.ts";
import type { FileOptions } from "../schema.ts";
import { type Body, findBody } from "./body.ts";
import { bareHeader } from "./empty-report.ts";
import { type Extent, extentOf, hasRowNames } from "./extent.ts";
import { type GridRow, type GridTop, hasValues, type Place } from "./grid.ts";
import { findHeader, type Header } from "./header.ts";
import { descriptionWarning, headerDoubts, noHeaderWarning, rowNamesWarnings } from "./header-doubts.ts";
import { withMixedAsText } from "./mixed-columns.ts";
import { columnNames, declaredNames, distinctNames, type Expected, namesByPlace, numbered, tidyName } from "./names.ts";
import { compare, isSparse, type Pattern, patternOf } from "./pattern.ts";
import type { SkippedLine, SkipReason } from "./reasons.ts";
import { type Subheader, subheadersOf } from "./subheaders.ts";
import { joinedNames } from "./tiers.ts";
import { hasPageNumber, isComment, isDecoration, isKeyAndValue, SEPARATOR_LINE } from "./wording.ts";

export interface Layout extends Extent {
  /** The rows that give the names. */
  readonly header: readonly GridRow[];
  readonly columns: readonly string[];
  /** A comment gives the names, as a log's `#Fields` does. */
  readonly isDeclared: boolean;
  /** Where the data starts, and the line at which another table is known to. */
  readonly data: Place;
  readonly endLine: number;
  /** That of the first row there, past any blank ones. */
  readonly firstLine: number | undefined;
  /** All the rows above the data, and those of them that are set aside. */
  readonly above: readonly GridRow[];
  readonly skipped: readonly SkippedLine[];
  readonly pattern: Pattern;
  /** Many rows in the thick of the table fill only one cell. */
  readonly isSparse: boolean;
  readonly isFenced: boolean;
  readonly warnings: readonly Warning[];
}

export interface LayoutRequest {
  readonly pinned: FileOptions;
  readonly expected: Expected | undefined;
  /** Rows far down that have values in columns which the first rows leave blank. */
  readonly wider?: readonly GridRow[];
}

/** The first table from the top. */
export function findLayout(top: GridTop, request: LayoutRequest): Layout {
  const { headerLine, keepAll, lastLine = Number.POSITIVE_INFINITY } = request.pinned;
  const rows = withMixedAsText(top.rows.filter(({ line }) => line <= lastLine));
  if (headerLine || keepAll) return pinnedLayout({ ...top, rows }, request);

  const bare = headerLine === null ? undefined : bareHeader(rows, request.expected);
  if (bare !== undefined && !earlierTable({ ...top, rows: rows.slice(0, bare) }, request))
    return layoutOf({ ...top, rows }, { start: bare, end: bare + 1 }, patternOf([]), request);

  const body = findBody(rows);
  if (!body)
    return layoutOf(
      { ...top, rows },
      { start: 0, end: headerLine === null ? 0 : Math.min(1, rows.length) },
      patternOf([]),
      request,
    );
  const isDeclared = hasValues(rows[0]!) && declaredNames(top.above, rows[0]!.count, request.expected);
  const found = isDeclared ? { start: 0, end: 0 } : findHeader(rows, body);
  const likely = headerLine === null ? { start: found.start, end: found.start } : found;
  if (headerLine !== null) refuseBrokenHeader(rows, likely, body);
  const layoutUnder = (header: Header, pattern: Pattern): Layout =>
    layoutOf({ ...top, rows }, withHeight(header, request.pinned), pattern, request);

  const earlier = earlierTable({ ...top, rows: rows.slice(0, likely.start) }, request);
  if (earlier) {
    // Under the same names, the rows in between decide whether it goes on.
    const isSame = earlier.columns.join() === layoutUnder(likely, body.pattern).columns.join();
    return isSame ? earlier : { ...earlier, endLine: Math.min(earlier.endLine, rows[likely.start]!.line) };
  }
  const named = headerLine !== null && request.expected && headerOfSchema(rows, likely, body, request.expected);
  return named
    ? layoutUnder(named, named.end > body.top ? patternUnder(rows.slice(named.end)) : body.pattern)
    : layoutUnder(likely, body.pattern);
}

function earlierTable(top: GridTop, request: LayoutRequest): Layout | undefined {
  if (top.rows.filter((row) => row.filled > 1).length < 2) return undefined;
  const layout = findLayout(top, request);
  return isTableLike(layout) ? layout : undefined;
}

/** A list of keys and values is not: it is narrow, and its values are of all kinds. */
export function isTableLike({ header, pattern, isDeclared }: Layout): boolean {
  if (isDeclared) return true;
  const { rows, typed, used, columns } = pattern;
  const oddRows = rows.filter((row) => compare(row, pattern).labels.length > 0).length;
  const isPure = typed.length > 0 && 8 * oddRows <= rows.length;
  if (rows.length > 0 && rows.length < 3 && hasPageNumber(header[0] ?? rows[0]!)) return false;
  if (used.length < 2 || [...header, ...rows].filter(isKeyAndValue).length * 2 > rows.length) return false;
  if (used.length > 2)
    return header.length > 0 && typed.length > 0 ? header.some((row) => row.filled > 2) : rows.length > 2;
  const hasKey = typed.includes(used[0]!) || (header.length > 0 && !header.some(hasValues));
  return isPure && hasKey && rows.length > 1 && typed.every((column) => columns[column]!.filled > 0.5);
}

function withHeight({ start, end }: Header, { headerRows }: FileOptions): Header {
  return { start, end: headerRows === undefined ? end : start + headerRows };
}

function pinnedLayout(top: GridTop, request: LayoutRequest): Layout {
  const { rows } = top;
  const { headerLine } = request.pinned;
  const first = SEPARATOR_LINE.test(rows[0]?.raw ?? "") ? 1 : 0;
  const start =
    headerLine && (rows.length > 0 || headerLine > 1) ? rows.findIndex(({ line }) => line === headerLine) : first;
  if (start < 0) {
    throw new FileError(`headerLine is ${headerLine}, but no row starts on that line`, "file.headerLine");
  }
  const header = withHeight({ start, end: headerLine === null ? start : start + 1 }, request.pinned);
  return layoutOf(top, header, patternUnder(rows.slice(header.end)), request);
}

/** That of the first body among the rows, though a later one may be weightier. */
function patternUnder(rows: readonly GridRow[]): Pattern {
  const body = findBody(rows);
  if (!body) return patternOf([]);
  const before = rows.slice(0, body.top);
  return before.filter(hasValues).length > 1 && before.some((row) => row.followsBlank) && hasValues(rows[0]!)
    ? patternUnder(before)
    : body.pattern;
}

function refuseBrokenHeader(rows: readonly GridRow[], { start, end }: Header, { pattern }: Body): void {
  const above = rows[start - 1];
  const hasLabels = end > start && compare(rows[start]!, pattern).labels.length > 0;
  if (above?.isBroken && above.count > 0 && !hasLabels) throw brokenHeader(above);
}

function brokenHeader({ line }: GridRow): FileError {
  const wayOut = "mend it, or set headerLine (--header-line)";
  return new FileError(`line ${line} seems to be the header, but has a quote out of place; ${wayOut}`);
}

/** The rows above the body that have the most of a schema's names are the header, whatever they look like. */
function headerOfSchema(rows: readonly GridRow[], likely: Header, body: Body, expected: Expected): Header | undefined {
  const matchesOf = ({ start, end }: Header): number => {
    const names = end > start ? joinedNames(rows.slice(start, end)) : [];
    const { columns } = distinctNames(names, Math.max(names.length, body.pattern.count));
    return columns.filter((name, column) => (end === start || names[column]) && expected.matches(tidyName(name)))
      .length;
  };
  const toBeat = matchesOf(likely);
  if (toBeat >= Math.min(body.pattern.count, expected.names.length)) return undefined;

  const starts = [...rows.keys()];
  const headers = [1, 2].flatMap((height) =>
    starts.map((start) => ({ start, end: Math.min(rows.length, start + height) })),
  );
  const matches = headers.map(matchesOf);
  const most = Math.max(...matches);
  const best = headers[matches.indexOf(most)]!;
  const matchesHalf = 2 * most >= Math.min(rows[best.start]!.filled, expected.names.length);
  // Any further down is another table's, and is found when that is.
  const isOwn = best.start <= body.top || likely.end === likely.start || body.pattern.typed.length === 0;
  return most > toBeat && matchesHalf && isOwn ? best : undefined;
}

function layoutOf(top: GridTop, { start, end }: Header, pattern: Pattern, request: LayoutRequest): Layout {
  const { rows } = top;
  const { pinned, expected } = request;
  const header = rows.slice(start, end);
  for (const row of header) if (row.isBroken) throw brokenHeader(row);
  const subheaders = header.length > 0 && !pinned.keepAll ? subheadersOf(header.at(-1)!, rows.slice(end), pattern) : [];
  const kinds =
    pinned.headerRows === undefined
      ? subheaders
      : subheaders.slice(
          0,
          [...subheaders, ""].findIndex((kind) => kind !== "rule"),
        );
  const first = start + header.length + kinds.length;

  const body = {
    ...pattern,
    rows: pattern.rows.filter(({ line }) => line >= (rows[first]?.line ?? Number.POSITIVE_INFINITY)),
  };
  const isShifted = header.length === 1 && !top.isRagged && hasRowNames(header[0]!, body);
  const names = header.length > 0 ? [...(isShifted ? [""] : []), ...joinedNames(header)] : undefined;
  enforceLimit("columns", Math.max(pattern.count, ...header.map(({ count }) => count)), "the number of columns");
  const extent = extentOf(names, body, rows.slice(first), top.isRagged, request);
  const above = [...top.above, ...rows.slice(0, first)];
  const declared = pinned.headerLine === null ? undefined : declaredNames(above, extent.width, expected);
  const { columns, warnings } = names
    ? columnNames([names, ...formerNames(header, names.length)], extent, expected)
    : distinctNames(declared ?? namesByPlace(extent.width, expected), extent.width);

  const isGuessed =
    pinned.headerLine === undefined &&
    !pinned.keepAll &&
    first < rows.length &&
    !names?.some((name) => expected?.matches(name));
  const described = rows.slice(end, first).filter((_, index) => kinds[index] === "description");
  const doubts = [
    ...(isShifted ? rowNamesWarnings(header[0]!) : []),
    ...(described.length > 0 ? [descriptionWarning(described, header[0]!.line)] : []),
    ...(isGuessed && !names && !declared ? [noHeaderWarning(rows[start]!)] : []),
    ...(isGuessed && header.length === 1 && !isShifted ? headerDoubts(header[0]!, rows.slice(0, start), body) : []),
  ];
  const kindOf = (row: GridRow): Subheader | undefined => kinds[rows.indexOf(row, end) - end];
  return {
    ...extent,
    header,
    columns,
    isDeclared: !names && declared !== undefined,
    data: rows[first - 1]?.next ?? top.place,
    firstLine: rows[first]?.line,
    endLine: Number.POSITIVE_INFINITY,
    above,
    skipped: above
      .filter((row) => !header.includes(row))
      .map((row) => ({
        line: row.line,
        text: row.raw,
        reason:
          top.above.includes(row) && !top.isFenced && !pinned.headerLine
            ? "comment"
            : reasonAbove(row, row.line > (header[0]?.line ?? row.line) ? kindOf(row) : undefined),
      })),
    pattern: body,
    isSparse: isSparse(rows.slice(first), pattern),
    isFenced: top.isFenced,
    warnings: [...warnings, ...doubts, ...extent.warnings],
  };
}

/** How version 1 read a header: it knew no merged cells, and took a line that starts with `#` for a comment. */
function formerNames(header: readonly GridRow[], count: number): string[][] {
  return [
    ...(header.some(({ merged }) => merged) ? [joinedNames(header.map((row) => ({ ...row, merged: undefined })))] : []),
    ...(header[0]!.raw.startsWith("#") ? [Array.from({ length: count }, (_, column) => numbered(column))] : []),
  ];
}

function reasonAbove(row: GridRow, kind: Subheader | undefined): SkipReason {
  if (kind === "rule" || isDecoration(row)) return "rule";
  if (kind) return "header";
  return isComment(row.raw) ? "comment" : "title";
}
