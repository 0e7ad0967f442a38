// Cursor a date or a time by a format string. Each token becomes a step, and no step ever goes back.
import { DEFAULT_TWO_DIGIT_YEAR_MAX, type Settings } from "../../base/options.ts";
import { fullYear } from "../moments/calendar.ts";
import { type DateCulture, dateCulture } from "../moments/culture.ts";
import { certainDay } from "../moments/day-grammar.ts";
import { type MomentSplitter, momentSplitter, type WrittenClock } from "../moments/grammar.ts";
import { plainCharacters } from "../plain-text.ts";
import { hasLetter, type Token, takeDigits } from "./literals.ts";
import { defaultFormat, type MomentKind, type MomentPattern, momentPattern } from "./moment-tokens.ts";

type Slot = "year" | "month" | "day" | "weekday" | "hour" | "minute" | "second" | "period";

/** How far the text has been read, and what it has given so far. */
interface Cursor extends Record<Slot, number | undefined> {
  readonly text: string;
  at: number;
  fraction: string;
  zone: string | undefined;
}

/** Reads one token's worth of the text; false if that is not there. */
type Step = (cursor: Cursor) => boolean;

const CLOCK_SLOTS: Partial<Record<string, Slot>> = { H: "hour", h: "hour", m: "minute", s: "second" };

/** Undefined for a pattern that cannot give this kind of value: .NET would fill the gaps from the clock. */
export function momentPatternSplitter(
  format: string,
  kind: MomentKind,
  settings: Settings,
): MomentSplitter | undefined {
  const exact = exactSplitter(format, kind, settings);
  if (!exact || !/^[dDtTgGfF]$/.test(format) || dateCulture(settings.culture).name === "invariant") return exact;
  // These letters stand for a culture's own patterns, whose commas and zeros differ between releases of ICU and Windows.
  const split = momentSplitter(settings, kind === "time");
  const [hasDay, hasClock, isLong] = [/[^tT]/, /[^dD]/, /[DfF]/].map((letters) => letters.test(format));
  return (text) => {
    const written = exact(text);
    if (written || (hasDay && isLong !== /\p{L}{3}/u.test(text)) || isIsoAlone(text, settings)) return written;
    const loose = split(text);
    return Boolean(loose?.day) === hasDay && Boolean(loose?.clock) === hasClock && !loose?.clock?.zone
      ? loose
      : undefined;
  };
}

/** The grammar reads ISO 8601 in every culture, but that does not make it the culture's pattern. */
function isIsoAlone(text: string, { culture }: Settings): boolean {
  return /^\d{4}/.test(text) && dateCulture(culture).order !== "ymd";
}

function exactSplitter(format: string, kind: MomentKind, settings: Settings): MomentSplitter | undefined {
  const culture = dateCulture(settings.culture);
  // Exports often give a date with a time of midnight.
  const mayHaveClock = kind === "date" && format.length > 1;
  const pattern = momentPattern(format, mayHaveClock ? "datetime" : kind, culture);
  if (!pattern || !hasLetter(pattern.tokens, kind === "time" ? "hH" : "y")) return undefined;

  const { tokens } = pattern;
  const lastShortYear = settings.twoDigitYearMax ?? DEFAULT_TWO_DIGIT_YEAR_MAX;
  const steps = tokens.map((token, index) =>
    "literal" in token
      ? literalStep(plainCharacters(token.literal), tokens[index + 1])
      : letterStep(token.letter, token.count, pattern.culture, lastShortYear),
  );
  const isTwelveHour = hasLetter(tokens, "h") && !hasLetter(tokens, "H");
  const zone = showsUtc(pattern) ? "Z" : undefined;

  return (text) => {
    const cursor = startCursor(plainCharacters(text), zone);
    for (const step of steps) if (!step(cursor)) return undefined;
    if (cursor.at < cursor.text.length) return undefined;
    const { year, month = 1, day = 1, weekday } = cursor;
    return {
      day: year === undefined ? undefined : certainDay(year, month, day, weekday),
      clock: clockOf(cursor, isTwelveHour),
    };
  };
}

/** Reads what a culture itself prints, which may have words that the grammar does not know: `22 h 26 min 05 s`. */
export function culturePatternsSplitter(kind: MomentKind, settings: Settings): MomentSplitter {
  const culture = dateCulture(settings.culture);
  const formats = kind === "time" ? ["T", "t"] : ["d", "D", "g", "G", "f", "F", defaultFormat("timestamp", culture)];
  const splitters = formats.flatMap((format) => exactSplitter(format, kind, settings) ?? []);
  return (text) => {
    for (const split of splitters) {
      const written = split(text);
      if (written) return written;
    }
    return undefined;
  };
}

