// What a file is, by its first bytes. A name's extension is too often wrong to be asked.

import { FileError } from "../../file-error.ts";
import type { FileOptions } from "../../schema.ts";

const refused: readonly [signature: RegExp, reason: string][] = [
  [/^%PDF-/, "a PDF, which has no cells to read; export the table as CSV or .xlsx"],
  [/^PAR1(?![\t\n\r -~])/, "Parquet, which Castiron writes but does not read; export it as CSV or JSON Lines"],
  [/^SQLite format 3/, "an SQLite database; export a table as CSV"],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture; export the table as CSV or .xlsx"],
  [
    /^(?:BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\W)/,
    "compressed with something other than gzip or zip; unpack it first",
  ],
];

/** XML that Excel 2003 and OpenDocument write for a whole workbook. */
const WORKBOOK_XML =
  /^[^<]{0,8}<.*<(?:(?:\w+:)?Workbook\s[^>]*office:spreadsheet|office:document\s[^>]*opendocument\.spreadsheet)/s;

/** Undefined for text. */
export function containerOf(head: Buffer, pinned: FileOptions["format"]): "gzip" | "zip" | "xls" | undefined {
  if (head[0] === 0x1f && head[1] === 0x8b) return "gzip";
  const start = head.toString("latin1");
  if (start.startsWith("PK") && head[2]! < 9 && head[3]! < 9) return "zip";
  // The first Excels wrote their records with no container around them.
  if (/^(?:d0cf11e0a1b11ae1|090[0248](?:0[4-8]|10)0000)/.test(head.toString("hex", 0, 8)) || WORKBOOK_XML.test(start))
    return "xls";
  if (pinned === "xlsx" || pinned === "xlsb" || pinned === "ods" || pinned === "xls")
    throw new FileError(`the file is no .${pinned} workbook, or is damaged; leave format unset to have it recognized`);
  const reason = refused.find(([signature]) => signature.test(start))?.[1];
  if (reason) throw new FileError(`the file is ${reason}`);
  return undefined;
}
