// The one grammar for dates and times as people write them. It only takes text apart: `validate.ts` checks the parts.
import { lazy } from "../../base/cache.ts";
import { type DateOrder, DEFAULT_TWO_DIGIT_YEAR_MAX, type Settings } from "../../base/options.ts";
import { escapeRegExp } from "../patterns/literals.ts";
import { plainCharacters } from "../plain-text.ts";
import { isRealDay } from "./calendar.ts";
import { splitCountedDay, splitJsonDate } from "./counted-days.ts";
import { type DateCulture, dateCulture } from "./culture.ts";
import { certainDay, type DayReading, dayWordsOf, splitDay, type WrittenDay } from "./day-grammar.ts";
import { MACHINE_WORDS, rearranged } from "./machine-spellings.ts";
import { splitZoneNames } from "./zone-names.ts";

export interface WrittenClock {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly fraction: string;
  readonly isAfternoon: boolean | undefined;
  /** The hour is on a twelve-hour clock, whether or not the text says AM or PM. */
  readonly isTwelveHour: boolean;
  /** Its offset from UTC. */
  readonly zone: string | undefined;
  /** An IANA name, an abbreviation, or both. */
  readonly zoneNames?: readonly string[];
}

/** A date, a time or both, taken apart but not yet checked. */
export interface WrittenMoment {
  readonly day: WrittenDay | undefined;
  readonly clock: WrittenClock | undefined;
}

export type MomentSplitter = (text: string) => WrittenMoment | undefined;

/** No date is this long, and the bound keeps the patterns below from backtracking far. */
const LONGEST_MOMENT = 120;

const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d)?)?$/;

/** `wantsClock` settles `9.30.15`, in cultures that write both dates and times with full stops. */
export function momentSplitter(settings: Settings, wantsClock = false): MomentSplitter {
  const culture = dateCulture(settings.culture);
  const words = lazy(() => dayWordsOf(culture));
  const withClock = clockPattern(culture);
  const afternoon = culture.designators[1].toLowerCase();
  const readDay = (text: string): WrittenDay | undefined =>
    splitDay(text, words, settings.twoDigitYearMax ?? DEFAULT_TWO_DIGIT_YEAR_MAX) ?? splitCountedDay(text);

  function split(text: string): WrittenMoment | undefined {
    const dayAlone = wantsClock || text.includes(":") ? undefined : readDay(text);
    if (dayAlone) return { day: dayAlone, clock: undefined };

    const match = withClock.exec(text);
    if (!match) return undefined;
    const [, dayText, before, hour, minute = 0, second = 0, fraction = "", after, zone] = match;
    const day = dayText === undefined ? undefined : readDay(dayText);
    if ((dayText !== undefined && !day) || (before && after)) return undefined;
    const period = (before ?? after)?.toLowerCase();
    const clock = {
      hour: Number(hour),
      minute: Number(minute),
      second: Number(second),
      fraction,
      isAfternoon: period === undefined ? undefined : period === afternoon || /^p\.? ?m/.test(period),
      isTwelveHour: period !== undefined,
      zone,
    };
    return { day, clock };
  }

  function splitRearranged(given: string): WrittenMoment | undefined {
    const text = rearranged(given, wantsClock);
    const plain = text === given ? undefined : split(text);
    const [rest, zoneNames] = (!plain && splitZoneNames(text)) || [];
    const written = rest === undefined ? plain : split(rest);
    return written?.clock && zoneNames?.length ? { ...written, clock: { ...written.clock, zoneNames } } : written;
  }

  return (given) => {
    if (given.length > LONGEST_MOMENT) return undefined;
    const iso = splitIso(given);
    if (iso) return iso;
    const text = plainCharacters(given);
    return /\d/.test(text) ? (split(text) ?? splitJsonDate(text) ?? splitRearranged(text)) : undefined;
  };
}

/** The commonest spelling by far, and the same in every culture. */
function splitIso(text: string): WrittenMoment | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const day = certainDay(Number(match[1]), Number(match[2]), Number(match[3]), undefined);
  if (match[4] === undefined) return { day, clock: undefined };
  const clock = {
    hour: Number(match[4]),
    minute: Number(match[5]),
    second: Number(match[6] ?? 0),
    fraction: match[7] ?? "",
    isAfternoon: undefined,
    isTwelveHour: false,
    zone: match[8],
  };
  return { day, clock };
}

function clockPattern({ timeSeparator, designators }: DateCulture): RegExp {
  const period = `[ap]\\.? ?m\\.?|${designators.map(escapeRegExp).join("|")}`;
  const separator = timeSeparator === ":" ? ":" : "[:.]";
  const day = "(?:(.+?)(?:(?<=\\d)T|,? +(?:at )?))??";
  const digits = `(\\d{1,2})(?:${separator}(\\d\\d)(?:${separator}(\\d\\d)(?:[.,](\\d+))?)?|(?= ?(?:${period})))`;
  const zone = "z|utc?|gmt|(?:utc|gmt)?[+−-][\\d:]+";
  return new RegExp(`^${day}(?:(${period}) ?)?${digits}(?: ?(${period}))?(?: ?(${zone}))?$`, "i");
}

/** Every word that a date or a time can have. */
export function momentWords(settings: Settings): string[] {
  const culture = dateCulture(settings.culture);
  const { months, weekdays, fillers } = dayWordsOf(culture);
  // These may stand together with no space, as in 9pmUTC.
  const periods = ["", "a", "p", "m", "am", "pm", ...culture.designators];
  const clockWords = periods.flatMap((period) => [
    `t${period}`,
    ...["", "z", "ut", "utc", "gmt"].map((zone) => period + zone),
  ]);
  return [...months.keys(), ...weekdays.keys(), ...fillers, ...clockWords, ...MACHINE_WORDS, "at"];
}

/** The readings that are real days. With no order named, a leading two-digit year counts only where it is likely. */
export function possibleReadings({ readings, mayLeadWithYear }: WrittenDay, order?: DateOrder): DayReading[] {
  const real = readings.filter(({ year, month, day }) => isRealDay(year, month, day));
  if (order) return real.filter((reading) => reading.order === undefined || reading.order === order);
  if (mayLeadWithYear || readings.length === 1) return real;
  const isYearFirstOnly = readings.every(
    (reading) => reading.order === "ymd" || reading.day > 31 || reading.month > 31,
  );
  return isYearFirstOnly ? real : real.filter((reading) => reading.order !== "ymd");
}
