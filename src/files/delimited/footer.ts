// Totals and footnotes below the table. A row is set aside only on evidence; in doubt it stays a row.
import { lazy } from "../../base/cache.ts";
import { show } from "../../base/issues.ts";
import type { Warning } from "../../infer/spelling.ts";
import { readWithMark, splitNumber } from "../../scalars/numbers/grammar.ts";
import { nearestDouble } from "../../scalars/numbers/numeral.ts";
import type { Window } from "../input/window.ts";
import type { Dialect } from "./dialect.ts";
import type { Layout } from "./layout.ts";
import { columnLooks, isFence, isRule, isTyped, type Look, lookOf } from "./looks.ts";
import { type SampleRow, sampleRows } from "./sample.ts";

/** Only rows that start this near the end can be footers, so all others can be cleaned before the end is known. */
export const TAIL_BYTES = 8 * 1024;

const TOTAL =
  /^(?:(?:grand |sub-?|overall )?totals?|sum|summe|gesamt(?:summe)?|insgesamt|totale|totaal|total général|suma|summa|razem|celkem|итого|всего|合计|合計|总计|総計|합계)(?: \(?\w+\)?)?:?$/i;
const NOTE =
  /^(?:(?:sources?|notes?|footnotes?|quelle|fonte|fuente|hinweis|stand|total|rows?|records?|count)(?: \w+)? ?:|(?:generated|exported|printed|created|downloaded|extracted|last updated|report generated|end of|copyright|page \d)\b|[©*†‡¹²³#]|\(?\d+ (?:rows?|records?|items?)\b|\(\w\) |\[\w\] |\d\) |[-=*_]{3})/i;

export interface Footer {
  /** Where in the window the footer starts. */
  readonly start: number;
  readonly warnings: readonly Warning[];
}

/** `tail` is at the first row that starts in the last `TAIL_BYTES`. */
export function findFooter(tail: Window, head: Window, dialect: Dialect, layout: Layout): Footer {
  const rows = sampleRows(tail, dialect, Number.POSITIVE_INFINITY, 2 * layout.count + 8);
  let start = tail.end;
  for (let index = rows.length - 1; index >= 0; index--) {
    const row = rows[index]!;
    const body = lazy(() => bodyAbove(row, layout));
    const label = row.cells.find((cell) => cell !== "") ?? "";
    if (!isFence(row) && !isRule(row) && !isNote(rows, index, body(), layout)) {
      if (!TOTAL.test(label) || layout.columns.length === 1 || body().rows.length === 0) break;
      if (!isTotal(row, body(), head, dialect, layout)) {
        const message = `line ${row.line} starts with ${show(label)}, but nothing shows it to be a total of the rows above, so it is kept as a row`;
        return { start, warnings: [{ code: "possible-total", message }] };
      }
    }
    start = row.start;
  }
  return { start, warnings: [] };
}

interface Body {
  readonly rows: readonly SampleRow[];
  readonly looks: readonly Look[];
}

function bodyAbove(row: SampleRow, { sample, count }: Layout): Body {
  const rows = sample.filter(
    (other) =>
      other.line < row.line && !other.isBroken && (other.filled > 1 || count === 1) && !TOTAL.test(other.cells[0]!),
  );
  return { rows, looks: columnLooks(rows.slice(0, 20), count) };
}

function isNote(rows: readonly SampleRow[], index: number, body: Body, { columns, margin, count }: Layout): boolean {
  const row = rows[index]!;
  const place = row.cells.findIndex((cell) => cell !== "");
  const text = row.cells[place] ?? "";
  if (row.isBroken || place > margin || lookOf(text) !== "text") return false;
  const labels = body.rows.map((other) => other.cells[margin] ?? "");
  const isTypedColumn = isTyped(body.looks[margin]);
  const isWorded = NOTE.test(text) && !labels.some((label) => NOTE.test(label));
  // What follows a gap is apart from the table, unless the table itself has gaps.
  const block = rows.slice(0, index + 1).findLastIndex((other) => other.followsBlank);
  const isApart =
    block >= 0 &&
    !body.rows.slice(1).some((other) => other.followsBlank) &&
    rows
      .slice(block, index)
      .every((other) => other.filled === 1 || other.count !== count || TOTAL.test(other.cells[margin] ?? ""));
  if (columns.length === 1) return isWorded && (isApart || isTypedColumn) && /\s/.test(text);

  const words = (cell: string): number => cell.split(/\s+/).length;
  const isProse = words(row.raw) >= 3 && words(row.raw) > 1 + Math.max(0, ...labels.map(words));
  if (row.filled === 1)
    return isWorded || (isProse && (isApart || (row.count === 1 && (isTypedColumn || /\.$/.test(text)))));
  // A sentence that its commas have cut into cells.
  const holdsValues = row.cells.some(
    (cell, column) => isTyped(body.looks[column]) && lookOf(cell) === body.looks[column],
  );
  const misfits = row.count !== count || isTypedColumn || (body.looks.some(isTyped) && !holdsValues);
  return misfits && (isWorded || (isApart && isProse && !holdsValues));
}

/** A firm can be called Total, so the label alone is not enough. */
function isTotal(row: SampleRow, body: Body, head: Window, dialect: Dialect, layout: Layout): boolean {
  const place = row.cells.findIndex((cell) => cell !== "");
  if (isTyped(body.looks[place]) || row.filled === 1 || row.cells[place]!.endsWith(":")) return true;
  const lacksKey = body.looks.some(
    (look, column) => look !== "number" && !row.cells[column] && body.rows.every((other) => other.cells[column]),
  );

  const above = sampleRows({ ...head, at: layout.start, line: layout.line }, dialect, Number.POSITIVE_INFINITY).filter(
    (other) => other.line < row.line && !other.cells.some((cell) => TOTAL.test(cell)),
  );
  const addsUp = (column: number, mark: "." | ","): boolean => {
    const total = amountOf(row.cells[column], mark);
    const amounts = above.map((other) => amountOf(other.cells[column], mark) ?? 0);
    const sum = amounts.reduce((all, amount) => all + amount, 0);
    if (total === undefined || sum === 0) return false;
    // Only the top of a long file is at hand. No single row is larger than thousands of others together.
    return head.isLast
      ? Math.abs(total - sum) <= 1e-4 * Math.abs(sum)
      : total >= sum && amounts.every((amount) => amount >= 0);
  };
  const isSum = body.looks.some((look, column) => look === "number" && (addsUp(column, ".") || addsUp(column, ",")));
  return isSum || (lacksKey && (!head.isLast || place > layout.margin || row.followsBlank));
}

function amountOf(cell: string | undefined, mark: "." | ","): number | undefined {
  const written = splitNumber(cell ?? "");
  const value = written && readWithMark(written, mark);
  return value && nearestDouble(value);
}
