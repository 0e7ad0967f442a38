// An element as the loose value that a converter takes: its attributes and its children by name, or else its text.

import { objectFrom, type PlainObject } from "../../../base/values.ts";
import type { Element } from "./elements.ts";

/** Says whether an element's key is a list even where it comes once. */
export type ListTest = (parent: Element, key: string) => boolean;

const GENERIC = /^(?:field|column|col|cell|property|attribute)$/i;

/** MySQL and others write `<field name="id">`, and mean `<id>`. */
function nameAttribute({ name, attributes }: Element): [string, string] | undefined {
  return GENERIC.test(name) ? attributes.find(([key]) => key.toLowerCase() === "name") : undefined;
}

export function keyOf(element: Element): string {
  return nameAttribute(element)?.[1] ?? element.name;
}

function contentOf(element: Element, isList: ListTest): unknown {
  if (element.isNil) return null;
  const naming = nameAttribute(element);
  const attributes = element.attributes.filter((attribute) => attribute !== naming);
  if (attributes.length + element.children.length === 0) return element.text.trim();
  return recordOf({ ...element, attributes }, "value", isList);
}

/** `textKey` is for the element's own text. */
export function recordOf(element: Element, textKey: string, isList: ListTest): PlainObject {
  const members = new Map<string, unknown[]>();
  const add = (key: string, value: unknown): void => void (members.get(key)?.push(value) ?? members.set(key, [value]));
  for (const [key, value] of element.attributes) add(key, value);
  for (const child of element.children) add(keyOf(child), contentOf(child, isList));
  if (element.text.trim() !== "") add(members.has(textKey) ? "#text" : textKey, element.text.trim());
  return objectFrom(
    [...members].map(([key, values]) => [key, values.length > 1 || isList(element, key) ? values : values[0]]),
  );
}
