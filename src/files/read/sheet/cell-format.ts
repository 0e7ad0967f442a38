// A workbook stores dates, times and codes as plain numbers. Only a cell's format tells them apart.

type MomentKind = "date" | "datetime" | "time" | "duration";

export interface CellFormat {
  readonly kind: "number" | "code" | MomentKind;
  /** The sign that a number is shown with. */
  readonly currency?: string;
  /** How a code is shown, such as `00000-0000`: by the first whose `most` it does not pass. */
  readonly masks?: readonly Mask[];
}

export interface Mask {
  readonly most: number;
  readonly picture: string;
}

export const PLAIN_NUMBER: CellFormat = { kind: "number" };

/** The formats that a workbook names by number alone. Those from 27 on are East Asian, but for 45 to 47. */
const BUILT_IN: readonly [kind: MomentKind, first: number, last: number][] = [
  ["date", 14, 17],
  ["time", 18, 21],
  ["datetime", 22, 22],
  ["date", 27, 31],
  ["time", 32, 35],
  ["date", 36, 36],
  ["time", 45, 45],
  ["duration", 46, 46],
  ["time", 47, 47],
  ["date", 50, 58],
];

export function builtInFormat(id: number): CellFormat {
  const kind = BUILT_IN.find(([, first, last]) => id >= first && id <= last)?.[0];
  return kind ? { kind } : PLAIN_NUMBER;
}

export function cellFormatOf(given: string): CellFormat {
  const code = given.slice(0, 255);
  const masks = masksOf(code);
  if (masks) return { kind: "code", masks };
  const unquoted = code.replace(/"[^"]*"|[\\_*].|general/gi, "");
  if (/\[(?:h+|m+|s+)\]/i.test(unquoted)) return { kind: "duration" };
  const letters = unquoted.replace(/\[[^\]]*\]|am\/pm/gi, "");
  const [hasDay, hasClock] = [/[dy]|mmm/i.test(letters), /[hs]/i.test(letters)];
  if (hasDay) return { kind: hasClock ? "datetime" : "date" };
  if (hasClock) return { kind: "time" };
  const currency = currencyIn(code);
  return currency ? { kind: "number", currency } : PLAIN_NUMBER;
}

/** `[$€-407]` names a sign and a language, and `[$-407]` only a language. `_€` is a space as wide as the sign. */
function currencyIn(code: string): string | undefined {
  const named = /\[\$([^\]-]+)/.exec(code)?.[1];
  const shown = code.replace(/\[[^\]]*\]|[_*]./g, "");
  return (named ?? /\p{Sc}/u.exec(shown)?.[0] ?? /" ?([A-Z]{3}) ?"/.exec(shown)?.[1])?.trim();
}

/** Zeros alone; or digits with dashes, brackets or the like between them, which no quantity has. */
const PICTURE = /^(?:0{2,40}|\(?[0#]+(?:(?:\) ?|-|\. ?|\/)[0#]+)+|0+(?: 0+)+)$/;
const GROUPED = /^0{1,3}(?: 000)+$/;

function masksOf(code: string): Mask[] | undefined {
  // A bare point is a decimal mark, and a bare slash makes a fraction.
  if (/(?<![\\"])[./]/.test(code)) return undefined;
  const sections = code.replace(/\[\$-\w+\]|;@$|["\\]/g, "").split(";");
  const masks = sections.map((section) => {
    const [, most, picture] = /^(?:\[<=?(\d+)\])?(.*)$/s.exec(section)!;
    return { most: most ? Number(most) : Number.POSITIVE_INFINITY, picture: picture! };
  });
  return masks.every(({ picture }) => PICTURE.test(picture) && !GROUPED.test(picture)) ? masks : undefined;
}

/** A whole number's digits, in the places of the picture from the right. The first place takes all that are left. */
export function masked(digits: string, masks: readonly Mask[]): string {
  const { picture } = masks.find(({ most }) => Number(digits) <= most) ?? masks.at(-1)!;
  const first = picture.search(/[0#]/);
  let left = digits.length;
  const shown = [...picture].reverse().map((character, fromEnd) => {
    if (character !== "0" && character !== "#") return character;
    const taken = digits.slice(picture.length - 1 - fromEnd === first ? 0 : Math.max(0, left - 1), left);
    left -= taken.length;
    return taken || (character === "0" ? "0" : "");
  });
  return shown.reverse().join("");
}
