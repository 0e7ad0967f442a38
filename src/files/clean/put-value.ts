// Puts what a converter gave into a vector, so that writers cannot tell which way a value came.

import { Failure } from "../../base/issues.ts";
import type { PlainObject } from "../../base/values.ts";
import { entriesOf } from "../../base/values.ts";
import type { Vector } from "../batch.ts";
import { extendVector } from "../batch.ts";
import type { ByteBuffer } from "../byte-buffer.ts";
import { putText } from "../byte-buffer.ts";
import { BOXED_VALUE, FAILED_VALUE, NULL_VALUE, PLAIN_VALUE, SPECIAL_VALUE, TEXT_VALUE } from "../codes.ts";

const SPECIAL = /[^ !#-[\]-\uffff]/;
const LONE_SURROGATE = /\p{Cs}/u;

export function putValue(text: ByteBuffer, vector: Vector, index: number, value: unknown): void {
  if (value === null) vector.states[index] = NULL_VALUE;
  else if (value instanceof Failure) {
    vector.states[index] = FAILED_VALUE;
    vector.failures.set(index, value);
  } else if (!putPresent(text, vector, index, value)) {
    vector.states[index] = BOXED_VALUE;
    vector.boxed.set(index, value);
  }
}

function putPresent(text: ByteBuffer, vector: Vector, index: number, value: unknown): boolean {
  const { form, children, names, keys } = vector;
  vector.states[index] = PLAIN_VALUE;
  if (form === "record") {
    const record = value as PlainObject;
    // A derived type adds its name, and `unknownFields: "keep"` any key.
    if (Object.keys(record).length !== keys.length || !keys.every((key) => Object.hasOwn(record, key))) return false;
    for (const [field, name] of names.entries())
      putValue(text, children[field]!, index, children[field]!.isOmitted ? null : record[name]);
  } else if (form === "list") putItems(text, vector, index, [value as unknown[]]);
  else if (form === "dictionary") {
    const entries = entriesOf(value as PlainObject);
    putItems(text, vector, index, [entries.map(([key]) => key), entries.map(([, item]) => item)]);
  } else return putScalar(text, vector, index, value);
  return true;
}

function putItems(text: ByteBuffer, vector: Vector, index: number, lists: readonly (readonly unknown[])[]): void {
  const start = vector.children[0]!.length;
  vector.starts[index] = start;
  vector.ends[index] = start + lists[0]!.length;
  for (const [place, child] of vector.children.entries()) {
    extendVector(child, vector.ends[index]);
    for (const [item, value] of lists[place]!.entries()) putValue(text, child, start + item, value);
  }
}

function putScalar(text: ByteBuffer, vector: Vector, index: number, value: unknown): boolean {
  const { form } = vector;
  if (form === "text" || form === "json") {
    if (typeof value !== "string" || LONE_SURROGATE.test(value)) return false;
    vector.states[index] = SPECIAL.test(value) ? SPECIAL_VALUE : TEXT_VALUE;
  } else if (typeof value === "number" && !Number.isFinite(value)) return false;
  vector.starts[index] = text.length;
  putText(text, Object.is(value, -0) ? "-0" : String(value));
  vector.ends[index] = text.length;
  vector.highs[index] = Number.NaN;
  return true;
}
