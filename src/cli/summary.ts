import { cut } from "../base/issues.ts";
import type { Warning } from "../base/warning.ts";
import type { Cause, Report } from "../files/report.ts";

import { withFlagNames } from "./flag-names.ts";

const MOST_COLUMNS = 40;
const MOST_ENTRIES = 10;

export const count = (number: number): string => String(number).replace(/\B(?=(\d{3})+$)/g, ",");

function firstFew<T>(items: readonly T[], most: number, lines: (item: T) => string[]): string[] {
  const more = items.length > most ? [`… and ${count(items.length - most)} more, which --report lists`] : [];
  return [...items.slice(0, most).flatMap(lines), ...more];
}

export function warningLines(warnings: readonly Warning[]): string[] {
  // Those of one kind about several columns or files come as one.
  const groups = new Map<string, Warning[]>();
  for (const warning of warnings) {
    const { code, column, file, message, choices } = warning;
    const key = (column ?? file) === undefined || (column !== undefined && choices) ? message : code;
    if (!groups.get(key)?.push(warning)) groups.set(key, [warning]);
  }
  const subjectOf = ({ column, file }: Warning): string =>
    [file, column].flatMap((name) => (name === undefined ? [] : cut(name))).join(": ");
  return firstFew([...groups.values()], 2 * MOST_ENTRIES, ([first, ...others]) => [
    `warning: ${withFlagNames(first!.message)}`,
    ...(others.length > 0
      ? [
          `  and the like for ${firstFew([...new Set(others.map(subjectOf))], MOST_COLUMNS, (name) => [name]).join(", ")}`,
        ]
      : []),
  ]);
}

export function totalsLine({ read, cleaned, rejected }: Pick<Report, "read" | "cleaned" | "rejected">): string {
  return `${count(read)} row${read === 1 ? "" : "s"} read: ${count(cleaned)} cleaned, ${count(rejected)} rejected`;
}

const placeOf = ({ file, line }: { file?: string; line: number }): string =>
  `${file === undefined ? "" : `${file}, `}line ${line}`;

/** With `isBrief`, as when no person is watching, only what needs attention: a clean run says nothing. */
export function summaryOf(
  report: Report,
  { isBrief, keepsRejects }: { isBrief: boolean; keepsRejects: boolean },
): string[] {
  const { rejected, skipped, warnings, causes, files } = report;
  const totals = (files ? `${count(files.length)} file${files.length === 1 ? "" : "s"}, ` : "") + totalsLine(report);
  const sections = [
    isBrief ? [] : columnLines(report),
    firstFew(skipped, MOST_ENTRIES, (entry) => [`set aside: ${placeOf(entry)} (${entry.reason}): ${cut(entry.text)}`]),
    warningLines(warnings),
    firstFew(
      causes.toSorted((a, b) => b.count - a.count),
      MOST_ENTRIES,
      causeLines,
    ),
    isBrief && rejected === 0
      ? []
      : [totals + (rejected > 0 && !keepsRejects ? "; add --rejects FILE to keep them" : "")],
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines) => (isBrief ? lines : ["", ...lines]));
}

function columnLines({ columns, file }: Report): string[] {
  const rows = [
    ["column", "type", "nulls", "rejected"],
    ...columns.map(({ name, type, nulls, rejected }) => [cut(name), type, count(nulls), count(rejected)]),
  ];
  const widths = [0, 1, 2, 3].map((place) =>
    Math.max(...rows.slice(0, MOST_COLUMNS + 1).map((cells) => cells[place]!.length)),
  );
  const align = (cells: string[]): string[] => [
    cells.map((cell, place) => (place < 2 ? cell.padEnd(widths[place]!) : cell.padStart(widths[place]!))).join("  "),
  ];
  const facts = [
    file.gzip && "gzipped",
    file.zip && "zipped",
    file.format,
    file.encoding,
    file.sheet !== undefined && `sheet ${JSON.stringify(file.sheet)}`,
    file.delimiter && `delimiter ${JSON.stringify(file.delimiter)}`,
    file.widths && `widths ${file.widths.join(",")}`,
    file.path !== undefined && `rows at ${JSON.stringify(file.path)}`,
    file.table && `table ${file.table}`,
    file.headerLine && `header on line ${file.headerLine}`,
  ];
  return [facts.filter(Boolean).join(", "), ...(columns.length > 0 ? firstFew(rows, MOST_COLUMNS + 1, align) : [])];
}

function causeLines({ code, column, count: total, examples }: Cause): string[] {
  return [
    `rejected: ${count(total)} for ${code}${column === undefined ? "" : ` in ${column}`}`,
    ...examples.map((example) => `  ${placeOf(example)}: ${withFlagNames(example.message)}`),
  ];
}
