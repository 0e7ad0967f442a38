// The date in a date or a date and time: every way in which its numbers and words can be read.
import type { DateOrder } from "../../base/options.ts";
import { tokenize } from "../patterns/literals.ts";
import { type Day, fullYear } from "./calendar.ts";
import { type DateCulture, invariantDates } from "./culture.ts";

/** One way to read a date. It may be a day that does not exist. */
export interface DayReading extends Day {
  /** Undefined where the text itself shows the order. */
  readonly order: DateOrder | undefined;
}

export interface WrittenDay {
  readonly readings: readonly DayReading[];
  readonly hasShortYear: boolean;
  /** Whether a two-digit year may have come first, when nothing says so: `21-06-25`, but hardly `21/06/25`. */
  readonly mayLeadWithYear: boolean;
  /** 0 is Sunday. */
  readonly weekday: number | undefined;
  /** It was worked out from a count, so its digits are not those of the text. */
  readonly isCounted?: boolean;
}

/** A culture's words, and English ones, in lower case and without full stops. */
export interface DayWords {
  readonly months: ReadonlyMap<string, number>;
  readonly weekdays: ReadonlyMap<string, number>;
  /** Words that only join the others, such as "of" and "de". */
  readonly fillers: ReadonlySet<string>;
}

const NUMERIC = /^(\d{1,4})(-|\/|\. ?)(\d{1,2})\2(\d{1,4})\.?$/;
const TOKENS = /\d+|[^\d\s,./-]+(?:-feira)?/g;
const STRAY_SEPARATOR = /^[,./-]|[,/-]$|[/-]{2}| -\d/;
const EAST_ASIAN_UNITS = /(?<=\d)[年月日년월일]/g;

/** A date whose text leaves no doubt about its order or its century. */
export function certainDay(year: number, month: number, day: number, weekday: number | undefined): WrittenDay {
  return { readings: [{ order: undefined, year, month, day }], hasShortYear: false, mayLeadWithYear: false, weekday };
}

export function dayWordsOf(culture: DateCulture): DayWords {
  const bare = (name: string): string => name.toLowerCase().replaceAll(".", "");
  const numbered = (lists: (readonly string[])[], first: number): [string, number][] =>
    lists.flatMap((names) => names.map((name, index): [string, number] => [bare(name), first + index]));
  const both = [invariantDates, culture];
  const monthLists = both.flatMap(({ months, monthsWithDay }) => [months, monthsWithDay].flatMap(Object.values));
  const weekdayLists = both.flatMap(({ weekdays }) => [weekdays.long, weekdays.short]);
  const longDate = tokenize(culture.patterns.D, "dMy") ?? [];
  const longDateWords = longDate.flatMap((token) => ("literal" in token && bare(token.literal).match(TOKENS)) || []);
  const windowsMarch: [string, number][] = /^de\b/i.test(culture.name) ? [["mrz", 3]] : [];
  const months = new Map([["sept", 9], ...windowsMarch, ...numbered(monthLists, 1)]);
  // Catalan counts the "de" of "8 de desembre" as part of the month's name.
  const particles = [...months.keys()].flatMap(
    (name) => /^(\S+) (\S+)$/.exec(name)?.slice(1, months.has(name.split(" ")[1]!) ? 2 : 1) ?? [],
  );
  return {
    months,
    weekdays: new Map(numbered(weekdayLists, 0)),
    fillers: new Set(["st", "nd", "rd", "th", "of", "er", ...longDateWords, ...particles]),
  };
}

export function splitDay(text: string, words: () => DayWords, lastShortYear: number): WrittenDay | undefined {
  const numeric = NUMERIC.exec(text);
  if (numeric) return fromNumbers([numeric[1]!, numeric[3]!, numeric[4]!], numeric[2] === "-", lastShortYear);
  // Digits with separators out of place, as in "08//01/2019", are a typo and not another spelling.
  const hasWords = /[^\d\s,./-]/.test(text);
  return hasWords && !STRAY_SEPARATOR.test(text) ? fromWords(text, words(), lastShortYear) : undefined;
}

function fromNumbers(numbers: readonly string[], isDashed: boolean, lastShortYear: number): WrittenDay | undefined {
  const [first = "", middle = "", last = ""] = numbers;
  const readings: DayReading[] = [];
  const add = (order: DateOrder | undefined, year: string, month: string, day: string): void => {
    if (!isYear(year) || month.length > 2 || day.length > 2) return;
    readings.push({ order, year: yearOf(year, lastShortYear), month: Number(month), day: Number(day) });
  };
  add("dmy", last, middle, first);
  add("mdy", last, first, middle);
  add(first.length === 4 ? undefined : "ymd", first, middle, last);
  if (readings.length === 0) return undefined;
  return { readings, hasShortYear: first.length < 4 && last.length < 4, mayLeadWithYear: isDashed, weekday: undefined };
}

function fromWords(text: string, words: DayWords, lastShortYear: number): WrittenDay | undefined {
  const [numbers, names]: [string[], string[]] = [[], []];
  const spaced = text.toLowerCase().replace(EAST_ASIAN_UNITS, " ");
  for (const token of spaced.match(TOKENS) ?? []) {
    if (token[0]! >= "0" && token[0]! <= "9") numbers.push(token);
    else if (!words.fillers.has(token)) names.push(token);
  }
  // French "mar." is a Tuesday and English "Mar" a month, so the month is the last name that can be one.
  const monthAt = numbers.length === 2 ? names.findLastIndex((name) => words.months.has(name)) : -1;
  const month = monthAt < 0 ? undefined : words.months.get(names.splice(monthAt, 1)[0]!);
  const weekday = names.length === 1 ? words.weekdays.get(names[0]!) : undefined;
  if (names.length > 0 && weekday === undefined) return undefined;

  if (month !== undefined) return aroundMonth(numbers[0]!, month, numbers[1]!, weekday, lastShortYear);
  const written = numbers.length === 3 ? fromNumbers(numbers, false, lastShortYear) : undefined;
  return written && { ...written, weekday };
}

function aroundMonth(
  first: string,
  month: number,
  last: string,
  weekday: number | undefined,
  lastShortYear: number,
): WrittenDay | undefined {
  if (last.length === 4 && first.length <= 2) return certainDay(Number(last), month, Number(first), weekday);
  const written = fromNumbers([first, String(month), last], false, lastShortYear);
  // The month is known, so a day-first and a month-first reader agree: the year is last.
  const readings = written?.readings.flatMap((reading): DayReading[] => {
    if (reading.order === "mdy") return [];
    return reading.order === "dmy" ? [reading, { ...reading, order: "mdy" }] : [reading];
  });
  return written && readings?.length ? { ...written, readings, weekday } : undefined;
}

function isYear(digits: string): boolean {
  return digits.length === 2 || digits.length === 4;
}

function yearOf(digits: string, lastShortYear: number): number {
  return digits.length === 2 ? fullYear(Number(digits), lastShortYear) : Number(digits);
}
