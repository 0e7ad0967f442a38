// Finding a file's dialect: each is tried on the first rows, and the one that makes the most regular table wins.

import { show } from "../../../base/issues.ts";
import type { Warning } from "../../../base/warning.ts";
import { BACKSLASH, COMMA, NO, QUOTE } from "../../ascii.ts";
import { categoryOf, isValueCategory } from "../../detect/categories.ts";
import { isFence } from "../../detect/fence.ts";
import { type GridRow, SEPARATOR_LINE, usualCount } from "../../detect/grid.ts";
import { headerScore } from "../../detect/header-score.ts";
import type { Layout } from "../../detect/layout.ts";
import type { FileOptions } from "../../schema.ts";
import type { Dialect } from "./dialect.ts";
import { sampleRows } from "./sample.ts";
import { type Top, withinFence } from "./top.ts";

/** In a tie, the first wins. */
const DELIMITERS = ",;\t|";
/** These are too often part of a value to be taken unasked. */
const RARE_DELIMITERS = "~^\x01\x1f: ";
const APOSTROPHE = 0x27;
const SAMPLE_ROWS = 60;
const HEADER_CANDIDATES = 10;

interface Search {
  readonly top: Top;
  /** The head, one character for each byte. */
  readonly text: string;
  readonly pinned: FileOptions;
  readonly trims: boolean;
}

interface Trial {
  readonly dialect: Dialect;
  readonly rows: readonly GridRow[];
}

export function sniffDialect(top: Top, pinned: FileOptions, trims: boolean): Dialect {
  const text = top.window.text.bytes.toString("latin1", 0, top.window.end);
  const trial = (delimiter: number): Trial => withBestQuote({ top, text, pinned, trims }, delimiter);
  const named = pinned.delimiter === undefined ? delimiterNamedIn(text) : pinned.delimiter;
  if (named !== undefined) return trial(named === null ? NO : named.charCodeAt(0)).dialect;

  const tables = [...DELIMITERS]
    .filter((delimiter) => text.includes(delimiter))
    .map((delimiter) => trial(delimiter.charCodeAt(0)))
    .filter(({ rows }) => usualCount(rows) > 1);
  const scores = tables.map((table) => (tables.length === 1 ? 0 : scoreOf(table)));
  const best = tables[scores.indexOf(Math.max(...scores))];
  if (best && !isOneColumn(best)) return best.dialect;
  // Where no comma has been seen, one that comes later is more likely a fault in its row than part of a value.
  return trial(tables.some(({ dialect }) => dialect.delimiter === COMMA) ? NO : COMMA).dialect;
}

function delimiterNamedIn(text: string): string | undefined {
  const [firstLine = ""] = text.slice(0, 200).split(/[\r\n]/, 1);
  return SEPARATOR_LINE.exec(firstLine)?.[1];
}

function attempt({ top }: Search, dialect: Dialect, most: number): Trial {
  const rows = withinFence(sampleRows(top.window, dialect, most), top);
  return { dialect, rows: rows.filter(({ raw }) => !isFence(raw)) };
}

