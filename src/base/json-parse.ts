// JSON.parse sends every number through a double and lets the last of two equal keys win. This parser does neither.

import { budgetedRead, countBytes } from "./budget.ts";
import { Failure, failWith, type IssueCode, show } from "./issues.ts";
import { limits, pastLimit } from "./limits.ts";
import { JsonNumber, objectBytes, type PlainObject, RepeatedKey, rememberKeyOrder, setOwn } from "./values.ts";

interface Cursor {
  readonly text: string;
  at: number;
  failure: Failure | undefined;
}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const ONLY_NUMBER = new RegExp(`^${NUMBER.source}$`);
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const LITERALS = [true, false, null];

/** The longest text that is sure to hold no more digits than a double keeps. */
const SAFE_NUMBER_LENGTH = 15;

/** V8 makes a longer slice a view of the whole text, which a cache would then keep alive. JSON.parse copies. */
const LONGEST_COPIED_SLICE = 12;

const ARRAY_BYTES = 56;

/** The value of a JSON text, or a `Failure`. See `JsonNumber` and `RepeatedKey` for what JSON.parse would lose. */
export function parseJson(text: string): unknown {
  const cursor: Cursor = { text, at: 0, failure: undefined };
  const value = budgetedRead(text, () => readValue(cursor, 0));
  if (value instanceof Failure) return value;
  if (!cursor.failure && !Number.isNaN(peek(cursor))) expected(cursor, "the end");
  return cursor.failure ?? value;
}

/** A JSON number's text as a plain number where that loses nothing, not even a trailing zero. */
export function numberFromJson(text: string): number | JsonNumber {
  if (text.length > SAFE_NUMBER_LENGTH) return new JsonNumber(text);
  const number = Number(text);
  return String(number) === text ? number : new JsonNumber(text);
}

function readValue(cursor: Cursor, depth: number): unknown {
  const code = peek(cursor);
  if (code === 0x22) return readString(cursor);
  if (code === 0x7b || code === 0x5b) {
    if (depth >= limits.valueDepth) return stop(cursor, "limit", `the nesting of the JSON ${pastLimit("valueDepth")}`);
    cursor.at++;
    return code === 0x7b ? readObject(cursor, depth + 1) : readArray(cursor, depth + 1);
  }
  const start = cursor.at;
  NUMBER.lastIndex = start;
  if (NUMBER.test(cursor.text)) {
    cursor.at = NUMBER.lastIndex;
    return numberFromJson(cursor.text.slice(start, cursor.at));
  }
  const literal = LITERALS.find((value) => cursor.text.startsWith(String(value), start));
  if (literal === undefined) return expected(cursor, "a value");
  cursor.at += String(literal).length;
  return literal;
}

function readArray(cursor: Cursor, depth: number): unknown[] {
  const items: unknown[] = [];
  countBytes(ARRAY_BYTES);
  if (take(cursor, 0x5d)) return items;
  do items.push(readValue(cursor, depth));
  while (!cursor.failure && take(cursor, 0x2c));
  if (!take(cursor, 0x5d)) expected(cursor, '"," or "]"');
  // An array that has grown keeps spare room, which a body of many tiny arrays would multiply.
  return items.slice();
}

function readObject(cursor: Cursor, depth: number): PlainObject | undefined {
  const object: PlainObject = {};
  const keys: string[] = [];
  const isEmpty = peek(cursor) === 0x7d;
  while (!isEmpty) {
    if (peek(cursor) !== 0x22) return expected(cursor, "a key in double quotes");
    const key = readString(cursor);
    if (key === undefined || !take(cursor, 0x3a)) return expected(cursor, '":"');
    const value = readValue(cursor, depth);
    if (Object.hasOwn(object, key)) addRepeat(object, key, value);
    else {
      keys.push(key);
      setOwn(object, key, value);
    }
    if (cursor.failure || !take(cursor, 0x2c)) break;
  }
  countBytes(objectBytes(keys));
  rememberKeyOrder(object, keys);
  return take(cursor, 0x7d) ? object : expected(cursor, '"," or "}"');
}

function addRepeat(object: PlainObject, key: string, value: unknown): void {
  const earlier = object[key];
  if (earlier instanceof RepeatedKey) earlier.values.push(value);
  else setOwn<unknown>(object, key, new RepeatedKey([earlier, value]));
}

function readString(cursor: Cursor): string | undefined {
  const { text } = cursor;
  const start = cursor.at;
  let hasEscapes = false;
  for (let at = start + 1; ; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) {
      cursor.at = at + 1;
      if (!hasEscapes && at - start <= LONGEST_COPIED_SLICE) return text.slice(start + 1, at);
      return JSON.parse(text.slice(start, cursor.at)) as string;
    }
    if (code >= 0x20 && code !== 0x5c) continue;
    cursor.at = ESCAPE.lastIndex = at;
    if (code !== 0x5c) return expected(cursor, "a closing quote");
    if (!ESCAPE.test(text)) return expected(cursor, "an escape such as \\n or \\\\");
    hasEscapes = true;
    at = ESCAPE.lastIndex - 1;
  }
}

/** The next character that is not white space; NaN at the end. */
function peek(cursor: Cursor): number {
  let code = cursor.text.charCodeAt(cursor.at);
  while (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) code = cursor.text.charCodeAt(++cursor.at);
  return code;
}

function take(cursor: Cursor, code: number): boolean {
  if (peek(cursor) !== code) return false;
  cursor.at++;
  return true;
}

function expected(cursor: Cursor, what: string): undefined {
  const found = cursor.at < cursor.text.length ? show(cursor.text.slice(cursor.at, cursor.at + 12)) : "the end";
  return stop(cursor, "syntax", `not valid JSON: expected ${what} at character ${cursor.at + 1}, but found ${found}`);
}

function stop(cursor: Cursor, code: IssueCode, message: string): undefined {
  cursor.failure ??= failWith(code, cursor.text, message);
  return undefined;
}

/** For a whole file or body, which an editor may have started with a byte-order mark. */
export function parseJsonDocument(text: string): unknown {
  return parseJson(text.replace(/^\ufeff/, ""));
}

export function isJsonNumberText(text: string): boolean {
  return ONLY_NUMBER.test(text);
}
