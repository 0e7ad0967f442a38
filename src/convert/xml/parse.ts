import { SaxesParser } from "saxes";
import { budgetedRead } from "../../base/budget.ts";
import { cut, Failure, failWith, type IssueCode } from "../../base/issues.ts";
import { limits, pastLimit } from "../../base/limits.ts";
import { elementMaker, type XmlElement } from "./element.ts";

/** The root of a whole document. */
export function parseXml(xml: string): XmlElement | Failure {
  const parser = new SaxesParser();
  const maker = elementMaker();
  const document = maker.open("", {});
  const open = [document];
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
  parser.on("closetag", () => maker.close(open.pop()!, true));
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length > limits.xmlDepth) refuse("limit", `the nesting of the XML ${pastLimit("xmlDepth")}`);
    const element = maker.open(name, attributes);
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
