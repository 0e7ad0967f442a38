// The Gregorian calendar as plain arithmetic. Date is used only through its UTC methods, which no host setting reaches.

export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** A reading of a wall clock, and how far that clock is from UTC, if known. */
export interface Moment extends Day {
  /** Seconds since midnight. */
  readonly seconds: number;
  readonly nanos: number;
  /** Minutes east of UTC. */
  readonly offset: number | undefined;
}

export const SECONDS_PER_DAY = 86_400;
export const FIRST_DAY: Day = { year: 1, month: 1, day: 1 };

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_PER_400_YEARS = 146_097;

export function isRealDay(year: number, month: number, day: number): boolean {
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1) return false;
  if (day <= DAYS_IN_MONTH[month - 1]!) return true;
  return month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** Days since 1970-01-01. */
export function dayNumber({ year, month, day }: Day): number {
  // Date.UTC takes the years below 100 for the 1900s, so go one whole cycle of the calendar later.
  return Date.UTC(year + 400, month - 1, day) / (SECONDS_PER_DAY * 1000) - DAYS_PER_400_YEARS;
}

/** 0 is Sunday. */
export function weekdayOf(day: Day): number {
  return (((dayNumber(day) + 4) % 7) + 7) % 7;
}

/** Seconds since 1970 on the moment's own clock. */
export function clockSeconds(moment: Moment): number {
  return dayNumber(moment) * SECONDS_PER_DAY + moment.seconds;
}

/** Seconds since 1970 in UTC. A moment with no offset is taken as it reads. */
export function utcSeconds(moment: Moment): number {
  return clockSeconds(moment) - (moment.offset ?? 0) * 60;
}

/** The inverse of `clockSeconds`; undefined outside the years 1 to 9999. */
export function momentAt(clock: number, nanos: number, offset: number | undefined): Moment | undefined {
  const days = Math.floor(clock / SECONDS_PER_DAY);
  const date = new Date(days * SECONDS_PER_DAY * 1000);
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) return undefined;
  const seconds = clock - days * SECONDS_PER_DAY;
  return { year, month: date.getUTCMonth() + 1, day: date.getUTCDate(), seconds, nanos, offset };
}

export function fullYear(twoDigits: number, lastYear: number): number {
  return lastYear - ((lastYear - twoDigits + 100) % 100);
}

export function pad(value: number | bigint, width: number): string {
  return String(value).padStart(width, "0");
}

const TWO_DIGITS = /* @__PURE__ */ Array.from({ length: 60 }, (_, value) => pad(value, 2));

export function printDay({ year, month, day }: Day): string {
  return `${pad(year, 4)}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}`;
}

export function printFraction(nanos: number): string {
  return nanos === 0 ? "" : `.${pad(nanos, 9).replace(/0+$/, "")}`;
}

export function printClock({ seconds, nanos }: Moment): string {
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  return `${TWO_DIGITS[hours]}:${TWO_DIGITS[minutes % 60]}:${TWO_DIGITS[seconds % 60]}${printFraction(nanos)}`;
}

export function printOffset(offset: number): string {
  const size = Math.abs(offset);
  return `${offset < 0 ? "-" : "+"}${pad(Math.floor(size / 60), 2)}:${pad(size % 60, 2)}`;
}

export function printMoment(moment: Moment): string {
  const local = `${printDay(moment)}T${printClock(moment)}`;
  if (moment.offset === undefined) return local;
  return local + (moment.offset === 0 ? "Z" : printOffset(moment.offset));
}
