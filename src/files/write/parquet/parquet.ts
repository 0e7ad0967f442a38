// Batches as row groups. Pages are encoded straight from the batch.

import { writeFileSync } from "node:fs";
import type { FileHandle } from "node:fs/promises";
import type { Vector } from "../../batch.ts";
import { ByteBuffer, drain, reserve } from "../../byte-buffer.ts";
import { FileError } from "../../file-error.ts";
import type { ColumnPlan } from "../../plan/column-plan.ts";
import { namelessFile } from "../../read/input/source.ts";
import type { Destination, Writer } from "../writer.ts";
import { refuseOtherKeys } from "../writer.ts";
import type { ChunkMetadata } from "./column-chunk.ts";
import { parquetColumn, TOP } from "./columns.ts";
import type { DeferredColumn } from "./deferred.ts";
import { parquetFile } from "./file.ts";
import { rowStep } from "./levels.ts";
import { pageStore } from "./page-store.ts";
import { snappy } from "./pages.ts";

/** A row group is all in memory at once. Large ones compress and scan better; several let a reader use several cores. */
const GROUP_ROWS = 256 * 1024;
const GROUP_BYTES = 32 * 1024 * 1024;

/** What a column has in a row group that waits in the spool: its pages if it has `metadata`, and else its values. */
interface Spooled {
  readonly length: number;
  readonly metadata: ChunkMetadata | undefined;
}

export function parquetWriter(destination: Destination, plan: ColumnPlan, rows: Vector): Writer {
  if (rows.names.length === 0)
    throw new FileError("there are no columns, and a Parquet file needs one; write JSON Lines instead");
  snappy();
  const [store, deferredStore] = [pageStore(rows.heap), pageStore(rows.heap)];
  const settings = { ...destination, store, deferredStore };
  const columns = rows.names.map((name, field) =>
    parquetColumn(name, plan.children[field]!, rows.children[field]!, TOP, settings),
  );
  const leaves = columns.flatMap((column) => column.leaves);
  const file = parquetFile(destination);
  const toRows = rowStep(rows.heap);
  // While any column's type is open, whole row groups wait in a temporary file, so that each is written in one piece.
  const mustWait = leaves.some((leaf) => "encode" in leaf);
  const waiting: { rowCount: number; parts: Spooled[] }[] = [];
  let spool: FileHandle | undefined;
  let rowCount = 0;

  async function writeDeferred(leaf: DeferredColumn, values: ByteBuffer): Promise<void> {
    await file.addChunk(leaf.encode(values));
    deferredStore.clear();
  }

  async function writeGroup(): Promise<void> {
    for (const leaf of leaves) await ("encode" in leaf ? writeDeferred(leaf, leaf.kept) : file.addChunk(leaf.take()));
    file.endGroup(rowCount);
  }

  async function spoolGroup(): Promise<void> {
    spool ??= await namelessFile();
    const parts: Spooled[] = [];
    for (const leaf of leaves) {
      const { pieces, metadata } = "encode" in leaf ? { pieces: [drain(leaf.kept)], metadata: undefined } : leaf.take();
      for (const piece of pieces) writeFileSync(spool.fd, piece);
      parts.push({ length: pieces.reduce((sum, piece) => sum + piece.length, 0), metadata });
    }
    waiting.push({ rowCount, parts });
  }

  async function writeWaiting(): Promise<void> {
    const read = new ByteBuffer(rows.heap);
    let offset = 0;
    for (const { rowCount, parts } of waiting) {
      for (const [index, { length, metadata }] of parts.entries()) {
        read.length = 0;
        reserve(read, length);
        read.length = (await spool!.read(read.bytes, 0, length, offset)).bytesRead;
        if (read.length < length) throw new Error("a temporary file was cut short");
        if (metadata) await file.addChunk({ pieces: [drain(read)], metadata });
        else await writeDeferred(leaves[index] as DeferredColumn, read);
        offset += length;
      }
      file.endGroup(rowCount);
    }
  }

  return {
    async write(batch) {
      refuseOtherKeys(batch);
      const slots = toRows(batch.cleaned);
      rowCount += batch.cleaned.length;
      for (const column of columns) column.add(batch.text, slots);
      if (rowCount < GROUP_ROWS && leaves.reduce((size, leaf) => size + leaf.size(), 0) < GROUP_BYTES) return;
      await (mustWait ? spoolGroup() : writeGroup());
      store.clear();
      rowCount = 0;
    },
    async finish() {
      await writeWaiting();
      if (rowCount > 0) await writeGroup();
      await file.finish([
        { name: "row", num_children: columns.length },
        ...columns.flatMap((column) => column.schema()),
      ]);
      return columns.flatMap((column) => column.warnings());
    },
    close: async () => spool?.close(),
  };
}
