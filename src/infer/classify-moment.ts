import { lazy } from "../base/cache.ts";
import { Failure } from "../base/issues.ts";
import { DEFAULT_TWO_DIGIT_YEAR_MAX, type Settings } from "../base/options.ts";
import { patternReaders } from "../convert/scalar-reader.ts";
import { date, datetime, time, timestamp } from "../scalars/moment.ts";
import { dayNumber } from "../scalars/moments/calendar.ts";
import type { WrittenDay } from "../scalars/moments/day-grammar.ts";
import { momentSplitter, possibleReadings } from "../scalars/moments/grammar.ts";
import { plainCharacters } from "../scalars/plain-text.ts";
import type { TextReader } from "../scalars/scalar.ts";
import { type CellClass, DATE_ORDERS, fitsOf, MOMENT_TYPES, type Trait } from "./cell-class.ts";

const scalars = { date, datetime, timestamp };
const TIME: CellClass = { family: "time", fits: 1, traits: [] };

/** 1.2.10, 2023-231 and 20230522-1201 are a version or an id far more often than a date. */
const LOOKS_LIKE_ID =
  /^(?:\d\.\d\d?|\d\d\.\d)\.\d\d$|^\d{4}-\d{3}$|^\d{8}(?:[-_ ]?[\d.,]*|[-_ ]?\d+[+-]\d+)$|^\d{7}$|^T\d+$/i;

const accepts = (read: TextReader<unknown>, text: string): boolean => !(read(text) instanceof Failure);

/** Sees dates in the formats that the settings name, which come before any other reading of a cell. */
export function patternClassifier(settings: Settings): ((text: string) => CellClass | undefined) | undefined {
  const readers = new Map(MOMENT_TYPES.map((type) => [type, patternReaders(scalars[type], settings)]));
  const timeReaders = patternReaders(time, settings);
  if ([...readers.values(), timeReaders].every((list) => list.length === 0)) return undefined;
  return (text) => {
    const held = MOMENT_TYPES.filter((type) => readers.get(type)!.some((read) => accepts(read, text)));
    const fits = DATE_ORDERS.reduce(
      (bits, _, order) => bits | fitsOf(MOMENT_TYPES, order, (type) => held.includes(type)),
      0,
    );
    if (fits !== 0) return { family: "moment", fits, traits: [] };
    return timeReaders.some((read) => accepts(read, text)) ? TIME : undefined;
  };
}

export function momentClassifier(given: Settings): (text: string) => CellClass | undefined {
  const settings = { twoDigitYearMax: DEFAULT_TWO_DIGIT_YEAR_MAX, ...given };
  const hasOrder = settings.dateOrder !== undefined || settings.culture !== undefined;
  const split = momentSplitter(settings);
  const readTime = lazy(() => time.textReader(settings));
  const readers = DATE_ORDERS.map((dateOrder) =>
    lazy(
      () =>
        new Map(
          MOMENT_TYPES.map((type) => [
            type,
            scalars[type].textReader(hasOrder ? settings : { ...settings, dateOrder }),
          ]),
        ),
    ),
  );

  return (given) => {
    const text = plainCharacters(given);
    const written = /\d/.test(text) && !/^\d+$/.test(text) && !LOOKS_LIKE_ID.test(text) ? split(text) : undefined;
    if (!written) return undefined;
    const { day, clock } = written;
    if (!day) return accepts(readTime(), text) ? TIME : undefined;

    const isZoned = clock?.zone !== undefined || clock?.zoneNames !== undefined;
    const candidates = { date: !clock, datetime: !isZoned, timestamp: isZoned || settings.timeZone !== undefined };
    const heldUnder = (order: number): string[] =>
      MOMENT_TYPES.filter((type) => candidates[type] && accepts(readers[order]!().get(type)!, given));
    const needsOrder = !hasOrder && day.readings.some((reading) => reading.order);
    const alike = needsOrder ? undefined : heldUnder(0);
    const fits = DATE_ORDERS.reduce((bits, _, order) => {
      const held = alike ?? heldUnder(order);
      return bits | fitsOf(MOMENT_TYPES, order, (type) => held.includes(type));
    }, 0);
    const isOpenZone = clock?.zoneNames && clock.zone === undefined && settings.timeZone === undefined;
    if (fits === 0) return isOpenZone ? { family: "moment", fits, traits: ["openZone"] } : undefined;

    const traits: Trait[] = [isZoned ? "zoned" : "unzoned", ...(day.hasShortYear ? (["shortYear"] as const) : [])];
    return needsOrder ? withOrders(day, fits, traits) : { family: "moment", fits, traits };
  };
}

function withOrders(day: WrittenDay, fits: number, traits: Trait[]): CellClass | undefined {
  const readings = possibleReadings(day);
  if (readings.length === 0) return undefined;
  const orders = readings.map((reading) => reading.order!);
  traits.push("needsOrder");
  if (new Set(readings.map(dayNumber)).size > 1) traits.push("openOrder");
  if (orders.includes("ymd")) traits.push("yearFirst");
  return { family: "moment", fits, traits, orders };
}
