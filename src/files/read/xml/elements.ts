// XML as a stream of elements, each with its path. Names are local, and no DTD is read.

import { SaxesParser } from "saxes";
import { RequestError } from "../../../base/errors.ts";
import { enforceLimit } from "../../../base/limits.ts";
import { elementMaker, type XmlElement } from "../../../convert/xml/element.ts";
import { FileError } from "../../file-error.ts";
import { withOwnName } from "./values.ts";

/** It has only those children that a listener has chosen to keep. */
export interface Element extends XmlElement {
  /** Its name as a column, where an attribute gives that. */
  readonly key?: string;
  /** The names from the root down, joined by slashes. */
  readonly path: string;
  readonly line: number;
  children: Element[];
  /** Where it starts among the document's characters. */
  readonly start: number;
}

export interface ElementListener {
  open(element: Element, parent: Element | undefined): void;
  /** `source` gives the element as the document has it, if it has been held. */
  close(element: Element, parent: Element | undefined, source: () => string): void;
  /** The element whose text in the document will be asked for. */
  held(): Element | undefined;
}

/** Gives a function that takes the next bytes of a document, in UTF-8, or null at its end. */
export function elementReader(listener: ElementListener): (bytes: Uint8Array | null) => void {
  const parser = new SaxesParser();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const maker = elementMaker();
  const open: Element[] = [];
  /** The document from character `passed` on, and where the last tag started. */
  let [recent, passed, start, line] = ["", 0, 0, 1];

  const addText = (text: string): void => {
    const element = open.at(-1);
    // The white space between a list's items would pile up.
    if (element && (listener.held() || text.trim() !== "") && (listener.held() || element.text.length < 1000))
      element.text += text;
  };
  parser.on("doctype", () => {
    throw new FileError("the XML has a DTD, which is not read; remove its <!DOCTYPE …>");
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentagstart", ({ name }) => {
    [start, line] = [passed + recent.lastIndexOf("<", parser.position - passed - name.length - 1), parser.line];
  });
  parser.on("opentag", (tag) => {
    const parent = open.at(-1);
    if (!listener.held()) maker.forgetOld();
    const made = withOwnName(maker.open(tag.name, tag.attributes));
    made.attributes = made.attributes.filter(([key]) => key !== "xml:space");
    const element = Object.assign(made, {
      path: parent ? `${parent.path}/${made.name}` : made.name,
      line,
      start,
    }) as Element;
    enforceLimit("xmlDepth", open.push(element), "the nesting of the XML");
    listener.open(element, parent);
  });
  parser.on("closetag", () => {
    const element = open.pop()!;
    maker.close(element, listener.held() !== undefined);
    start = parser.position;
    listener.close(element, open.at(-1), () => recent.slice(element.start - passed, parser.position - passed));
  });

  return (bytes) => {
    try {
      const text = bytes ? decoder.decode(bytes, { stream: true }) : decoder.decode();
      // A document may not start with white space, but exports do.
      const more = passed + recent.length === 0 ? text.replace(/^\s+(?=<\?xml)/, "") : text;
      recent += more;
      parser.write(more);
      if (!bytes) parser.close();
    } catch (error) {
      throw error instanceof RequestError ? error : refusal(error as Error, parser.line);
    }
    const held = listener.held();
    const kept = Math.max(passed, held?.start ?? start);
    [recent, passed] = [recent.slice(kept - passed), kept];
    enforceLimit("rowBytes", recent.length, `the size of the element at line ${held?.line ?? line}`);
  };
}

function refusal(error: Error, line: number): FileError {
  if (error instanceof TypeError)
    return new FileError(
      `the XML has bytes that are not text, after line ${line}; set encoding (--encoding)`,
      "file.encoding",
    );
  return new FileError(
    `the XML is cut short or damaged at line ${line} (${error.message.replace(/^\d+:\d+: /, "")}); mend it, or get it again`,
  );
}
