// One leaf column's part of a row group: its pages, each compressed as it fills.

import type { ParquetWriter } from "hyparquet-writer";
import type { Vector } from "../../batch.ts";
import { addressOf, ByteBuffer, putByte, putSpan } from "../../byte-buffer.ts";
import { BOOL_ENCODING } from "../../codes.ts";
import { allocate } from "../../heap.ts";
import { addSpan, clearSpans, newSpanMap } from "../../span-map.ts";
import type { ValueSlots } from "./levels.ts";
import type { PageStore } from "./page-store.ts";
import type { Page } from "./pages.ts";
import { bitWidth, pageOf, putHybrid, putLevels, putPacked } from "./pages.ts";
import type { Bounds } from "./statistics.ts";
import { widenBounds } from "./statistics.ts";
import type { Storage } from "./storage.ts";

export type ChunkMetadata = NonNullable<ParquetWriter["row_groups"][number]["columns"][number]["meta_data"]>;

/** Its offsets count from its own first byte. */
export interface Chunk {
  readonly pieces: readonly Uint8Array[];
  readonly metadata: ChunkMetadata;
}

/** Where a column lies in the tree. */
export interface Place {
  readonly path: readonly string[];
  /** The levels that a value has when it is there, and when it goes on with the innermost list. */
  readonly mostDefinition: number;
  readonly mostRepetition: number;
}

export interface ChunkWriter {
  /** Takes the values of whole rows. */
  add(text: ByteBuffer, slots: ValueSlots): void;
  /** About how much memory it holds. */
  size(): number;
  /** Gives all that was added since it was last called. It lies in the store. */
  take(): Chunk;
}

const PAGE_BYTES = 256 * 1024;
const PAGE_VALUES = 64 * 1024;

/** A chunk of byte arrays starts with a dictionary. Past either of these, the rest of its values are written in full. */
const DICTIONARY_ENTRIES = 8192;
const DICTIONARY_BYTES = 256 * 1024;

export function chunkWriter(vector: Vector, storage: Storage, place: Place, store: PageStore): ChunkWriter {
  const { page } = store;
  const { heap } = vector;
  const { kernels } = heap;
  const buffer = (): ByteBuffer => new ByteBuffer(heap);
  const [definitions, repetitions, values, ids, dictionary] = [buffer(), buffer(), buffer(), buffer(), buffer()];
  const known = newSpanMap(heap);
  const boundPlaces = allocate(heap, Int32Array, 2);
  const newChunk = (): OpenChunk => ({
    pages: [],
    hasDictionary: storage.width === 0,
    hasIdPages: false,
    bounds: {},
    count: 0,
    nulls: 0,
    size: 0,
  });
  let chunk = newChunk();

  function endPage(): void {
    const count = definitions.length / 2;
    if (count === 0) return;
    if (place.mostRepetition > 0) putLevels(page, repetitions, place.mostRepetition);
    putLevels(page, definitions, place.mostDefinition);
    const hasIds = ids.length > 0;
    if (hasIds) {
      const width = Math.max(1, bitWidth(known.size - 1));
      putByte(page, width);
      putHybrid(page, ids, width);
    } else if (!chunk.hasDictionary) {
      widenBounds(chunk.bounds, storage, values, boundPlaces);
      if (storage.encoding === BOOL_ENCODING) putPacked(page, values, 1);
      else kernels.append(page.address, addressOf(values, 0), values.length);
      values.length = 0;
    }
    chunk.pages.push(pageOf(store, page, hasIds ? "ids" : "values", count, chunk.pages[0]?.isCompressed));
    chunk.hasIdPages ||= hasIds;
    chunk.count += count;
    chunk.size += chunk.pages.at(-1)!.body.length;
    for (const used of [definitions, repetitions, ids]) used.length = 0;
  }

  function encode(text: ByteBuffer, present: Int32Array): void {
    const { encoding, width, scale = 0 } = storage;
    for (let at = 0; at < present.length; at++) {
      if (encoding !== undefined)
        at = kernels.encodeValues(
          encoding,
          width,
          scale,
          text.address,
          vector.fields.byteOffset,
          present.byteOffset,
          at,
          present.length,
          values.address,
        );
      if (at < present.length) storage.put!(values, text, vector, present[at]!);
    }
  }

  /** Turns `values` into ids; false, with nothing changed but the dictionary, if that has no room for them all. */
  function lookUpValues(): boolean {
    const { length } = ids;
    for (let at = 0; ; ) {
      at = kernels.findIds(known.fields.byteOffset, values.address, at, ids.address);
      if (at === values.length) break;
      const end = at + 4 + values.view.getInt32(at, true);
      if (known.size === DICTIONARY_ENTRIES || dictionary.length + end - at > DICTIONARY_BYTES) {
        ids.length = length;
        return false;
      }
      addSpan(known, values, at + 4, end, 0, known.size);
      putSpan(dictionary, values, at, end);
    }
    values.length = 0;
    return true;
  }

  function add(text: ByteBuffer, slots: ValueSlots): void {
    encode(text, slots.present);
    if (chunk.hasDictionary && !lookUpValues()) {
      endPage();
      chunk.hasDictionary = false;
    }
    kernels.append(definitions.address, slots.definitions.byteOffset, slots.definitions.byteLength);
    if (place.mostRepetition > 0)
      kernels.append(repetitions.address, slots.repetitions.byteOffset, slots.repetitions.byteLength);
    chunk.nulls += slots.indexes.length - slots.present.length;
    if (values.length >= PAGE_BYTES || definitions.length / 2 >= PAGE_VALUES) endPage();
  }

  function take(): Chunk {
    endPage();
    const { pages, hasIdPages, bounds, count, nulls } = chunk;
    if (hasIdPages) {
      widenBounds(bounds, storage, dictionary, boundPlaces);
      pages.unshift(pageOf(store, dictionary, "dictionary", known.size, pages[0]!.isCompressed));
    }
    const sum = (some: readonly Page[], lengthOf: (page: Page) => number): bigint =>
      BigInt(some.reduce((total, each) => total + each.header.length + lengthOf(each), 0));
    chunk = newChunk();
    dictionary.length = 0;
    clearSpans(known);
    return {
      pieces: pages.flatMap(({ header, body }) => [header, body]),
      metadata: {
        type: storage.element.type!,
        encodings: ["PLAIN", "RLE", ...(hasIdPages ? ["RLE_DICTIONARY" as const] : [])],
        path_in_schema: [...place.path],
        codec: pages[0]!.isCompressed ? "SNAPPY" : "UNCOMPRESSED",
        num_values: BigInt(count),
        total_uncompressed_size: sum(pages, ({ plainLength }) => plainLength),
        total_compressed_size: sum(pages, ({ body }) => body.length),
        data_page_offset: sum(pages.slice(0, Number(hasIdPages)), ({ body }) => body.length),
        dictionary_page_offset: hasIdPages ? 0n : undefined,
        statistics: {
          null_count: BigInt(nulls),
          ...(!bounds.hasNaN && { min_value: bounds.least, max_value: bounds.greatest }),
        },
      },
    };
  }

  return { add, take, size: () => chunk.size + values.length + 2 * definitions.length + 3 * dictionary.length };
}

interface OpenChunk {
  readonly pages: Page[];
  /** Its values still go into the dictionary. */
  hasDictionary: boolean;
  hasIdPages: boolean;
  readonly bounds: Bounds;
  /** The values and the bytes of its finished pages, and all its nulls. */
  count: number;
  size: number;
  nulls: number;
}
