// What a file is, by its first bytes. A name's extension is too often wrong to be asked.

import { isFence } from "../../detect/fence.ts";
import { FileError } from "../../file-error.ts";

const ARRAY_OF_ROWS = /^\[\s*(?:[[{]|\]\s*$)/;
const ARRAY_OF_VALUES = /^\[\s*(?:"[^"\n]*"|-?[\d.]+|true|false|null)\s*(?:,|\]\s*(?:\n\s*\[|$))/;
const OBJECT = /^\{\s*"[^\n]*"\s*:/;
const OBJECT_OF_LINES = /^\{\s*\n\s*"/;
const OBJECT_LINE = /^\s*\{\s*(?:".*)?\}\s*$/;
/** Objects that a comma joins, or nothing at all, as a delivery stream writes them. */
const RUNS_ON = /\},\s*$|\}\{"/;

const SAVE_AS = "save it as .xlsx or CSV";

const refused: readonly [signature: RegExp, reason: string][] = [
  [/^\xd0\xcf.\xe0/, `an old .xls workbook, or one with a password; ${SAVE_AS}, with no password`],
  [/^%PDF-/, "a PDF, which has no cells to read; export the table as CSV or .xlsx"],
  [/^PAR1/, "Parquet, which Castiron writes but does not read; export it as CSV or JSON Lines"],
  [/^SQLite format 3/, "an SQLite database; export a table as CSV"],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture; export the table as CSV or .xlsx"],
  [
    /^(?:BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\W)/,
    "compressed with something other than gzip; unpack it first",
  ],
];

export function containerOf(head: Buffer): "gzip" | "zip" | undefined {
  if (head[0] === 0x1f && head[1] === 0x8b) return "gzip";
  if (head.toString("latin1", 0, 2) === "PK" && head[2]! < 9 && head[3]! < 9) return "zip";
  const start = head.toString("latin1", 0, 16);
  const reason = refused.find(([signature]) => signature.test(start))?.[1];
  if (reason) throw new FileError(`the file is ${reason}`);
  return undefined;
}

/** The format of decoded text. */
export function textFormatOf(head: string): "csv" | "json" | "jsonl" {
  const text = head.trimStart();
  if (/^<(?:\?xml|!doctype|html|table)/i.test(text))
    throw new FileError(`the file is HTML or XML, as some exports named .xls are; ${SAVE_AS}`);
  if (isBinary(text)) {
    throw new FileError(
      "the file is not text, or is in an encoding that was not recognized; set encoding (--encoding)",
    );
  }
  const lines = text.split(/\r\n?|\n/, 40).filter((line) => line.trim() !== "" && !isFence(line));
  const body = lines.join("\n");
  if (ARRAY_OF_ROWS.test(body) || OBJECT_OF_LINES.test(body)) return "json";
  if (OBJECT.test(body) && RUNS_ON.test(lines[0]!)) return "json";
  const objectLines = lines.filter((line) => OBJECT_LINE.test(line)).length;
  if (objectLines > 0 && 2 * objectLines >= lines.length) return "jsonl";
  if (OBJECT.test(body)) return objectLines === 0 && lines.length > 1 ? "json" : "jsonl";
  // A file that was cut out of a larger one starts in the middle of a row.
  if (2 * lines.filter((line) => OBJECT.test(line)).length > lines.length) return "jsonl";
  return ARRAY_OF_VALUES.test(body) ? "json" : "csv";
}

/** Text has few zeros, but some exports fill their cells or their last block with them. */
function isBinary(text: string): boolean {
  const runs = text.match(/\0+/g)?.length ?? 0;
  return runs > Math.max(1, text.length / 100) || /^\0/.test(text);
}