/** An apostrophe is ordinary text, so it is a quote only where that mends rows, or is plainly the habit. */
function withBestQuote(search: Search, delimiter: number): Trial {
  const { pinned, text } = search;
  const usual = withBestEscape(search, delimiter, pinned.quote?.charCodeAt(0) ?? QUOTE);
  if (pinned.quote !== undefined || !/(?:^|[,;\t|\r\n]) *'/.test(text)) return usual;

  const single = withBestEscape(search, delimiter, APOSTROPHE);
  const quotedRows = ({ rows }: Trial): number => rows.filter((row) => row.isQuoted.includes(true)).length;
  if (quotedRows(single) === 0 || joinsRows(single)) return usual;
  const isHabit = 2 * quotedRows(single) >= single.rows.length && quotedRows(single) > quotedRows(usual);
  const mended = flawsOf(usual) - flawsOf(single);
  return mended > 0 || (mended === 0 && isHabit) ? single : usual;
}

/** As `'tis` on one line and `dogs'` on a later one would: the only quoted cells are those that span lines. */
function joinsRows({ rows }: Trial): boolean {
  return rows.every(({ cells, isQuoted }) => cells.every((cell, index) => !isQuoted[index] || /[\r\n]/.test(cell)));
}

function withBestEscape(search: Search, delimiter: number, quote: number): Trial {
  const { pinned, text, trims } = search;
  const doubled: Dialect = { delimiter, quote, escape: NO, trims };
  const backslashed: Dialect = { ...doubled, escape: BACKSLASH };
  const isEscaped = (byte: number): boolean => text.includes(`\\${String.fromCharCode(byte)}`);
  // A folder such as C:\data\ can end its cell, and then not every backslash escapes something.
  const hasPaths = /\\(?![nrtN0](?![a-z]{2}))\w/.test(text.replaceAll("\\\\", ""));
  const mayEscape = isEscaped(quote) || (isEscaped(delimiter) && !hasPaths);
  // The escape may first show far down, so the whole head has its say.
  const flawsUnder = (dialect: Dialect): number => flawsOf(attempt(search, dialect, Number.POSITIVE_INFINITY));
  const isBackslashed = pinned.escape
    ? pinned.escape === "backslash"
    : mayEscape && flawsUnder(backslashed) < flawsUnder(doubled);
  return attempt(search, isBackslashed ? backslashed : doubled, SAMPLE_ROWS);
}

function flawsOf({ dialect, rows }: Trial): number {
  const count = usualCount(rows);
  const escaped = `\\${String.fromCharCode(dialect.quote)}`;
  const keepsEscape = (row: GridRow): boolean =>
    dialect.escape === NO && row.cells.some((cell, index) => !row.isQuoted[index] && cell.includes(escaped));
  return rows.filter((row) => row.isBroken || row.count !== count || keepsEscape(row)).length;
}

/** Regular rows count most. Then, cells that are values or prose, rather than pieces with another delimiter in them. */
function scoreOf({ rows }: Trial): number {
  const count = usualCount(rows);
  const regular = rows.filter((row) => !row.isBroken && row.count === count);
  const cells = regular.flatMap((row) => row.cells.map((cell, index) => (row.isQuoted[index] ? "" : cell)));
  const whole = cells.filter((cell) => !/[;\t|"]|,\S/.test(cell) || isValueCategory(categoryOf(cell)));
  const isProse = regular.every((row) => row.raw.split(", ").length === count);
  return regular.length / rows.length + whole.length / cells.length / 2 - (isProse ? 0.3 : 0);
}

/** A first line with no delimiter is a title if a table follows, and else the header of the only column. */
function isOneColumn({ rows }: Trial): boolean {
  const top = rows.findIndex((row) => row.count > 1);
  const body = rows.slice(top);
  const split = body.filter((row) => row.count > 1);
  // The one name has a comma in it.
  if (top === 0) return split.length === 1 && rows.length > 2 && rows[0]!.isSpaced;
  const areNumbersWithCommas = split.every((row) => isValueCategory(categoryOf(row.raw.trim())));
  if (areNumbersWithCommas) return true;

  const count = usualCount(rows);
  const candidates = [...rows.keys()].filter((index) => rows[index]!.count === count).slice(0, HEADER_CANDIDATES);
  const isHeader = (index: number, place: number): boolean =>
    (place === 0 || !rows[index]!.isSpaced) && headerScore(rows, index, count) > 0;
  if (candidates.some(isHeader)) return false;
  const isRegular = body.filter((row) => row.count === count).length >= Math.max(2, 0.7 * body.length);
  const isUnderName = top === 1 || /^\w+$/.test(rows[0]!.raw);
  const phrases = split.filter((row) => row.isSpaced && row.raw.includes(", "));
  const isListOfPhrases =
    isUnderName && !body[0]!.followsBlank && phrases[0] === split[0] && 2 * phrases.length >= split.length;
  return !isRegular || isListOfPhrases;
}

/** For a file read as one column, whose every line some character would cut alike, and into values. */
export function oneColumnWarnings({ columns, header, sample }: Layout): Warning[] {
  if (columns.length !== 1 || !header || sample.length === 0) return [];
  const cutsAlike = (delimiter: string): boolean => {
    const { length } = columns[0]!.split(delimiter);
    const pieces = sample.map(({ cells }) => (cells[0] ?? "").split(delimiter));
    const hasValues =
      pieces[0]!.some((piece) => isValueCategory(categoryOf(piece))) &&
      !isValueCategory(categoryOf(sample[0]!.cells[0]));
    return length > 1 && hasValues && pieces.every((cells) => cells.length === length);
  };
  const found = [...DELIMITERS, ...RARE_DELIMITERS].find(cutsAlike);
  if (found === undefined) return [];
  const wayOut = header.isQuoted[0] ? "remove the quotes around each line" : "set delimiter (--delimiter)";
  return [
    { code: "one-column", message: `the file is read as one column; if ${show(found)} separates its cells, ${wayOut}` },
  ];
}
