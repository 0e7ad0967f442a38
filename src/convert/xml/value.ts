// XML does not show whether one child is a list of one, so the type decides what an element becomes.

import { countBytes } from "../../base/budget.ts";
import { Failure } from "../../base/issues.ts";
import { objectFrom, RepeatedKey } from "../../base/values.ts";
import { isAssignable } from "../../types/assignable.ts";
import { DEFAULT_DISCRIMINATOR } from "../../types/inheritance.ts";
import type { TypeRegistry } from "../../types/registry.ts";
import {
  anyType,
  type CollectionType,
  isByteArray,
  type RecordType,
  scalarOf,
  type Type,
  underlying,
} from "../../types/type.ts";
import { fieldMatcher } from "../records/keys.ts";
import { unescapedName, type XmlElement } from "./element.ts";
import { xmlTypeNamed } from "./type-names.ts";

export interface XmlReading {
  readonly registry: TypeRegistry;
  /** The name of a child, where that is not its tag. */
  keyOf?(child: XmlElement): string;
  /** Has the first word on the children of one name; undefined leaves them to their type. */
  partOf?(parent: XmlElement, children: readonly XmlElement[], type: Type): unknown;
}

/** Where a record has no field for the text beside its fields, that becomes an unknown field and is not lost. */
const TEXT_KEY = "#text";
const VALUE_BYTES = 64;

/** The loose value of a document, or of a row. A root that is named for another record than `declared` is one. */
export function rootValueOf(reading: XmlReading, root: XmlElement, declared: Type): unknown {
  const type = underlying(declared);
  const named = recordNamed(reading, root.name);
  const isOther = named && named.arguments.length === 0 && type.kind === "record" && !isAssignable(type, named);
  return looseValueOf(reading, root, declared, root.type ?? (isOther ? named.name : undefined));
}

/** The loose value that an element stands for. `named` is its run-time type, where its tag gives that. */
export function looseValueOf(reading: XmlReading, element: XmlElement, declared: Type, named = element.type): unknown {
  if (element.failure || element.isNil) return element.failure ?? null;
  countBytes(VALUE_BYTES);
  const type = underlying(declared);
  const hasText = element.text.trim() !== "";
  const attributes = element.attributes.filter(([name]) => !name.startsWith("xml:"));
  const actual =
    named === undefined || type.kind !== "record" || placeOf(type, DEFAULT_DISCRIMINATOR) !== undefined
      ? type
      : recordNamed(reading, named);
  const holdsText = actual?.kind === "record" && placeOf(actual, TEXT_KEY) !== undefined;
  if (element.children.length + attributes.length === 0 && !holdsText && (hasText || !("generic" in type)))
    return textOf(element, type);
  // A list has no place for text or an attribute, so with either this becomes an object, which the list refuses.
  if (!hasText && attributes.length === 0 && "element" in type) {
    if (type.kind !== "dictionary") return itemsOf(reading, element.children, type);
    if (element.children.length > 0 && element.children.every(isEntry))
      return element.children.map((entry) => entryOf(reading, entry, type));
  }

  const parts = [
    ...attributes.map(([name, text]) => ({ ...leaf, isDotnet: element.isDotnet, name, text })),
    ...element.children,
  ];
  const entries = Array.from(groupByName(reading, parts, actual), ([name, elements]): [string, unknown] => {
    const partType = typeOfPart(actual ?? anyType, name);
    const given = isAttribute(elements[0]!) ? undefined : reading.partOf?.(element, elements, partType);
    return [name, given === undefined ? partOf(reading, elements, partType) : given];
  });
  if (hasText) entries.push([textKeyOf(actual, entries), element.text.trim()]);
  if (named !== undefined && (type.kind === "record" || type.kind === "any"))
    entries.unshift([DEFAULT_DISCRIMINATOR, (type.kind === "record" && recordNamed(reading, named)?.name) || named]);
  return objectFrom(entries);
}

/** An attribute is read as an element that holds only text. */
const leaf = { type: undefined, isNil: false, attributes: [], children: [] };

function isAttribute({ children }: XmlElement): boolean {
  return children === leaf.children;
}

