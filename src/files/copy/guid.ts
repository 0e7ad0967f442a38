import { lazy } from "../../base/cache.ts";
import { DASH } from "../input/ascii.ts";
import type { Window } from "../input/window.ts";
import { type Copier, NO, QUOTE } from "./copier.ts";
import type { Output } from "./output.ts";

const LENGTH = 36;

/** Digits have this bit already, and it makes a capital small. */
const LOWER_CASE = 0x20202020;

/** 1 for each two bytes that are both among `digits`. */
function pairsOf(digits: string): Uint8Array {
  const table = new Uint8Array(0x10000);
  for (const first of Buffer.from(digits)) for (const second of Buffer.from(digits)) table[first | (second << 8)] = 1;
  return table;
}

export const lowerHexPairs = lazy(() => pairsOf("0123456789abcdef"));
export const hexPairs = lazy(() => pairsOf("0123456789abcdefABCDEF"));

export function copyGuid({ table }: Copier, { bytes, view }: Window, start: number, out: Output): number {
  const { bytes: output, view: outputView } = out;
  const to = out.length + 1;
  let areHex = 1;
  // Eight words of four digits, with a dash before the third to the sixth.
  for (let word = 0, offset = 0; word < 8; word++, offset += 4) {
    if (word >= 2 && word <= 5) {
      if (bytes[start + offset] !== DASH) return NO;
      output[to + offset++] = DASH;
    }
    const digits = view.getInt32(start + offset, true);
    areHex &= table[digits & 0xffff]! & table[digits >>> 16]!;
    outputView.setInt32(to + offset, digits | LOWER_CASE, true);
  }
  output[to - 1] = QUOTE;
  output[to + LENGTH] = QUOTE;
  out.length = to + LENGTH + 1;
  return areHex === 1 ? start + LENGTH : NO;
}
