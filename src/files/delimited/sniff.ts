// Finding a file's dialect: each is tried on the first rows, and the one that makes the most regular table wins.
import { NO, QUOTE } from "../copy/copier.ts";
import type { Window } from "../input/window.ts";
import type { FileOptions } from "../schema.ts";
import { BACKSLASH, type Dialect } from "./dialect.ts";
import { headerScore } from "./header.ts";
import { isFence, isTyped, lookOf } from "./looks.ts";
import { type SampleRow, sampleRows, usualCount } from "./sample.ts";

/** In a tie, the first wins. */
const DELIMITERS = ",;\t|";
const APOSTROPHE = 0x27;
const SAMPLE_ROWS = 60;

/** Excel's way for a file to name its delimiter. */
export const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*$/i;

interface Trial {
  readonly dialect: Dialect;
  readonly rows: readonly SampleRow[];
}

export function sniffDialect(head: Window, pinned: FileOptions, trims: boolean): Dialect {
  const text = head.bytes.toString("latin1", 0, head.end);
  const named =
    pinned.delimiter === undefined ? SEPARATOR_LINE.exec(/^[^\r\n]{0,200}/.exec(text)![0])?.[1] : pinned.delimiter;
  const trial = (delimiter: number): Trial => withBestQuoting(head, text, delimiter, pinned, trims);
  if (named !== undefined) return trial(named === null ? NO : named.charCodeAt(0)).dialect;

  const trials = [...DELIMITERS]
    .filter((delimiter) => text.includes(delimiter))
    .map((delimiter) => trial(delimiter.charCodeAt(0)));
  const tables = trials.filter(({ rows }) => usualCount(rows) > 1);
  const scores = tables.map((table) => (tables.length === 1 ? 0 : scoreOf(table)));
  const best = tables[scores.indexOf(Math.max(...scores))];
  if (best && !isOneColumn(best)) return best.dialect;
  return trial(tables.some(({ dialect }) => dialect.delimiter === 0x2c) ? NO : 0x2c).dialect;
}

function withBestQuoting(head: Window, text: string, delimiter: number, pinned: FileOptions, trims: boolean): Trial {
  const attempt = (quote: number, escapeByte: number): Trial => {
    const dialect = { delimiter, quote, escape: escapeByte, trims, isSheet: false };
    return { dialect, rows: sampleRows(head, dialect, SAMPLE_ROWS).filter((row) => !isFence(row)) };
  };
  const withBestEscape = (quote: number): Trial => {
    const usual = attempt(quote, pinned.escape === "backslash" ? BACKSLASH : NO);
    if (pinned.escape !== undefined || !text.includes(`\\${String.fromCharCode(quote)}`)) return usual;
    // The escape may first show far down, so the whole head has its say.
    const backslashed = attempt(quote, BACKSLASH);
    const [before, after] = [usual, backslashed].map(({ dialect }) =>
      flawsOf({ dialect, rows: sampleRows(head, dialect, Number.POSITIVE_INFINITY) }),
    );
    return after! < before! ? backslashed : usual;
  };

  const usual = withBestEscape(pinned.quote?.charCodeAt(0) ?? QUOTE);
  if (pinned.quote !== undefined || !/(?:^|[,;\t|\r\n]) *'/.test(text)) return usual;
  const single = withBestEscape(APOSTROPHE);
  const quotedRows = ({ rows }: Trial): number => rows.filter((row) => row.isQuoted.includes(true)).length;
  // An apostrophe is ordinary text, so it is a quote only where that mends rows, or is plainly the habit.
  const isHabit = quotedRows(single) * 2 >= single.rows.length && quotedRows(single) > quotedRows(usual);
  const [before, after] = [flawsOf(usual), flawsOf(single)];
  return quotedRows(single) > 0 && (after < before || (after === before && isHabit)) ? single : usual;
}

function flawsOf({ dialect, rows }: Trial): number {
  const count = usualCount(rows);
  const escaped = `\\${String.fromCharCode(dialect.quote)}`;
  const keepsEscape = (row: SampleRow): boolean =>
    dialect.escape === NO && row.cells.some((cell, index) => !row.isQuoted[index] && cell.includes(escaped));
  return rows.filter((row) => row.isBroken || row.count !== count || keepsEscape(row)).length;
}

/** Regular rows count most. Then, cells that are values or prose, rather than pieces with another delimiter in them. */
function scoreOf({ rows }: Trial): number {
  const count = usualCount(rows);
  const regular = rows.filter((row) => !row.isBroken && row.count === count);
  const cells = regular.flatMap((row) => row.cells.map((cell, index) => (row.isQuoted[index] ? "" : cell)));
  const clean = cells.filter((cell) => !/[;\t|"]|,\S/.test(cell) || isTyped(lookOf(cell)));
  const isProse = regular.every((row) => row.raw.split(", ").length === count) && regular[0]!.raw.includes(", ");
  return regular.length / rows.length + clean.length / cells.length / 2 - (isProse ? 0.3 : 0);
}

/** A first line with no delimiter is a title if a table follows, and else the header of the only column. */
function isOneColumn({ rows }: Trial): boolean {
  const count = usualCount(rows);
  const top = rows.findIndex((row) => row.count > 1);
  const body = rows.slice(top);
  const split = body.filter((row) => row.count > 1);
  if (top === 0) return false;
  if (split.every((row) => isTyped(lookOf(row.raw.trim())))) return true;
  const tableTop = rows.findIndex((row) => row.count === count);
  if (headerScore(rows, tableTop, count) > 0) return false;
  const isRegular = body.filter((row) => row.count === count).length >= Math.max(2, 0.7 * body.length);
  return !isRegular || (top === 1 && !body[0]!.followsBlank && split.every((row) => row.raw.includes(", ")));
}
