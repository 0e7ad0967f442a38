// The one grammar for durations: ISO 8601, a clock with or without days, and amounts with their units.
import { Failure, fail } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import { numberCulture } from "../numbers/culture.ts";
import { plainCharacters } from "../plain-text.ts";

/** From the longest, each with its length and its names. Months and years have no fixed length. */
export const UNITS = [
  ["years", 0n, /^(?:y|yrs?|years?)$/i],
  ["months", 0n, /^(?:M|[Mm]o|[Mm]ons?|[Mm]onths?)$/],
  ["weeks", 604_800_000_000_000n, /^(?:w|wks?|weeks?)$/i],
  ["days", 86_400_000_000_000n, /^(?:d|days?)$/i],
  ["hours", 3_600_000_000_000n, /^(?:h|hrs?|hours?)$/i],
  ["minutes", 60_000_000_000n, /^(?:m|mins?|minutes?)$/i],
  ["seconds", 1_000_000_000n, /^(?:s|secs?|seconds?)$/i],
  ["milliseconds", 1_000_000n, /^(?:ms|msecs?|millis|milliseconds?)$/i],
  ["microseconds", 1000n, /^(?:[uµμ]s|usecs?|microseconds?)$/i],
  ["nanoseconds", 1n, /^(?:ns|nsecs?|nanoseconds?)$/i],
] as const;

type Amounts = { [Unit in (typeof UNITS)[number][0]]?: string };

/** Each amount is digits, perhaps with a fraction and a minus of its own. */
export interface WrittenDuration extends Readonly<Amounts> {
  readonly negative: boolean;
}

const AMOUNT = "(-?\\d+(?:[.,]\\d+)?)";
const ISO = new RegExp(
  `^([+-])?P(?!$)(?:${AMOUNT}Y)?(?:${AMOUNT}M)?(?:${AMOUNT}W)?(?:${AMOUNT}D)?` +
    `(?:T(?!$)(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
  "i",
);
/** The days come before a point or a colon in .NET, and before a space in SQL. */
const CLOCK = /^([+-])?(?:(\d+)(?:\.|[ :](?=\d+:\d+:)))?(\d+):(\d\d?)(?::(\d\d?(?:[.,]\d+)?))?$/;
const TERM =
  /([+-]?)(?:(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$|(\d+(?:[.,]\d+)?) ?([a-zµμ]+)(?:,? and |, | |(?=\d)|$))/giy;
const LONGEST_DURATION = 200;

function plain(text: string): string {
  return text.length > LONGEST_DURATION ? "" : plainCharacters(text).replaceAll("−", "-").replace("٫", ".");
}

export function splitDuration(given: string, settings: Settings): WrittenDuration | Failure {
  const text = plain(given);
  const written = splitIso(text) ?? splitClock(given) ?? splitTerms(text, given, settings);
  if (!written) {
    if (/^[+-]?\d+(?:[.,]\d+)?$/.test(text)) return hasNoUnit(given);
    return fail("syntax", given, "is not a duration such as PT1H30M, 1.02:30:00 or 1h30m");
  }
  if (written instanceof Failure || !/[1-9]/.test(`${written.years}${written.months}`)) return written;
  return fail("ambiguous", given, "counts months or years, which have no fixed length; give days or hours");
}

export function hasNoUnit(input: unknown): Failure {
  return fail("ambiguous", input, "could be days, hours or seconds; give a unit, as in PT90S or 00:01:30");
}

function splitIso(text: string): WrittenDuration | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [, sign, years, months, weeks, days, hours, minutes, seconds] = match;
  return { negative: sign === "-", years, months, weeks, days, hours, minutes, seconds };
}

export function splitClock(given: string): WrittenDuration | Failure | undefined {
  const [, sign, days, hours, minutes, seconds] = CLOCK.exec(plain(given)) ?? [];
  if (hours === undefined) return undefined;
  const isOver = (days && Number(hours) > 23) || Number(minutes) > 59 || /^[6-9]\d/.test(seconds ?? "");
  if (!isOver) return { negative: sign === "-", days, hours, minutes, seconds };
  return fail("syntax", given, "has too many hours, minutes or seconds for d.hh:mm:ss");
}

/** Go's `1h30m`, Python's `2 days, 4:05:06`, PostgreSQL's `-1 days +02:00:00` and `@ 1 day ago`, and `90 minutes`. */
function splitTerms(whole: string, given: string, { culture }: Settings): WrittenDuration | Failure | undefined {
  const [, verbose, ago] = /^@ (.*?)( ago)?$/.exec(whole) ?? [];
  const text = verbose ?? whole;
  const terms = [...text.matchAll(TERM)];
  if (terms.length === 0 || terms.map(([term]) => term).join("") !== text) return undefined;
  const [first, ...later] = terms;
  // Python's minus is for the days alone, and Go's for the whole.
  const isSignedWhole =
    first![1] === "-" && later.length > 0 && !verbose && !later.some(([, sign]) => sign) && !/days?, \d+:/.test(text);
  if (isSignedWhole && text.includes(" "))
    return fail("ambiguous", given, "has a minus that could be for its first part or for all; give each part a sign");

  const mayGroup = numberCulture(culture).decimal === "," ? /^[1-9]\d{0,2}\.\d{3}$/ : /^[1-9]\d{0,2},\d{3}$/;
  const amounts: Amounts = {};
  let place = -1;
  for (const [, sign, hours, minutes, seconds, amount, name = "h"] of terms) {
    const signed = (digits = "0"): string => (sign === "-" && !isSignedWhole ? `-${digits}` : digits);
    const unit = UNITS.findIndex(([, , names]) => names.test(name));
    if (unit <= place) return undefined;
    if (mayGroup.test(amount ?? "")) return fail("ambiguous", given, `has ${amount}, whose mark could group thousands`);
    amounts[UNITS[unit]![0]] = signed(amount ?? hours);
    if (hours) Object.assign(amounts, { minutes: signed(minutes), seconds: signed(seconds) });
    place = unit;
  }
  return { negative: isSignedWhole || ago !== undefined, ...amounts };
}
