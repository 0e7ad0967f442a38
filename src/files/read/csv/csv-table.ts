import { FileError } from "../../file-error.ts";
import { openGrid } from "../grid/grid-table.ts";
import { type Text, textWarnings } from "../input/decode.ts";
import { hasOffsets, isSoundBetween } from "../input/window.ts";
import type { Table, TableRequest } from "../table.ts";
import { csvGrid } from "./csv-grid.ts";
import { factsOf } from "./dialect.ts";
import { dialectWarnings } from "./dialect-doubts.ts";
import { type Doubts, doubtWarnings } from "./read-row.ts";
import { sniffDialect } from "./sniff.ts";
import { findTop, readHead } from "./top.ts";

export async function openCsv(text: Text, request: TableRequest): Promise<Table> {
  const { pinned, categorize } = request;
  const head = await readHead(text, pinned.headerLine ?? 1);
  const top = findTop(head, pinned);
  const dialect = sniffDialect(top, request);
  const doubts: Doubts = {};
  const table = await openGrid(csvGrid({ text, dialect, top, doubts }, request), request);
  if (table.layout.header.some(({ start, next }) => !isSoundBetween(head, start, Math.min(head.end, next.start)))) {
    throw new FileError(
      `the header has bytes that are not text in ${text.encoding}; set encoding (--encoding)`,
      "file.encoding",
    );
  }
  const aboutDialect =
    pinned.widths === undefined && pinned.delimiter === undefined ? dialectWarnings(top, table.layout, categorize) : [];
  return {
    ...table,
    facts: () => ({ format: "csv", encoding: text.encoding ?? "utf-8", ...factsOf(dialect), ...table.facts() }),
    warnings: () => [...textWarnings(text), ...aboutDialect, ...table.warnings(), ...doubtWarnings(doubts)],
    encoding: () => text.encoding,
    canSplit: () => hasOffsets(text),
  };
}
