// The memory that TypeScript and the kernels in `kernels/` both work on. A table has one heap for as long as it is open.
// Nothing in it is freed before then, so whatever lives there is used again for each batch.
import { lazy } from "../base/cache.ts";
import type { ByteBuffer } from "./byte-buffer.ts";
import { KERNELS } from "./kernels.generated.js";

/** The place of something in the heap. */
export type Address = number;

/** The kernels take addresses and numbers, and their sources say which. A `bool` is 0 or 1. */
export type Kernels = Record<KernelName, (...numbers: number[]) => number>;

type KernelName =
  | "cutCsvRows"
  | "scanJsonRows"
  | "cutSheetRows"
  | "cutSharedStrings"
  | "findOddRow"
  | "isOddWhole"
  | "isOddCell"
  | "mayHaveWord"
  | "hashOfThree"
  | "cutGridRows"
  | "cutObjects"
  | "cutArrays"
  | "takeCells"
  | "guidCase"
  | "listCleaned"
  | "countNulls"
  | "findSpan"
  | "addSpan"
  | "rehash"
  | "findShapes"
  | "addShape"
  | "append"
  | "writeJson"
  | "writeJsonRows"
  | "writeCsvRows"
  | "stepToOptional"
  | "encodeValues"
  | "findIds"
  | "packBits"
  | "findBounds"
  | "keepValues"
  | "restoreValues"
  | "seeClocks";

/** Writes a value that a kernel has left to TypeScript. */
export type ValueWriter = (index: number, out: ByteBuffer) => void;

export interface Heap {
  readonly kernels: Kernels;
  readonly memory: WebAssembly.Memory;
  /** Where the free memory starts. */
  top: Address;
  /** What the kernels call back for, by the address that they know each by. */
  readonly buffers: Map<Address, ByteBuffer>;
  readonly boxedWriters: Map<Address, ValueWriter>;
  readonly cellWriters: Map<Address, ValueWriter>;
}

const PAGE_BYTES = 64 * 1024;

/** Two gibibytes, so that an address is a positive int32. Only what is used takes any memory. */
const MOST_PAGES = 32_768;

/** The kernels' own constants lie below it. */
const FIRST_FREE = 4096;

/** The engine does not count shared memory, and so is in no hurry to free it. One small heap is kept for the next file. */
const LARGEST_KEPT = 32 * 1024 * 1024;
let kept: Heap | undefined;

const compiled = lazy(() => new WebAssembly.Module(Buffer.from(KERNELS, "base64")));

export function openHeap(): Heap {
  const heap = kept ?? newHeap();
  kept = undefined;
  return heap;
}

/** Nothing that was in it may be used afterwards. */
export function closeHeap(heap: Heap): void {
  if (heap.top > LARGEST_KEPT) return;
  Buffer.from(heap.memory.buffer, FIRST_FREE, heap.top - FIRST_FREE).fill(0);
  heap.top = FIRST_FREE;
  for (const callbacks of [heap.buffers, heap.boxedWriters, heap.cellWriters]) callbacks.clear();
  kept = heap;
}

function newHeap(): Heap {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
  const [buffers, boxedWriters, cellWriters] = [
    new Map<Address, ByteBuffer>(),
    new Map<Address, ValueWriter>(),
    new Map<Address, ValueWriter>(),
  ];
  const writing = (writers: Map<Address, ValueWriter>) => (column: Address, index: number, out: Address) =>
    writers.get(column)!(index, buffers.get(out)!);
  const { exports } = new WebAssembly.Instance(compiled(), {
    env: { memory },
    memory: { grow: (buffer: Address, extra: number) => buffers.get(buffer)!.grow(extra) },
    "write-json": { putBoxed: writing(boxedWriters) },
    "write-csv": { putCell: writing(cellWriters) },
  });
  return { kernels: { ...exports } as Kernels, memory, top: FIRST_FREE, buffers, boxedWriters, cellWriters };
}

export type Numbers = Uint8Array | Uint16Array | Int16Array | Int32Array | Float64Array;

interface NumbersType<T> {
  new (length: number): T;
  new (buffer: ArrayBufferLike, start: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** An array of zeros: in the heap, or with none, an ordinary one. */
export function allocate<T extends Numbers>(heap: Heap | undefined, Type: NumbersType<T>, length: number): T {
  if (!heap) return new Type(length);
  const { memory, top } = heap;
  heap.top += Math.ceil((length * Type.BYTES_PER_ELEMENT) / 16) * 16;
  // A page more, since the kernels read a little past the end of what they are given.
  const missing = heap.top + PAGE_BYTES - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil((missing + Math.min(heap.top, 16 * 1024 * 1024)) / PAGE_BYTES));
  return new Type(memory.buffer, top, length);
}

/** A longer array that starts with the same numbers. */
export function widened<T extends Numbers>(heap: Heap | undefined, numbers: T, length: number): T {
  const larger = allocate(heap, numbers.constructor as NumbersType<T>, length);
  larger.set(numbers);
  return larger;
}

/** Whatever a kernel reads as a class with these fields. An array stands for its address. */
export function struct(heap: Heap, fields: readonly (number | boolean | ArrayBufferView)[]): Int32Array {
  return setFields(allocate(heap, Int32Array, fields.length), fields);
}

export function setFields(into: Int32Array, fields: readonly (number | boolean | ArrayBufferView)[]): Int32Array {
  for (const [place, field] of fields.entries())
    into[place] = typeof field === "object" ? field.byteOffset : Number(field);
  return into;
}

/** Gives a function that gives an array of any length, in the same memory for as long as that is enough. */
export function reusable<T extends Numbers>(heap: Heap, Type: NumbersType<T>): (length: number) => T {
  let all = allocate(heap, Type, 0);
  let last = all;
  return (length) => {
    if (length > all.length) all = allocate(heap, Type, Math.max(length, 2 * all.length));
    if (length !== last.length) last = all.subarray(0, length) as T;
    return last;
  };
}
