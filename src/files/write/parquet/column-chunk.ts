// One leaf column's part of a row group: its pages, each compressed as it fills.

import { ByteWriter, type ParquetWriter } from "hyparquet-writer";
import { serializeTCompactProtocol } from "hyparquet-writer/src/thrift.js";
import { snappyCompressor } from "hysnappy";
import type { ByteMap } from "../../../base/byte-map.ts";
import { addByBytes, getByBytes, LONGEST_KEY, newByteMap } from "../../../base/byte-map.ts";
import { lazy } from "../../../base/cache.ts";
import { NO } from "../../ascii.ts";
import type { Vector } from "../../batch.ts";
import type { ByteBuffer } from "../../byte-buffer.ts";
import { drain, newBuffer, putByte, putBytes, putSpan, reserve } from "../../byte-buffer.ts";
import type { SmallNumbers } from "./bit-packing.ts";
import { bitWidth, extendNumbers, newSmallNumbers, putHybrid, putPacked } from "./bit-packing.ts";
import type { Slots } from "./levels.ts";
import type { Bounds } from "./statistics.ts";
import { widenBounds } from "./statistics.ts";
import type { Rewriter, Storage } from "./storage.ts";

export type ChunkMetadata = NonNullable<ParquetWriter["row_groups"][number]["columns"][number]["meta_data"]>;

/** Its offsets count from its own first byte. */
export interface Chunk {
  readonly pages: readonly Uint8Array[];
  readonly metadata: ChunkMetadata;
}

export interface Leaf {
  readonly path: readonly string[];
  readonly storage: Storage;
  /** The levels that a value has when it is there, and when it goes on with the innermost list. */
  readonly mostDefinition: number;
  readonly mostRepetition: number;
}

export interface ChunkWriter {
  /** Takes the values of whole rows. */
  add(text: ByteBuffer, vector: Vector, slots: Slots): void;
  /** About how much memory it holds. */
  size(): number;
  /** Gives all that was added since it was last called. */
  take(): Chunk;
}

interface OpenChunk {
  readonly pages: Uint8Array[];
  /** A column of byte arrays starts with one. Once it is full, the chunk `isPlain` from there on. */
  readonly dictionary: { readonly ids: ByteMap<number>; readonly values: ByteBuffer } | undefined;
  isPlain: boolean;
  hasIdPages: boolean;
  readonly bounds: Bounds;
  /** Of its finished pages: the values, and the bytes with and without compression. */
  count: number;
  size: number;
  plainSize: number;
  nulls: number;
}

const PAGE_BYTES = 256 * 1024;
const PAGE_VALUES = 64 * 1024;

/** With more different values, a column's text is written out in full. */
const DICTIONARY_ENTRIES = 8192;

/** Parquet's numbers for its kinds of page and its encodings. */
const [DATA_PAGE, DICTIONARY_PAGE] = [0, 2];
const [PLAIN, RLE, RLE_DICTIONARY] = [0, 3, 8];

const compress = lazy(snappyCompressor);
const page = newBuffer();

