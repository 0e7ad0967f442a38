// Signs that a file's lines were not cut into the cells that its writer meant.

import { show } from "../../../base/issues.ts";
import type { Warning } from "../../../base/warning.ts";
import { type Categorizer, isTyped } from "../../detect/categories.ts";
import type { Layout } from "../../detect/layout.ts";
import { rawText } from "../input/window.ts";
import { hasGap } from "./aligned-lines.ts";
import type { Top } from "./top.ts";

const HEAD_BYTES = 4096;
const FIELD = /^ *(\w+)(?: +[|=]|:)(?: |$)/;

export function dialectWarnings({ window }: Top, layout: Layout, categorize: Categorizer): Warning[] {
  const head = layout.width > 2 ? "" : rawText(window, window.at, Math.min(window.end, window.at + HEAD_BYTES));
  const message =
    fieldOnEachLine(head.match(/[^\r\n]+/g) ?? []) ?? uncutLines(layout, categorize) ?? uncutColumn(layout);
  return message === undefined ? [] : [{ code: "one-column", message }];
}

/** As a database shell prints wide rows: `name | Ann`, and then each of Ann's other fields. */
function fieldOnEachLine(lines: readonly string[]): string | undefined {
  const keys = lines.flatMap((line) => FIELD.exec(line)?.[1] ?? []);
  const isHeaded = !FIELD.test(lines[0] ?? "") && !/^[-*]/.test(lines[0] ?? "");
  // A header's first name would not come again.
  const period = keys.indexOf(keys[0]!, 1);
  const startsAgain = period > 1 && keys.every((key, place) => key === keys[place % period]);
  return startsAgain && keys.length >= 0.6 * lines.length && !isHeaded
    ? "each line seems to be one field of a record, and is read as a row of its own; export the records as a table"
    : undefined;
}

/** For a file read as one column, whose every line some character would cut alike, and into values. */
function uncutLines(
  { columns, header: [names], pattern: { rows } }: Layout,
  categorize: Categorizer,
): string | undefined {
  if (columns.length !== 1 || !names || rows.length === 0) return undefined;
  const cutsAlike = (delimiter: string): boolean => {
    const { length } = columns[0]!.split(delimiter);
    const pieces = rows.map(({ cells }) => (cells[0] ?? "").split(delimiter));
    const hasValues = pieces[0]!.some((piece) => isTyped(categorize(piece))) && !isTyped(rows[0]!.categories()[0]);
    return length > 1 && hasValues && pieces.every((cells) => cells.length === length);
  };
  const found = [...",;\t|: "].find(cutsAlike);
  const isSpacedOut = rows.filter(({ raw }) => hasGap(raw)).length > Math.max(2, rows.length / 3);
  if (found === undefined && !isSpacedOut) return undefined;
  const wayOut = names.isQuoted[0] ? "remove the quotes around each line" : "set delimiter (--delimiter)";
  const advice = found
    ? `if ${show(found)} separates its cells, ${wayOut}`
    : "if it has columns of fixed widths, set widths (--widths)";
  return `the file is read as one column; ${advice}`;
}

function uncutColumn({ columns, margin, pattern: { rows } }: Layout): string | undefined {
  const isSpacedOut = (name: string, column: number): boolean =>
    hasGap(name) && rows.length > 1 && rows.every(({ cells }) => hasGap(cells[margin + column] ?? ""));
  const name = columns.find(isSpacedOut);
  return name && `${show(name)} is read as one column; if it is several of fixed widths, set widths (--widths)`;
}
