import type { Address, Heap } from "./heap.ts";
import { allocate, setFields } from "./heap.ts";

/** Reading or writing many bytes at once can run this far past the end. */
const SLACK = 64;

/** Bytes that grow and are used again. Hot loops write into them directly, after `reserve`. */
export class ByteBuffer {
  bytes!: Buffer;
  view!: DataView;
  /** How far `length` may go before the bytes must grow. */
  capacity = 0;
  /** Kernels can use a buffer that is in a heap. They know it by `address`, where its `fields` are. */
  readonly heap: Heap | undefined;
  readonly address: Address;
  readonly fields: Int32Array;
  /** Is told how long it is about to get, and gives how long it may. */
  limit: ((length: number) => number) | undefined = undefined;

  constructor(heap: Heap | undefined, capacity = 64) {
    this.heap = heap;
    this.fields = allocate(heap, Int32Array, 3);
    this.address = this.fields.byteOffset;
    heap?.buffers.set(this.address, this);
    this.grow(capacity);
  }

  get length(): number {
    return this.fields[1]!;
  }

  set length(length: number) {
    this.fields[1] = length;
  }

  /** It replaces `bytes` and `view`. The old ones still hold what they held. */
  grow(extra: number): void {
    const { length } = this;
    this.capacity = Math.min(Math.max(length + extra, 2 * this.capacity), this.limit?.(length + extra) ?? 2 ** 31);
    const { buffer, byteOffset, byteLength } = allocate(this.heap, Uint8Array, this.capacity + SLACK);
    const bytes = Buffer.from(buffer, byteOffset, byteLength);
    if (length > 0) copyBytes(this.bytes.subarray(0, length), bytes, 0);
    this.bytes = bytes;
    this.view = new DataView(buffer, byteOffset, byteLength);
    setFields(this.fields, [byteOffset, length, this.capacity]);
  }
}

export function reserve(buffer: ByteBuffer, extra: number): void {
  if (buffer.length + extra > buffer.capacity) buffer.grow(extra);
}

/** Of a byte in a buffer that is in a heap. */
export function addressOf({ fields }: ByteBuffer, place: number): Address {
  return fields[0]! + place;
}

export function putByte(buffer: ByteBuffer, byte: number): void {
  reserve(buffer, 1);
  buffer.bytes[buffer.length++] = byte;
}

export function putText(buffer: ByteBuffer, text: string): void {
  reserve(buffer, text.length < 1024 ? 3 * text.length : Buffer.byteLength(text));
  buffer.length += buffer.bytes.write(text, buffer.length);
}

export function putBytes(buffer: ByteBuffer, bytes: Uint8Array): void {
  reserve(buffer, bytes.length);
  copyBytes(bytes, buffer.bytes, buffer.length);
  buffer.length += bytes.length;
}

/** Into shared memory, `set` and `copy` go byte by byte, and `fill` does not. */
function copyBytes(from: Uint8Array, to: Buffer, at: number): void {
  if (from.length > 0) to.fill(from, at, at + from.length);
}

/** For a short span, far quicker than a call to the runtime. */
export function putSpan(buffer: ByteBuffer, from: ByteBuffer, start: number, end: number): void {
  reserve(buffer, end - start);
  const { view, length } = buffer;
  for (let at = 0; at < end - start; at += 4) view.setInt32(length + at, from.view.getInt32(start + at, true), true);
  buffer.length = length + end - start;
}

/** What has been written. It is valid until the next write. */
export function drain(buffer: ByteBuffer): Buffer {
  const content = buffer.bytes.subarray(0, buffer.length);
  buffer.length = 0;
  return content;
}
