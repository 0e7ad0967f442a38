import { SaxesParser } from "saxes";
import { budgetedRead, hold } from "../../base/budget.ts";
import { cut, Failure, failWith, type IssueCode } from "../../base/issues.ts";
import { limits, pastLimit } from "../../base/limits.ts";
import { detached } from "../../base/values.ts";

/** Names are local: a namespace's prefix is left out. */
export interface XmlElement {
  readonly name: string;
  /** From `xsi:type`. */
  readonly type: string | undefined;
  readonly isNil: boolean;
  readonly isAttribute: boolean;
  /** Attributes come first, as elements that hold only text. */
  readonly children: XmlElement[];
  text: string;
}

const SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";

const ELEMENT_BYTES = 200;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

export function parseXml(xml: string): XmlElement | Failure {
  const parser = new SaxesParser();
  const document = elementOf("", [], new Set());
  const open = [document];
  const instancePrefixes = new Set(["xsi"]);
  // The parser would go on after an error, and throwing is the only way to stop it.
  const refuse = (code: IssueCode, message: string): never => {
    throw failWith(code, xml, message);
  };
  const addText = (text: string): void => {
    open.at(-1)!.text += text;
  };

  parser.on("error", (error) => refuse("syntax", `not valid XML: ${cut(error.message)}`));
  parser.on("doctype", () => refuse("syntax", "XML with a DTD is refused; remove the DOCTYPE"));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => open.pop());
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length > limits.xmlDepth) refuse("limit", `the nesting of the XML ${pastLimit("xmlDepth")}`);
    const element = elementOf(name, Object.entries(attributes), instancePrefixes);
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  try {
    return budgetedRead(xml, () => {
      parser.write(xml).close();
      return document.children[0]!;
    });
  } catch (thrown) {
    if (thrown instanceof Failure) return thrown;
    throw thrown;
  }
}

function attribute(name: string, text: string): XmlElement {
  return { name, type: undefined, isNil: false, isAttribute: true, children: [], text };
}

function elementOf(name: string, attributes: [string, string][], instancePrefixes: Set<string>): XmlElement {
  for (const [key, value] of attributes)
    if (key.startsWith("xmlns:") && value === SCHEMA_INSTANCE) instancePrefixes.add(localName(key));
  hold(ELEMENT_BYTES * (1 + attributes.length));
  const instance = new Map<string, string>();
  const children: XmlElement[] = [];
  for (const [key, value] of attributes) {
    if (key.includes(":") && instancePrefixes.has(key.split(":", 1)[0]!)) instance.set(localName(key), value);
    else if (!/^xml(?:ns$|ns:|:)/.test(key)) children.push(attribute(localName(key), value));
  }
  const type = instance.get("type");
  return {
    // Both may name a type, and so end up in a cache.
    name: detached(localName(name)),
    type: type && detached(localName(type)),
    isAttribute: false,
    isNil: /^(?:true|1)$/.test(instance.get("nil") ?? ""),
    children,
    text: "",
  };
}
