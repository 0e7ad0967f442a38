import { countSteps } from "../../base/budget.ts";
import { boundedCache } from "../../base/cache.ts";
import { type Failure, fail } from "../../base/issues.ts";
import { limits } from "../../base/limits.ts";
import { clockSeconds, type Moment, momentAt, printOffset, SECONDS_PER_DAY, utcSeconds } from "./calendar.ts";

/** A zone's distance from UTC, in seconds, at a time in seconds since 1970. */
type OffsetAt = (utc: number) => number;

const zones = boundedCache<OffsetAt>(limits.cachedLocales);

/** Minutes east of UTC for `Z`, `UTC`, `GMT`, `+01:00`, `-0530` or `GMT+1`; undefined for anything else. */
export function readOffset(text: string): number | undefined {
  if (/^(?:z|utc?|gmt)$/i.test(text)) return 0;
  const [, sign, hours, minutes = "0"] = /^(?:utc|gmt)?([+−-])(\d{1,2})(?::?(\d\d))?$/i.exec(text) ?? [];
  if (!sign || Number(hours) > 23 || Number(minutes) > 59) return undefined;
  const size = Number(hours) * 60 + Number(minutes);
  return sign === "+" ? size : 0 - size;
}

/** Throws a `RangeError` for a zone that `Intl` does not know. */
export function zoneNamed(name: string): OffsetAt {
  return zones(name, () => {
    const fixed = readOffset(name);
    return fixed === undefined ? ianaZone(name) : () => fixed * 60;
  });
}

function ianaZone(timeZone: string): OffsetAt {
  // Values can name zones too, and a zone takes as long to load as hundreds of them to read.
  countSteps(500);
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  const lookUp: OffsetAt = (utc) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(utc * 1000)) ?? [];
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return sign === "+" ? size : 0 - size;
  };
  // A look-up takes microseconds, too slow for every row of a file, and on most days nothing changes.
  const byDay = boundedCache<number>(limits.cachedZoneDays);
  const atStartOf = (day: number): number => byDay(String(day), () => lookUp(day * SECONDS_PER_DAY));
  return (utc) => {
    const day = Math.floor(utc / SECONDS_PER_DAY);
    const offset = atStartOf(day);
    return offset === atStartOf(day + 1) ? offset : lookUp(utc);
  };
}

/** Gives a wall-clock reading the offset it has in a zone. */
export function placeInZone(moment: Moment, zone: string, input: unknown): Moment | Failure {
  const offsetAt = zoneNamed(zone);
  const clock = clockSeconds(moment);
  const nearby = new Set([offsetAt(clock - SECONDS_PER_DAY), offsetAt(clock + SECONDS_PER_DAY)]);
  const [offset, other] = [...nearby].filter((candidate) => offsetAt(clock - candidate) === candidate);
  if (offset === undefined) return fail("range", input, `never happened in ${zone}: the clocks skipped it`);
  if (other !== undefined) {
    const [first, second] = [offset, other].map((seconds) => printOffset(Math.trunc(seconds / 60)));
    return fail("ambiguous", input, `happened twice in ${zone}, at ${first} and at ${second}; give the offset`);
  }
  return onClockOf(clock - offset, moment.nanos, offset) ?? outsideCalendar(input);
}

/** The same instant, as a zone's clocks show it; undefined outside the calendar. */
export function moveToZone(moment: Moment, zone: string): Moment | undefined {
  const utc = utcSeconds(moment);
  return onClockOf(utc, moment.nanos, zoneNamed(zone)(utc));
}

function onClockOf(utc: number, nanos: number, offsetSeconds: number): Moment | undefined {
  // Before standard time, offsets had seconds. No timestamp can write those, but UTC keeps the instant.
  const offset = offsetSeconds % 60 === 0 ? offsetSeconds : 0;
  return momentAt(utc + offset, nanos, offset / 60);
}

export function outsideCalendar(input: unknown): Failure {
  return fail("range", input, "is outside the years 1 to 9999");
}
