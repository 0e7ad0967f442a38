// .NET's X and B formats. A negative number is its two's complement, as wide as its type.
import { type Failure, fail } from "../../base/issues.ts";
import { limits } from "../../base/limits.ts";
import { tooManyDigits } from "../numbers/grammar.ts";

interface Width {
  readonly bits: number;
  readonly min: bigint;
}

const RADIX = /^([xXbB])(\d{0,3})$/;

const isHex = (letter: string): boolean => letter === "x" || letter === "X";

export function radixPrinter(
  pattern: string,
  width: Width | undefined,
): ((value: number | bigint) => string) | undefined {
  const [, letter, least] = RADIX.exec(pattern) ?? [];
  if (!letter) return undefined;
  const [radix, bitsPerDigit] = isHex(letter) ? [16, 4] : [2, 1];
  return (given) => {
    const value = BigInt(given);
    let length = Number(least);
    if (!width) {
      // A bigint has no width of its own: it takes the fewest digits whose first bit is still its sign.
      const size = value < 0n ? ~value : value;
      length = Math.max(length, Math.ceil(((size === 0n ? 0 : size.toString(2).length) + 1) / bitsPerDigit));
    }
    const digits = BigInt.asUintN(width?.bits ?? length * bitsPerDigit, value).toString(radix);
    return (letter === "X" ? digits.toUpperCase() : digits).padStart(length, "0");
  };
}

export function radixScanner(
  pattern: string,
  width: Width | undefined,
): ((text: string) => bigint | Failure) | undefined {
  const letter = RADIX.exec(pattern)?.[1];
  if (!letter) return undefined;
  const [form, prefix, bitsPerDigit, noun] = isHex(letter)
    ? ([/^(?:0x)?([\da-f]+)$/i, "0x", 4, "hexadecimal"] as const)
    : ([/^(?:0b)?([01]+)$/i, "0b", 1, "binary"] as const);
  return (text) => {
    if (text.length > limits.numberDigits) return tooManyDigits(text);
    const digits = form.exec(text)?.[1];
    if (!digits) return fail("syntax", text, `is not a ${noun} number`);
    const value = BigInt(prefix + digits);
    if (!width) return BigInt.asIntN(digits.length * bitsPerDigit, value);
    return width.min < 0n && value >> BigInt(width.bits) === 0n ? BigInt.asIntN(width.bits, value) : value;
  };
}
