// The zip file around a workbook, and the XML of its parts. Both are streamed.
import { Readable } from "node:stream";
import { SaxesParser } from "saxes";
import yauzl from "yauzl";
import { RequestError } from "../../base/errors.ts";
import { enforceLimit, limits } from "../../base/limits.ts";
import { FileError } from "../file-error.ts";
import { limitGrowth } from "../input/gzip.ts";
import type { Chunks, Source } from "../input/source.ts";

/** Names are local, since some programs write every tag with a prefix. */
export interface XmlListener {
  open?(name: string, attributes: Readonly<Record<string, string>>): void;
  /** `text` is what the element held since its last child. */
  close?(name: string, text: string): void;
}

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

export async function openArchive(source: Source): Promise<Archive> {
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
    // The zip reader refuses a part that unpacks to more than it says.
    limitGrowth(entry.uncompressedSize, entry.compressedSize);
    const feed = xmlFeeder(listener);
    const decoder = new TextDecoder("utf-8", { fatal: true });
    try {
      for await (const chunk of await zip.openReadStreamPromise(entry)) {
        feed(decoder.decode(chunk as Buffer, { stream: true }));
        yield;
      }
      feed(null);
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

/** Gives a function that takes the next piece of a document, or null at its end. */
function xmlFeeder({ open, close }: XmlListener): (piece: string | null) => void {
  const parser = new SaxesParser();
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let [text, depth, sinceTag] = ["", 0, 0];
  const addText = (more: string): void => {
    text += more;
  };
  parser.on("doctype", () => parser.fail("a DTD is not allowed"));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > limits.xmlDepth) enforceLimit("xmlDepth", depth, "the nesting of the workbook's XML");
    [text, sinceTag] = ["", 0];
    open?.(local(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    close?.(local(name), text);
    text = "";
  });
  return (piece) => {
    sinceTag += piece?.length ?? 0;
    enforceLimit("rowBytes", sinceTag, "the size of a cell");
    parser.write(piece);
  };
}
