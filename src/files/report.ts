// What a cleaning run counts, and the report made from it.
import { cut, type Issue, type IssueCode } from "../base/issues.ts";
import { limits } from "../base/limits.ts";
import { type Warning, withoutRepeats } from "../base/warning.ts";
import { type Currency, currencyWarnings } from "./clean/currencies.ts";
import type { SkippedLine } from "./detect/reasons.ts";
import { renamedKeyWarnings } from "./plan/match-columns.ts";
import type { FileFacts, Table, TableSummary } from "./read/table.ts";
import type { Schema } from "./schema.ts";

export interface Reject {
  /** Only where several files are cleaned together, as everywhere that a `line` has a `file`. */
  file?: string;
  line: number;
  raw: string;
  issues: Issue[];
}

export interface ColumnReport {
  name: string;
  type: string;
  /** Among the cleaned rows. */
  nulls: number;
  /** How many rows had an issue in this column. */
  rejected: number;
}

/** The rejects that share an issue's code and column, and the first few of them. */
export interface Cause {
  code: IssueCode;
  column?: string;
  /** The option that would settle the first of them, and its cell. */
  option?: string;
  input?: Issue["input"];
  count: number;
  examples: { file?: string; line: number; message: string }[];
}

export interface Report {
  version: 1;
  /** Always `cleaned` + `rejected`. */
  read: number;
  cleaned: number;
  rejected: number;
  /** Titles, notes, totals and the like. Blank rows are not listed. */
  skipped: SkippedLine[];
  warnings: Warning[];
  file: FileFacts;
  /** Only where the file or the sheet has several. */
  tables?: TableSummary[];
  columns: ColumnReport[];
  causes: Cause[];
  schema: Schema;
  /** Only where several are cleaned together. `file` is then the first one's. */
  files?: FileReport[];
}

export interface FileReport extends Pick<Report, "read" | "cleaned" | "rejected" | "file" | "tables"> {
  name: string;
}

/** Plain JSON. The counts of a file's parts add up to that of a single pass. */
export interface Counts extends Pick<Report, "cleaned" | "rejected" | "skipped" | "columns" | "causes"> {
  /** Including those past the limit of the list. */
  skippedCount: number;
  dropped: string[];
  currencies: Currency[];
}

const MOST_EXAMPLES = 3;
const LONGEST_SKIPPED = 2000;

export function newCounts(columns: readonly Pick<ColumnReport, "name" | "type">[]): Counts {
  const counted = columns.map(({ name, type }) => ({ name, type, nulls: 0, rejected: 0 }));
  return {
    cleaned: 0,
    rejected: 0,
    skipped: [],
    skippedCount: 0,
    dropped: [],
    currencies: [],
    causes: [],
    columns: counted,
  };
}

export function countSkipped(counts: Counts, { line, text, reason }: SkippedLine): void {
  if (counts.skippedCount++ < limits.reportEntries)
    counts.skipped.push({
      line,
      text: text.length > LONGEST_SKIPPED ? `${text.slice(0, LONGEST_SKIPPED)}…` : text,
      reason,
    });
}

/** Gives a function that notes a key of a JSON object that the schema left out. */
export function dropCounter({ dropped }: Counts): (name: string) => void {
  const known = new Set<string>();
  return (name) => {
    if (known.size < limits.reportEntries && known.size < known.add(cut(name)).size) dropped.push(cut(name));
  };
}

export function droppedWarning(column: string): Warning {
  return {
    code: "dropped",
    column,
    message: `${column}: not in the schema, so left out; set unknownFields to keep it`,
  };
}

