// DynamoDB and MongoDB export each value inside an object that names its type, and .NET adds keys of its own.
// These take the values out.

import { isJsonNumberText } from "../../../base/json-parse.ts";
import { entriesOf, getOwn, isObject, JsonNumber, keysOf, objectFrom, type PlainObject } from "../../../base/values.ts";
import { hasMetadata, isSystemClass, metadataRemover } from "../../../convert/dotnet/metadata.ts";
import { fieldMatcher } from "../../../convert/records/keys.ts";
import { underlying } from "../../../types/type.ts";
import type { FileOptions } from "../../schema.ts";
import type { TableRequest } from "../table.ts";

export type Wrappers = NonNullable<FileOptions["wrappers"]>;

/** Gives undefined for content that is not of its kind, which then stays as it is. */
type Unwrap = (content: unknown) => unknown;

const text: Unwrap = (content) => (typeof content === "string" ? content : undefined);
const number: Unwrap = (content) =>
  typeof content === "string" && isJsonNumberText(content) ? new JsonNumber(content) : text(content);

function mapValues(object: PlainObject, change: (value: unknown) => unknown): PlainObject {
  return objectFrom(entriesOf(object).map(([key, value]) => [key, change(value)]));
}

/** Undefined for a value that is no such wrapper. */
function unwrapped(value: unknown, kinds: Readonly<Record<string, Unwrap>>): unknown {
  const [kind, ...others] = isObject(value) ? keysOf(value) : [];
  return kind === undefined || others.length > 0 ? undefined : getOwn(kinds, kind)?.((value as PlainObject)[kind]);
}

const DYNAMODB: Readonly<Record<string, Unwrap>> = {
  S: text,
  B: text,
  N: number,
  BOOL: (content) => (typeof content === "boolean" ? content : undefined),
  NULL: (content) => (content === true ? null : undefined),
  M: (content) => (isObject(content) ? mapValues(content, fromDynamoDb) : undefined),
  L: (content) => (Array.isArray(content) ? content.map(fromDynamoDb) : undefined),
  SS: (content) => (Array.isArray(content) ? content : undefined),
  BS: (content) => (Array.isArray(content) ? content : undefined),
  NS: (content) => (Array.isArray(content) ? content.map((item) => number(item) ?? item) : undefined),
};

function fromDynamoDb(value: unknown): unknown {
  const plain = unwrapped(value, DYNAMODB);
  return plain === undefined ? value : plain;
}

/** An export to S3 has each row under `Item`. */
function itemOf(row: PlainObject): PlainObject {
  return keysOf(row).length === 1 && isObject(row.Item) ? row.Item : row;
}

const MONGODB: Readonly<Record<string, Unwrap>> = {
  $oid: text,
  $uuid: text,
  $numberInt: number,
  $numberLong: number,
  $numberDouble: number,
  $numberDecimal: number,
  $binary: (content) => (isObject(content) ? text(content.base64) : undefined),
  $date(content) {
    const plain = fromMongoDb(content);
    const date = new Date(
      plain instanceof JsonNumber ? Number(plain.text) : typeof plain === "number" ? plain : Number.NaN,
    );
    return text(plain) ?? (Number.isNaN(date.getTime()) ? undefined : date.toISOString());
  },
};

function fromMongoDb(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(fromMongoDb);
  return isObject(value) ? (unwrapped(value, MONGODB) ?? mapValues(value, fromMongoDb)) : value;
}

/** For one reading of a file. Each of its lines is a document of its own, but the items of a list share one. */
export function rowUnwrapper(wrappers: Wrappers, areLines: boolean): (row: unknown) => unknown {
  if (wrappers === "dotnet") return areLines ? (row) => metadataRemover()(row) : metadataRemover();
  return (row) => {
    if (!isObject(row) || wrappers === "none") return row;
    return wrappers === "dynamodb" ? mapValues(itemOf(row), fromDynamoDb) : mapValues(row, fromMongoDb);
  };
}

/** Whether some text has any, and so whether its first rows are worth a look. */
export function mayHaveWrappers(head: string): boolean {
  return /\{\s*"(?:[SNML]|BOOL|\$(?:oid|date|uuid|binary|number[A-Z]\w+|id|type))"\s*:/.test(head);
}

function hasMongoWrapper(value: unknown): boolean {
  if (unwrapped(value, MONGODB) !== undefined) return true;
  return (Array.isArray(value) || isObject(value)) && Object.values(value).some(hasMongoWrapper);
}

function hasDotnetMetadata(value: unknown): boolean {
  if (isObject(value) && (hasMetadata(value) || isSystemClass(value.$type))) return true;
  return (Array.isArray(value) || isObject(value)) && Object.values(value).some(hasDotnetMetadata);
}

/** A schema that has a field for the metadata, or takes all that has any as it is, gets it so. */
function takesMetadata(rows: readonly PlainObject[], expected: TableRequest["expected"]): boolean {
  if (!expected || expected.matches("$id")) return true;
  const hasOwnType = (key: string): boolean => {
    const field = expected.type.fields()[fieldMatcher(expected.type)(key)[0] ?? -1];
    return field !== undefined && underlying(field.type).kind !== "any";
  };
  return !rows.some(
    (row) => hasMetadata(row) || entriesOf(row).some(([key, part]) => hasOwnType(key) && hasDotnetMetadata(part)),
  );
}

export function findWrappers(first: readonly unknown[], { expected, hasSchema }: TableRequest): Wrappers {
  const rows = first.filter(isObject).filter((row) => Object.getPrototypeOf(row) === Object.prototype);
  const members = rows.flatMap((row) => Object.values(itemOf(row)));
  const isDynamoDb = members.length > 0 && members.every((value) => unwrapped(value, DYNAMODB) !== undefined);
  if (!isDynamoDb && !rows.some(hasMongoWrapper))
    return rows.some(hasDotnetMetadata) && !(hasSchema && takesMetadata(rows, expected)) ? "dotnet" : "none";
  // A schema that takes the wrappers as they are gets them so.
  const wrapped = rows.flatMap(entriesOf).filter(([, value]) => isDynamoDb || hasMongoWrapper(value));
  const fields = wrapped.map(([key]) => expected?.holds(key)).filter((kind) => kind !== undefined);
  const isTakenWhole = !expected || (fields.length > 0 && fields.every((kind) => kind === "list" || kind === "object"));
  return hasSchema && isTakenWhole ? "none" : isDynamoDb ? "dynamodb" : "mongodb";
}
