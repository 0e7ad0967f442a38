import type { Warning } from "../../base/warning.ts";
import type { FileOptions } from "../schema.ts";
import type { Table } from "./table.ts";

type Format = NonNullable<FileOptions["format"]>;

/** The pins that choose which rows are read, and the formats in which each can. */
const CHOOSES_IN: readonly [pin: keyof FileOptions, applies: (format: Format, isGrid: boolean) => boolean][] = [
  ["sheet", (format) => /^(?:xls[xb]?|ods)$/.test(format)],
  ["path", (format) => /^(?:jsonl?|xml)$/.test(format)],
  ["table", (_, isGrid) => isGrid],
  ["lastLine", (_, isGrid) => isGrid],
];

/** One schema may serve several formats, so a pin of the dialect is passed over. These were meant to leave rows out. */
export function unusedPinWarnings(pinned: FileOptions, table: Table): Warning[] {
  const format = table.facts().format!;
  return CHOOSES_IN.filter(
    ([pin, applies]) => pinned[pin] !== undefined && !applies(format, table.columns !== undefined),
  ).map(([pin]) => ({ code: "unused-pin", message: `${pin} has no effect, since the file is read as ${format}` }));
}
