import { type Failure, fail } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import { hasNoUnit, splitClock, splitDuration, UNITS, type WrittenDuration } from "./durations/grammar.ts";
import { printFraction } from "./moments/calendar.ts";
import { numeral, rescale, unitsOf } from "./numbers/numeral.ts";
import { durationPatternSplitter, durationPrinter, STANDARD_DURATION_PATTERN } from "./patterns/duration.ts";
import type { Scalar } from "./scalar.ts";

const JSON_FORM = /^-?PT(?=\d)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d{1,9})?S)?$/;

const SECOND = 1_000_000_000n;

/** .NET's TimeSpan counts steps of 100 ns in an int64. */
const [SHORTEST, LONGEST] = [-(2n ** 63n) * 100n, (2n ** 63n - 1n) * 100n];

function total(written: WrittenDuration, { rounding, jsonForm }: Settings, text: string): bigint | Failure {
  // In nanoseconds, with `scale` places.
  let [sum, scale] = [0n, 0];
  for (const [unit, length] of UNITS) {
    const [whole, fraction = ""] = written[unit]?.split(/[.,]/) ?? [];
    if (whole === undefined) continue;
    if (fraction.length > scale) [sum, scale] = [sum * 10n ** BigInt(fraction.length - scale), fraction.length];
    sum += BigInt(whole + fraction.padEnd(scale, "0")) * length;
  }
  const [step, zeros] = jsonForm === "dotnet" ? ["the 100 nanoseconds that .NET holds", 2] : ["a nanosecond", 0];
  const steps = numeral(written.negative !== sum < 0n, String(sum < 0n ? -sum : sum), scale + zeros);
  const exact = rescale(steps, 0, rounding);
  if (!exact) return fail("precision", text, `is finer than ${step}; set rounding`);
  const nanos = unitsOf(exact) * 10n ** BigInt(zeros);
  return nanos >= SHORTEST && nanos <= LONGEST ? nanos : fail("range", text, "is longer than 10,675,199 days");
}

export function printDuration(nanos: bigint): string {
  if (nanos === 0n) return "PT0S";
  const size = nanos < 0n ? -nanos : nanos;
  const seconds = size / SECOND;
  const part = (amount: bigint, unit: string): string => (amount === 0n ? "" : amount + unit);
  const fraction = printFraction(Number(size % SECOND));
  const last = fraction ? `${seconds % 60n}${fraction}S` : part(seconds % 60n, "S");
  return `${nanos < 0n ? "-" : ""}PT${part(seconds / 3600n, "H")}${part((seconds / 60n) % 60n, "M")}${last}`;
}

/** The length of a value of this type. */
export function nanosOf(value: string): bigint {
  return total(splitDuration(value, {}) as WrittenDuration, {}, value) as bigint;
}

function durationOf(written: WrittenDuration | Failure, settings: Settings, text: string): string | Failure {
  const nanos = "negative" in written ? total(written, settings, text) : written;
  return typeof nanos === "bigint" ? printDuration(nanos) : nanos;
}

export const duration: Scalar<string> = {
  name: "duration",
  family: "duration",
  zero: "PT0S",
  jsonForm: JSON_FORM,
  schema: { type: "string", pattern: JSON_FORM.source },
  textReader: (settings) => (text) => durationOf(splitDuration(text, settings), settings, text),
  numberReader: () => (_, input) => hasNoUnit(input),
  patternReader(pattern, settings) {
    const mismatch = (text: string): Failure => fail("syntax", text, `is not a duration in the format ${pattern}`);
    const splitByPattern = STANDARD_DURATION_PATTERN.test(pattern) ? splitClock : durationPatternSplitter(pattern);
    return splitByPattern && ((text) => durationOf(splitByPattern(text) ?? mismatch(text), settings, text));
  },
  printer(pattern, settings) {
    const print = durationPrinter(pattern ?? "c", settings);
    return print && ((value) => print(nanosOf(value)));
  },
};
