// Reading by a number's format string. The pattern's own text comes off, and the rest goes to the number grammar.
import { Failure, fail } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import { type NumberCulture, numberCulture } from "../numbers/culture.ts";
import { type NumberScanner, numberScanner, type ScannedNumber } from "../numbers/grammar.ts";
import { numeralOf, shifted } from "../numbers/numeral.ts";
import { customSections, type Piece, printCustom, type Section } from "./number-custom.ts";
import { STANDARD_NUMBER_PATTERN } from "./number-print.ts";

/** Right-to-left cultures put a direction mark before the sign. */
const MINUS = /^[\u200e\u200f\u061c]?[−-]/;
/** Bounds the text that an exponent in the input can make. */
const MOST_PRINTED_PLACES = 400;

export function numberPatternScanner(
  pattern: string,
  settings: Settings,
  isInteger: boolean,
): NumberScanner | undefined {
  const culture = numberCulture(settings.culture);
  const scan = numberScanner({ culture: culture.name }, isInteger);
  const mismatch = (text: string): Failure => fail("syntax", text, `is not a number in the format ${pattern}`);

  const letter = STANDARD_NUMBER_PATTERN.exec(pattern)?.[1]?.toUpperCase();
  const only =
    (form: RegExp): NumberScanner =>
    (text) =>
      form.test(text) ? scan(text) : mismatch(text);
  if (letter === "D") return isInteger ? only(/^\p{Cf}?[+−-]?\p{Nd}+$/u) : undefined;
  // Without its sign, 42 could be 42% or 4200%.
  if (letter === "P") return only(/[%٪％]/);
  if (letter) return "CEFGNR".includes(letter) ? scan : undefined;

  const sections = customSections(pattern);
  if (!sections) return undefined;
  return (text) => {
    // The negative section goes first, as its text tends to hold the positive one's.
    for (const index of [1, 2, 0]) {
      const scanned = sections[index] && scanSection(text, sections, index, scan, culture);
      if (scanned) return scanned;
    }
    return mismatch(text);
  };
}

function scanSection(
  text: string,
  sections: readonly (Section | undefined)[],
  index: number,
  scan: NumberScanner,
  culture: NumberCulture,
): ScannedNumber | undefined {
  const zero = numeralOf(0);
  if (index === 2) {
    return text === printCustom(zero, sections, culture, false).trim()
      ? { numeral: zero, hasExponent: false }
      : undefined;
  }
  const { pieces, power } = sections[index]!;
  const first = pieces.findIndex((piece) => piece.kind !== "literal");
  const last = pieces.findLastIndex((piece) => piece.kind !== "literal");
  const prefix = literalsOf(pieces.slice(0, first)).join("").trimStart();
  const trailing = literalsOf(pieces.slice(last + 1));
  const suffix = trailing.join("").trimEnd();
  // A negative section with no text of its own cannot be told from the positive one.
  if (first < 0 || (index === 1 && !prefix && !suffix)) return undefined;

  const hasPrefix = prefix !== "" && text.startsWith(prefix);
  const minus = index === 0 && !hasPrefix ? (MINUS.exec(text)?.[0] ?? "") : "";
  const unsigned = text.slice(minus.length);
  if (!unsigned.startsWith(prefix) || !unsigned.endsWith(suffix)) return undefined;
  const inner = literalsOf(pieces.slice(first, last));
  const body = inner.reduce(
    (rest, literal) => rest.replace(literal, ""),
    unsigned.slice(prefix.length, unsigned.length - suffix.length),
  );
  const scanned = /^[\d.,].*[\d.,]$|^\d$/.test(body) ? scan(body) : undefined;
  if (!scanned || scanned instanceof Failure) return undefined;

  const numeral = { ...shifted(scanned.numeral, -power), negative: minus !== "" || index === 1 };
  // Text between the digits, as in `000-00-0000`, was taken out wherever it stood. Printing shows that it stood right.
  const printsBack = (): boolean =>
    Math.abs(numeral.scale) <= MOST_PRINTED_PLACES && printCustom(numeral, sections, culture, true).trim() === text;
  if (inner.length > 0 && !printsBack()) return undefined;
  return { numeral, hasExponent: scanned.hasExponent };
}

function literalsOf(pieces: readonly Piece[]): string[] {
  return pieces.flatMap((piece) => (piece.kind === "literal" ? [piece.text] : []));
}
