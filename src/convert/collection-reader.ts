import { countBytes } from "../base/budget.ts";
import { Failure, fail, type Issue, show } from "../base/issues.ts";
import { parseJson } from "../base/json-parse.ts";
import type { Settings } from "../base/options.ts";
import { base64Of, entriesOf, isObject, JsonNumber, Occurrences, objectBytes, objectFrom } from "../base/values.ts";
import { bytes } from "../scalars/bytes.ts";
import { numberCulture } from "../scalars/numbers/culture.ts";
import { isNumeric } from "../scalars/scalar.ts";
import { type CollectionType, isByteArray, scalarOf } from "../types/type.ts";
import { verifyKey } from "../types/verify.ts";
import { orDocument } from "./document-text.ts";
import { octetsOf, pairsOf, unboxed } from "./dotnet/forms.ts";
import { hasMetadata, isClassName, metadataFailure } from "./dotnet/metadata.ts";
import { identityOf } from "./equality.ts";
import { parsePostgresArray, splitItems } from "./list-text.ts";
import { type Compiler, collect, nested, noConversion, outcome, type Reader, type Run } from "./reader.ts";
import { valueOrder } from "./rules/operand.ts";

const LIST_BYTES = 48;
const SET_ITEM_BYTES = 72;

/** The readers of a collection's parts. `readKey` is for dictionaries. */
export interface PartReaders {
  readonly readElement: Reader;
  readonly readKey: Reader;
}

export function collectionReader(compiler: Compiler, type: CollectionType, settings: Settings): Reader {
  const readElement = compiler.readerFor(type.element, settings);
  if (type.kind !== "dictionary") {
    const read = collectionOfParts(compiler, type, { readElement, readKey: readElement }, settings.strict);
    return orListText(isByteArray(type) && !settings.strict ? orBase64(read) : read, type, readElement, settings);
  }
  // A generic record's `Dictionary<K, V>` could not be checked before `K` was known.
  verifyKey(type.arguments[0]!);
  // A key is always there, so no marker applies to it.
  const readKey = compiler
    .forKeys()
    .readerFor(type.arguments[0]!, { ...settings, nulls: [], moreNulls: undefined, missing: undefined });
  return collectionOfParts(compiler, type, { readElement, readKey }, settings.strict);
}

export function collectionOfParts(
  compiler: Compiler,
  type: CollectionType,
  parts: PartReaders,
  isStrict = false,
): Reader {
  const read =
    type.kind === "dictionary" ? dictionaryReader(compiler, type, parts, isStrict) : listReader(compiler, type, parts);
  return orDocument(nested(read), compiler, type, isStrict);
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
    if (
      array &&
      !input.includes('"$values"') &&
      (separator === undefined || separator === "," || !input.includes(separator))
    )
      return read(array, run);
    const isJson = (): boolean => input.trimStart().startsWith("[") && !(parseJson(input) instanceof Failure);
    return read(separator === undefined || isJson() ? input : splitItems(input, separator), run);
  };
}

/** .NET writes a `byte[]` as base64. */
function orBase64(read: Reader): Reader {
  const readBase64 = bytes.textReader({});
  return (input, run) => {
    const text = input instanceof Uint8Array ? base64Of(input) : (unboxed(input) ?? input);
    if (typeof text !== "string" || /^\s*[[{<]/.test(text)) return read(input, run);
    const base64 = input === text ? readBase64(text.trim()) : bytes.textReader({ typed: true })(text);
    return base64 instanceof Failure ? base64 : octetsOf(base64);
  };
}

function listReader({ registry }: Compiler, type: CollectionType, { readElement }: PartReaders): Reader {
  const order = type.isSorted ? valueOrder(type.element) : undefined;
  return (input, run) => {
    const items = input instanceof Set ? [...input] : input;
    if (!Array.isArray(items))
      return isObject(input) && hasMetadata(input) ? metadataFailure(input) : noConversion(input, type);
    countBytes(LIST_BYTES + items.length * (type.kind === "set" ? SET_ITEM_BYTES : 16));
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
    return outcome(order && issues.length === 0 && !run.isStopped ? list.sort(order) : list, issues);
  };
}

function entriesIn(input: unknown, isStrict: boolean): Iterable<readonly [unknown, unknown]> | undefined {
  if (input instanceof Map) return input;
  if (Array.isArray(input)) return isStrict ? undefined : pairsOf(input);
  return isObject(input) ? entriesOf(input).filter(([key, value]) => !isClassName(key, value)) : undefined;
}

function dictionaryReader(
  { registry }: Compiler,
  type: CollectionType,
  { readKey, readElement }: PartReaders,
  isStrict: boolean,
): Reader {
  const keyType = type.arguments[0]!;
  const scalar = scalarOf(keyType);
  // A value of the user's own scalar has no text but the one that its `format` gives.
  const textOf = scalar?.valueReader ? scalar.keyOf! : String;
  const order = type.isSorted ? valueOrder(keyType) : undefined;

  return (input, run) => {
    if (isObject(input) && hasMetadata(input)) return metadataFailure(input);
    const given = entriesIn(input, isStrict);
    if (!given) return noConversion(input, type);
    const entries: [key: unknown, element: unknown][] = [];
    const issues: Issue[] = [];
    const seen = new Set<string>();
    for (const [givenKey, givenElement] of given) {
      if (run.isStopped) break;
      const step = String(
        givenKey instanceof JsonNumber || givenKey instanceof Occurrences ? show(givenKey) : givenKey,
      );
      const key = readKey(givenKey, run);
      if (key instanceof Failure) collect(issues, key, step, run);
      else if (seen.size === seen.add(identityOf(registry, keyType, key)).size) {
        collect(issues, fail("duplicate", givenKey, "is the same key as an earlier one"), step, run);
      }
      const element = run.isStopped ? null : readElement(givenElement, run);
      if (element instanceof Failure) collect(issues, element, step, run);
      if (issues.length === 0) entries.push([key, element]);
    }
    if (order) entries.sort(([a], [b]) => order(a, b));
    const named = entries.map(([key, element]) => [textOf(key), element] as const);
    countBytes(objectBytes(named.map(([key]) => key)));
    return outcome(objectFrom(named), issues);
  };
}
