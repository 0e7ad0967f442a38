// What a file is, by its first bytes. A name's extension is too often wrong to be asked.
import { FileError } from "../file-error.ts";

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
export function textFormatOf(head: Buffer): "csv" | "json" | "jsonl" {
  const text = head.toString("utf8", 0, 16_384).trimStart();
  if (/^<(?:\?xml|!doctype|html|table)/i.test(text))
    throw new FileError(`the file is HTML or XML, as some exports named .xls are; ${SAVE_AS}`);
  if (text.split("\0").length > 1 + text.length / 100) {
    throw new FileError(
      "the file is not text, or is in an encoding that was not recognized; set encoding (--encoding)",
    );
  }
  const lines = text.split(/\r\n?|\n/, 40).filter((line) => line.trim() !== "" && !line.startsWith("```"));
  const body = lines.join("\n").trimStart();
  const objectLines = lines.filter((line) => /^\s*\{\s*(?:".*)?\}\s*$/.test(line)).length;
  if (/^\[\s*(?:[[{]|\]\s*$)/.test(body) || /^\{\s*\n\s*"/.test(body)) return "json";
  if (objectLines * 2 >= lines.length && objectLines > 0) return "jsonl";
  if (/^\{\s*"[^\n]*"\s*:/.test(body)) return "jsonl";
  return /^\[\s*(?:"[^"\n]*"|-?[\d.]+|true|false|null)\s*(?:,|\]\s*(?:\n\s*\[|$))/.test(body) ? "json" : "csv";
}
