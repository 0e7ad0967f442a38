// The one grammar for numbers as people write them. Each numeric type narrows what it gives.

import { lazy } from "../../base/cache.ts";
import { ambiguous, type Failure, fail } from "../../base/issues.ts";
import { limits, pastLimit } from "../../base/limits.ts";
import type { DecimalMark, Settings } from "../../base/options.ts";
import { plainCharacters } from "../plain-text.ts";
import { type NumberCulture, numberCulture } from "./culture.ts";
import { CURRENCY_CODES, hasNoThirdPlace, isCurrencyCode, isSameCurrency } from "./currencies.ts";
import { anyOf } from "./currency-words.ts";
import { type Numeral, numeral, plainText, trimmed } from "./numeral.ts";

/** A number taken apart, before anything is decided about its separators. */
export interface WrittenNumber {
  readonly negative: boolean;
  /** The digits and their separators, with one kind of space and one kind of apostrophe. */
  readonly body: string;
  readonly exponent: number | undefined;
  /** A currency's sign or code, `%`, or nothing. */
  readonly unit: string;
  /** A dash stands for the cents, after the decimal mark with which `body` ends: `24,-`. */
  readonly hasNoCents: boolean;
  /** A comma before three digits can only group them: `£6,755`. */
  readonly isWholeMoney: boolean;
}

interface Separators {
  readonly decimal: string;
  readonly groups: string;
  /** The separator, if any, that may also group as in India: `12,34,567`. */
  readonly pairs: string;
}

const separatorsByMark: Record<DecimalMark, Separators> = {
  ".": { decimal: ".", groups: ", '", pairs: "," },
  ",": { decimal: ",", groups: ". '", pairs: "" },
};

