// Finding a file's dialect: each is tried on the first rows, and the one that makes the most regular table wins.

import { COMMA } from "../../ascii.ts";
import { isTyped } from "../../detect/categories.ts";
import { bareHeader } from "../../detect/empty-report.ts";
import { type Evidence, weigh } from "../../detect/evidence.ts";
import { type GridRow, usualCount } from "../../detect/grid.ts";
import { fieldsDeclaredIn, SEPARATOR_LINE } from "../../detect/wording.ts";
import { rawText } from "../input/window.ts";
import type { TableRequest } from "../table.ts";
import { alignedDialect, type Dialect } from "./dialect.ts";
import { findAlignment } from "./find-alignment.ts";
import { isOneColumn, isUnderOneName } from "./one-column.ts";
import type { Top } from "./top.ts";
import { attempt, type Search, type Trial, withBestQuote } from "./trial.ts";

/** In a tie, the first wins. */
const DELIMITERS = [...",;\t|"];
/** Runs of characters that are seldom part of a value. */
const RARE_DELIMITER = /[|~^:\p{Cc}\p{So}¦§þ‖│，；、†‡¶·•¬#@!*]{1,8}/gu;

/** Most files show their dialect at once. The others may have a long preamble. */
const [FEW_ROWS, MANY_ROWS] = [40, 1000];

export function sniffDialect(top: Top, request: TableRequest): Dialect {
  const { pinned, expected } = request;
  if (pinned.widths) return alignedDialect({ widths: pinned.widths, isExact: true });
  if (pinned.delimiter === "spaces")
    return { ...alignedDialect({}), ...(pinned.quote && { quote: pinned.quote.charCodeAt(0) }) };
  const text = top.window.text.bytes.toString("latin1", 0, top.window.end);
  const search: Search = { top, text, request, most: FEW_ROWS };
  const named = pinned.delimiter === undefined ? delimiterNamedIn(text) : pinned.delimiter;
  if (named !== undefined) return withBestQuote(search, named).dialect;

  const usual = DELIMITERS.filter((delimiter) => text.includes(delimiter));
  const [first] = ranked(usual.map((delimiter) => withBestQuote(search, delimiter)));
  if (first && isPlain(first)) return first.dialect;

  const deeper = { ...search, most: MANY_ROWS };
  const tables = ranked(usual.map((delimiter) => withBestQuote(deeper, delimiter)));
  // Where no comma has been seen, one that comes later is more likely a fault in its row than part of a value.
  const whole = withBestQuote(search, tables.some(({ dialect }) => dialect.delimiter === COMMA) ? null : ",");
  const namesOnlyField = ({ cells }: GridRow): boolean => expected?.names.length === 1 && cells.some(expected.matches);
  const isExpectedWhole = whole.rows.some(namesOnlyField);
  const isExpectedCut = tables.some(({ rows }) => rows.some((row) => row.count > 1 && namesOnlyField(row)));
  if (isExpectedWhole && !isExpectedCut) return whole.dialect;
  const sound = tables
    .filter(({ rows }) => bareHeader(rows, expected) !== undefined || !isOneColumn(rows, request.categorize))
    .slice(0, 1)
    .filter((trial) => trial === tables[0] || trial.dialect.delimiter !== COMMA);
  const [best] = ranked([...sound, ...(isExpectedWhole ? [] : unusualTrials(deeper))]);
  return (best ?? whole).dialect;
}

function delimiterNamedIn(text: string): string | undefined {
  const [firstLine = ""] = text.slice(0, 200).split(/[\r\n]/, 1);
  return SEPARATOR_LINE.exec(firstLine)?.[1];
}

/** With a rare or long delimiter, and with columns laid out by spaces. */
function unusualTrials(search: Search): Trial[] {
  const { window } = search.top;
  const lines = rawText(window, window.at, window.end)
    .split(/\r\n?|\n/)
    .slice(0, window.isLast ? undefined : -1);
  // A log that declares a name for each word keeps even a date and its time apart.
  const declared = fieldsDeclaredIn(rawText(window, 0, window.at).split(/\r\n?|\n/));
  const isByWords = declared !== undefined && declared.length === lines[0]?.split(" ").length;
  const alignment = isByWords ? {} : findAlignment(lines, search.request.categorize);
  const rare = rareDelimitersIn(lines.slice(0, FEW_ROWS)).map((delimiter) => withBestQuote(search, delimiter));
  return [
    ...rare.filter((trial) => isConvincing(trial, search.request)),
    // A delimiter with spaces around it is no column.
    ...(alignment ? [attempt(search, alignedDialect(alignment), search.most)] : []).filter(
      ({ rows }) => !rows.every(({ cells }) => cells.some((cell) => /^[,;|]$/.test(cell))),
    ),
  ].filter(({ rows }) => !isUnderOneName(rows));
}

/** The few runs that most lines have, each with its first character. */
function rareDelimitersIn(lines: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const line of lines)
    for (const run of new Set(line.slice(0, 2000).match(RARE_DELIMITER))) counts.set(run, (counts.get(run) ?? 0) + 1);
  const runs = [...counts]
    .filter(([, count]) => count > 1)
    .sort(([, a], [, b]) => b - a)
    .slice(0, 3)
    .flatMap(([run]) => [run, [...run][0]!]);
  return [...new Set(runs)].filter((run) => !DELIMITERS.includes(run) && !/^[#@!*]$/.test(run));
}

/** Values that have colons of their own: a time among words, a MAC or IPv6 address, and a name such as a URL. */
const WITH_COLONS = [
  /(?:^|[ T[])\d\d?:[0-5]\d(?::[0-5]\d)?(?:[ .Z+\]-]|$)|:\d\d:\d\d:\d\d [+-]\d{4}/,
  /^(?:[\da-f]{2}:){5}[\da-f]{2}$|^[\da-f:]*::[\da-f:]*$|^(?:[\da-f]{1,4}:){7}[\da-f]{1,4}$/i,
  /^(?:[au]rn:|\w+:\/\/)/,
];

/** Such characters are in times, paths and prose too, so nearly every row must be cut alike, from the first. */
function isConvincing({ rows, dialect }: Trial, { categorize }: TableRequest): boolean {
  const count = usualCount(rows);
  const body = rows.slice(rows.findIndex((row) => row.count === count));
  const isRegular = body.length > 1 && body.filter((row) => row.count === count).length >= 0.9 * body.length;
  const hasValues = body.some((row) => row.categories().some(isTyped));
  const isColon = dialect.delimiter === 0x3a && dialect.delimiterRest.length === 0;
  if (!isRegular || body.every(({ raw }) => isTyped(categorize(raw)))) return false;
  const hasOwnColons = ({ raw }: GridRow): boolean => WITH_COLONS.some((form) => form.test(raw));
  if (isColon && (body.some((row) => row.isSpaced) || body.every(hasOwnColons))) return false;
  return body.length === rows.length
    ? isColon
      ? count > 2 && hasValues
      : hasValues || count > 2
    : !isColon && hasValues && count > 2;
}

/** A trial, with the rows that have its usual number of cells. */
interface Cut {
  readonly rows: readonly GridRow[];
  readonly regular: readonly GridRow[];
  readonly isAligned: boolean;
  /** The first few of those, and the cells that they have outside quotes. */
  readonly cells: readonly (readonly [text: string, isValue: boolean])[];
}

const share = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.filter(test).length / Math.max(1, items.length);

/** A piece with another delimiter in it, where a cell would be a value or prose. */
const isUncut = ([text, isValue]: Cut["cells"][number]): boolean => !isValue && /[;\t|"~^]|,\S|\S {2,}\S/.test(text);

const TABLE: readonly Evidence<Cut>[] = [
  [0.6, ({ rows, regular }) => regular.length / rows.length],
  // Lines above the table count less against it.
  [
    0.4,
    ({ rows, regular }) =>
      regular.length / (rows.length - rows.indexOf(regular[0]!) + Number(regular.length < 3 && rows.length > 3)),
  ],
  [-0.6, ({ cells }) => share(cells, isUncut)],
  [0.1, ({ cells }) => share(cells, ([, isValue]) => isValue)],
  [
    -0.3,
    ({ regular, isAligned }) =>
      !isAligned && regular.every(({ cells }) => cells.some((cell) => cell.split(/ {2,}|\|\||::/).length > 2)),
  ],
  // Widths cut any line into the same number of cells.
  [-0.2, ({ isAligned }) => isAligned],
  // A longer delimiter may have been taken for several.
  [
    -0.1,
    ({ regular }) =>
      regular.every(({ cells }) => cells.length > 2 && cells.every((cell, index) => index % 2 === 0 || cell === "")),
  ],
  [-0.3, ({ regular }) => regular.every((row) => row.raw.split(", ").length === row.count)],
];

function cutOf({ rows, dialect }: Trial): Cut {
  const count = usualCount(rows);
  const regular = rows.filter((row) => !row.isBroken && row.count === count);
  const cells = regular
    .slice(0, FEW_ROWS)
    .flatMap((row) =>
      row
        .categories()
        .map((category, index) => [row.isQuoted[index] ? "" : row.cells[index]!, isTyped(category)] as const),
    );
  return { rows, regular, cells, isAligned: dialect.alignment !== undefined };
}

/** Those that make a table of more than one column, best first. */
function ranked(trials: readonly Trial[]): Trial[] {
  const tables = trials.filter(({ rows }) => usualCount(rows) > 1);
  if (tables.length < 2) return tables;
  const weights = new Map(tables.map((trial) => [trial, weigh(TABLE, cutOf(trial))]));
  return tables.sort((a, b) => weights.get(b)! - weights.get(a)!);
}

/** Every row has the same cells, and the first has none that is blank or could be cut again. */
function isPlain({ rows }: Trial): boolean {
  const [first] = rows;
  const isWhole = (cell: string, index: number): boolean => first!.isQuoted[index] || !/[;\t|~^]|\S {2,}\S/.test(cell);
  return (
    rows.every((row) => row.count === first!.count && !row.isBroken) &&
    first!.filled === first!.count &&
    first!.count > 2 &&
    first!.cells.every(isWhole)
  );
}
