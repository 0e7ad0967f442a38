// XML does not show whether one child is a list of one, so the type decides what an element becomes.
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

/** The loose value that an element stands for. `named` is its run-time type, where its tag gives that. */
export function looseValueOf(scope: Scope, element: XmlElement, declared: Type, named = element.type): unknown {
  if (element.isNil) return null;
  const type = underlying(declared);
  const hasText = element.text.trim() !== "";
  if (element.children.length === 0 && (hasText || !("arguments" in type))) return element.text;
  if ((type.kind === "list" || type.kind === "set") && !hasText) return itemsOf(scope, element.children, type);

  const actual = named === undefined || type.kind !== "record" ? type : recordNamed(scope, named);
  const entries = [...groupByName(element.children)].map(([name, elements]): [string, unknown] => {
    const partType =
      actual?.kind === "record"
        ? fieldType(scope, actual, name)
        : actual?.kind === "dictionary"
          ? actual.element
          : anyType;
    return [name, partOf(scope, elements, partType)];
  });
  if (named !== undefined && type.kind === "record") entries.unshift([DEFAULT_DISCRIMINATOR, named]);
  return objectFrom(hasText ? [...entries, [TEXT_KEY, element.text.trim()]] : entries);
}

function recordNamed(scope: Scope, name: string): RecordType | undefined {
  const type = scope.remember(`tag ${name}`, () => orIssue(name, () => scope.typeNamed(name)));
  return type instanceof Failure || type.kind !== "record" ? undefined : type;
}

function groupByName(elements: readonly XmlElement[]): Map<string, XmlElement[]> {
  const groups = new Map<string, XmlElement[]>();
  for (const element of elements) {
    if (!groups.has(element.name)) groups.set(element.name, []);
    groups.get(element.name)!.push(element);
  }
  return groups;
}

function placeOf(scope: Scope, record: RecordType, name: string): number | undefined {
  return scope.remember(`keys ${record.name}`, () => keyMatcher(record.fields()))(name)[0];
}

function fieldType(scope: Scope, record: RecordType, name: string): Type {
  return record.fields()[placeOf(scope, record, name) ?? -1]?.type ?? anyType;
}

function partOf(scope: Scope, elements: readonly XmlElement[], declared: Type): unknown {
  const type = underlying(declared);
  if (type.kind === "list" || type.kind === "set") {
    return elements.length === 1 && wrapsItems(scope, elements[0]!, type)
      ? looseValueOf(scope, elements[0]!, type)
      : itemsOf(scope, elements, type);
  }
  const values = elements.map((element) => looseValueOf(scope, element, type));
  return values.length === 1 ? values[0] : type.kind === "any" ? values : new RepeatedKey(values);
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
