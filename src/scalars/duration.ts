import { type Failure, fail } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import { printFraction } from "./moments/calendar.ts";
import { numeral, rescale, unitsOf } from "./numbers/numeral.ts";
import {
  durationPatternSplitter,
  durationPrinter,
  STANDARD_DURATION_PATTERN,
  type WrittenDuration,
} from "./patterns/duration.ts";
import type { Scalar } from "./scalar.ts";

const JSON_FORM = /^-?PT(?=\d)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d{1,9})?S)?$/;

const AMOUNT = "(\\d+(?:[.,]\\d+)?)";
const ISO = new RegExp(
  `^([+−-])?P(?!$)(?:${AMOUNT}Y)?(?:${AMOUNT}M)?(?:${AMOUNT}W)?(?:${AMOUNT}D)?` +
    `(?:T(?!$)(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
  "i",
);
const CLOCK = /^([+−-])?(?:(\d+)\.|(\d+):(?=\d+:\d+:))?(\d+):(\d\d?)(?::(\d\d?(?:[.,]\d+)?))?$/;
const LONGEST_DURATION = 200;

const SECOND = 1_000_000_000n;
const UNIT_SECONDS = [
  ["weeks", 604_800n],
  ["days", 86_400n],
  ["hours", 3600n],
  ["minutes", 60n],
  ["seconds", 1n],
] as const;

/** .NET's TimeSpan counts steps of 100 ns in an int64. */
const [SHORTEST, LONGEST] = [-(2n ** 63n) * 100n, (2n ** 63n - 1n) * 100n];

function split(text: string): WrittenDuration | Failure {
  const isShort = text.length <= LONGEST_DURATION;
  const iso = isShort && ISO.exec(text);
  if (iso) {
    const [, sign = "+", years = "", months = "", weeks, days, hours, minutes, seconds] = iso;
    if (!/[1-9]/.test(years + months)) return { negative: sign !== "+", weeks, days, hours, minutes, seconds };
    return fail("ambiguous", text, "counts months or years, which have no fixed length; give days or hours");
  }
  const clock = isShort && CLOCK.exec(text);
  if (clock) {
    const [, sign = "+", dotted, colonned, hours, minutes, seconds] = clock;
    const days = dotted ?? colonned;
    const isOver = (days && Number(hours) > 23) || Number(minutes) > 59 || /^[6-9]\d/.test(seconds ?? "");
    if (!isOver) return { negative: sign !== "+", days, hours, minutes, seconds };
    return fail("syntax", text, "has too many hours, minutes or seconds for d.hh:mm:ss");
  }
  if (isShort && /^[+−-]?\d+(?:[.,]\d+)?$/.test(text)) return hasNoUnit(text);
  return fail("syntax", text, "is not a duration such as PT1H30M or 1.02:30:00");
}

function hasNoUnit(input: unknown): Failure {
  return fail("ambiguous", input, "could be days, hours or seconds; give a unit, as in PT90S or 00:01:30");
}

function total(written: WrittenDuration, { rounding }: Settings, text: string): bigint | Failure {
  let [sum, scale] = [0n, 9];
  for (const [unit, seconds] of UNIT_SECONDS) {
    const amount = written[unit];
    if (amount === undefined) continue;
    const point = amount.search(/[.,]/);
    const [whole, fraction] = point < 0 ? [amount, ""] : [amount.slice(0, point), amount.slice(point + 1)];
    if (fraction.length > scale) [sum, scale] = [sum * 10n ** BigInt(fraction.length - scale), fraction.length];
    sum += BigInt(whole + fraction.padEnd(scale, "0")) * seconds;
  }
  const exact = rescale(numeral(written.negative, String(sum), scale), 9, rounding);
  if (!exact) return fail("precision", text, "is finer than a nanosecond; set rounding");
  const nanos = unitsOf(exact);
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
  return total(split(value) as WrittenDuration, {}, value) as bigint;
}

function settle(written: WrittenDuration | Failure, settings: Settings, text: string): string | Failure {
  const nanos = "negative" in written ? total(written, settings, text) : written;
  return typeof nanos === "bigint" ? printDuration(nanos) : nanos;
}

export const duration: Scalar<string> = {
  name: "duration",
  family: "duration",
  zero: "PT0S",
  jsonForm: JSON_FORM,
  schema: { type: "string", pattern: JSON_FORM.source },
  textReader: (settings) => (text) => settle(split(text), settings, text),
  numberReader: () => (_, input) => hasNoUnit(input),
  patternReader(pattern, settings) {
    const mismatch = (text: string): Failure => fail("syntax", text, `is not a duration in the format ${pattern}`);
    const splitClock = (text: string) => (CLOCK.test(text) ? split(text) : undefined);
    const splitByPattern = STANDARD_DURATION_PATTERN.test(pattern) ? splitClock : durationPatternSplitter(pattern);
    return splitByPattern && ((text) => settle(splitByPattern(text) ?? mismatch(text), settings, text));
  },
  printer(pattern, settings) {
    const print = durationPrinter(pattern ?? "c", settings);
    return print && ((value) => print(nanosOf(value)));
  },
};
