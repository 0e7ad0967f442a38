// The XML of a workbook's parts. A parser reads all of it but the plain rows and strings, which are nearly all of a
// large workbook, and which a scanner of bytes reads ten times as fast.

import { isUtf8 } from "node:buffer";
import { SaxesParser } from "saxes";
import { enforceLimit, limits } from "../../../base/limits.ts";
import { ByteBuffer, drain, putBytes, putText } from "../../byte-buffer.ts";
import type { Heap } from "../../heap.ts";
import { struct } from "../../heap.ts";
import { wholeLength } from "../input/utf8.ts";

/** Names are local, since some programs write every tag with a prefix. */
export interface XmlListener {
  open?(name: string, attributes: Readonly<Record<string, string>>): void;
  /** `text` is what the element held since its last child. */
  close?(name: string, text: string): void;
  readonly shortcut?: Shortcut;
}

/** Reads some of the `item` elements of a `list`, in place of the parser. */
export interface Shortcut {
  readonly list: string;
  readonly item: string;
  /** Gives where the items that it has read end. The text is UTF-8, and zeros follow it. */
  read(xml: Xml, start: number): number;
}

/** What the kernels read and write. One serves all the parts of a workbook, since nothing stays in it between calls. */
export interface Xml {
  readonly heap: Heap;
  readonly fields: Int32Array;
  readonly text: ByteBuffer;
  /** What comes before each tag's name, such as `x:`. */
  readonly prefix: ByteBuffer;
  readonly found: ByteBuffer;
}

export function newXml(heap: Heap): Xml {
  const [text, prefix, found] = [new ByteBuffer(heap), new ByteBuffer(heap), new ByteBuffer(heap)];
  return { heap, fields: struct(heap, [text.address, prefix.address]), text, prefix, found };
}

/** The numbers that a kernel has listed. */
export function takeFound({ found }: Xml): Int32Array {
  const { buffer, byteOffset, length } = drain(found);
  return new Int32Array(buffer, byteOffset, length / 4);
}

const PADDING = Buffer.alloc(32);
const GREATER_THAN = 0x3e;

/** Gives a function that takes the next bytes of a document, or null at its end. */
export function xmlReader(xml: Xml, { open, close, shortcut }: XmlListener): (bytes: Buffer | null) => void {
  const parser = new SaxesParser();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let [text, prefix, depth, sinceTag] = ["", "", 0, 0];
  // The parser has just opened the list or closed an item, and so is not inside a comment or the like.
  let isBetweenItems = false;
  let hasList = false;

  const addText = (more: string): void => {
    text += more;
  };
  parser.on("doctype", () => parser.fail("a DTD is not allowed"));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name, attributes, isSelfClosing }) => {
    if (++depth > limits.xmlDepth) enforceLimit("xmlDepth", depth, "the nesting of the workbook's XML");
    [text, sinceTag] = ["", 0];
    open?.(local(name), attributes);
    if (local(name) !== shortcut?.list) return;
    prefix = name.slice(0, -shortcut.list.length);
    hasList = !isSelfClosing;
    isBetweenItems = hasList;
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    close?.(local(name), text);
    text = "";
    isBetweenItems = hasList && local(name) === shortcut?.item;
  });

  function parse(bytes: Uint8Array): void {
    sinceTag += bytes.length;
    enforceLimit("rowBytes", sinceTag, "the size of a cell");
    parser.write(decoder.decode(bytes, { stream: true }));
  }

  function readWith({ item, read }: Shortcut, bytes: Buffer): void {
    xml.text.length = 0;
    putBytes(xml.text, bytes);
    putBytes(xml.text, PADDING);
    for (let at = 0; at < bytes.length; ) {
      if (isBetweenItems) {
        xml.prefix.length = 0;
        putText(xml.prefix, prefix);
        at = read(xml, at);
      }
      // The parser gets all up to the end of the next tag that could bring it between items.
      const ending = hasList ? `${item}>` : ">";
      const found = bytes.indexOf(ending, at);
      const end = found < 0 ? bytes.length : found + ending.length - 1;
      if (end > at) parse(bytes.subarray(at, end));
      isBetweenItems &&= at === bytes.length;
      if (found >= 0) parse(Uint8Array.of(GREATER_THAN));
      at = end + 1;
    }
  }

  return (bytes) => {
    if (bytes === null) parser.write(null);
    else if (shortcut && isUtf8(wholeCharacters(bytes))) readWith(shortcut, bytes);
    else {
      parse(bytes);
      isBetweenItems = false;
    }
  };
}

/** Without the parts of characters at either end. */
function wholeCharacters(bytes: Buffer): Buffer {
  let start = 0;
  while (start < 3 && (bytes[start]! & 0xc0) === 0x80) start++;
  return bytes.subarray(start, Math.max(start, wholeLength(bytes)));
}
