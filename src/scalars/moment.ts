import { lazy } from "../base/cache.ts";
import { ambiguous, Failure, fail } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import type { JsonSchema } from "../base/shapes.ts";
import {
  clockSeconds,
  dayNumber,
  FIRST_DAY,
  type Moment,
  momentAt,
  printClock,
  printDay,
  printMoment,
  SECONDS_PER_DAY,
  utcSeconds,
} from "./moments/calendar.ts";
import { momentFromNumber } from "./moments/epoch.ts";
import { type MomentSplitter, momentSplitter } from "./moments/grammar.ts";
import { momentValidator } from "./moments/validate.ts";
import { moveToZone, outsideCalendar, placeInZone } from "./moments/zones.ts";
import { numberScanner } from "./numbers/grammar.ts";
import type { Numeral } from "./numbers/numeral.ts";
import { culturePatternsSplitter, momentPatternSplitter } from "./patterns/moment-parse.ts";
import { momentPrinter } from "./patterns/moment-print.ts";
import type { MomentKind } from "./patterns/moment-tokens.ts";
import type { Scalar, TextReader } from "./scalar.ts";

type Narrow = (moment: Moment, settings: Settings, input: unknown) => string | Failure;

const DAY = "\\d{4}-\\d\\d-\\d\\d";
const CLOCK = "\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?";

const EXCEL_DAY_ZERO = { year: 1899, month: 12, day: 31 };

const WORDING: Record<MomentKind, { readonly noun: string; readonly example: string }> = {
  date: { noun: "a date", example: "2024-03-14" },
  time: { noun: "a time of day", example: "09:30:00" },
  datetime: { noun: "a date and time", example: "2024-03-14T09:30:00" },
  timestamp: { noun: "a date and time", example: "2024-03-14T09:30:00+01:00" },
};

/** Takes text apart as the type does when no format is set. */
export function grammarSplitter(kind: MomentKind, settings: Settings): MomentSplitter {
  const byGrammar = momentSplitter(settings, kind === "time");
  const byCulture = lazy(() => culturePatternsSplitter(kind, settings));
  return (text) => {
    // With an epoch, eight digits are a count and not ISO 8601's 20240314.
    if (settings.epoch && /^\d+(?:[.,]\d+)?$/.test(text)) return undefined;
    return byGrammar(text) ?? (settings.culture === undefined ? undefined : byCulture()(text));
  };
}

function momentScalar(
  kind: MomentKind,
  zero: string,
  form: string,
  schema: JsonSchema,
  narrow: Narrow,
): Scalar<string> {
  const { noun, example } = WORDING[kind];
  // Portable Parquet keeps a time of day as text, with all its digits.
  const own = (settings: Settings): Settings => (kind === "time" ? { ...settings, isPortable: false } : settings);

  function reader(split: MomentSplitter, settings: Settings, otherwise: TextReader<string>): TextReader<string> {
    const validate = momentValidator(own(settings));
    return (text) => {
      const written = split(text);
      if (!written || (kind === "time" && !written.clock)) return otherwise(text);
      if (kind !== "time" && !written.day) return fail("syntax", text, `has no day, so it is not ${noun}`);
      if (!written.day && written.clock?.hour === 24) return fail("syntax", text, "is past the last time of a day");
      const moment = validate(written, text);
      if (moment instanceof Failure) return moment;
      if (kind === "time" && written.day) return fail("precision", text, "has a day, which time cannot hold");
      return narrow(moment, settings, text);
    };
  }

  const numberReader = (settings: Settings) => (numeral: Numeral, input: unknown) => {
    const moment = momentFromNumber(numeral, own(settings), input);
    if (moment instanceof Failure) return moment;
    // Excel's day 0 is no day: it is what a cell holds that has only a time.
    const isExcel = settings.epoch === "excel";
    const isDayZero =
      dayNumber(moment) ===
      (isExcel ? dayNumber(EXCEL_DAY_ZERO) : settings.epoch === "ticks" ? dayNumber(FIRST_DAY) : 0);
    if (kind === "time") return isDayZero ? printClock(moment) : fail("range", input, "is not within one day");
    if (isExcel && isDayZero) return fail("range", input, "is before Excel's first day");
    // Ticks are a reading of some clock. Those of an instant are UTC's, unless another zone is named.
    return narrow(moment, settings.epoch === "ticks" ? { timeZone: "UTC", ...settings } : settings, input);
  };

  /** For what the grammar does not know: a number, by the `epoch` option, or else nothing. */
  function countReader(settings: Settings): TextReader<string> {
    const [scanNumber, fromNumber] = [numberScanner(settings, false), numberReader(settings)];
    return (text) => {
      const scanned = /^-?\p{Nd}[\p{Nd}.,]*$/u.test(text) ? scanNumber(text) : undefined;
      if (scanned && !(scanned instanceof Failure)) return fromNumber(scanned.numeral, text);
      return fail("syntax", text, `is not ${noun} such as ${example}`);
    };
  }

  return {
    name: kind,
    family: "moment",
    zero,
    jsonForm: new RegExp(`^${form}$`),
    schema: { type: "string", ...schema, pattern: `^${form}$` },
    numberReader,
    textReader: (settings) => reader(grammarSplitter(kind, settings), settings, countReader(settings)),
    patternReader(pattern, settings) {
      const split = momentPatternSplitter(pattern, kind, settings);
      const mismatch = (text: string): Failure => fail("syntax", text, `is not ${noun} in the format ${pattern}`);
      return split && reader(split, settings, mismatch);
    },
    printer(pattern, settings) {
      const print = momentPrinter(pattern, kind, settings);
      const { timeZone } = settings;
      const inZone = (moment: Moment): Moment =>
        timeZone && kind === "timestamp" ? (moveToZone(moment, timeZone) ?? moment) : moment;
      return print && ((value) => print(inZone(momentOf(value))));
    },
    keyOf(value) {
      const moment = momentOf(value);
      return `${utcSeconds(moment)}.${moment.nanos}${moment.offset === undefined ? "" : "Z"}`;
    },
  };
}

