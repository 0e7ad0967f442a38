// The core runs where there is no `TextEncoder`. For a short text, this is also quicker than a call to one.

/** Gives how many bytes it wrote. There must be room for three for each unit of the text. */
export function putUtf8(text: string, bytes: Uint8Array): number {
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    if (code < 0x80) {
      bytes[length++] = code;
      continue;
    }
    const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[length++] = (0xff80 >> following) | (code >> (6 * following));
    for (let rest = following - 1; rest >= 0; rest--) bytes[length++] = 0x80 | ((code >> (6 * rest)) & 0x3f);
    if (following === 3) at++;
  }
  return length;
}

export function utf8Of(text: string): Uint8Array {
  const bytes = new Uint8Array(3 * text.length);
  return bytes.subarray(0, putUtf8(text, bytes));
}
