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
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

// JavaScript moves keys like "2024" to the front of an object, which would shuffle a table's columns.
const writtenOrders = new WeakMap<object, readonly string[]>();

export function rememberKeyOrder(object: object, keys: readonly string[]): void {
  writtenOrders.set(object, keys);
}

/** An object's keys in the order they were written, where that is known. */
export function keysOf(object: object): readonly string[] {
  const keys = Object.keys(object);
  const first = keys[0]?.charCodeAt(0) ?? 0;
  if (first < 0x30 || first > 0x39) return keys;
  const written = writtenOrders.get(object);
  const isCurrent = written?.length === keys.length && written.every((key) => Object.hasOwn(object, key));
  return isCurrent ? written : keys;
}

export function entriesOf<T>(object: Readonly<Record<string, T>>): [string, T][] {
  return keysOf(object).map((key) => [key, object[key]!]);
}

/** Like `Object.fromEntries`, but `keysOf` and `printJson` keep the entries' order. */
export function objectFrom<T>(entries: readonly (readonly [string, T])[]): Record<string, T> {
  const object = Object.fromEntries(entries);
  rememberKeyOrder(object, [...new Set(entries.map(([key]) => key))]);
  return object;
}

/** A deep copy of the lists and plain objects in a value. The caller has bounded its depth. */
export function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (!isObject(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return objectFrom(entriesOf(value).map(([key, item]) => [key, copyOf(item)]));
}