function textOf({ text, isDotnet }: XmlElement, type: Type): unknown {
  // .NET writes a char as its code, and flags with none set as nothing at all.
  if (type.name === "char" && (isDotnet ? /^\d+$/ : /^\d\d+$/).test(text)) return Number(text);
  return isDotnet && type.kind === "enum" && type.isFlags && text === "" ? 0 : text;
}

function textKeyOf(type: Type | undefined, entries: readonly [string, unknown][]): string {
  if (type?.kind !== "record" || placeOf(type, TEXT_KEY) !== undefined) return TEXT_KEY;
  const place = placeOf(type, "value");
  return place === undefined || entries.some(([key]) => placeOf(type, key) === place) ? TEXT_KEY : "value";
}

function recordNamed({ registry }: XmlReading, name: string): RecordType | undefined {
  const type = xmlTypeNamed(registry, name);
  return type instanceof Failure || type.kind !== "record" ? undefined : type;
}

function groupByName(
  { keyOf }: XmlReading,
  elements: readonly XmlElement[],
  whole: Type | undefined,
): Map<string, XmlElement[]> {
  const groups = new Map<string, XmlElement[]>();
  for (const element of elements) {
    const written = keyOf?.(element) ?? element.name;
    const isField = written.includes("_x") && whole?.kind === "record" && placeOf(whole, written) !== undefined;
    const name = isField ? written : unescapedName(written);
    if (!groups.get(name)?.push(element)) groups.set(name, [element]);
  }
  return groups;
}

function placeOf(record: RecordType, name: string): number | undefined {
  return fieldMatcher(record)(name)[0];
}

function typeOfPart(whole: Type, name: string): Type {
  if (whole.kind === "dictionary") return whole.element;
  return (whole.kind === "record" && whole.fields()[placeOf(whole, name) ?? -1]?.type) || anyType;
}

function partOf(reading: XmlReading, elements: readonly XmlElement[], declared: Type): unknown {
  const type = underlying(declared);
  if (type.kind === "list" || type.kind === "set") {
    const [first] = elements as [XmlElement];
    // XML Schema parts the items in an attribute by spaces. Text may have spaces of its own, unless .NET wrote it.
    const isSpaced = first.isDotnet || !/^(?:text|moment|duration|other)$/.test(scalarOf(type.element)?.family ?? "");
    if (elements.length === 1 && isAttribute(first) && isSpaced && !isByteArray(type))
      return first.text.match(/\S+/g) ?? [];
    return elements.length === 1 && isWholeList(reading, elements[0]!, type)
      ? looseValueOf(reading, elements[0]!, type)
      : itemsOf(reading, elements, type);
  }
  const values = elements.map((element) => looseValueOf(reading, element, type));
  if (values.length === 1) return values[0];
  return type.kind === "any" ? values : new RepeatedKey(values);
}

/** Tells `<lines><Line>…</Line></lines>` from a list's only item, `<lines><qty>1</qty></lines>`. */
function isWholeList(
  reading: XmlReading,
  { text, type, attributes, children }: XmlElement,
  list: CollectionType,
): boolean {
  if (text.trim() !== "") return isByteArray(list) && text.length > 3;
  if (type !== undefined) return type.startsWith("ArrayOf");
  const item = underlying(list.element);
  if (item.kind !== "record") return true;
  const isItem = (child: XmlElement): boolean =>
    placeOf(item, child.name) === undefined ||
    (child.children.length > 0 &&
      recordNamed(reading, child.name) === item &&
      underlying(typeOfPart(item, child.name)).kind === "scalar");
  return children.every(isItem) && attributes.every(([name]) => placeOf(item, name) === undefined);
}

function itemsOf(reading: XmlReading, elements: readonly XmlElement[], list: CollectionType): unknown[] {
  return elements.map((element) => {
    const tagged = recordNamed(reading, element.name);
    const isKind = tagged !== undefined && isAssignable(tagged, list.element);
    return looseValueOf(reading, element, list.element, element.type ?? (isKind ? tagged.name : undefined));
  });
}

function isEntry({ name, isDotnet, children }: XmlElement): boolean {
  return (isDotnet || name.startsWith("KeyValue")) && children.map((child) => child.name).join() === "Key,Value";
}

function entryOf(reading: XmlReading, { children: [key, value] }: XmlElement, type: CollectionType): unknown {
  return { Key: looseValueOf(reading, key!, type.arguments[0]!), Value: looseValueOf(reading, value!, type.element) };
}
