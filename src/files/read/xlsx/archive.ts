// The parts of a workbook, as XML.

import type { Heap } from "../../heap.ts";
import { asDamage, type Zip } from "../input/zip.ts";
import { newXml, type XmlListener, xmlReader } from "./xml.ts";

export interface Archive {
  has(path: string): boolean;
  /** Yields after each piece, so that the caller can pass on what the listener has made. */
  parse(path: string, listener: XmlListener): AsyncGenerator<void>;
  parseWhole(path: string, listener: XmlListener): Promise<void>;
}

export function archiveOf({ entries }: Zip, heap: Heap): Archive {
  const xml = newXml(heap);

  async function* parse(path: string, listener: XmlListener): AsyncGenerator<void> {
    const entry = entries.get(path.toLowerCase());
    if (!entry) return;
    const read = xmlReader(xml, listener);
    try {
      for await (const chunk of entry.read()) {
        read(chunk);
        yield;
      }
      read(null);
    } catch (error) {
      throw asDamage(error);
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
