// From bytes to a table, by what the bytes are. A new format is one more branch here.

import type { Warning } from "../../base/warning.ts";
import { FileError } from "../file-error.ts";
import { closeHeap, type Heap, openHeap } from "../heap.ts";
import { openText } from "./input/decode.ts";
import { containerOf } from "./input/signatures.ts";
import { type Chunks, headOf, type OpenSource, type Source, skipped, spooledSource } from "./input/source.ts";
import { rejectsEncoding, rejectsPins, withoutRejectColumns } from "./mended-rejects.ts";
import { openTextTable } from "./open-text.ts";
import { openBook } from "./sheet/book-table.ts";
import type { Table, TableRequest } from "./table.ts";
import { unusedPinWarnings } from "./unused-pins.ts";

export interface OpenTable extends Table {
  /** Where its batches lie, and so where all that reads them must. It is given up on closing. */
  readonly heap: Heap;
  close(): Promise<void>;
}

/** Bytes that can be read again. `source` is missing for those that are unpacked as they are read. */
interface Content {
  read(offset?: number): Chunks;
  readonly source?: Source;
}

const SIGNATURE_BYTES = 4096;

export async function openTable(source: Source, given: Omit<TableRequest, "pool">): Promise<OpenTable> {
  const heap = openHeap();
  const request = { ...given, pool: { heap, mostRows: given.tuning.batchRows, spare: [] } };
  const spools: OpenSource[] = [];
  const close = async (): Promise<void> => {
    closeHeap(heap);
    await Promise.all(spools.map((spool) => spool.close()));
  };
  /** A workbook is read out of order, which a stream that is being unpacked cannot offer. */
  const seekable = (content: Content): Source =>
    content.source ?? spools[spools.push(spooledSource(content.read())) - 1]!;

  async function unpack(read: () => Chunks, packing: "gzip" | "zip", outer: readonly string[]): Promise<Table> {
    if (outer.includes(packing)) throw new FileError(`the file is ${packing}ped twice; unpack it once first`);
    const table = await open({ read: (offset = 0) => skipped(read(), offset) }, [...outer, packing]);
    return { ...table, facts: () => ({ ...table.facts(), [packing]: true }), canSplit: () => false };
  }

  async function open(content: Content, outer: readonly string[]): Promise<Table> {
    const head = await headOf(content.read(), SIGNATURE_BYTES);
    const pinned = rejectsPins(head, request.pinned);
    if (pinned) {
      const text = await openText(content.read, head, await rejectsEncoding(content.read(), request.pinned));
      return withoutRejectColumns(await openTextTable(text, { ...request, pinned }));
    }
    const container = containerOf(head, request.pinned.format);
    if (container === "gzip") {
      const { gunzipped } = await import("./input/gzip.ts");
      return unpack(() => gunzipped(content.read()), container, outer);
    }
    if (container === "zip") {
      const inner = await (await import("./open-zip.ts")).openZipped(seekable(content), request);
      return "sheets" in inner ? openBook(inner, request) : unpack(inner.read, container, outer);
    }
    if (container === "xls")
      return openBook(await (await import("./xls/xls-book.ts")).openWholeBook(seekable(content), "xls"), request);
    return openTextTable(await openText(content.read, head, request.pinned.encoding), request);
  }

  try {
    const table = await open({ read: (offset) => source.read(offset), source }, []);
    const warnings = (): Warning[] => [...table.warnings(), ...unusedPinWarnings(given.pinned, table)];
    return { ...table, warnings, heap, close };
  } catch (error) {
    await close();
    throw error;
  }
}
