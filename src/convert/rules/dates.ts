// Arithmetic on dates, times and durations. A value keeps its own offset, so no zone and no summer time comes into it.

import { countSteps } from "../../base/budget.ts";
import { RequestError } from "../../base/errors.ts";
import { Failure, failWith } from "../../base/issues.ts";
import { duration, nanosOf, printDuration } from "../../scalars/duration.ts";
import { datetime, momentOf } from "../../scalars/moment.ts";
import { printFraction, utcSeconds } from "../../scalars/moments/calendar.ts";
import { scalarType } from "../../types/type.ts";
import { compare, type Exact, exactOfValue, round } from "./exact.ts";
import { constant, derived, expectSort, nameOfSort, type Operand } from "./operand.ts";

const SECOND = 1_000_000_000n;
const DAY = 86_400n * SECOND;

const isMoment = ({ sort }: Operand): boolean => /^(?:date|datetime|timestamp)$/.test(nameOfSort(sort));
const isOf = (operand: Operand, name: string): boolean => nameOfSort(operand.sort) === name;

export function hasCalendar(operand: Operand): boolean {
  return isMoment(operand) || isOf(operand, "time") || isOf(operand, "duration");
}

const outside = (): Failure => failWith("range", null, "the calculation gives a date outside the years 1 to 9999");

function wholeOf(value: unknown, unit: string): bigint | Failure {
  const whole = typeof value === "number" ? undefined : round(value as Exact, 0, "truncate");
  return whole && compare(whole, value as Exact) === 0
    ? whole.units
    : failWith("rule", null, `only whole ${unit} can be added to a date`);
}

/** `change` moves the date and the clock as they are written. The zone stays. */
function moved(value: string, change: (clock: Date, nanos: bigint) => bigint): string | Failure {
  countSteps(32);
  const [, day, time = "T00:00:00", fraction = "", zone] = /^(.{10})(T.{8})?(?:\.(\d+))?(.*)$/.exec(value)!;
  const clock = new Date(`${day}${time}Z`);
  const nanos = change(clock, BigInt(fraction.padEnd(9, "0")));
  const rest = ((nanos % SECOND) + SECOND) % SECOND;
  const result = new Date(clock.getTime() + 1000 * Number((nanos - rest) / SECOND));
  if (!(result.getUTCFullYear() >= 1 && result.getUTCFullYear() <= 9999)) return outside();
  const written = result.toISOString();
  return value.length === 10 ? written.slice(0, 10) : written.slice(0, 19) + printFraction(Number(rest)) + zone;
}

function later(value: string, by: bigint | Failure): string | Failure {
  if (by instanceof Failure) return by;
  if (value.length === 10 && by % DAY !== 0n) return failWith("rule", value, "only whole days can be added to a date");
  return moved(value, (_, nanos) => nanos + by);
}

/** A time has no day to carry into. */
function laterThatDay(time: string, by: bigint): string | Failure {
  const day = "2000-01-01T";
  const result = later(day + time, by);
  if (!(result instanceof Failure) && result.startsWith(day)) return result.slice(day.length);
  return failWith("range", time, "the calculation goes past midnight; give the time a day with datetime(day, time)");
}

function between(end: string, start: string): bigint | Failure {
  countSteps(32);
  const hasZone = (value: string): boolean => /T.*[Z+-]/.test(value);
  if (hasZone(end) !== hasZone(start))
    return failWith("ambiguous", end, "one of two times is in UTC, and the other has no zone");
  const [a, b] = [momentOf(end), momentOf(start)];
  return BigInt(utcSeconds(a) - utcSeconds(b)) * SECOND + BigInt(a.nanos - b.nanos);
}

/** Text after `+` or `-` is a duration, as in `at + 'PT1H'`. */
function asDuration(operand: Operand): Operand {
  if (operand.literal === undefined) return operand;
  const value = duration.textReader({})(operand.literal);
  if (value instanceof Failure) throw new RequestError(value.issues[0]!.message);
  return constant(scalarType(duration), value);
}

export function calendarSum(operator: string, left: Operand, given: Operand): Operand {
  const right = asDuration(given);
  const sign = operator === "+" ? 1n : -1n;
  const work = (sort: Operand["sort"], calculate: (a: string, b: unknown) => unknown): Operand =>
    derived(sort, [left, right], (a, b) => calculate(a as string, b));
  if (isOf(right, "duration") && isMoment(left))
    return work(left.sort, (a, b) => later(a, sign * nanosOf(b as string)));
  if (isOf(right, "duration") && isOf(left, "time"))
    return work(left.sort, (a, b) => laterThatDay(a, sign * nanosOf(b as string)));
  if (isOf(right, "duration") && isOf(left, "duration"))
    return work(left.sort, (a, b) => duration.textReader({})(printDuration(nanosOf(a) + sign * nanosOf(b as string))));
  if (isOf(left, "date") && right.sort === "number") {
    return work(left.sort, (a, b) => {
      const days = wholeOf(b, "days");
      return later(a, days instanceof Failure ? days : sign * days * DAY);
    });
  }
  if (operator === "+" && isOf(left, "date") && isOf(right, "time")) return dateWithTime([left, right]);
  if (operator === "-" && (isMoment(left) || isOf(left, "time")) && isOf(right, nameOfSort(left.sort))) {
    return work(isOf(left, "date") ? "number" : scalarType(duration), (a, b) => {
      const nanos = between(a, b as string);
      return nanos instanceof Failure ? nanos : isOf(left, "date") ? exactOfValue(nanos / DAY) : printDuration(nanos);
    });
  }
  const [a, b] = [left, right].map(({ sort }) => nameOfSort(sort));
  throw new RequestError(
    `${a} ${operator} ${b} has no meaning; write the date or time first, and then a duration such as 'P1D'`,
  );
}

export function dateWithTime([day, time]: readonly Operand[]): Operand {
  if (!isOf(day!, "date") || !isOf(time!, "time")) throw new RequestError("datetime needs a date and a time");
  return derived(scalarType(datetime), [day!, time!], (a, b) => `${a}T${b}`);
}

/** A day that the month lacks becomes its last, as in .NET and SQL. */
export function monthsLater([start, count]: readonly Operand[]): Operand {
  if (!isMoment(start!)) throw new RequestError(`addMonths needs a date, not ${nameOfSort(start!.sort)}`);
  expectSort(count!, "number", "addMonths");
  return derived(start!.sort, [start!, count!], (value, given) => {
    const months = wholeOf(given, "months");
    if (months instanceof Failure) return months;
    return moved(value as string, (clock, nanos) => {
      const day = clock.getUTCDate();
      clock.setUTCMonth(clock.getUTCMonth() + Number(months) + 1, 0);
      clock.setUTCDate(Math.min(day, clock.getUTCDate()));
      return nanos;
    });
  });
}
