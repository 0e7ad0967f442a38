// From bytes to a table, by what the bytes are. A new format is one more branch here.

import { introductionOf } from "../detect/fence.ts";
import { FileError } from "../file-error.ts";
import type { Heap } from "../heap.ts";
import { closeHeap, openHeap } from "../heap.ts";
import { openCsv } from "./csv/csv-table.ts";
import { openText, type Text } from "./input/decode.ts";
import { containerOf, textFormatOf } from "./input/signatures.ts";
import { type Chunks, headOf, type Source, spooledSource } from "./input/source.ts";
import { arrayRowsAsSheet } from "./json/array-rows.ts";
import { openJson } from "./json/json-table.ts";
import { openSheet } from "./sheet/sheet-table.ts";
import type { Table, TableRequest } from "./table.ts";

export interface OpenTable extends Table {
  /** Where its batches lie, and so where all that reads them must. It is given up on closing. */
  readonly heap: Heap;
  close(): Promise<void>;
}

const SIGNATURE_BYTES = 4096;
const FORMAT_BYTES = 16_384;
const ARRAY_ON_EACH_LINE = /^\[[^[{\n][^\n]*\][ \t\r]*\n\s*\[/;

export async function openTable(source: Source, given: Omit<TableRequest, "pool">): Promise<OpenTable> {
  const outer = await headOf(source.read(), SIGNATURE_BYTES);
  const gunzipped = containerOf(outer) === "gzip" ? (await import("./input/gzip.ts")).gunzipped : undefined;
  const read = (offset?: number): Chunks =>
    gunzipped ? skipped(gunzipped(source.read()), offset ?? 0) : source.read(offset);
  const head = gunzipped ? await headOf(read(), SIGNATURE_BYTES) : outer;
  const container = containerOf(head);
  if (container === "gzip") throw new FileError("the file is gzipped twice; unpack it once first");
  const isWorkbook = container === "zip" || given.pinned.format === "xlsx";
  // A zip file is read from its end, which a gzip stream cannot offer.
  const spool = gunzipped && isWorkbook ? spooledSource(read()) : undefined;
  const heap = openHeap();
  const request = { ...given, pool: { heap, mostRows: given.tuning.batchRows, spare: [] } };
  const close = async (): Promise<void> => {
    closeHeap(heap);
    await spool?.close();
  };

  try {
    const table = isWorkbook
      ? await (await import("./xlsx/xlsx-table.ts")).openXlsx(spool ?? source, request)
      : await openTextTable(await openText(read, head, request.pinned.encoding), request);
    return gunzipped
      ? { ...table, facts: () => ({ ...table.facts(), gzip: true }), canSplit: () => false, heap, close }
      : { ...table, heap, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function* skipped(chunks: Chunks, count: number): Chunks {
  let left = count;
  for await (const chunk of chunks) {
    if (left < chunk.length) yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

async function openTextTable(text: Text, request: TableRequest): Promise<Table> {
  const head = (await headOf(text.read(), FORMAT_BYTES)).toString();
  const introduction = introductionOf(head);
  const start = head.slice(introduction.join("").length).trimStart();
  const format = request.pinned.format ?? textFormatOf(start);
  if (format === "csv") return openCsv(text, request);

  const isArray = start.startsWith("[");
  const isLines = format === "jsonl" || ARRAY_ON_EACH_LINE.test(start);
  const table = openJson(text, isLines ? "lines" : isArray ? "array" : "values", introduction.length, request);
  const hasArrayRows = isLines ? isArray : /^\[\s*\[/.test(start);
  if (!hasArrayRows) return table;
  const sheet = await openSheet(arrayRowsAsSheet(table), request);
  return {
    ...sheet,
    facts: () => ({ ...table.facts(), headerLine: sheet.facts().headerLine }),
    warnings: () => [...table.warnings(), ...sheet.warnings()],
  };
}
