// Four bytes at a time. A word is read little-endian, so its lowest byte is the first in the file. A "mask" has the
// high bit set in each byte that stops a run, and only its lowest such byte is sure to be one.
// Besides taking fewer steps, this spares the processor a guess at where each short run ends.

/** The byte in all four places. */
export function spread(byte: number): number {
  return Math.imul(byte, 0x01010101);
}

export function nonDigits(word: number): number {
  const values = word ^ 0x30303030;
  return (((values & 0x7f7f7f7f) + 0x76767676) | values) & 0x80808080;
}

/** How many bytes come before the first that a mask has. It must have one. */
export function bytesBefore(mask: number): number {
  return (31 - Math.clz32(mask & (0 - mask))) >> 3;
}

/** The value of the two digits in a word's low half. */
export function pairValue(word: number): number {
  return (word & 0xf) * 10 + ((word >> 8) & 0xf);
}

/** Copies the digits at `at`, and up to four bytes more, and gives how many digits there are. */
export function copyDigits(input: DataView, at: number, output: DataView, to: number): number {
  for (let count = 0; ; count += 4) {
    const word = input.getInt32(at + count, true);
    output.setInt32(to + count, word, true);
    const stops = nonDigits(word);
    if (stops !== 0) return count + bytesBefore(stops);
  }
}
