// Names, addresses and notes seldom repeat, and have no shape. But one word that no grammar knows proves a cell text.

import type { Settings } from "../../base/options.ts";
import { vocabularyOf } from "../../infer/vocabulary.ts";
import { isDigit } from "../ascii.ts";

export interface Vocabulary {
  /** 1 at the hash of each known word. Another word with such a hash only goes to the classifier after all. */
  readonly hashes: Uint8Array;
  /** Whether a value or a marker can have letters beyond ASCII, without having a digit. */
  readonly hasOtherLetters: boolean;
}

export const GUID_LENGTH = 36;

const HASH_MASK = 0x3fff;

const nextHash = (hash: number, letter: number): number => (Math.imul(hash, 31) + (letter | 0x20)) & HASH_MASK;

export function newVocabulary(settings: Settings): Vocabulary {
  const hashes = new Uint8Array(HASH_MASK + 1);
  for (const word of vocabularyOf(settings)) hashes[Buffer.from(word).reduce(nextHash, 0)] = 1;
  return { hashes, hasOtherLetters: settings.culture !== undefined || /[^ -~]/.test(String(settings.nulls ?? "")) };
}

export function isSurelyText(
  { hashes, hasOtherLetters }: Vocabulary,
  bytes: Uint8Array,
  start: number,
  end: number,
): boolean {
  let hasDigit = false;
  let hasOtherLetter = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte === 0x28) return false;
    if (!isLetter(byte)) {
      hasDigit ||= isDigit(byte);
      // These bytes start the letters of most scripts, and no space or dash.
      hasOtherLetter ||= (byte >= 0xc3 && byte <= 0xe0) || (byte >= 0xe4 && byte <= 0xed);
      continue;
    }
    const isWordStart = at === start || bytes[at - 1]! < 0x80;
    let hash = 0;
    let isHex = end - start >= GUID_LENGTH;
    for (; at < end && isLetter(bytes[at]!); at++) {
      hash = nextHash(hash, bytes[at]!);
      isHex &&= (bytes[at]! | 0x20) <= 0x66;
    }
    if (hashes[hash] === 0 && !isHex && isWordStart && (at === end || bytes[at]! < 0x80)) return true;
    at--;
  }
  return hasOtherLetter && !hasDigit && !hasOtherLetters;
}

function isLetter(byte: number): boolean {
  return ((byte | 0x20) - 0x61) >>> 0 < 26;
}
