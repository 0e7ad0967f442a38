// Trying a delimiter on a file's first rows, with the quote and the escape that suit it best.

import { BACKSLASH, NO, QUOTE } from "../../ascii.ts";
import { isFence } from "../../detect/fence.ts";
import { type GridRow, usualCount } from "../../detect/grid.ts";
import type { TableRequest } from "../table.ts";
import { type Dialect, dialectOf } from "./dialect.ts";
import { sampleRows } from "./sample.ts";
import { type Top, withinFence } from "./top.ts";

const APOSTROPHE = 0x27;

export interface Search {
  readonly top: Top;
  /** The head, one character for each byte. */
  readonly text: string;
  readonly request: TableRequest;
  /** How many rows are tried. */
  readonly most: number;
}

export interface Trial {
  readonly dialect: Dialect;
  readonly rows: readonly GridRow[];
}

export function attempt({ top, request }: Search, dialect: Dialect, most: number): Trial {
  const rows = withinFence(sampleRows(top.window, dialect, request.categorize, most), top);
  return { dialect, rows: rows.filter(({ raw, count }) => !isFence(raw) && (count > 1 || !raw.startsWith("# "))) };
}

/** An apostrophe is ordinary text, so it is a quote only where that mends rows, or is plainly the habit. */
export function withBestQuote(search: Search, delimiter: string | null): Trial {
  const {
    request: { pinned },
    text,
  } = search;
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

function withBestEscape(search: Search, delimiter: string | null, quote: number): Trial {
  const {
    request: { pinned, trims },
    text,
  } = search;
  const doubled: Dialect = { ...dialectOf(delimiter, trims), quote };
  const backslashed: Dialect = { ...doubled, escape: BACKSLASH };
  const isEscaped = (byte: number): boolean => text.includes(`\\${String.fromCharCode(byte)}`);
  // A folder such as C:\data\ can end its cell, and then not every backslash escapes something.
  const hasPaths = /\\(?![nrtN0](?![a-z]{2}))\w/.test(text.replaceAll("\\\\", ""));
  const mayEscape = isEscaped(quote) || (isEscaped(doubled.delimiter) && !hasPaths);
  // The escape may first show far down, so the whole head has its say.
  const flawsUnder = (dialect: Dialect): number => flawsOf(attempt(search, dialect, Number.POSITIVE_INFINITY));
  const isBackslashed = pinned.escape
    ? pinned.escape === "backslash"
    : mayEscape && flawsUnder(backslashed) < flawsUnder(doubled);
  return attempt(search, isBackslashed ? backslashed : doubled, search.most);
}

function flawsOf({ dialect, rows }: Trial): number {
  const count = usualCount(rows);
  const escaped = `\\${String.fromCharCode(dialect.quote)}`;
  const keepsEscape = (row: GridRow): boolean =>
    dialect.escape === NO && row.cells.some((cell, index) => !row.isQuoted[index] && cell.includes(escaped));
  return rows.filter((row) => row.isBroken || row.count !== count || keepsEscape(row)).length;
}
