import { Failure } from "../../base/issues.ts";
import type { NumberScanner, ScannedNumber } from "../../scalars/numbers/grammar.ts";
import { numeralOf } from "../../scalars/numbers/numeral.ts";
import { digitsAt, type Sample } from "./shape-table.ts";
import { MOST_DIGITS, type Units } from "./units.ts";

export interface NumberShape {
  /** Where the digits are, but for those of an exponent. */
  readonly places: Uint8Array;
  readonly negative: boolean;
  /** With an exponent of 0. */
  readonly scale: number;
  readonly exponentAt: number;
  readonly exponentWidth: number;
  /** What each step of the exponent adds to the scale: 1, -1, or 0 where there is none. */
  readonly exponentStep: number;
  /** `007` is 7, but `0,123` is no thousand. */
  readonly takesLeadingZero: boolean;
  /** Digits, with at most a minus before them and a point among them. */
  readonly isPlain: boolean;
}

const LONGEST_EXPONENT = 3;

/** For the text of a number that is typed already. */
export const scanTypedNumber: NumberScanner = (text) => ({ numeral: numeralOf(text), hasExponent: /e/i.test(text) });

/** Guesses that the digits are the number's, in order, and then the exponent's; and tries that guess on the grammar. */
export function learnNumber(sample: Sample, scan: NumberScanner): NumberShape | undefined {
  const ones = scan(sample.withDigits(() => 1));
  if (ones instanceof Failure) return undefined;
  const count = ones.numeral.digits.length;
  const exponentWidth = sample.places.length - count;
  if (count > MOST_DIGITS || exponentWidth < 0 || exponentWidth > LONGEST_EXPONENT) return undefined;
  const unscaled = scan(sample.withDigits((index) => (index < count ? 1 : 0)));
  if (unscaled instanceof Failure) return undefined;

  const { negative, scale } = unscaled.numeral;
  const exponentStep = Math.sign(ones.numeral.scale - scale);
  const readsAsGuessed = (digit: (index: number) => number): boolean => {
    const digits = Array.from(sample.places, (_, index) => digit(index)).join("");
    const { numeral } = scan(sample.withDigits(digit)) as Partial<ScannedNumber>;
    return (
      numeral?.negative === negative &&
      numeral.digits === digits.slice(0, count).replace(/^0+(?=.)/, "") &&
      numeral.scale === scale + exponentStep * Number(digits.slice(count))
    );
  };
  // Zeros at the end are tried since `1.000` is ambiguous for an integer, where `1.234` is not.
  const trials = [(index: number) => 1 + (index % 9), () => 9, (index: number) => (index === 0 ? 1 : 0)];
  if (!trials.every(readsAsGuessed)) return undefined;
  return {
    places: sample.places.slice(0, count),
    negative,
    scale,
    exponentAt: sample.places[count] ?? 0,
    exponentWidth,
    exponentStep,
    takesLeadingZero: readsAsGuessed((index) => index % 10),
    isPlain:
      new RegExp(`^${negative ? "-" : ""}\\d+${scale > 0 ? `\\.\\d{${scale}}` : ""}$`).test(sample.text) && scale >= 0,
  };
}

export function hasLeadingZero({ places }: NumberShape, bytes: Uint8Array, start: number): boolean {
  return bytes[start + places[0]!] === 0x30;
}

/** Picks up the digits of a text of this shape; false to leave it to the grammar. */
export function readNumber(shape: NumberShape, bytes: Uint8Array, start: number, into: Units): boolean {
  const { places } = shape;
  let index = 0;
  let high = 0;
  let low = 0;
  for (; index < places.length - 9; index++) high = high * 10 + (bytes[start + places[index]!]! & 15);
  for (; index < places.length; index++) low = (Math.imul(low, 10) + (bytes[start + places[index]!]! & 15)) | 0;
  into.negative = shape.negative;
  into.high = high;
  into.low = low;
  into.scale = shape.scale;
  if (shape.exponentWidth > 0) {
    const exponent = digitsAt(bytes, start + shape.exponentAt, shape.exponentWidth);
    into.scale += Math.imul(shape.exponentStep, exponent);
  }
  return shape.takesLeadingZero || !hasLeadingZero(shape, bytes, start);
}
