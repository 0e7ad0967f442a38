// The zip file around a workbook. Its parts are streamed.

import { pipeline, Readable } from "node:stream";
import { createInflateRaw } from "node:zlib";
import yauzl from "yauzl";
import { RequestError } from "../../../base/errors.ts";
import { enforceLimit } from "../../../base/limits.ts";
import { FileError } from "../../file-error.ts";
import type { Heap } from "../../heap.ts";
import { limitGrowth } from "../input/gzip.ts";
import type { Chunks, Source } from "../input/source.ts";
import type { XmlListener } from "./xml.ts";
import { newXml, xmlReader } from "./xml.ts";

export interface Archive {
  has(path: string): boolean;
  /** Yields after each piece, so that the caller can pass on what the listener has made. */
  parse(path: string, listener: XmlListener): AsyncGenerator<void>;
  parseWhole(path: string, listener: XmlListener): Promise<void>;
}

/** A failure to read the source may pass, and must not be taken for damage to the workbook. */
const sourceErrors = new WeakSet<object>();

async function* slice(source: Source, start: number, length: number): Chunks {
  let left = length;
  try {
    for await (const chunk of source.read(start)) {
      yield Buffer.from(chunk.subarray(0, left));
      left -= chunk.length;
      if (left <= 0) return;
    }
  } catch (error) {
    sourceErrors.add(error as object);
    throw error;
  }
}

function asFileError(error: unknown): unknown {
  if (error instanceof RequestError || sourceErrors.has(error as object)) return error;
  return new FileError(`the workbook is cut short or damaged (${(error as Error).message}); get the file again`);
}

class SourceReader extends yauzl.RandomAccessReader {
  readonly #source: Source;

  constructor(source: Source) {
    super();
    this.#source = source;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(slice(this.#source, start, end - start), { objectMode: false });
  }
}

export async function openArchive(source: Source, heap: Heap): Promise<Archive> {
  const xml = newXml(heap);
  const size = await source.size();
  const entries = new Map<string, yauzl.Entry>();
  let zip: yauzl.ZipFile;
  try {
    zip = await yauzl.fromRandomAccessReaderPromise(new SourceReader(source), size, { autoClose: false });
    enforceLimit("archiveEntries", zip.entryCount, "the number of parts in the workbook");
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  } catch (error) {
    throw asFileError(error);
  }

  async function* parse(path: string, listener: XmlListener): AsyncGenerator<void> {
    const entry = entries.get(path.toLowerCase());
    if (!entry) return;
    limitGrowth(entry.uncompressedSize, entry.compressedSize);
    const read = xmlReader(xml, listener);
    try {
      for await (const chunk of unpacked(zip, entry)) {
        read(chunk);
        yield;
      }
      read(null);
    } catch (error) {
      throw asFileError(error);
    }
  }

  return {
    has: (path) => entries.has(path.toLowerCase()),
    parse,
    async parseWhole(path, listener) {
      for await (const _ of parse(path, listener));
    },
  };
}

const DEFLATED = 8;

/** The zip reader would inflate in pieces of 16 KiB, and passing those on takes longer than the inflating. */
const INFLATED_BYTES = 256 * 1024;

async function* unpacked(zip: yauzl.ZipFile, entry: yauzl.Entry): AsyncGenerator<Buffer> {
  if (entry.compressionMethod !== DEFLATED || entry.isEncrypted()) return yield* await zip.openReadStreamPromise(entry);
  const inflate = createInflateRaw({ chunkSize: INFLATED_BYTES });
  // An error on either side ends the loop below.
  pipeline(await zip.openReadStreamPromise(entry, { decompress: false }), inflate, () => {});
  let length = 0;
  for await (const chunk of inflate as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length > entry.uncompressedSize) break;
    yield chunk;
  }
  if (length !== entry.uncompressedSize) throw new Error("a part is not as long as it says");
}
