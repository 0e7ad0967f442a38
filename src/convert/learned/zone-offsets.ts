// A zone's offset by the day, for the days on which it does not change.
import { limits } from "../../base/limits.ts";
import { SECONDS_PER_DAY } from "../../scalars/moments/calendar.ts";
import { offsetsOfAbbreviation } from "../../scalars/moments/zone-names.ts";
import { zoneNamed } from "../../scalars/moments/zones.ts";

export const NO_OFFSET = 10_000;
export const BAD_OFFSET = 10_001;

/** Gives `BAD_OFFSET` if it changes about then, or no zone is set. */
export function offsetsAllDay(
  timeZone: string | undefined,
  mostKept: number = limits.cachedZoneDays,
): (day: number) => number {
  const known = new Map<number, number>();
  return (day) => {
    let offset = known.get(day);
    if (offset !== undefined || timeZone === undefined) return offset ?? BAD_OFFSET;
    const [first, ...others] = [-1, 0, 1, 2].map((step) => zoneNamed(timeZone)((day + step) * SECONDS_PER_DAY));
    offset = first! % 60 === 0 && others.every((other) => other === first) ? (first! / 60) | 0 : BAD_OFFSET;
    if (known.size < mostKept) known.set(day, offset);
    return offset;
  };
}

/** A column can have hundreds of shapes, and each keeps its own. */
const DAYS_KEPT_BY_SHAPE = 500;

/** For a shape that names its zone. */
export function namedOffsets(
  names: readonly string[],
  timeZone: string | undefined,
): (day: number, written: number) => number {
  const iana = names.find((name) => !offsetsOfAbbreviation(name));
  const allowedIn = (zone?: string): readonly number[] | undefined =>
    names.map((name) => offsetsOfAbbreviation(name, zone)).find(Boolean);
  const [anywhere, here] = [allowedIn(), allowedIn(iana ?? timeZone)];
  const inZone = offsetsAllDay(iana ?? timeZone, DAYS_KEPT_BY_SHAPE);
  return (day, written) => {
    const allowed = written === NO_OFFSET ? here : anywhere;
    const offset = written === NO_OFFSET || iana ? inZone(day) : written;
    return (written === NO_OFFSET || written === offset) && (!allowed || allowed.includes(offset))
      ? offset
      : BAD_OFFSET;
  };
}
