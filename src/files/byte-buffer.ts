/** Bytes that grow and are used again. Hot loops write into them directly, after `reserve`. */
export interface ByteBuffer {
  bytes: Buffer;
  view: DataView;
  length: number;
  /** How far `length` may go before the bytes must grow. */
  capacity: number;
}

/** Reading or writing whole words can run this far past the end. */
const SLACK = 64;

export function newBuffer(capacity = 256): ByteBuffer {
  const bytes = Buffer.allocUnsafeSlow(capacity + SLACK);
  return { bytes, view: new DataView(bytes.buffer), length: 0, capacity };
}

/** It may replace `bytes` and `view`. */
export function reserve(buffer: ByteBuffer, extra: number): void {
  if (buffer.length + extra > buffer.capacity) grow(buffer, extra);
}

function grow(buffer: ByteBuffer, extra: number): void {
  const { bytes, view, capacity } = newBuffer(Math.max(buffer.length + extra, 2 * buffer.capacity));
  buffer.bytes.copy(bytes, 0, 0, buffer.length);
  buffer.bytes = bytes;
  buffer.view = view;
  buffer.capacity = capacity;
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
  buffer.bytes.set(bytes, buffer.length);
  buffer.length += bytes.length;
}

/** For a short span, far quicker than a call to the runtime. It reads and writes up to seven bytes more. */
export function copyWords(from: DataView, start: number, length: number, into: DataView, to: number): void {
  for (let at = 0; at < length; at += 8) {
    into.setInt32(to + at, from.getInt32(start + at, true), true);
    into.setInt32(to + at + 4, from.getInt32(start + at + 4, true), true);
  }
}

export function putSpan(buffer: ByteBuffer, from: ByteBuffer, start: number, end: number): void {
  reserve(buffer, end - start);
  copyWords(from.view, start, end - start, buffer.view, buffer.length);
  buffer.length += end - start;
}

/** What has been written. It is valid until the next write. */
export function drain(buffer: ByteBuffer): Buffer {
  const content = buffer.bytes.subarray(0, buffer.length);
  buffer.length = 0;
  return content;
}

type Numbers = Uint8Array | Uint16Array | Int16Array | Int32Array | Float64Array;

/** A longer array that starts with the same numbers. */
export function widened<T extends Numbers>(numbers: T, length: number): T {
  const larger = new (numbers.constructor as new (length: number) => T)(length);
  larger.set(numbers);
  return larger;
}

/** Gives a function that gives an array of any length, and the same memory each time. */
export function indexList(): (length: number) => Int32Array {
  let all = new Int32Array();
  let last = all;
  return (length) => {
    if (length > all.length) all = new Int32Array(Math.max(length, 2 * all.length));
    if (length !== last.length) last = all.subarray(0, length);
    return last;
  };
}
