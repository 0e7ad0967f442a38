// The Gregorian calendar as plain arithmetic.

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
const DAYS_PER_4_YEARS = 1461;
const DAYS_PER_400_YEARS = 146_097;
/** From 1 March of the year 0 to 1970. */
const DAYS_FROM_YEAR_0 = 719_468;

export function isRealDay(year: number, month: number, day: number): boolean {
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1) return false;
  if (day <= DAYS_IN_MONTH[month - 1]!) return true;
  return month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** Counted in years that start in March, the leap day comes last, and every five months have 153 days. */
export function daysSince1970(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const centuries = (years / 100) | 0;
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  return 365 * years + (years >> 2) - centuries + (centuries >> 2) + dayOfYear - DAYS_FROM_YEAR_0;
}

export function dayNumber({ year, month, day }: Day): number {
  return daysSince1970(year, month, day);
}

/** The inverse of `dayNumber`. */
export function dayAt(days: number): Day {
  const quarters = 4 * (days + DAYS_FROM_YEAR_0) + 3;
  const centuries = (quarters / DAYS_PER_400_YEARS) | 0;
  const inCentury = (quarters - centuries * DAYS_PER_400_YEARS) | 3;
  const years = (inCentury / DAYS_PER_4_YEARS) | 0;
  const dayOfYear = (inCentury - years * DAYS_PER_4_YEARS) >> 2;
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * months + 2) / 5) | 0) + 1;
  const isNextYear = months >= 10;
  return { year: 100 * centuries + years + (isNextYear ? 1 : 0), month: isNextYear ? months - 9 : months + 3, day };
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
  if (!(days >= daysSince1970(1, 1, 1) && days <= daysSince1970(9999, 12, 31))) return undefined;
  const { year, month, day } = dayAt(days);
  return { year, month, day, seconds: clock - days * SECONDS_PER_DAY, nanos, offset };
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