const PARTS = /^([^\d.,]{0,8})([.,]?\d(?:[\d.,' ٫٬]*\d)?[.,]?)(?:[eE]([+-]?\d+))?(\D{0,8})$/;
// The cent sign is left out: dropping it would change the amount a hundredfold.
const CURRENCY_SIGN = "(?:US|CA|AU|NZ|HK|MX|NT|[ACRS])?\\$|[£¤¥֏؋฿៛₠-₿￡￥￦]";
const UNIT = new RegExp(`[A-Z]{3}|${CURRENCY_SIGN}|%`);
/** Every run of letters that a number can have. */
export const NUMBER_WORDS = `e us ca au nz hk mx nt a c r s ${CURRENCY_CODES}`.split(" ");
const SIGN = /^(?:[+-]?n|n[+-]|\(n\))$/;
const NO_CENTS = /^[-–—]{1,2}/;
/** Excel's accounting format shows zero as a currency and a dash. */
const ACCOUNTING_ZERO = new RegExp(`^(?:(${CURRENCY_SIGN}) *-|- *(${CURRENCY_SIGN}))$`);

/** Splits off the sign, the unit and the exponent; undefined for text that is no number in any spelling. */
export function splitNumber(given: string): WrittenNumber | undefined {
  const text = unify(given);
  const parts = PARTS.exec(text) ?? PARTS.exec(text.replace(ACCOUNTING_ZERO, "$1$2 0"));
  if (!parts) return undefined;
  const [prefix, body] = [parts[1]!, parts[2]!];
  const exponent = parts[3] === undefined ? undefined : Number(parts[3]);
  if (!prefix && !parts[4])
    return { negative: false, body, exponent, unit: "", hasNoCents: false, isWholeMoney: false };
  const suffix = /[.,]$/.test(body) && exponent === undefined ? parts[4]!.replace(NO_CENTS, "") : parts[4]!;

  // The frame is the text with `n` for its digits. Spaces may stand beside a unit or a bracket, but not a lone sign.
  let frame = `${prefix}n${suffix}`;
  let unit = UNIT.exec(frame)?.[0] ?? "";
  if (unit) frame = frame.replace(unit, "");
  // A code can say which dollar is meant: $12 CAD.
  const second = UNIT.exec(frame)?.[0];
  const code = second && [unit, second].find(isCurrencyCode);
  if (code && isSameCurrency(unit, second)) [unit, frame] = [code, frame.replace(second, "")];
  if (/^[A-Z]+$/.test(unit) && !isCurrencyCode(unit)) return undefined;
  if ((unit || frame.startsWith("(")) && frame.includes(" ")) frame = frame.replaceAll(" ", "");
  if (!SIGN.test(frame)) return undefined;
  // Where the euro stands after its amount, or apart from it, the comma is the decimal mark, and fuel costs 1,859 €.
  const isWholeMoney = hasNoThirdPlace(unit) && !suffix.includes("€") && !prefix.includes("€ ");
  return {
    negative: frame !== "n" && !frame.includes("+"),
    body,
    exponent,
    unit,
    hasNoCents: suffix !== parts[4],
    isWholeMoney,
  };
}

function unify(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return plainCharacters(text).replaceAll("’", "'").replaceAll("−", "-").replace("٪", "%");
}

/** The same as `splitNumber`, and with a culture's own words for money too. */
export function numberSplitter({ culture }: Settings): typeof splitNumber {
  if (culture === undefined || culture === "invariant") return splitNumber;
  const ownWords = lazy(() => anyOf(numberCulture(culture).currencyWords().map(unify)));
  return (text) =>
    splitNumber(text) ?? (/[^\d\s.,]/.test(text) ? splitNumber(unify(text).replace(ownWords(), "¤")) : undefined);
}

/** The number when `mark` is its decimal mark; undefined if it is then malformed. */
export function readWithMark(written: WrittenNumber, mark: DecimalMark): Numeral | undefined {
  // "5." is a number in most languages; "5," is the start of a list.
  return written.body.endsWith(",") && !written.hasNoCents ? undefined : readWith(written, separatorsByMark[mark]);
}

/** Arabic has marks of its own, which mean the same everywhere. */
const ARABIC: Separators = { decimal: "٫", groups: "٬", pairs: "٬" };

function readWith(written: WrittenNumber, usual: Separators): Numeral | undefined {
  const { body } = written;
  const separators = /[٫٬]/.test(body) ? { ...ARABIC, decimal: body.includes("٫") ? "٫" : usual.decimal } : usual;
  const point = body.indexOf(separators.decimal);
  const fraction = point < 0 ? "" : body.slice(point + 1);
  const whole = ungroup(point < 0 ? body : body.slice(0, point), separators);
  if (whole === undefined || /\D/.test(fraction)) return undefined;
  const scale = fraction.length - (written.exponent ?? 0) + (written.unit === "%" ? 2 : 0);
  return numeral(written.negative, whole + fraction, scale);
}

function ungroup(whole: string, { groups, pairs }: Separators): string | undefined {
  const first = whole.search(/\D/);
  if (first < 0) return whole;
  const separator = whole[first]!;
  if (first === 0 || first > 3 || whole[0] === "0" || !groups.includes(separator)) return undefined;
  const size = separator === pairs && first < 3 && whole[first + 3] === separator ? 2 : 3;
  let digits = whole.slice(0, first);
  let at = first;
  for (; whole.length - at > 4; at += size + 1) {
    if (whole[at] !== separator) return undefined;
    digits += whole.slice(at + 1, at + 1 + size);
  }
  if (whole.length - at !== 4 || whole[at] !== separator) return undefined;
  digits += whole.slice(at + 1);
  return /\D/.test(digits) ? undefined : digits;
}

export interface ScannedNumber {
  readonly numeral: Numeral;
  readonly hasExponent: boolean;
}

export type NumberScanner = (text: string) => ScannedNumber | Failure;

/** `wantsWhole` is for integer types, where `1.000` may well be a thousand. */
export function numberScanner(settings: Settings, wantsWhole: boolean): NumberScanner {
  const culture = settings.culture === undefined ? undefined : numberCulture(settings.culture);
  const readInCulture = culture && cultureReader(culture);
  const { decimalMark } = settings;
  const split = numberSplitter(settings);

  function readMarks(written: WrittenNumber, text: string): Numeral | Failure {
    if (readInCulture) return readInCulture(written) ?? misspelled(written, text, `in ${culture.name}`);
    if (decimalMark) return readWithMark(written, decimalMark) ?? misspelled(written, text, "in this column");
    const [byPoint, byComma] = [readWithMark(written, "."), readWithMark(written, ",")];
    if (!byPoint || !byComma) return byPoint ?? byComma ?? misspelled(written, text, "");
    const hasPoint = written.body.includes(".");
    const isOpen = hasPoint
      ? wantsWhole && written.body.endsWith(".000")
      : written.body.includes(",") && !written.isWholeMoney;
    if (!isOpen) return byPoint;
    return ambiguous(text, `could be ${reading(byPoint)} or ${reading(byComma)}; set culture`, "culture");
  }

  return (text) => {
    if (text.length > 2 * limits.numberDigits) return /\d/.test(text) ? tooManyDigits(text) : notANumber(text);
    const written = split(text);
    if (!written) return notANumber(text);
    const read = readMarks(written, text);
    if (!("digits" in read)) return read;
    if (read.digits.length > limits.numberDigits) return tooManyDigits(text);
    return { numeral: read, hasExponent: written.exponent !== undefined };
  };
}

export function tooManyDigits(input: unknown): Failure {
  return fail("limit", input, `has a number of digits that ${pastLimit("numberDigits")}`);
}

function notANumber(text: string): Failure {
  return fail("syntax", text, "is not a number");
}

function cultureReader(culture: NumberCulture): (written: WrittenNumber) => Numeral | undefined {
  const groupedBy = (groups: string, decimal = culture.decimal): Separators => ({
    decimal,
    groups,
    pairs: culture.groupSize === 2 ? groups[0]! : "",
  });
  // Releases of ICU give French-speaking Switzerland an apostrophe or a space, and its people write both.
  const usual = groupedBy(/^fr-CH/i.test(culture.name) ? "' " : unify(culture.group));
  const ofMoney = lazy(() => groupedBy(unify(culture.currency().group)));
  const withCents = lazy(() => groupedBy(usual.groups, culture.currency().decimal));
  return (written) =>
    readWith(written, usual) ??
    readWith(written, ofMoney()) ??
    (written.unit || written.hasNoCents ? readWith(written, withCents()) : undefined);
}

function misspelled(written: WrittenNumber, text: string, where: string): Failure {
  const byPoint = readWithMark(written, ".");
  if (!byPoint && !readWithMark(written, ",")) {
    return fail("syntax", text, "is not a number: its separators are out of place");
  }
  if (!/[.,]/.test(written.body))
    return fail("syntax", text, `is not a number ${where}, which groups digits otherwise`);
  const other = byPoint ? "point" : "comma";
  return fail("syntax", text, `is not a number ${where}; it would be one where the decimal mark is a ${other}`);
}

function reading(value: Numeral): string {
  return Math.abs(value.scale) > 30 ? `${value.digits}e${-value.scale}` : plainText(trimmed(value));
}
