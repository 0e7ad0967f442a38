// A zip file, which is read from its end. Its entries are streamed.

import { Readable } from "node:stream";
import { crc32, createInflateRaw } from "node:zlib";
import yauzl from "yauzl";
import { RequestError } from "../../../base/errors.ts";
import { enforceLimit } from "../../../base/limits.ts";
import { FileError } from "../../file-error.ts";
import { limitGrowth } from "./growth.ts";
import { inflated } from "./inflate.ts";
import { type Chunks, copied, headOf, type Source } from "./source.ts";

export interface Zip {
  /** By path in lower case. */
  readonly entries: ReadonlyMap<string, ZipEntry>;
}

export interface ZipEntry {
  readonly path: string;
  readonly size: number;
  read(pieceBytes?: number): AsyncGenerator<Buffer>;
}

/** A failure to read the source may pass, and must not be taken for damage to the file. */
const sourceErrors = new WeakSet<object>();

async function* slice(source: Source, start: number, length: number): Chunks {
  let left = length;
  try {
    for await (const chunk of source.read(start)) {
      yield chunk.subarray(0, left);
      left -= chunk.length;
      if (left <= 0) return;
    }
  } catch (error) {
    sourceErrors.add(error as object);
    throw error;
  }
}

export function asDamage(error: unknown): unknown {
  if (error instanceof RequestError || sourceErrors.has(error as object)) return error;
  return new FileError(`the file is cut short or damaged (${(error as Error).message}); get it again`);
}

class SourceReader extends yauzl.RandomAccessReader {
  readonly #source: Source;

  constructor(source: Source) {
    super();
    this.#source = source;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(copied(slice(this.#source, start, end - start)), { objectMode: false });
  }
}

export async function openZip(source: Source): Promise<Zip> {
  const size = await sizeWithoutTrailer(source);
  const entries = new Map<string, ZipEntry>();
  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(new SourceReader(source), size, { autoClose: false });
    enforceLimit("archiveEntries", zip.entryCount, "the number of parts in the file");
    for await (const entry of zip.eachEntry()) {
      const { fileName: path, uncompressedSize } = entry;
      entries.set(path.toLowerCase(), {
        path,
        size: uncompressedSize,
        read: (pieceBytes = INFLATED_BYTES) => unpacked(source, zip, entry, pieceBytes),
      });
    }
  } catch (error) {
    throw asDamage(error);
  }
  return { entries };
}

const END_RECORD = Buffer.from("PK\x05\x06", "latin1");
const END_RECORD_BYTES = 22;
const LONGEST_TRAILER = 128 * 1024;

/** Some servers send a signature or a page after the file. Excel overlooks it, and the zip reader does not. */
async function sizeWithoutTrailer(source: Source): Promise<number> {
  const size = await source.size();
  const start = Math.max(0, size - LONGEST_TRAILER);
  const tail = await headOf(source.read(start), LONGEST_TRAILER);
  const at = tail.length < END_RECORD_BYTES ? -1 : tail.lastIndexOf(END_RECORD, tail.length - END_RECORD_BYTES);
  return at < 0 ? size : Math.min(size, start + at + END_RECORD_BYTES + tail.readUInt16LE(at + 20));
}

const DEFLATED = 8;

/** The zip reader would inflate in pieces of 16 KiB, and passing those on takes longer than the inflating. */
const INFLATED_BYTES = 256 * 1024;

async function* unpacked(
  source: Source,
  zip: yauzl.ZipFile,
  entry: yauzl.Entry,
  chunkSize: number,
): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) throw new FileError("the zip file has a password; unpack it first");
  limitGrowth(entry.uncompressedSize, entry.compressedSize);
  try {
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const chunks =
      entry.compressionMethod === DEFLATED
        ? inflated(slice(source, fileDataStart, entry.compressedSize), createInflateRaw({ chunkSize }))
        : ((await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>);
    let [length, checksum] = [0, 0];
    for await (const chunk of chunks) {
      length += chunk.length;
      if (length > entry.uncompressedSize) break;
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (length !== entry.uncompressedSize) throw new Error("a part is not as long as it says");
    // Some programs that stream a workbook leave the checksum out.
    if (entry.crc32 !== 0 && checksum !== entry.crc32) throw new Error("a part does not match its checksum");
  } catch (error) {
    throw asDamage(error);
  }
}
