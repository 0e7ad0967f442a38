// Names, addresses and notes seldom repeat, and have no shape. But one word that no grammar knows proves a cell text.

import type { Settings } from "../../base/options.ts";
import { optionWords, vocabularyOf } from "../../infer/vocabulary.ts";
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
  return { hashes, hasOtherLetters: settings.culture !== undefined || /[^ -~]/.test(String(optionWords(settings))) };
}

export function isSurelyText(
  { hashes, hasOtherLetters }: Vocabulary,
  bytes: Buffer,
  start: number,
  end: number,
): boolean {
  let hasDigit = false;
  let hasOtherLetter = false;
  let mayHaveDigit = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    // After a bracket or a time of day, any word may be a zone's name.
    if (byte === 0x28 || ((byte === 0x3a || byte === 0x2e) && isTime(bytes, at))) return false;
    if (!isLetter(byte)) {
      hasDigit ||= isDigit(byte);
      mayHaveDigit ||= byte >= 0xd9 && (byte < 0xe2 || byte === 0xea || byte >= 0xef);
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
    if (hashes[hash] === 0 && !isHex && isWordStart && !mayHaveDigit && (at === end || bytes[at]! < 0x80)) return true;
    at--;
  }
  if (!hasOtherLetter || hasDigit || hasOtherLetters) return false;
  return !mayHaveDigit || !/[\p{Nd}\p{Sc}]/u.test(bytes.toString("utf8", start, end));
}

function isTime(bytes: Buffer, at: number): boolean {
  return isDigit(bytes[at - 1]!) && isDigit(bytes[at + 1]!) && isDigit(bytes[at + 2]!);
}

function isLetter(byte: number): boolean {
  return ((byte | 0x20) - 0x61) >>> 0 < 26;
}
