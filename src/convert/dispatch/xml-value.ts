// XML does not show whether one child is a list of one, so the type decides what an element becomes.

import { hold } from "../../base/budget.ts";
import { Failure } from "../../base/issues.ts";
import { objectFrom, RepeatedKey } from "../../base/values.ts";
import { isAssignable } from "../../types/assignable.ts";
import { DEFAULT_DISCRIMINATOR } from "../../types/inheritance.ts";
import { anyType, type CollectionType, type RecordType, type Type, underlying } from "../../types/type.ts";
import { keyMatcher } from "../records/keys.ts";
import { orIssue } from "../records/run-time-type.ts";
import type { Scope } from "../scope.ts";
import type { XmlElement } from "./xml.ts";

/** A record has no place for text beside its fields, so that becomes an unknown field and is not lost. */
const TEXT_KEY = "#text";
const VALUE_BYTES = 64;

/** The loose value that an element stands for. `named` is its run-time type, where its tag gives that. */
export function looseValueOf(scope: Scope, element: XmlElement, declared: Type, named = element.type): unknown {
  if (element.isNil) return null;
  hold(VALUE_BYTES);
  const type = underlying(declared);
  const hasText = element.text.trim() !== "";
  if (element.children.length === 0 && (hasText || !("arguments" in type))) return element.text;
  // A list has no place for text or an attribute, so with either this becomes an object, which the list refuses.
  const isOnlyItems = !hasText && !element.children.some((child) => child.isAttribute);
  if ((type.kind === "list" || type.kind === "set") && isOnlyItems) return itemsOf(scope, element.children, type);

  const actual = named === undefined || type.kind !== "record" ? type : recordNamed(scope, named);
  const entries = Array.from(groupByName(element.children), ([name, elements]): [string, unknown] => [
    name,
    partOf(scope, elements, typeOfPart(scope, actual ?? anyType, name)),
  ]);
  const canNameType = type.kind === "record" || type.kind === "any";
  if (named !== undefined && canNameType) entries.unshift([DEFAULT_DISCRIMINATOR, named]);
  if (hasText) entries.push([TEXT_KEY, element.text.trim()]);
  return objectFrom(entries);
}

function recordNamed(scope: Scope, name: string): RecordType | undefined {
  const type = scope.remember(`tag ${name}`, () => orIssue(name, () => scope.typeNamed(name)));
  return type instanceof Failure || type.kind !== "record" ? undefined : type;
}

function groupByName(elements: readonly XmlElement[]): Map<string, XmlElement[]> {
  const groups = new Map<string, XmlElement[]>();
  for (const element of elements) {
    const group = groups.get(element.name);
    if (group) group.push(element);
    else groups.set(element.name, [element]);
  }
  return groups;
}

function placeOf(scope: Scope, record: RecordType, name: string): number | undefined {
  return scope.remember(`keys ${record.name}`, () => keyMatcher(record.fields()))(name)[0];
}

function typeOfPart(scope: Scope, whole: Type, name: string): Type {
  if (whole.kind === "dictionary") return whole.element;
  return (whole.kind === "record" && whole.fields()[placeOf(scope, whole, name) ?? -1]?.type) || anyType;
}

function partOf(scope: Scope, elements: readonly XmlElement[], declared: Type): unknown {
  const type = underlying(declared);
  if (type.kind === "list" || type.kind === "set") {
    return elements.length === 1 && wrapsItems(scope, elements[0]!, type)
      ? looseValueOf(scope, elements[0]!, type)
      : itemsOf(scope, elements, type);
  }
  const values = elements.map((element) => looseValueOf(scope, element, type));
  if (values.length === 1) return values[0];
  return type.kind === "any" ? values : new RepeatedKey(values);
}

/** Tells `<lines><Line>…</Line></lines>` from a list's only item, `<lines><qty>1</qty></lines>`. */
function wrapsItems(scope: Scope, element: XmlElement, list: CollectionType): boolean {
  if (element.text.trim() !== "" || element.type !== undefined) return false;
  const item = underlying(list.element);
  return item.kind !== "record" || element.children.every((child) => placeOf(scope, item, child.name) === undefined);
}

function itemsOf(scope: Scope, elements: readonly XmlElement[], list: CollectionType): unknown[] {
  return elements.map((element) => {
    const tagged = recordNamed(scope, element.name);
    const isKind = tagged !== undefined && isAssignable(tagged, list.element);
    return looseValueOf(scope, element, list.element, element.type ?? (isKind ? tagged.name : undefined));
  });
}
