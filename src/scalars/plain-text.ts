// What a value's text can carry that says nothing about the value: marks that cannot be seen, and the script of its digits.

/** Zero-width spaces, marks of direction, byte-order marks and soft hyphens. Joiners are part of some words. */
const INVISIBLE = "\\u00ad\\u061c\\u200b\\u200e\\u200f\\u202a-\\u202e\\u2060-\\u2069\\ufeff";
const PADDING = new RegExp(`[\\s\\u200c\\u200d${INVISIBLE}]`);
const INVISIBLE_RUNS = new RegExp(`[${INVISIBLE}]+`, "g");
const DIGIT = /\p{Nd}/u;

/** Without the spaces and the invisible marks at either end. */
export function trimMarks(given: string): string {
  const text = given.trim();
  let [start, end] = [0, text.length];
  if (end === 0 || (text.charCodeAt(0) | text.charCodeAt(end - 1)) < 0x80) return text;
  while (start < end && PADDING.test(text[start]!)) start++;
  while (end > start && PADDING.test(text[end - 1]!)) end--;
  return text.slice(start, end);
}

/** With the digits 0 to 9, plain spaces, and no full-width forms or invisible marks. */
export function plainCharacters(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  const plain = text
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, " ")
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[^\0-\u065f]/gu, latinDigit);
  // A mark between two digits can change the order in which they are shown, so it stays, and the text is refused.
  return plain.replace(INVISIBLE_RUNS, (marks, at: number) =>
    /^\d\d$/.test(plain.charAt(at - 1) + plain.charAt(at + marks.length)) ? marks : "",
  );
}

/** Unicode has each script's digits in a run that starts at zero. */
function latinDigit(character: string): string {
  if (!DIGIT.test(character)) return character;
  const code = character.codePointAt(0)!;
  let before = 0;
  while (DIGIT.test(String.fromCodePoint(code - before - 1))) before++;
  return String(before % 10);
}
