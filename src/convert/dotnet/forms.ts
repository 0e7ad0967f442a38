// The shapes, other than ours, in which .NET's serializers write a scalar, a list of bytes or a dictionary.

import { countBytes } from "../../base/budget.ts";
import { Failure, fail } from "../../base/issues.ts";
import { base64Of, isObject, JsonNumber, type PlainObject } from "../../base/values.ts";
import { bytes } from "../../scalars/bytes.ts";
import { timestamp } from "../../scalars/moment.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import { version } from "../../scalars/version.ts";

/** XML gives a number as text. */
function wholeNumberOf(given: unknown): number | undefined {
  const written = given instanceof JsonNumber ? given.text : typeof given === "number" ? String(given) : given;
  return typeof written === "string" && /^-?\d{1,10}$/.test(written) ? Number(written) : undefined;
}

/** The values of exactly these keys, in any letter case. A key that only names the object's class does not count. */
function partsOf(object: PlainObject, ...names: string[]): unknown[] | undefined {
  const keys = Object.keys(object).filter((key) => key !== "$type" && key !== "__type");
  const found = names.map((name) => keys.find((key) => key.toLowerCase() === name));
  return keys.length === names.length && !found.includes(undefined) ? found.map((key) => object[key!]) : undefined;
}

/** Newtonsoft wraps a value to say what class it has. */
export function unboxed(input: unknown): unknown {
  return isObject(input) && typeof input.$type === "string" ? partsOf(input, "$value")?.[0] : undefined;
}

/** The scalar's value, for an object or a list that a serializer writes for it; undefined for any other. */
export function serializedScalar(scalar: Scalar, input: unknown, read: (text: string) => unknown): unknown {
  if (scalar === bytes && Array.isArray(input)) return bytesFrom(input);
  if (!isObject(input)) return undefined;
  if (scalar === timestamp) return timestampFrom(input, read);
  const parts = scalar === version && partsOf(input, "_major", "_minor", "_build", "_revision")?.map(wholeNumberOf);
  return parts ? read(parts.join(".").replace(/(?:\.-1)+$/, "")) : undefined;
}

export function octetsOf(base64: string): number[] {
  countBytes(8 * base64.length);
  return Array.from(atob(base64), (character) => character.charCodeAt(0));
}

function bytesFrom(items: readonly unknown[]): string | Failure {
  countBytes(16 * items.length);
  const octets = items.map((item) => (typeof item === "string" ? -1 : (wholeNumberOf(item) ?? -1)));
  const place = octets.findIndex((byte) => byte < 0 || byte > 255);
  return place < 0 ? base64Of(octets) : fail("range", items[place], "is not a byte, 0 to 255").under(place);
}

/** The data contract serializers write the instant in UTC, and the offset beside it. */
function timestampFrom(input: PlainObject, read: (text: string) => unknown): unknown {
  const [instant, given] = partsOf(input, "datetime", "offsetminutes") ?? [];
  const minutes = wholeNumberOf(given);
  if (typeof instant !== "string" || minutes === undefined) return undefined;
  if (Math.abs(minutes) > 14 * 60) return fail("range", given, "is an offset of more than 14 hours");
  const utc = read(instant);
  if (utc instanceof Failure) return utc;
  const [, whole, fraction, zone] = /^(.{19})(\.\d+|)(.*)$/.exec(utc as string)!;
  const local = new Date(Date.parse(whole! + zone!) + 60_000 * minutes).toISOString().slice(0, -5);
  const offset = new Date(60_000 * Math.abs(minutes)).toISOString().slice(11, 16);
  return read(`${local}${fraction}${minutes < 0 ? "-" : "+"}${offset}`);
}

/** A dictionary's entries, from a list in which each item has a key and a value. */
export function pairsOf(items: readonly unknown[]): [key: unknown, value: unknown][] | undefined {
  const pairs = items.map((item) => (isObject(item) ? partsOf(item, "key", "value") : undefined));
  return pairs.includes(undefined) ? undefined : (pairs as [unknown, unknown][]);
}