/** Every slot is there from the start, since objects of one shape are several times quicker to fill. */
function startCursor(text: string, zone: string | undefined): Cursor {
  return {
    text,
    at: 0,
    year: undefined,
    month: undefined,
    day: undefined,
    weekday: undefined,
    hour: undefined,
    minute: undefined,
    second: undefined,
    period: undefined,
    fraction: "",
    zone,
  };
}

function showsUtc({ tokens, isUtc }: MomentPattern): boolean {
  return isUtc || /(?:Z|GMT|UTC)$/.test(tokens.map((token) => ("literal" in token ? token.literal : "_")).join(""));
}

function clockOf(cursor: Cursor, isTwelveHour: boolean): WrittenClock {
  const { hour = 0, minute = 0, second = 0, period, fraction, zone } = cursor;
  const isAfternoon = period === undefined ? undefined : period === 1;
  // `HH tt` says the same thing twice.
  return {
    hour: isAfternoon && hour > 12 ? hour - 12 : hour,
    minute,
    second,
    fraction,
    isAfternoon,
    isTwelveHour,
    zone,
  };
}

function letterStep(letter: string, count: number, culture: DateCulture, lastShortYear: number): Step {
  const size = count === 3 ? "short" : "long";
  switch (letter) {
    case "y":
      if (count > 2) return numberStep("year", count, Math.max(count, 4));
      return numberStep("year", count, 2, (year) => fullYear(year, lastShortYear));
    case "M":
      if (count <= 2) return numberStep("month", count, 2);
      return nameStep("month", 1, culture.months[size], culture.monthsWithDay[size]);
    case "d":
      return count <= 2 ? numberStep("day", count, 2) : nameStep("weekday", 0, culture.weekdays[size]);
    case "t":
      return periodStep(culture.designators.map((word) => (count > 1 ? word : word.slice(0, 1))));
    case "g":
      return literalStep(culture.era, undefined);
    case "z":
    case "K":
      return (cursor) => takeZone(cursor) || letter === "K";
    case "f":
    case "F":
      // Seven places are .NET's most, and its round-trip format; a value here may have nine.
      return fractionStep(letter === "f" ? count : 0, count === 7 ? 9 : count);
    default: {
      const step = numberStep(CLOCK_SLOTS[letter]!, Math.min(count, 2), 2);
      return letter === "h" ? (cursor) => step(cursor) && cursor.hour! <= 12 : step;
    }
  }
}

function literalStep(literal: string, next: Token | undefined): Step {
  // `ss.FFF` prints no point when there is no fraction.
  const isOptional = literal === "." && next !== undefined && hasLetter([next], "F");
  return (cursor) => {
    const { text, at } = cursor;
    if (!text.startsWith(literal, at)) return isOptional && !/\d/.test(text.charAt(at));
    cursor.at += literal.length;
    return true;
  };
}

/** A pattern may name a part twice, and the text must then agree with itself. */
function fill(cursor: Cursor, slot: Slot, value: number, length: number): boolean {
  if ((cursor[slot] ?? value) !== value) return false;
  cursor[slot] = value;
  cursor.at += length;
  return true;
}

function numberStep(slot: Slot, least: number, most: number, meaning = (value: number) => value): Step {
  return (cursor) => {
    const digits = takeDigits(cursor.text, cursor.at, least, most);
    return digits !== undefined && fill(cursor, slot, meaning(Number(digits)), digits.length);
  };
}

/** Takes the longest name that the text goes on with. Each list's names are numbered from `first`. */
function nameStep(slot: Slot, first: number, ...lists: (readonly string[])[]): Step {
  const names = [...new Set(lists)]
    .flatMap((list) =>
      list.map((name, index) => ({
        lower: plainCharacters(name).toLowerCase(),
        size: plainCharacters(name).length,
        index,
      })),
    )
    .sort((a, b) => b.size - a.size);
  const longest = names[0]!.size;
  return (cursor) => {
    const ahead = cursor.text.slice(cursor.at, cursor.at + longest).toLowerCase();
    const name = names.find(({ lower }) => ahead.startsWith(lower));
    return name !== undefined && fill(cursor, slot, first + name.index, name.size);
  };
}

function periodStep([morning = "", afternoon = ""]: readonly string[]): Step {
  // The first letters of 午前 and 午後 are the same, and say nothing.
  return morning === afternoon ? () => false : nameStep("period", 0, [morning, afternoon]);
}

function fractionStep(least: number, most: number): Step {
  return (cursor) => {
    const digits = takeDigits(cursor.text, cursor.at, least, most);
    if (digits === undefined || (cursor.fraction || digits) !== digits) return false;
    cursor.fraction = digits;
    cursor.at += digits.length;
    return true;
  };
}

function takeZone(cursor: Cursor): boolean {
  const zone = /^(?:Z|[+-]\d\d?(?::?\d\d)?)/.exec(cursor.text.slice(cursor.at, cursor.at + 6))?.[0];
  if (zone === undefined) return false;
  cursor.zone = zone;
  cursor.at += zone.length;
  return true;
}
