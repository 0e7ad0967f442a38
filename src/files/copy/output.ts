/**
 * Constant text, ready to be written eight bytes at a time, as doubles: the widest store that JavaScript has.
 * Only a NaN could come out changed, and no eight bytes of UTF-8 are one.
 */
export interface Packed {
  readonly first: number;
  readonly second: number;
  readonly rest: readonly number[];
  readonly length: number;
}

/** A buffer that grows and is used again. The byte path writes into it directly, after `reserve`. */
export interface Output {
  bytes: Buffer;
  view: DataView;
  length: number;
}

/** Writing whole words can run this far past the end. */
const SLACK = 64;

export function newOutput(): Output {
  const bytes = Buffer.allocUnsafeSlow(4096);
  return { bytes, view: new DataView(bytes.buffer), length: 0 };
}

export function reserve(out: Output, extra: number): void {
  const needed = out.length + extra + SLACK;
  if (needed <= out.bytes.length) return;
  const larger = Buffer.allocUnsafeSlow(Math.max(needed, 2 * out.bytes.length));
  out.bytes.copy(larger, 0, 0, out.length);
  out.bytes = larger;
  out.view = new DataView(larger.buffer);
}

export function pack(text: string): Packed {
  const bytes = Buffer.from(text);
  // Spaces, unlike zeros, make a double that is no small integer, so every `Packed` has one shape.
  const padded = Buffer.concat([bytes, Buffer.alloc(16, " ")]);
  const count = Math.max(2, Math.ceil(bytes.length / 8));
  const [first, second, ...rest] = Array.from({ length: count }, (_, index) => padded.readDoubleLE(8 * index));
  return { first: first!, second: second!, rest, length: bytes.length };
}

/** The caller has reserved the room. */
export function putPacked(out: Output, packed: Packed): void {
  const { view, length: start } = out;
  view.setFloat64(start, packed.first, true);
  view.setFloat64(start + 8, packed.second, true);
  for (let at = 16; at < packed.length; at += 8) view.setFloat64(start + at, packed.rest[(at >> 3) - 2]!, true);
  out.length = start + packed.length;
}

export function putText(out: Output, text: string): void {
  reserve(out, 3 * text.length);
  out.length += out.bytes.write(text, out.length);
}

export function putLine(out: Output, text: string): void {
  putText(out, text);
  out.bytes[out.length++] = 0x0a;
}

/** What has been written. It is valid until the next write. */
export function drain(out: Output): Buffer {
  const content = out.bytes.subarray(0, out.length);
  out.length = 0;
  return content;
}
