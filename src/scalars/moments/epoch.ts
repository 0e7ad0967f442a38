import { ambiguous, type Failure, fail } from "../../base/issues.ts";
import { type Settings, secondPlaces } from "../../base/options.ts";
import { isZero, magnitude, type Numeral, rescale, shifted, unitsOf } from "../numbers/numeral.ts";
import { type Moment, momentAt, SECONDS_PER_DAY } from "./calendar.ts";
import { outsideCalendar } from "./zones.ts";

const NANOS_PER_SECOND = 1_000_000_000n;
const MILLIS_PER_DAY = BigInt(SECONDS_PER_DAY * 1000);

/** How many of a count's digits are a fraction of a second. */
export const EPOCH_PLACES = { seconds: 0, milliseconds: 3, microseconds: 6, nanoseconds: 9, ticks: 7 } as const;

/** .NET counts its ticks from the year 1. This is that in seconds since 1970. */
export const TICKS_START = -62_135_596_800;

/** Excel's number for 1970-01-01. */
export const EXCEL_1970 = 25_569;
/** Excel believes in 29 February 1900, so the days before it are one off. */
export const EXCEL_FALSE_LEAP_DAY = 60;

/** Reads a number as a point in time, by the `epoch` option. */
export function momentFromNumber(value: Numeral, settings: Settings, input: unknown): Moment | Failure {
  const { epoch, rounding } = settings;
  if (!epoch) return ambiguous(input, "could be seconds, milliseconds or an Excel day number; set epoch", "epoch");
  if (magnitude(value) > 22 || (epoch === "excel" && magnitude(value) > 16)) return outsideCalendar(input);
  if (epoch === "excel") return momentFromExcel(value, input);
  const places = secondPlaces(settings);
  const exact = rescale(shifted(value, -EPOCH_PLACES[epoch]), places, rounding);
  if (!exact) return fail("precision", input, `is finer than a ${places < 9 ? "micro" : "nano"}second; set rounding`);
  const total = unitsOf(rescale(exact, 9, "truncate"));
  const nanos = ((total % NANOS_PER_SECOND) + NANOS_PER_SECOND) % NANOS_PER_SECOND;
  const seconds = Number((total - nanos) / NANOS_PER_SECOND);
  const moment =
    epoch === "ticks" ? momentAt(seconds + TICKS_START, Number(nanos), undefined) : momentAt(seconds, Number(nanos), 0);
  return moment ?? outsideCalendar(input);
}

/** Excel keeps times to the millisecond. The digits beyond that are the noise of dividing a day in binary. */
export function excelMillis(value: Numeral): number {
  const digits = String(BigInt(value.digits) * MILLIS_PER_DAY);
  return Number(unitsOf(rescale({ ...value, digits }, 0, "half-up")));
}

function momentFromExcel(value: Numeral, input: unknown): Moment | Failure {
  if (value.negative && !isZero(value)) return fail("range", input, "is before Excel's first day");
  const millis = excelMillis(value);
  const serial = Math.floor(millis / Number(MILLIS_PER_DAY));
  if (serial === EXCEL_FALSE_LEAP_DAY) return fail("syntax", input, "is Excel's 29 February 1900, which never was");
  const firstDay = EXCEL_1970 - (serial < EXCEL_FALSE_LEAP_DAY ? 1 : 0);
  const clock = Math.floor(millis / 1000) - firstDay * SECONDS_PER_DAY;
  return momentAt(clock, (millis % 1000) * 1e6, undefined) ?? outsideCalendar(input);
}
