import { Failure, fail } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import { numberPatternScanner } from "../patterns/number-parse.ts";
import type { Scalar, TextReader } from "../scalar.ts";
import { type NumberScanner, numberScanner } from "./grammar.ts";
import type { Numeral } from "./numeral.ts";

/** Fits an exact number to a type, or says why it does not fit. */
export type Narrow<T> = (numeral: Numeral, input: unknown, hasExponent?: boolean) => T | Failure;

type Readers<T> = Required<Pick<Scalar<T>, "textReader" | "patternReader" | "numberReader">>;

/** The readers of a numeric type, which differs from the others only in how it narrows. */
export function numericReaders<T>(narrower: (settings: Settings) => Narrow<T>, isInteger = false): Readers<T> {
  function reader(scan: NumberScanner, settings: Settings, takesExponent: boolean): TextReader<T> {
    const narrow = narrower(settings);
    return (text) => {
      const scanned = scan(text);
      if (scanned instanceof Failure) return scanned;
      if (takesExponent || !scanned.hasExponent) return narrow(scanned.numeral, text, scanned.hasExponent);
      return fail("syntax", text, "has an exponent, which is how spreadsheets shorten long ids; give every digit");
    };
  }
  return {
    textReader: (settings) => reader(numberScanner(settings, isInteger), settings, !isInteger),
    patternReader(pattern, settings) {
      const scan = numberPatternScanner(pattern, settings, isInteger);
      return scan && reader(scan, settings, !isInteger || /e/i.test(pattern));
    },
    numberReader: narrower,
  };
}