export function chunkWriter(leaf: Leaf): ChunkWriter {
  const { element, encode, rewrite } = leaf.storage;
  const [definitions, repetitions, ids] = [newSmallNumbers(), newSmallNumbers(), newSmallNumbers()];
  const values = newBuffer();
  let chunk = newChunk();
  let present = new Int32Array();

  function newChunk(): OpenChunk {
    const dictionary = rewrite && { ids: newByteMap<number>(false), values: newBuffer() };
    return {
      pages: [],
      dictionary,
      isPlain: !dictionary,
      hasIdPages: false,
      bounds: {},
      count: 0,
      nulls: 0,
      size: 0,
      plainSize: 0,
    };
  }

  function endPage(): void {
    const count = definitions.length;
    if (count === 0) return;
    if (leaf.mostRepetition > 0) putLevels(repetitions, leaf.mostRepetition);
    putLevels(definitions, leaf.mostDefinition);
    const hasIds = ids.length > 0;
    if (hasIds) {
      const width = Math.max(1, bitWidth(chunk.dictionary!.ids.values.length - 1));
      putByte(page, width);
      putHybrid(page, ids, width);
    } else if (element.type === "BOOLEAN") putPacked(page, values.bytes, values.length, 1);
    else putBytes(page, values.bytes.subarray(0, values.length));
    widenBounds(chunk.bounds, element, values);
    chunk.pages.push(
      ...pageOf(page, DATA_PAGE, {
        field_5: { field_1: count, field_2: hasIds ? RLE_DICTIONARY : PLAIN, field_3: RLE, field_4: RLE },
      }),
    );
    chunk.hasIdPages ||= hasIds;
    chunk.count += count;
    for (const list of [definitions, repetitions, ids, values]) list.length = 0;
  }

  function pageOf(content: ByteBuffer, type: number, details: object): Uint8Array[] {
    const { length } = content;
    const body = compress()(drain(content));
    const header = new ByteWriter(64);
    serializeTCompactProtocol(header, { field_1: type, field_2: length, field_3: body.length, ...details });
    chunk.size += header.offset + body.length;
    chunk.plainSize += header.offset + length;
    return [header.getBytes(), body];
  }

  /** False if the dictionary has no room for them all. */
  function addIds(text: ByteBuffer, vector: Vector, indexes: Int32Array): boolean {
    const dictionary = chunk.dictionary!;
    const first = extendNumbers(ids, indexes.length);
    for (let at = 0; at < indexes.length; at++) {
      findBytes(rewrite!, text, vector, indexes[at]!);
      let id = getByBytes(dictionary.ids, text.view, span.start, span.end, 0);
      if (id === undefined) {
        id = dictionary.ids.values.length;
        if (id === DICTIONARY_ENTRIES || span.end - span.start > LONGEST_KEY) {
          ids.length = first;
          return false;
        }
        addByBytes(dictionary.ids, text.view, span.start, span.end, 0, id);
        putByteArray(dictionary.values, text);
      }
      ids.values[first + at] = id;
    }
    return true;
  }

  function add(text: ByteBuffer, vector: Vector, slots: Slots): void {
    if (present.length < slots.length) present = new Int32Array(2 * slots.length);
    const indexes = present.subarray(0, presentIn(slots, present));
    if (!chunk.isPlain && !addIds(text, vector, indexes)) {
      endPage();
      chunk.isPlain = true;
    }
    if (encode) encode(values, text, vector, indexes);
    else if (chunk.isPlain) {
      for (let at = 0; at < indexes.length; at++) {
        findBytes(rewrite!, text, vector, indexes[at]!);
        putByteArray(values, text);
      }
    }
    addLevels(definitions, slots.definitions, slots.length);
    if (leaf.mostRepetition > 0) addLevels(repetitions, slots.repetitions, slots.length);
    chunk.nulls += slots.length - indexes.length;
    if (values.length >= PAGE_BYTES || definitions.length >= PAGE_VALUES) endPage();
  }

  function take(): Chunk {
    endPage();
    const { dictionary, hasIdPages, bounds } = chunk;
    const dataSize = chunk.size;
    if (hasIdPages) {
      widenBounds(bounds, element, dictionary!.values);
      chunk.pages.unshift(
        ...pageOf(dictionary!.values, DICTIONARY_PAGE, {
          field_7: { field_1: dictionary!.ids.values.length, field_2: PLAIN },
        }),
      );
    }
    const { pages, count, nulls, size, plainSize } = chunk;
    chunk = newChunk();
    return {
      pages,
      metadata: {
        type: element.type!,
        encodings: ["PLAIN", "RLE", ...(hasIdPages ? ["RLE_DICTIONARY" as const] : [])],
        path_in_schema: [...leaf.path],
        codec: "SNAPPY",
        num_values: BigInt(count),
        total_uncompressed_size: BigInt(plainSize),
        total_compressed_size: BigInt(size),
        data_page_offset: BigInt(size - dataSize),
        dictionary_page_offset: hasIdPages ? 0n : undefined,
        statistics: {
          null_count: BigInt(nulls),
          ...(!bounds.hasNaN && { min_value: bounds.least, max_value: bounds.greatest }),
        },
      },
    };
  }

  const size = (): number =>
    chunk.size + values.length + 4 * definitions.length + 4 * (chunk.dictionary?.values.length ?? 0);
  return { add, size, take };
}

function presentIn({ indexes, length }: Slots, into: Int32Array): number {
  let count = 0;
  for (let at = 0; at < length; at++) if (indexes[at]! >= 0) into[count++] = indexes[at]!;
  return count;
}

function addLevels(list: SmallNumbers, levels: Uint8Array, count: number): void {
  const first = extendNumbers(list, count);
  list.values.set(levels.subarray(0, count), first);
}

function putLevels(levels: SmallNumbers, most: number): void {
  reserve(page, 4);
  page.length += 4;
  const start = page.length;
  putHybrid(page, levels, bitWidth(most));
  page.view.setInt32(start - 4, page.length - start, true);
}

/** Where `findBytes` last found a value. */
const span = { start: 0, end: 0 };

function findBytes(rewrite: Rewriter, text: ByteBuffer, vector: Vector, index: number): void {
  const { length } = text;
  const start = rewrite(text, vector, index);
  span.start = start === NO ? vector.starts[index]! : start;
  span.end = start === NO ? vector.ends[index]! : text.length;
  // It stays there until the next is written over it.
  text.length = length;
}

function putByteArray(out: ByteBuffer, text: ByteBuffer): void {
  reserve(out, 4);
  out.view.setInt32(out.length, span.end - span.start, true);
  out.length += 4;
  putSpan(out, text, span.start, span.end);
}
