// A sheet, or a JSON array of arrays, is turned into delimited text. Titles, headers, totals and the byte path then
// work for it as they do for CSV. Text is always quoted, so a bare cell is known to be a number or a boolean.
import type { Text } from "../input/decode.ts";
import type { Chunks } from "../input/source.ts";

export function quoted(text: string): string {
  return text === "" ? "" : `"${text.replaceAll('"', '""')}"`;
}

export function sheetText(read: () => Chunks): Text {
  return { read, encoding: "utf-8", isGuessed: false, hasReplacements: false, markLength: 0 };
}
