// The file around the pages: where each row group lies, and the footer that says so.

import { isDeepStrictEqual } from "node:util";
import type { ParquetWriter } from "hyparquet-writer";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { ByteBuffer, drain, putBytes } from "../../byte-buffer.ts";
import { FLUSH_BYTES } from "../lines.ts";
import type { Destination, ParquetFooter, Sink } from "../writer.ts";
import type { Chunk, ChunkMetadata } from "./column-chunk.ts";

const MAGIC = Buffer.from("PAR1");

interface ParquetFile {
  addChunk(chunk: Chunk): Promise<void>;
  endGroup(rowCount: number): void;
  finish(schema: ParquetWriter["schema"]): Promise<void>;
}

export function parquetFile({ rows: sink, takeFooter }: Destination): ParquetFile {
  const groups: ParquetWriter["row_groups"] = [];
  const out = new ByteBuffer(undefined);
  let chunks: ChunkMetadata[] = [];
  let offset = BigInt(MAGIC.length);
  if (!takeFooter) putBytes(out, MAGIC);

  async function put(bytes: Uint8Array): Promise<void> {
    offset += BigInt(bytes.length);
    // A large piece goes on as it is, after the small ones that have gathered.
    const isLarge = bytes.length >= FLUSH_BYTES / 4;
    if (!isLarge) putBytes(out, bytes);
    if (out.length >= (isLarge ? 1 : FLUSH_BYTES)) await sink(drain(out));
    if (isLarge) await sink(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  }

  return {
    async addChunk({ pieces, metadata }) {
      const dictionary = metadata.dictionary_page_offset === undefined ? undefined : offset;
      chunks.push({
        ...metadata,
        data_page_offset: offset + metadata.data_page_offset,
        dictionary_page_offset: dictionary,
      });
      for (const piece of pieces) await put(piece);
    },
    endGroup(rowCount) {
      const startOf = (chunk: ChunkMetadata): bigint => chunk.dictionary_page_offset ?? chunk.data_page_offset;
      groups.push({
        columns: chunks.map((chunk) => ({ file_offset: startOf(chunk), meta_data: chunk })),
        num_rows: BigInt(rowCount),
        file_offset: startOf(chunks[0]!),
        total_byte_size: chunks.reduce((size, chunk) => size + chunk.total_uncompressed_size, 0n),
        total_compressed_size: offset - startOf(chunks[0]!),
      });
      chunks = [];
    },
    async finish(schema) {
      if (takeFooter) takeFooter({ schema, row_groups: groups });
      else await put(footerBytes({ schema, row_groups: groups }));
      if (out.length > 0) await sink(drain(out));
    },
  };
}

function footerBytes(footer: ParquetFooter): Buffer {
  const bytes = new ByteWriter();
  const rowCount = footer.row_groups.reduce((count, group) => count + group.num_rows, 0n);
  writeMetadata(bytes, { version: 1, ...footer, num_rows: rowCount, created_by: "castiron", metadata_length: 0 });
  return Buffer.concat([bytes.getBytes(), MAGIC]);
}

export interface ParquetPart {
  readonly footer: ParquetFooter;
  write(sink: Sink): Promise<void>;
}

/** False, with nothing written, where the parts' values have given a column different types. */
export async function joinParquet(sink: Sink, parts: readonly ParquetPart[]): Promise<boolean> {
  const { schema } = parts[0]!.footer;
  if (!parts.every(({ footer }) => isDeepStrictEqual(footer.schema, schema))) return false;
  const groups: ParquetFooter["row_groups"] = [];
  let before = 0n;
  await sink(MAGIC);
  for (const { footer, write } of parts) {
    const moved = <Offset extends bigint | undefined>(offset: Offset): Offset => (offset && offset + before) as Offset;
    for (const group of footer.row_groups) {
      const columns = group.columns.map(({ file_offset, meta_data: chunk }) => ({
        file_offset: moved(file_offset),
        meta_data: {
          ...chunk!,
          data_page_offset: moved(chunk!.data_page_offset),
          dictionary_page_offset: moved(chunk!.dictionary_page_offset),
        },
      }));
      groups.push({ ...group, columns, file_offset: moved(group.file_offset) });
    }
    await write(sink);
    before += footer.row_groups.reduce((size, group) => size + group.total_compressed_size!, 0n);
  }
  await sink(footerBytes({ schema, row_groups: groups }));
  return true;
}
