/** Constant text, ready to be written four bytes at a time. */
export interface Packed {
  readonly words: Int32Array;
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
  const padded = Buffer.concat([bytes, Buffer.alloc(3)]);
  return {
    words: Int32Array.from({ length: Math.ceil(bytes.length / 4) }, (_, index) => padded.readInt32LE(4 * index)),
    length: bytes.length,
  };
}

/** The caller has reserved the room. */
export function putPacked(out: Output, { words, length }: Packed): void {
  const { view, length: start } = out;
  for (let index = 0; index < words.length; index++) view.setInt32(start + 4 * index, words[index]!, true);
  out.length = start + length;
}

export function putText(out: Output, text: string): void {
  reserve(out, 3 * text.length);
  out.length += out.bytes.write(text, out.length);
}

export function putBytes(out: Output, bytes: Uint8Array): void {
  reserve(out, bytes.length);
  out.bytes.set(bytes, out.length);
  out.length += bytes.length;
}

/** What has been written. It is valid until the next write. */
export function drain(out: Output): Buffer {
  const content = out.bytes.subarray(0, out.length);
  out.length = 0;
  return content;
}