export function rejectCounter(counts: Counts): (line: number, issues: readonly Issue[]) => void {
  const columns = new Map<unknown, ColumnReport>(counts.columns.map((column) => [column.name, column]));
  const causes = new Map<ColumnReport | undefined, Map<IssueCode, Cause>>();
  return (line, issues) => {
    counts.rejected++;
    let previous: ColumnReport | undefined | null = null;
    for (const { code, path, message, input, option } of issues) {
      const column = columns.get(path[0]);
      // A list in one cell can have many issues, and they come together.
      if (column === previous) continue;
      previous = column;
      if (column) column.rejected++;
      if (!causes.has(column)) causes.set(column, new Map());
      const byCode = causes.get(column)!;
      if (!byCode.has(code)) {
        byCode.set(code, {
          code,
          ...(column && { column: column.name }),
          ...(option && { option, input }),
          count: 0,
          examples: [],
        });
        counts.causes.push(byCode.get(code)!);
      }
      const cause = byCode.get(code)!;
      if (cause.count++ < MOST_EXAMPLES) cause.examples.push({ line, message });
    }
  };
}

/** Adds the counts of the next part. */
export function addCounts(total: Counts, part: Counts): Counts {
  const causes = new Map<string, Cause>();
  for (const cause of [...total.causes, ...part.causes]) {
    const key = JSON.stringify([cause.code, cause.column]);
    const { count = 0, examples = [] } = causes.get(key) ?? {};
    causes.set(key, {
      ...(causes.get(key) ?? cause),
      count: count + cause.count,
      examples: [...examples, ...cause.examples].slice(0, MOST_EXAMPLES),
    });
  }
  return {
    cleaned: total.cleaned + part.cleaned,
    rejected: total.rejected + part.rejected,
    skipped: [...total.skipped, ...part.skipped].slice(0, limits.reportEntries),
    skippedCount: total.skippedCount + part.skippedCount,
    dropped: [...new Set([...total.dropped, ...part.dropped])].slice(0, limits.reportEntries),
    currencies: [...new Map([...total.currencies, ...part.currencies].map((pair) => [String(pair), pair])).values()],
    causes: [...causes.values()],
    columns: total.columns.map((column, index) => {
      const { nulls, rejected } = part.columns[index]!;
      return { ...column, nulls: column.nulls + nulls, rejected: column.rejected + rejected };
    }),
  };
}

/** What the reading of a file found out about it. */
export interface Detected {
  readonly file: FileFacts;
  readonly tables: TableSummary[] | undefined;
}

export function detectedIn(table: Table): Detected {
  return { file: table.facts(), tables: table.tables?.() };
}

export function reportOf(
  counts: Counts,
  { file, tables }: Detected,
  schema: Schema,
  earlier: readonly Warning[],
): Report {
  const { cleaned, rejected, skipped, skippedCount, columns, causes, dropped } = counts;
  // Sorted, since which key is met first depends on the order of the rows.
  const keys = dropped.toSorted();
  const allNull = columns.flatMap(({ name, nulls }) => (nulls === cleaned && cleaned > 0 ? name : []));
  const warnings = [
    ...earlier,
    ...currencyWarnings(counts.currencies),
    ...renamedKeyWarnings(allNull, keys),
    ...keys.map(droppedWarning),
  ];
  if (skippedCount > skipped.length) {
    const message = `${skippedCount} rows were set aside; only the first ${skipped.length} are listed`;
    warnings.push({ code: "skipped", message });
  }
  if (cleaned + rejected === 0) warnings.push({ code: "empty", message: "the file has no rows" });
  return {
    version: 1,
    read: cleaned + rejected,
    cleaned,
    rejected,
    skipped,
    warnings: ordered(warnings),
    file,
    ...(tables?.length && { tables }),
    columns,
    causes,
    schema,
  };
}

const SAID_ONCE = ["spanning-cell", "possible-total", "unmarked-total", "headings"];

/** Those about the whole file come first, in an order that does not depend on which pass or part found them. */
function ordered(warnings: readonly Warning[]): Warning[] {
  // Each part of a split file names its own first such row, and the report names the file's.
  const firsts = new Map(warnings.toReversed().map(({ code, file, message }) => [code + file, message]));
  const distinct = withoutRepeats(warnings).filter(
    ({ code, file, message }) => !SAID_ONCE.includes(code) || message === firsts.get(code + file),
  );
  const general = distinct
    .filter((warning) => warning.column === undefined)
    .sort((a, b) => Number(a.code > b.code) - Number(a.code < b.code));
  return [...general, ...distinct.filter((warning) => warning.column !== undefined)];
}
