// The seam between cleaning and writing: a few hundred typed rows, column by column.

import type { Failure } from "../base/issues.ts";
import { parseJson } from "../base/json-parse.ts";
import type { PlainObject } from "../base/values.ts";
import { objectFrom, rememberKeyOrder, setOwn } from "../base/values.ts";
import { doubleOf } from "../convert/learned/floats.ts";
import type { Type } from "../types/type.ts";
import type { ByteBuffer } from "./byte-buffer.ts";
import { BOXED_VALUE, FAILED_VALUE, NULL_VALUE, SPECIAL_VALUE, TEXT_VALUE } from "./codes.ts";
import type { Heap } from "./heap.ts";
import { allocate, setFields, widened } from "./heap.ts";

/** How a type's values are held. A `json` is an `any`, or a record or a list that is not taken apart. */
export type Form = "text" | "number" | "bigint" | "decimal" | "bool" | "json" | "record" | "list" | "dictionary";

/** One column's values. It is filled again for each batch. */
export interface Vector {
  readonly heap: Heap;
  /** Its arrays, as the kernels read them. */
  readonly fields: Int32Array;
  readonly type: Type;
  readonly form: Form;
  /** It is a field that only rules read. */
  readonly isOmitted: boolean;
  length: number;
  states: Uint8Array;
  /** A value's text, in its JSON form but without quotes or escapes. For a list or a dictionary, its items' places. */
  starts: Int32Array;
  ends: Int32Array;
  /**
   * A number as (`high` × 10⁹ + `low`) × 10^-`scale`, with its sign on both. A date or a time is its seconds since
   * 1970 in UTC, and its nanoseconds. `high` is NaN where the value has only its text.
   */
  highs: Float64Array;
  lows: Int32Array;
  scales: Int16Array;
  boxed: Map<number, unknown>;
  failures: Map<number, Failure>;
  /** A record's fields, with their `names`; a list's items; or a dictionary's keys and then its items. */
  readonly children: readonly Vector[];
  readonly names: readonly string[];
  /** Those of the fields that are not omitted, which are the keys of its values. */
  readonly keys: readonly string[];
}

export interface Batch {
  /** What the spans lie in. Most are where the file had them. */
  readonly text: ByteBuffer;
  readonly rows: Vector;
  /** The places of the rows that were cleaned. The others are rejects. */
  readonly cleaned: Int32Array;
}

export function newVector(
  heap: Heap,
  type: Type,
  form: Form,
  children: readonly Vector[],
  names: readonly string[],
  isOmitted = false,
): Vector {
  return {
    heap,
    fields: allocate(heap, Int32Array, 6),
    type,
    form,
    isOmitted,
    length: 0,
    states: new Uint8Array(),
    starts: new Int32Array(),
    ends: new Int32Array(),
    highs: new Float64Array(),
    lows: new Int32Array(),
    scales: new Int16Array(),
    boxed: new Map(),
    failures: new Map(),
    children,
    names,
    keys: names.filter((_, field) => !children[field]!.isOmitted),
  };
}

export function clearVector(vector: Vector): void {
  vector.length = 0;
  // A map that is cleared stays linked to all that it ever held, until a full garbage collection.
  if (vector.boxed.size > 0) vector.boxed = new Map();
  if (vector.failures.size > 0) vector.failures = new Map();
  for (const child of vector.children) clearVector(child);
}

/** Makes room for values, and for their fields. Each must then be set. */
export function extendVector(vector: Vector, length: number): void {
  if (length > vector.states.length) {
    const room = Math.max(length, 2 * vector.states.length);
    vector.states = widened(vector.heap, vector.states, room);
    vector.starts = widened(vector.heap, vector.starts, room);
    vector.ends = widened(vector.heap, vector.ends, room);
    vector.highs = widened(vector.heap, vector.highs, room);
    vector.lows = widened(vector.heap, vector.lows, room);
    vector.scales = widened(vector.heap, vector.scales, room);
    setFields(vector.fields, [vector.states, vector.starts, vector.ends, vector.highs, vector.lows, vector.scales]);
  }
  vector.length = length;
  if (vector.form === "record") for (const child of vector.children) extendVector(child, length);
}

export function spanText(text: ByteBuffer, { starts, ends }: Vector, index: number): string {
  return text.bytes.toString("utf8", starts[index], ends[index]);
}

function isTrue(text: ByteBuffer, { starts }: Vector, index: number): boolean {
  return text.bytes[starts[index]!] === 0x74;
}

/** A value of an integer of up to 32 bits, or of a float. */
export function numberAt(text: ByteBuffer, vector: Vector, index: number): number {
  const high = vector.highs[index]!;
  const low = vector.lows[index]!;
  const size = doubleOf(Math.abs(high), Math.abs(low), vector.scales[index]!);
  return Number.isNaN(size) ? Number(spanText(text, vector, index)) : high < 0 || low < 0 ? -size : size;
}

/** A value as the library gives it, or its `Failure`. */
export function valueAt(text: ByteBuffer, vector: Vector, index: number): unknown {
  switch (vector.states[index]) {
    case NULL_VALUE:
      return null;
    case TEXT_VALUE:
    case SPECIAL_VALUE:
      return spanText(text, vector, index);
    case BOXED_VALUE:
      return vector.boxed.get(index);
    case FAILED_VALUE:
      return vector.failures.get(index);
    default:
      return plainValueAt(text, vector, index);
  }
}

function plainValueAt(text: ByteBuffer, vector: Vector, index: number): unknown {
  const { children, names } = vector;
  switch (vector.form) {
    case "number":
      return numberAt(text, vector, index);
    case "bigint":
      return BigInt(spanText(text, vector, index));
    case "bool":
      return isTrue(text, vector, index);
    case "json":
      return parseJson(spanText(text, vector, index));
    case "record": {
      const record: PlainObject = {};
      for (let field = 0; field < names.length; field++)
        if (!children[field]!.isOmitted) setOwn(record, names[field]!, valueAt(text, children[field]!, index));
      rememberKeyOrder(record, vector.keys);
      return record;
    }
    case "list":
      return itemsOf(vector, index, (item) => valueAt(text, children[0]!, item));
    case "dictionary":
      return objectFrom(
        itemsOf(vector, index, (item) => [keyAt(text, children[0]!, item), valueAt(text, children[1]!, item)]),
      );
    default:
      return spanText(text, vector, index);
  }
}

function itemsOf<T>({ starts, ends }: Vector, index: number, itemAt: (item: number) => T): T[] {
  const items: T[] = [];
  for (let item = starts[index]!; item < ends[index]!; item++) items.push(itemAt(item));
  return items;
}

function keyAt(text: ByteBuffer, keys: Vector, index: number): string {
  return keys.states[index] === BOXED_VALUE ? String(keys.boxed.get(index)) : spanText(text, keys, index);
}
