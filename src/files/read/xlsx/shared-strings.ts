// The text that a workbook's cells refer to by number.

import { enforceLimit } from "../../../base/limits.ts";
import { ByteBuffer, putSpan, putText } from "../../byte-buffer.ts";
import { widened } from "../../heap.ts";
import { kindOfText } from "../cells.ts";
import type { Archive } from "./archive.ts";
import type { Shortcut, Xml, XmlListener } from "./xml.ts";
import { takeFound } from "./xml.ts";

/** Kept as bytes, since millions of small strings would not fit a small heap. */
export interface SharedStrings {
  readonly text: ByteBuffer;
  count: number;
  /** Where each ends, and its kind of cell. */
  ends: Int32Array;
  kinds: Uint8Array;
}

const BYTES_PER_STRING = 5;

export async function readSharedStrings(
  archive: Archive,
  path: string,
  isAccelerated: boolean,
): Promise<SharedStrings> {
  const strings = { text: new ByteBuffer(undefined), count: 0, ends: new Int32Array(64), kinds: new Uint8Array(64) };
  const runs = richText();
  const shortcut: Shortcut = { list: "sst", item: "si", read: (xml, start) => addPlainStrings(strings, xml, start) };
  await archive.parseWhole(path, {
    open: runs.open,
    close(name, text) {
      if (name !== "si") return runs.close(name, text);
      putText(strings.text, runs.take());
      endString(strings);
    },
    shortcut: isAccelerated ? shortcut : undefined,
  });
  return strings;
}

function addPlainStrings(strings: SharedStrings, xml: Xml, start: number): number {
  const end = xml.heap.kernels.cutSharedStrings(xml.fields.byteOffset, start, xml.found.address);
  const spans = takeFound(xml);
  for (let at = 0; at < spans.length; at += 2) {
    putSpan(strings.text, xml.text, spans[at]!, spans[at + 1]!);
    endString(strings);
  }
  return end;
}

function endString(strings: SharedStrings): void {
  const { text, count } = strings;
  enforceLimit("sharedStringBytes", text.length + BYTES_PER_STRING * count, "the size of the workbook's text");
  if (count === strings.ends.length) {
    strings.ends = widened(undefined, strings.ends, 2 * count);
    strings.kinds = widened(undefined, strings.kinds, 2 * count);
  }
  strings.kinds[count] = kindOfText(text.bytes, count === 0 ? 0 : strings.ends[count - 1]!, text.length);
  strings.ends[strings.count++] = text.length;
}

/** Gathers the text of a string's runs, without the phonetic guides that Japanese workbooks hold beside it. */
export function richText(): Required<Pick<XmlListener, "open" | "close">> & { take(): string } {
  let [gathered, isPhonetic] = ["", false];
  return {
    open(name) {
      isPhonetic ||= name === "rPh";
    },
    close(name, text) {
      if (name === "rPh") isPhonetic = false;
      else if (name === "t" && !isPhonetic) gathered += text;
      enforceLimit("rowBytes", gathered.length, "the size of a cell");
    },
    take() {
      const text = unescaped(gathered);
      gathered = "";
      return text;
    },
  };
}

/** XML cannot hold control characters, so a workbook writes them as `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
