import { lazy } from "../base/cache.ts";
import { Failure } from "../base/issues.ts";
import { limits } from "../base/limits.ts";
import type { Settings } from "../base/options.ts";
import { decimal } from "../scalars/decimal.ts";
import { int32, int64 } from "../scalars/integer.ts";
import { isCurrencyCode } from "../scalars/numbers/currencies.ts";
import { anyOf, commonCurrencyWords } from "../scalars/numbers/currency-words.ts";
import {
  numberScanner,
  numberSplitter,
  readWithMark,
  splitNumber,
  type WrittenNumber,
} from "../scalars/numbers/grammar.ts";
import { isSameNumber, type Numeral, nearestDouble, numeralOf } from "../scalars/numbers/numeral.ts";
import { plainCharacters } from "../scalars/plain-text.ts";
import { type CellClass, DECIMAL_MARKS, fitsOf, NUMBER_TYPES, type Trait } from "./cell-class.ts";

type NumberType = (typeof NUMBER_TYPES)[number];

const [toInt32, toInt64, toDecimal] = [int32, int64, decimal].map((scalar) => scalar.numberReader!({}));

const WELL_KNOWN_CODES =
  "AUD BRL CAD CHF CNY CZK DKK EUR GBP HKD HUF INR JPY KRW MXN NOK NZD PLN SEK SGD USD ZAR".split(" ");

const FLOAT_WORD = /^(?:NaN|nan|[+-]?(?:Infinity|[Ii]nf))$/;
export const FLOAT_WORDS = ["nan", "inf", "infinity"];

/** A leading zero, a part number such as 5500E1, a telephone number, or the 65+ of an age group. */
const LOOKS_LIKE_CODE = /^\D*(?<![.,])0\d|^\d+[eE]\d+$|^\+(?:\d ?){7,}$|\+$/;

/** A spreadsheet shows a number of 12 digits or more with 6 of them, and saves to CSV what it shows. */
const LOOKS_SHORTENED = /^\d[.,]\d{1,5}E\+(?:1[1-9]|2\d)$/;

/** 192.168.100.200 is also a number, to a German. It is read as one only among other numbers. */
function isAddress(text: string): boolean {
  return /^\d{1,3}(?:\.\d{3}){3}$/.test(text) && text.split(".").every((piece) => Number(piece) < 256);
}

function holds(type: NumberType, value: Numeral, isWhole: boolean, isMoney: boolean): boolean {
  switch (type) {
    case "int32":
      return isWhole && (value.digits.length < 10 || !(toInt32!(value, null) instanceof Failure));
    case "int64":
      return isWhole && (value.digits.length < 19 || !(toInt64!(value, null) instanceof Failure));
    case "bigint":
      return isWhole;
    case "float64": {
      if (isMoney) return false;
      if (value.digits.length <= 15 && Math.abs(value.scale) < 200) return true;
      const double = nearestDouble(value);
      return Number.isFinite(double) && isSameNumber(value, numeralOf(double));
    }
    case "decimal":
      return !(toDecimal!(value, null) instanceof Failure);
  }
}

function fitsUnder(readings: readonly (Numeral | undefined)[], isPlain: boolean, isMoney: boolean): number {
  return readings.reduce((bits, value, mark) => {
    if (!value || value.digits.length > limits.numberDigits) return bits;
    return bits | fitsOf(NUMBER_TYPES, mark, (type) => holds(type, value, isPlain && value.scale === 0, isMoney));
  }, 0);
}

const anyCurrencyWord = lazy(() => anyOf(commonCurrencyWords()));

/** Whether text would be an amount in some culture, whose own word for money it has: `12,50 kr`. With no cents, `DIN 912` may be a screw. */
export function hasCurrencyWord(text: string): boolean {
  if (!/\d[.,]\d\d(?!\d)/.test(text) || splitNumber(text)) return false;
  return splitNumber(text.replace(anyCurrencyWord(), "¤")) !== undefined;
}

/** A number that did not come as text, and so has no spelling. */
export function classifyTypedNumber(text: string): CellClass {
  const value = /\d/.test(text) ? numeralOf(text) : undefined;
  const fits = value
    ? fitsUnder([value, value], !/e/i.test(text), false)
    : DECIMAL_MARKS.reduce((bits, _, mark) => bits | fitsOf(NUMBER_TYPES, mark, (type) => type === "float64"), 0);
  return { family: "number", fits, traits: value ? ["bare"] : [] };
}

/** A number that has the value of one of the `markers` is blank. */
export function numberClassifier(
  settings: Settings,
  markers: readonly Numeral[],
): (text: string) => CellClass | "blank" | undefined {
  const split = numberSplitter(settings);
  const scan = settings.culture === undefined ? undefined : numberScanner(settings, false);
  const readingsOf = (written: WrittenNumber, text: string): (Numeral | undefined)[] => {
    if (!scan) return DECIMAL_MARKS.map((mark) => readWithMark(written, mark));
    const scanned = scan(text);
    return DECIMAL_MARKS.map(() => (scanned instanceof Failure ? undefined : scanned.numeral));
  };

  return (given) => {
    const text = plainCharacters(given);
    if (FLOAT_WORD.test(given)) return classifyTypedNumber(text);
    const written = text.length <= 2 * limits.numberDigits ? split(text) : undefined;
    // With no space, USD100 is as likely a part number.
    if (!written || /[A-Z]{3}\d+$/.test(text)) return undefined;
    const [byPoint, byComma] = readingsOf(written, text);
    if (!byPoint && !byComma) return undefined;

    const { body, unit, exponent } = written;
    const isCode = LOOKS_LIKE_CODE.test(text);
    const currency = unit === "" || unit === "%" ? undefined : unit;
    const areMarkers = [byPoint, byComma].flatMap((value) =>
      value ? [markers.some((marker) => isSameNumber(marker, value))] : [],
    );
    if (areMarkers.every(Boolean)) return "blank";
    const traits: Trait[] = areMarkers.includes(true) ? ["mayBeNull"] : [];
    if (!isCode && !currency && !isAddress(text)) traits.push(unit === "%" ? "percent" : "bare");
    if (exponent !== undefined && LOOKS_SHORTENED.test(text)) traits.push("shortened");
    if (!scan && (!byPoint || !byComma)) traits.push(byPoint ? "point" : "comma");
    else if (!scan && /[.,]/.test(body))
      traits.push(body.includes(".") ? "openPoint" : written.isWholeMoney ? "groupedMoney" : "openComma");
    if (currency && (!isCurrencyCode(unit) || WELL_KNOWN_CODES.includes(unit) || /[.,]\d\d$/.test(body)))
      traits.push("money");
    if (!isCode && (traits.includes("point") || traits.includes("comma"))) traits.push("fraction");
    if (/[ ']|,\d\d,/.test(body)) traits.push("oddGroups");
    const fits = isCode
      ? 0
      : fitsUnder([byPoint, byComma], unit === "" && exponent === undefined, currency !== undefined);
    return { family: isCode ? "code" : "number", fits, traits, currency };
  };
}
