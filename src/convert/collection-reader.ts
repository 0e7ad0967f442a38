import { Failure, fail, type Issue } from "../base/issues.ts";
import { parseJson } from "../base/json-parse.ts";
import type { Settings } from "../base/options.ts";
import { entriesOf, isObject, type PlainObject, setOwn } from "../base/values.ts";
import type { CollectionType, Type } from "../types/type.ts";
import { identityOf } from "./equality.ts";
import { type Compiler, collect, nested, noConversion, outcome, type Reader } from "./reader.ts";

/** The readers of a collection's parts. `readKey` is for dictionaries. */
export interface PartReaders {
  readonly readElement: Reader;
  readonly readKey: Reader;
}

export function collectionReader(compiler: Compiler, type: CollectionType, settings: Settings): Reader {
  const readElement = compiler.readerFor(type.element, settings);
  // A key is always there, so no marker applies to it.
  const readKey =
    type.kind === "dictionary"
      ? compiler.readerFor(type.arguments[0]!, { ...settings, nulls: [], missing: undefined })
      : readElement;
  return collectionOfParts(compiler, type, { readElement, readKey });
}

export function collectionOfParts(compiler: Compiler, type: CollectionType, parts: PartReaders): Reader {
  const read = type.kind === "dictionary" ? dictionaryReader(compiler, type, parts) : listReader(compiler, type, parts);
  return orJsonText(nested(read), type);
}

/** A cell or a query can hold a list or a record as JSON text. */
export function orJsonText(read: Reader, type: Type): Reader {
  const [open, form] = type.kind === "list" || type.kind === "set" ? ["[", "a JSON array"] : ["{", "a JSON object"];
  return (input, run) => {
    if (typeof input !== "string") return read(input, run);
    if (!input.trimStart().startsWith(open)) return fail("syntax", input, `is not ${type.name}; write it as ${form}`);
    const parsed = parseJson(input);
    return parsed instanceof Failure ? parsed : read(parsed, run);
  };
}

function listReader({ registry }: Compiler, type: CollectionType, { readElement }: PartReaders): Reader {
  return (input, run) => {
    const items = input instanceof Set ? [...input] : input;
    if (!Array.isArray(items)) return noConversion(input, type);
    const list: unknown[] = new Array(items.length);
    const issues: Issue[] = [];
    const seen = type.kind === "set" ? new Set<string>() : undefined;
    for (let index = 0; index < items.length && !run.isStopped; index++) {
      const element = readElement(items[index], run);
      if (element instanceof Failure) collect(issues, element, index, run);
      else if (seen && seen.size === seen.add(identityOf(registry, type.element, element)).size) {
        collect(issues, fail("duplicate", items[index], "is in the set already"), index, run);
      }
      list[index] = element;
    }
    return outcome(list, issues);
  };
}

function dictionaryReader({ registry }: Compiler, type: CollectionType, { readKey, readElement }: PartReaders): Reader {
  return (input, run) => {
    const entries: [unknown, unknown][] | undefined =
      input instanceof Map ? [...input] : isObject(input) ? entriesOf(input) : undefined;
    if (!entries) return noConversion(input, type);
    const dictionary: PlainObject = {};
    const issues: Issue[] = [];
    const seen = new Set<string>();
    for (const [givenKey, given] of entries) {
      if (run.isStopped) break;
      const step = String(givenKey);
      const key = readKey(givenKey, run);
      if (key instanceof Failure) collect(issues, key, step, run);
      else if (seen.size === seen.add(identityOf(registry, type.arguments[0]!, key)).size) {
        collect(issues, fail("duplicate", givenKey, "is the same key as an earlier one"), step, run);
      }
      const element = run.isStopped ? null : readElement(given, run);
      if (element instanceof Failure) collect(issues, element, step, run);
      else if (issues.length === 0) setOwn(dictionary, String(key), element);
    }
    return outcome(dictionary, issues);
  };
}