/** The parts of a value of any of the four types. A value is in its JSON form, so each part has its place. */
export function momentOf(value: string): Moment {
  const pair = (at: number): number => (value.charCodeAt(at) & 15) * 10 + (value.charCodeAt(at + 1) & 15);
  const hasDay = value[4] === "-";
  const clock = hasDay ? 11 : 0;
  const sign = value.length > 19 ? value[value.length - 6] : undefined;
  const hasOffset = sign === "+" || sign === "-";
  const isUtc = value[value.length - 1] === "Z";
  const end = value.length - (hasOffset ? 6 : isUtc ? 1 : 0);
  const offset = hasOffset ? (pair(end + 1) * 60 + pair(end + 4)) * (sign === "+" ? 1 : -1) : undefined;
  let nanos = 0;
  for (let at = clock + 9; at < clock + 18; at++) nanos = nanos * 10 + (at < end ? value.charCodeAt(at) & 15 : 0);
  return {
    year: hasDay ? pair(0) * 100 + pair(2) : FIRST_DAY.year,
    month: hasDay ? pair(5) : FIRST_DAY.month,
    day: hasDay ? pair(8) : FIRST_DAY.day,
    seconds: end > clock ? pair(clock) * 3600 + pair(clock + 3) * 60 + pair(clock + 6) : 0,
    nanos,
    offset: isUtc ? 0 : offset,
  };
}

const toDate: Narrow = (moment, { rounding }, input) => {
  const past = moment.seconds + moment.nanos / 1e9;
  if (past === 0 && !moment.offset) return printDay(moment);
  if (!rounding) {
    const lost = past === 0 ? "an offset" : "a time of day";
    return fail("precision", input, `has ${lost}, which date cannot hold; set rounding to truncate to drop it`);
  }
  const noon = SECONDS_PER_DAY / 2;
  const isPastHalf = past > noon || (past === noon && (rounding === "half-up" || dayNumber(moment) % 2 !== 0));
  const goesUp = rounding === "ceiling" ? past > 0 : rounding.startsWith("half") && isPastHalf;
  const day = goesUp ? momentAt(clockSeconds(moment) + SECONDS_PER_DAY, 0, undefined) : moment;
  return day ? printDay(day) : outsideCalendar(input);
};

const toTime: Narrow = (moment, _, input) => {
  if (moment.offset !== undefined) return fail("precision", input, "has a zone, which time cannot hold");
  return moment.day === 1 ? printClock(moment) : fail("range", input, "rounds up to the next day");
};

const toDateTime: Narrow = (moment, _, input) => {
  const utc = moment.offset ? momentAt(utcSeconds(moment), moment.nanos, 0) : moment;
  return utc ? printMoment(utc) : outsideCalendar(input);
};

const toTimestamp: Narrow = (moment, { timeZone }, input) => {
  if (moment.offset === undefined && !timeZone) return ambiguous(input, "names no zone; set timeZone", "timeZone");
  const placed = moment.offset === undefined ? placeInZone(moment, timeZone!, input) : moment;
  if (placed instanceof Failure) return placed;
  const isNearEdge = placed.year === 1 || placed.year === 9999;
  return isNearEdge && !momentAt(utcSeconds(placed), 0, 0) ? outsideCalendar(input) : printMoment(placed);
};

export const date = momentScalar("date", "0001-01-01", DAY, { format: "date" }, toDate);
export const time = momentScalar("time", "00:00:00", CLOCK, {}, toTime);
export const datetime = momentScalar("datetime", "0001-01-01T00:00:00", `${DAY}T${CLOCK}Z?`, {}, toDateTime);
export const timestamp = momentScalar(
  "timestamp",
  "0001-01-01T00:00:00Z",
  `${DAY}T${CLOCK}(?:Z|[+-]\\d\\d:\\d\\d)`,
  { format: "date-time" },
  toTimestamp,
);
