// A hash map from spans of bytes to numbers, which the kernels can read too. `kernels/span-map.ts` has its workings.
import { addressOf, ByteBuffer } from "./byte-buffer.ts";
import type { Heap } from "./heap.ts";
import { allocate, setFields, struct } from "./heap.ts";

export interface SpanMap {
  readonly heap: Heap;
  readonly fields: Int32Array;
  readonly entries: ByteBuffer;
  slots: Int32Array;
  size: number;
}

export function newSpanMap(heap: Heap): SpanMap {
  const [entries, slots] = [new ByteBuffer(heap), allocate(heap, Int32Array, 8)];
  return { heap, fields: struct(heap, [entries.address, slots, slots.length - 1]), entries, slots, size: 0 };
}

/** Gives the value, or `NO`. Keys with different tags, from 0 to 15, are different keys. */
export function findSpan({ heap, fields }: SpanMap, text: ByteBuffer, start: number, end: number, tag = 0): number {
  return heap.kernels.findSpan(fields.byteOffset, addressOf(text, start), end - start, tag);
}

/** For a key that is not there yet. */
export function addSpan(map: SpanMap, text: ByteBuffer, start: number, end: number, tag: number, value: number): void {
  makeRoom(map);
  map.heap.kernels.addSpan(map.fields.byteOffset, addressOf(text, start), end - start, tag, value);
}

/** The same with the key's digits left open, as the kernel `findShapes` looks it up. */
export function addShape(map: SpanMap, text: ByteBuffer, start: number, end: number, tag: number, value: number): void {
  makeRoom(map);
  map.heap.kernels.addShape(map.fields.byteOffset, addressOf(text, start), end - start, tag, value);
}

/** Mostly empty slots keep the runs short. */
function makeRoom(map: SpanMap): void {
  const { heap, fields, entries } = map;
  if (4 * ++map.size <= map.slots.length) return;
  map.slots = allocate(heap, Int32Array, 4 * map.slots.length);
  setFields(fields, [entries.address, map.slots, map.slots.length - 1]);
  heap.kernels.rehash(fields.byteOffset);
}

export function clearSpans(map: SpanMap): void {
  map.slots.fill(0);
  map.entries.length = 0;
  map.size = 0;
}
