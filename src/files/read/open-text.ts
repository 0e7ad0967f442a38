// From text to a table, by what the text is.

import { introductionOf } from "../detect/fence.ts";
import { openCsv } from "./csv/csv-table.ts";
import type { Text } from "./input/decode.ts";
import { headOf } from "./input/source.ts";
import { textFormatOf, withoutComments } from "./input/text-format.ts";
import { openJson } from "./json/open-json.ts";
import type { Table, TableRequest } from "./table.ts";

const FORMAT_BYTES = 16_384;

export async function openTextTable(text: Text, request: TableRequest): Promise<Table> {
  const head = (await headOf(text.read(), FORMAT_BYTES)).toString();
  const introduction = introductionOf(head);
  const start = head.slice(introduction.join("").length).trimStart();
  const format = request.pinned.format ?? textFormatOf(start);
  if (format === "csv") return openCsv(text, request);
  if (format === "xml") return (await import("./xml/xml-table.ts")).openXml(text, request);
  return openJson(text, { isLines: format === "jsonl", text: withoutComments(start), introduction }, request);
}
