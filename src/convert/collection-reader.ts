import { hold } from "../base/budget.ts";
import { Failure, fail, type Issue } from "../base/issues.ts";
import { parseJson } from "../base/json-parse.ts";
import type { Settings } from "../base/options.ts";
import {
  isObject,
  JsonNumber,
  keysOf,
  Occurrences,
  objectBytes,
  type PlainObject,
  rememberKeyOrder,
  setOwn,
} from "../base/values.ts";
import { numberCulture } from "../scalars/numbers/culture.ts";
import { type CollectionType, scalarOf, type Type } from "../types/type.ts";
import { verifyKey } from "../types/verify.ts";
import { identityOf } from "./equality.ts";
import { parsePostgresArray, splitItems } from "./list-text.ts";
import { type Compiler, collect, nested, noConversion, outcome, type Reader, type Run } from "./reader.ts";
import { isNumeric } from "./scalar-reader.ts";

const LIST_BYTES = 48;
const SET_ITEM_BYTES = 72;

/** The readers of a collection's parts. `readKey` is for dictionaries. */
export interface PartReaders {
  readonly readElement: Reader;
  readonly readKey: Reader;
}

export function collectionReader(compiler: Compiler, type: CollectionType, settings: Settings): Reader {
  const readElement = compiler.readerFor(type.element, settings);
  if (type.kind !== "dictionary")
    return orListText(
      collectionOfParts(compiler, type, { readElement, readKey: readElement }),
      type,
      readElement,
      settings,
    );
  // A generic record's `Dictionary<K, V>` could not be checked before `K` was known.
  verifyKey(type.arguments[0]!);
  // A key is always there, so no marker applies to it.
  const readKey = compiler
    .forKeys()
    .readerFor(type.arguments[0]!, { ...settings, nulls: [], moreNulls: undefined, missing: undefined });
  return collectionOfParts(compiler, type, { readElement, readKey });
}

export function collectionOfParts(compiler: Compiler, type: CollectionType, parts: PartReaders): Reader {
  const read = type.kind === "dictionary" ? dictionaryReader(compiler, type, parts) : listReader(compiler, type, parts);
  return orJsonText(nested(read), type);
}

/** Besides JSON, a list can come as PostgreSQL's text, as items between a `separator`, or as a key's several values. */
function orListText(read: Reader, type: CollectionType, readElement: Reader, settings: Settings): Reader {
  const { separator } = settings;
  const scalar = scalarOf(type.element);
  const hasDecimalComma = scalar?.family !== "integer" && numberCulture(settings.culture).decimal === ",";

  /** `310,420,530` is a number too. */
  function looksLikeSeveral(value: unknown, run: Run): boolean {
    if (typeof value !== "string" || !scalar || !isNumeric(scalar)) return false;
    const pieces = value.trim().split(/[, ]+/, 8);
    if (pieces.length < 2 || (hasDecimalComma && /^[^,]*,[^,]*$/.test(value))) return false;
    return pieces.every((piece) => /\d/.test(piece) && !(readElement(piece, run) instanceof Failure));
  }

  return (input, run) => {
    if (input instanceof Occurrences) {
      const { values } = input;
      if (separator !== undefined)
        return read(
          values.flatMap((value) => (typeof value === "string" ? splitItems(value, separator) : [value])),
          run,
        );
      const place = values.findIndex((value) => looksLikeSeveral(value, run));
      if (place < 0) return read(values, run);
      return fail(
        "ambiguous",
        values[place],
        "may be several numbers; set separator, or repeat the key for each",
      ).under(place);
    }
    // A spreadsheet holds a list of one number as that number.
    if (separator !== undefined && (typeof input === "number" || input instanceof JsonNumber))
      return read([input], run);
    if (typeof input !== "string" || settings.strict) return read(input, run);
    const array = parsePostgresArray(input.trim());
    if (array && (separator === undefined || separator === "," || !input.includes(separator))) return read(array, run);
    const isJson = (): boolean => input.trimStart().startsWith("[") && !(parseJson(input) instanceof Failure);
    return read(separator === undefined || isJson() ? input : splitItems(input, separator), run);
  };
}

/** A cell or a query can hold a list or a record as JSON text. */
export function orJsonText(read: Reader, type: Type): Reader {
  const [open, form] =
    type.kind === "list" || type.kind === "set" ? ["[", "a JSON array, or set separator"] : ["{", "a JSON object"];
  return (input, run) => {
    if (typeof input !== "string") return read(input, run);
    if (!input.trimStart().startsWith(open)) return fail("syntax", input, `is not ${type.name}; write it as ${form}`);
    // Text within text within text is copied at every level.
    hold(2 * input.length);
    const parsed = parseJson(input);
    return parsed instanceof Failure ? parsed : read(parsed, run);
  };
}

function listReader({ registry }: Compiler, type: CollectionType, { readElement }: PartReaders): Reader {
  return (input, run) => {
    const items = input instanceof Set ? [...input] : input;
    if (!Array.isArray(items)) return noConversion(input, type);
    hold(LIST_BYTES + items.length * (type.kind === "set" ? SET_ITEM_BYTES : 16));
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
  const keyType = type.arguments[0]!;
  const scalar = scalarOf(keyType);
  // A value of the user's own scalar has no text but the one that its `format` gives.
  const textOf = scalar?.valueReader ? scalar.keyOf! : String;

  return (input, run) => {
    const isMap = input instanceof Map;
    if (!isMap && !isObject(input)) return noConversion(input, type);
    const dictionary: PlainObject = {};
    const keys: string[] = [];
    const issues: Issue[] = [];
    const seen = new Set<string>();
    for (const givenKey of isMap ? input.keys() : keysOf(input)) {
      if (run.isStopped) break;
      const step = String(givenKey);
      const key = readKey(givenKey, run);
      if (key instanceof Failure) collect(issues, key, step, run);
      else if (seen.size === seen.add(identityOf(registry, keyType, key)).size) {
        collect(issues, fail("duplicate", givenKey, "is the same key as an earlier one"), step, run);
      }
      const element = run.isStopped ? null : readElement(isMap ? input.get(givenKey) : input[givenKey], run);
      if (element instanceof Failure) collect(issues, element, step, run);
      if (issues.length > 0) continue;
      keys.push(textOf(key));
      setOwn(dictionary, keys.at(-1)!, element);
    }
    hold(objectBytes(keys));
    rememberKeyOrder(dictionary, keys);
    return outcome(dictionary, issues);
  };
}
