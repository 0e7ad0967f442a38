// Dates that are a count: of days in a year, of weeks, or of milliseconds since 1970.
import { type Day, dayAt, daysSince1970, momentAt, pad, printOffset, weekdayOf } from "./calendar.ts";
import { certainDay, type WrittenDay } from "./day-grammar.ts";
import type { WrittenMoment } from "./grammar.ts";
import { readOffset } from "./zones.ts";

const ORDINAL = /^(\d{4}(?=-)|(?:19|20)\d\d)-?(\d{3})$/;
const WEEK = /^(\d{4})(-?)W(\d\d)\2(\d)$/;

/** What WCF and old ASP.NET write in JSON. The count is in UTC, and the offset only says whose clock to show. */
export const JSON_DATE = /^\\?\/Date\((-?\d{1,15})([+-]\d{4})?\)\\?\/$/;

const NO_SUCH_DAY: Day = { year: 0, month: 0, day: 0 };

function counted({ year, month, day }: Day): WrittenDay {
  return { ...certainDay(year, month, day, undefined), isCounted: true };
}

/** ISO 8601's `2023-231` and `2023-W33-6`. */
export function splitCountedDay(text: string): WrittenDay | undefined {
  const [, ordinalYear, ordinal] = ORDINAL.exec(text) ?? [];
  if (ordinal) {
    const day = dayAt(daysSince1970(Number(ordinalYear), 1, 1) + Number(ordinal) - 1);
    return counted(day.year === Number(ordinalYear) ? day : NO_SUCH_DAY);
  }
  const [, year, , week, weekday = 0] = (WEEK.exec(text) ?? []).map(Number);
  if (year === undefined) return undefined;
  // The first week has 4 January in it, and a week is in the year of its Thursday.
  const firstMonday = daysSince1970(year, 1, 4) - ((weekdayOf({ year, month: 1, day: 4 }) + 6) % 7);
  const monday = firstMonday + 7 * (week! - 1);
  const isReal = weekday >= 1 && weekday <= 7 && dayAt(monday + 3).year === year;
  return counted(isReal ? dayAt(monday + weekday - 1) : NO_SUCH_DAY);
}

export function splitJsonDate(text: string): WrittenMoment | undefined {
  const [, count, zone = "Z"] = JSON_DATE.exec(text) ?? [];
  const offset = readOffset(zone);
  if (count === undefined || offset === undefined) return undefined;
  const utc = Math.floor(Number(count) / 1000);
  const moment = momentAt(utc + offset * 60, 0, offset) ?? momentAt(utc, 0, 0);
  const seconds = moment?.seconds ?? 0;
  const clock = {
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    fraction: pad(Number(count) - utc * 1000, 3),
    isAfternoon: undefined,
    isTwelveHour: false,
    zone: printOffset(moment?.offset ?? 0),
  };
  return { day: counted(moment ?? NO_SUCH_DAY), clock };
}
