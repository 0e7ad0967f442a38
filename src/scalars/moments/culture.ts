import { boundedCache } from "../../base/cache.ts";
import { limits } from "../../base/limits.ts";
import type { DateOrder } from "../../base/options.ts";

export interface Names {
  readonly long: readonly string[];
  readonly short: readonly string[];
}

export interface DateCulture {
  readonly name: string;
  /** False where years are counted otherwise: 2567 in Thailand is 2024. */
  readonly isGregorian: boolean;
  readonly order: DateOrder;
  readonly dateSeparator: string;
  readonly timeSeparator: string;
  readonly months: Names;
  /** Many languages inflect a month's name beside a day: `март`, but `3 марта`. */
  readonly monthsWithDay: Names;
  /** From Sunday. */
  readonly weekdays: Names;
  readonly designators: readonly [am: string, pm: string];
  readonly era: string;
  /** The custom pattern behind each of .NET's standard letters d, D, t, T, M and Y. */
  readonly patterns: Readonly<Record<"d" | "D" | "t" | "T" | "M" | "Y", string>>;
}

function englishNames(words: string): Names {
  const long = words.split(" ");
  return { long, short: long.map((name) => name.slice(0, 3)) };
}

const months = englishNames("January February March April May June July August September October November December");

export const invariantDates: DateCulture = {
  name: "invariant",
  isGregorian: true,
  order: "mdy",
  dateSeparator: "/",
  timeSeparator: ":",
  months,
  monthsWithDay: months,
  weekdays: englishNames("Sunday Monday Tuesday Wednesday Thursday Friday Saturday"),
  designators: ["AM", "PM"],
  era: "A.D.",
  patterns: { d: "MM/dd/yyyy", D: "dddd, dd MMMM yyyy", t: "HH:mm", T: "HH:mm:ss", M: "MMMM dd", Y: "yyyy MMMM" },
};

const cultures = boundedCache<DateCulture>(limits.cachedLocales);

/** How a culture spells dates. `Intl` is touched only when one is named. */
export function dateCulture(name: string | undefined): DateCulture {
  return name === undefined || name === "invariant" ? invariantDates : cultures(name, () => load(name));
}

type Part = Intl.DateTimeFormatPart;
type Sampler = (time: number) => Part[];

/** A Sunday on which every field has one digit, so that padding shows. */
const SAMPLE = Date.UTC(2001, 1, 4, 5, 6, 7);
const HOUR = 3_600_000;
const ORDER_BY_FIRST_PART: Record<string, DateOrder> = { day: "dmy", month: "mdy", year: "ymd" };

function load(name: string): DateCulture {
  const sampler = (options: Intl.DateTimeFormatOptions): Sampler => {
    const fixed = { timeZone: "UTC", calendar: "gregory", numberingSystem: "latn" };
    const format = new Intl.DateTimeFormat(name, { ...options, ...fixed });
    return (time) => format.formatToParts(time);
  };
  const pattern = (options: Intl.DateTimeFormatOptions): string => patternOf(sampler(options)(SAMPLE));
  const monthNames = (month: "long" | "short", day?: "numeric"): string[] => {
    const [alone, inDate] = [sampler({ month }), sampler({ month, day })];
    return months.long.map((_, index) => {
      const time = Date.UTC(2001, index, 4);
      const inflected = partOf(inDate(time), "month");
      return /^\d+$/.test(inflected) ? alone(time).reduce((text, part) => text + part.value, "") : inflected;
    });
  };
  const weekdayNames = (weekday: "long" | "short"): string[] => {
    const sample = sampler({ weekday });
    return invariantDates.weekdays.long.map((_, index) => partOf(sample(SAMPLE + index * 24 * HOUR), "weekday"));
  };

  const shortDate = sampler({ dateStyle: "short" })(SAMPLE);
  const longTime = sampler({ timeStyle: "medium" })(SAMPLE);
  const first = shortDate.find((part) => Object.hasOwn(ORDER_BY_FIRST_PART, part.type))!.type;
  return {
    name,
    isGregorian: isGregorian(name),
    order: ORDER_BY_FIRST_PART[first]!,
    dateSeparator: literalAfter(shortDate, first),
    timeSeparator: literalAfter(longTime, "minute").includes(".") ? "." : ":",
    months: { long: monthNames("long"), short: monthNames("short") },
    monthsWithDay: { long: monthNames("long", "numeric"), short: monthNames("short", "numeric") },
    weekdays: { long: weekdayNames("long"), short: weekdayNames("short") },
    designators: designatorsOf(name, sampler({ hour: "numeric", hour12: true })),
    era: partOf(sampler({ era: "short", year: "numeric" })(SAMPLE), "era"),
    patterns: {
      d: patternOf(shortDate),
      D: pattern({ dateStyle: "full" }),
      t: pattern({ timeStyle: "short" }),
      T: patternOf(longTime),
      M: pattern({ month: "long", day: "numeric" }),
      Y: pattern({ year: "numeric", month: "long" }),
    },
  };
}

function designatorsOf(name: string, sample: Sampler): DateCulture["designators"] {
  // The ICU of some releases of Node has AM and PM here, which Koreans do not write.
  if (/^ko\b/i.test(name)) return ["오전", "오후"];
  const [morning, afternoon] = [SAMPLE, SAMPLE + 12 * HOUR].map((time) => partOf(sample(time), "dayPeriod"));
  // A culture may have no such words, and a time on a twelve-hour clock needs some.
  return morning && afternoon ? [morning, afternoon] : invariantDates.designators;
}

function isGregorian(name: string): boolean {
  const { baseName, calendar } = new Intl.Locale(name);
  // Releases of ICU disagree on Saudi Arabia, where .NET counts by the Umm al-Qura calendar.
  if (baseName === "ar-SA" && !calendar) return false;
  return /^(?:gregory|iso8601)$/.test(new Intl.DateTimeFormat(name).resolvedOptions().calendar);
}

function patternOf(parts: Part[]): string {
  const hour = parts.some((part) => part.type === "dayPeriod") ? "h" : "H";
  const letters: Partial<Record<string, string>> = { day: "d", month: "M", hour, minute: "m", second: "s" };
  const fixed: Partial<Record<string, string>> = { year: "yyyy", weekday: "dddd", dayPeriod: "tt", month: "MMMM" };
  return parts
    .map(({ type, value }) => {
      const numeric = /^\d+$/.test(value) ? letters[type]?.repeat(value.length) : undefined;
      return numeric ?? fixed[type] ?? `'${plainSpaces(value).replace(/['\\]/g, "\\$&")}'`;
    })
    .join("");
}

function partOf(parts: Part[], type: string): string {
  return plainSpaces(parts.find((part) => part.type === type)?.value ?? "");
}

function literalAfter(parts: Part[], type: string): string {
  return plainSpaces(parts[parts.findIndex((part) => part.type === type) + 1]?.value ?? "");
}

/** Releases of ICU disagree on the space before "PM", and a result may not depend on the release. */
function plainSpaces(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(/[\u00a0\u2009\u202f]/g, " ").replace(/[\u200e\u200f]/g, "");
}
