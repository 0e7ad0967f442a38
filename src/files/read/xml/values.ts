// A row's element as the loose value that a converter takes: its attributes and its children by name, or else its text.

import { objectFrom, type PlainObject } from "../../../base/values.ts";
import { localName, unescapedName, type XmlElement } from "../../../convert/xml/element.ts";
import { rootValueOf, type XmlReading } from "../../../convert/xml/value.ts";
import { DEFAULT_DISCRIMINATOR } from "../../../types/inheritance.ts";
import { underlying } from "../../../types/type.ts";
import type { Expected } from "../../detect/names.ts";
import type { Element } from "./elements.ts";

/** Says whether an element's key is a list even where it comes once. */
export type ListTest = (parent: Element, key: string) => boolean;

const GENERIC = /^(?:field|column|col|cell|property|attribute)$/i;

/** MySQL and others write `<field name="id">`, and mean `<id>`. */
export function withOwnName(element: XmlElement): XmlElement {
  const { name, attributes } = element;
  const naming = GENERIC.test(name) ? attributes.find(([key]) => key.toLowerCase() === "name") : undefined;
  return naming
    ? Object.assign(element, { key: naming[1], attributes: attributes.filter((other) => other !== naming) })
    : element;
}

export function keyOf(element: XmlElement): string {
  return (element as Element).key ?? unescapedName(element.name);
}

function contentOf(element: Element, isList: ListTest): unknown {
  if (element.failure || element.isNil) return element.failure ?? null;
  if (element.attributes.length + element.children.length > 0) return recordOf(element, "value", isList);
  // .NET adds no white space to a value.
  return element.isDotnet ? element.text : element.text.trim();
}

/** `textKey` is for the element's own text. */
function recordOf(element: Element, textKey: string, isList: ListTest): PlainObject {
  const members = new Map<string, unknown[]>();
  const add = (key: string, value: unknown): void => void (members.get(key)?.push(value) ?? members.set(key, [value]));
  if (element.type !== undefined) add(DEFAULT_DISCRIMINATOR, element.type);
  for (const [key, value] of element.attributes) add(unescapedName(localName(key)), value);
  for (const child of element.children) add(keyOf(child), contentOf(child, isList));
  if (element.text.trim() !== "") add(members.has(textKey) ? "#text" : textKey, element.text.trim());
  return objectFrom(
    [...members].map(([key, values]) => [key, values.length > 1 || isList(element, key) ? values : values[0]]),
  );
}

/** A schema's types say what each part is. Where they say nothing, a part is read as it would be with no schema. */
export function rowReader(isList: ListTest, expected: Expected | undefined): (row: Element) => unknown {
  const reading: XmlReading | undefined = expected && {
    registry: expected.registry,
    keyOf,
    partOf(parent, children, declared) {
      const type = underlying(declared);
      const isMany = type.kind === "list" || type.kind === "set";
      const isAny = underlying(isMany ? type.element : type).kind === "any";
      const isLeaf = (child: XmlElement): boolean => child.attributes.length + child.children.length === 0;
      if (!isAny && (parent.isDotnet || !children.every(isLeaf))) return undefined;
      const values = children.map((child) => contentOf(child as Element, isList));
      const isOne =
        values.length === 1 && (isMany ? values[0] === "" : !isAny || !isList(parent as Element, keyOf(children[0]!)));
      return isOne ? values[0] : values;
    },
  };
  return (row) => {
    const hasParts = row.attributes.length + row.children.length > 0;
    if (row.failure) return row.failure;
    if (!reading || !hasParts) return recordOf(row, hasParts ? "value" : row.name, isList);
    // In a file, `xml:lang` is a column.
    const attributes = row.attributes.map(([key, value]): [string, string] => [localName(key), value]);
    return rootValueOf(reading, { ...row, attributes }, expected!.type);
  };
}
