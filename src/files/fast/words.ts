// Four bytes at a time. A word is read little-endian, so its lowest byte is the first in the file. A "mask" has the
// high bit set in each byte that stops a run, and only its lowest such byte is sure to be one.
// Besides taking fewer steps, this spares the processor a guess at where each short run ends.

/** The byte in all four places. */
export function spread(byte: number): number {
  return Math.imul(byte, 0x01010101);
}

/** A mask of the bytes that JSON cannot hold as they are, or that equal the byte of `stops`. */
function specials(word: number, stops: number): number {
  // Taking one from a byte sets its high bit only if it was zero, or had that bit before.
  const forJson = (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
  return (forJson | ((word ^ stops) - 0x01010101)) & ~word & 0x80808080;
}

/** Where the next control character, double quote, backslash or byte of `stops` is. The text must have one. */
export function findSpecial(view: DataView, start: number, stops: number): number {
  for (let at = start; ; at += 4) {
    const mask = specials(view.getInt32(at, true), stops);
    if (mask !== 0) return at + ((31 - Math.clz32(mask & (0 - mask))) >> 3);
  }
}
