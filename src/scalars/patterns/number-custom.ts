// .NET's custom format strings for numbers, such as `#,##0.00;(#,##0.00);nil`.
import type { Rounding } from "../../base/options.ts";
import type { NumberCulture } from "../numbers/culture.ts";
import {
  isZero,
  magnitude,
  type Numeral,
  rescale,
  shifted,
  toSignificant,
  wholeAndFraction,
} from "../numbers/numeral.ts";

export type Piece =
  | { readonly kind: "digit"; readonly isForced: boolean }
  | { readonly kind: "point" }
  | { readonly kind: "exponent"; readonly letter: string; readonly showsPlus: boolean; readonly width: number }
  | { readonly kind: "literal"; readonly text: string };

/** The part of a pattern for positive numbers, negative ones, or zero. */
export interface Section {
  readonly pieces: readonly Piece[];
  readonly isGrouped: boolean;
  /** The power of ten that `%`, `‰` and commas before the point multiply by. */
  readonly power: number;
  /** For each place before and after the point, whether it shows a zero. */
  readonly wholePlaces: readonly boolean[];
  readonly fractionPlaces: readonly boolean[];
}

const LEXEMES = /'[^']*'?|"[^"]*"?|\\.?|[eE][+-]?0+|./gs;

/** Undefined for a pattern with no place for a digit, which is surely meant for some other type. */
export function customSections(pattern: string): (Section | undefined)[] | undefined {
  const groups: string[][] = [[]];
  for (const lexeme of pattern.match(LEXEMES) ?? []) {
    if (lexeme === ";") groups.push([]);
    else groups.at(-1)!.push(lexeme);
  }
  const sections = groups.slice(0, 3).map((lexemes) => (lexemes.length > 0 ? sectionOf(lexemes) : undefined));
  return sections[0]?.pieces.some((piece) => piece.kind === "digit") ? sections : undefined;
}

function sectionOf(lexemes: readonly string[]): Section {
  const pieces: Piece[] = [];
  const [wholePlaces, fractionPlaces]: [boolean[], boolean[]] = [[], []];
  let [power, commas, isGrouped, hasPoint] = [0, 0, false, false];
  for (const lexeme of lexemes) {
    if (lexeme === "0" || lexeme === "#") {
      pieces.push({ kind: "digit", isForced: lexeme === "0" });
      (hasPoint ? fractionPlaces : wholePlaces).push(lexeme === "0");
      if (!hasPoint && commas > 0) [isGrouped, commas] = [true, 0];
    } else if (lexeme === ".") {
      if (!hasPoint) pieces.push({ kind: "point" });
      hasPoint = true;
    } else if (lexeme === ",") {
      if (!hasPoint && wholePlaces.length > 0) commas++;
    } else if (/^[eE].+/.test(lexeme)) {
      pieces.push({
        kind: "exponent",
        letter: lexeme[0]!,
        showsPlus: lexeme[1] === "+",
        width: lexeme.split("0").length - 1,
      });
    } else {
      if (lexeme === "%") power += 2;
      if (lexeme === "‰") power += 3;
      pieces.push({ kind: "literal", text: lexeme.replace(/^\\|^(['"])(.*?)\1?$/s, "$2") });
    }
  }
  return { pieces, isGrouped, power: power - 3 * commas, wholePlaces, fractionPlaces };
}

/** Each digit, with the separator that follows it, if any. */
export function groupDigits(whole: string, { group, groupSize }: NumberCulture): string[] {
  return [...whole].map((digit, index) => {
    const following = whole.length - 1 - index;
    return following >= 3 && (following - 3) % groupSize === 0 ? digit + group : digit;
  });
}

export function printCustom(
  value: Numeral,
  sections: readonly (Section | undefined)[],
  culture: NumberCulture,
  hasNegativeZero: boolean,
  rounding: Rounding = "half-up",
): string {
  const first = sections[0]!;
  let section = (value.negative && sections[1]) || first;
  let [rounded, exponent] = roundFor(value, section, rounding);
  if (isZero(rounded)) {
    section = sections[2] ?? first;
    [rounded, exponent] = roundFor(rounded, section, rounding);
  }
  const text = fill(section, rounded, exponent, culture);
  const showsSign = value.negative && section === first && (hasNegativeZero || !isZero(rounded));
  return showsSign && text ? culture.minus + text : text;
}

function hasExponent({ pieces }: Section): boolean {
  return pieces.some((piece) => piece.kind === "exponent");
}

function roundFor(value: Numeral, section: Section, rounding: Rounding): [Numeral, exponent: number] {
  const { power, wholePlaces, fractionPlaces } = section;
  const scaled = shifted(value, power);
  if (isZero(value) || !hasExponent(section)) {
    return [rescale(scaled, fractionPlaces.length, rounding), 0];
  }
  const rounded = toSignificant(scaled, wholePlaces.length + fractionPlaces.length, rounding);
  const exponent = magnitude(rounded) - wholePlaces.length;
  return [rescale(shifted(rounded, -exponent), fractionPlaces.length, rounding), exponent];
}

function fill(section: Section, value: Numeral, exponent: number, culture: NumberCulture): string {
  const { wholePlaces, fractionPlaces } = section;
  const [allWhole, allFraction] = wholeAndFraction(value);
  const firstForced = hasExponent(section) ? 0 : wholePlaces.indexOf(true);
  const leastWhole = firstForced < 0 ? 0 : wholePlaces.length - firstForced;
  const whole = (allWhole === "0" ? "" : allWhole).padStart(leastWhole, "0");
  const fraction = allFraction.replace(/0+$/, "").padEnd(fractionPlaces.lastIndexOf(true) + 1, "0");
  const wholeDigits = section.isGrouped ? groupDigits(whole, culture) : [...whole];

  let text = "";
  let place = 0;
  for (const piece of section.pieces) {
    if (piece.kind === "literal") {
      text += piece.text;
    } else if (piece.kind === "exponent") {
      const plus = piece.showsPlus ? "+" : "";
      text +=
        piece.letter + (exponent < 0 ? culture.minus : plus) + String(Math.abs(exponent)).padStart(piece.width, "0");
    } else if (piece.kind === "point") {
      text += wholeDigits.splice(0).join("") + (fraction && culture.decimal);
    } else if (++place > wholePlaces.length) {
      text += fraction[place - wholePlaces.length - 1] ?? "";
    } else {
      // The first place takes every digit that the later ones have no room for.
      text += wholeDigits.splice(0, wholeDigits.length - (wholePlaces.length - place)).join("");
    }
  }
  return text;
}
