import { enforceLimit } from "./limits.ts";

/** A JSON number that a double would change, such as `9007199254740993` or `1.50`, kept as it was written. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** What one key of a query string, or one XML element name, was given: a list takes all, a scalar only one. */
export class Occurrences {
  readonly values: unknown[];

  constructor(values: unknown[]) {
    this.values = values;
  }
}

/** The values of a key that a JSON object names more than once. No type takes it, so none of them wins silently. */
export class RepeatedKey {
  readonly values: unknown[];

  constructor(values: unknown[]) {
    this.values = values;
  }
}

/** A part of an input that has been converted already, so that no spelling applies to it. */
export class Converted {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

export type PlainObject = Record<string, unknown>;

/** Whether a value is a bag of keys: a literal or an instance of the caller's class, but no array, date or map. */
export function isObject(value: unknown): value is PlainObject {
  if (typeof value !== "object" || value === null) return false;
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  if (value instanceof JsonNumber || value instanceof Occurrences || value instanceof RepeatedKey) return false;
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Reads a key without reaching the prototype, so that `constructor` is a key like any other. */
export function getOwn<T>(object: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Writes a key without reaching the prototype, so that `__proto__` is a key like any other. */
export function setOwn<T>(object: Record<string, T>, key: string, value: T): void {
  if (key !== "__proto__" && !mayBeIndex(key)) {
    object[key] = value;
    return;
  }
  // V8 makes room for a thousand values on meeting the key "999", unless the key starts out hidden.
  Object.defineProperty(object, key, { value, enumerable: false, writable: true, configurable: true });
  Object.defineProperty(object, key, { enumerable: true });
}

/** Whether JavaScript might take a key for a position in a list. */
export function mayBeIndex(key: string): boolean {
  const first = key.charCodeAt(0);
  return first >= 0x30 && first <= 0x39;
}

/** Roughly the memory that an object with these keys takes. */
export function objectBytes(keys: readonly string[]): number {
  const keyBytes = keys.length > 4 ? 48 : 8;
  return 64 + keys.length * keyBytes + (keys.some(mayBeIndex) ? 320 : 0);
}

/** A copy of text that was cut from a larger one. V8 keeps the whole alive for as long as a cache holds the cut. */
export function detached(text: string): string {
  return JSON.parse(JSON.stringify(text)) as string;
}

// JavaScript moves keys like "2024" to the front of an object, which would shuffle a table's columns.
const writtenOrders = new WeakMap<object, readonly string[]>();

export function rememberKeyOrder(object: object, keys: readonly string[]): void {
  if (keys.length > 1 && keys.some(mayBeIndex)) writtenOrders.set(object, keys);
}

/** An object's keys in the order they were written, where that is known. */
export function keysOf(object: object): readonly string[] {
  const keys = Object.keys(object);
  if (!mayBeIndex(keys[0] ?? "")) return keys;
  const written = writtenOrders.get(object);
  const isCurrent = written?.length === keys.length && written.every((key) => Object.hasOwn(object, key));
  return isCurrent ? written : keys;
}

export function entriesOf<T>(object: Readonly<Record<string, T>>): [string, T][] {
  return keysOf(object).map((key) => [key, object[key]!]);
}

/** Like `Object.fromEntries`, but `keysOf` and `printJson` keep the entries' order. */
export function objectFrom<T>(entries: readonly (readonly [string, T])[]): Record<string, T> {
  const object: Record<string, T> = {};
  const keys: string[] = [];
  for (const [key, value] of entries) {
    if (!Object.hasOwn(object, key)) keys.push(key);
    setOwn(object, key, value);
  }
  rememberKeyOrder(object, keys);
  return object;
}

/** A deep copy of all the data in a value. An instance that has methods is the caller's own, and is kept as it is. */
export function copyOf(value: unknown, depth = 0): unknown {
  if (typeof value !== "object" || value === null) return value;
  enforceLimit("valueDepth", depth, "the nesting of a value");
  const copy = (item: unknown): unknown => copyOf(item, depth + 1);
  if (Array.isArray(value)) return value.map(copy);
  if (value instanceof JsonNumber) return new JsonNumber(detached(value.text));
  if (value instanceof Date) return new Date(value);
  if (value instanceof Uint8Array) return Uint8Array.from(value);
  if (value instanceof Set) return new Set([...value].map(copy));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [copy(key), copy(item)]));
  const prototype = Object.getPrototypeOf(value);
  const isPlain = prototype === Object.prototype;
  if (!isPlain && prototype !== null && (Reflect.ownKeys(prototype).length > 1 || !isObject(value))) return value;
  const object = objectFrom(entriesOf(value as PlainObject).map(([key, item]) => [key, copy(item)]));
  return isPlain ? object : Object.setPrototypeOf(object, prototype);
}

/** How much it takes to read a value again: one for each value in it, and more for containers and long text. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string") return 1 + (value.length >> 4);
  if (value instanceof JsonNumber) return sizeOf(value.text);
  if (value instanceof Set || value instanceof Map) return sizeOf([...value]);
  if (Array.isArray(value)) return value.reduce((size: number, item) => size + sizeOf(item), 2);
  if (!isObject(value) || Object.getPrototypeOf(value) !== Object.prototype) return 1;
  return Object.entries(value).reduce((size, [key, item]) => size + sizeOf(key) + sizeOf(item), 2);
}

export function base64Of(octets: ArrayLike<number>): string {
  return btoa(Array.from(octets, (byte) => String.fromCharCode(byte)).join(""));
}
