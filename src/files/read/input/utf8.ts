import { isUtf8 } from "node:buffer";
import { type Failure, failWith } from "../../../base/issues.ts";

/** The length of the well-formed character at `at`, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const first = bytes[at]!;
  const length = first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  return length === 1 || (at + length <= bytes.length && isUtf8(bytes.subarray(at, at + length))) ? length : 0;
}

/** Where the last character that is sure to be complete ends. */
export function wholeLength(bytes: Uint8Array): number {
  let end = bytes.length;
  while (end > 0 && end > bytes.length - 3 && (bytes[end - 1]! & 0xc0) === 0x80) end--;
  return bytes[end - 1]! >= 0xc0 ? end - 1 : bytes.length;
}

/** A few bad bytes among good UTF-8 are damage. In a code page, parts of words are UTF-8 by chance, but few words. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const words = bytes.toString("latin1").match(/[\x80-\xff]+/g) ?? [];
  return 2 * words.filter((word) => isUtf8(Buffer.from(word, "latin1"))).length >= words.length;
}

/** Text in which each byte that is not UTF-8 is written as `\xE9`, so that none is lost. */
export function escapedText(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let text = "";
  let start = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = sequenceLength(bytes, at);
    if (length === 0) {
      text += `${bytes.toString("utf8", start, at)}\\x${bytes[at]!.toString(16).toUpperCase()}`;
      start = at + 1;
    }
    at += length || 1;
  }
  return text + bytes.toString("utf8", start);
}

export function undecodable(raw: string): Failure {
  return failWith(
    "encoding",
    raw,
    "the row has bytes that are not text in the file's encoding, shown as \\xFF and the like; mend them, or set encoding (--encoding)",
  );
}
