// `2.1` and `2.10` are one number, but two versions, sections or codes. A column that has both is worth a warning.

import type { Warning } from "../base/warning.ts";

/** Which short decimals a column has, as bits by their worth in tenths: written with one place, and with two. */
export type Lookalikes = [onePlace: number[], twoPlaces: number[]];

const SHORT_DECIMAL = /^(\d{1,3})\.(\d)(0?)$/;

export function noteDecimal(seen: Lookalikes, tenths: number, places: number): void {
  const bits = seen[places - 1]!;
  while (bits.length <= tenths >> 5) bits.push(0);
  bits[tenths >> 5]! |= 1 << (tenths & 31);
}

export function noteDecimalText(seen: Lookalikes, text: string): void {
  const [, whole, tenth, zero] = SHORT_DECIMAL.exec(text) ?? [];
  if (whole) noteDecimal(seen, Number(whole + tenth), zero ? 2 : 1);
}

export function lookalikeWarnings([onePlace, twoPlaces]: Lookalikes): Warning[] {
  // 2.0 and 2.00 are the same version too.
  const tenths = Array.from({ length: 32 * Math.min(onePlace.length, twoPlaces.length) }, (_, value) => value).find(
    (value) => value % 10 !== 0 && onePlace[value >> 5]! & twoPlaces[value >> 5]! & (1 << (value & 31)),
  );
  const text = ((tenths ?? 0) / 10).toFixed(1);
  const message = `"${text}" and "${text}0" are read as the same number; if they are versions or codes, give the column the type string`;
  return tenths === undefined ? [] : [{ code: "same-number", message }];
}
