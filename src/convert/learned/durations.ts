// A duration is a sum, so the grammar need only say what each run of digits is worth, and how high it may go.
import { Failure } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import { duration, nanosOf } from "../../scalars/duration.ts";
import { textReader } from "../scalar-reader.ts";
import { digitsAt, type Sample } from "./shape-table.ts";
import { BILLION, type Units } from "./units.ts";

interface Run {
  readonly at: number;
  readonly width: number;
  readonly most: number;
  /** What each step of it adds. */
  readonly seconds: number;
  readonly nanos: number;
}

export interface DurationShape {
  readonly negative: boolean;
  readonly runs: readonly Run[];
}

const LONGEST_RUN = 9;

/** About 3,000 years: far below the longest duration, and from where sums of doubles stop being exact. */
const MOST_SECONDS = 1e11;

export function durationShapeOf(settings: Settings, sample: Sample, isTypedNumber: boolean): DurationShape | undefined {
  // Of several formats, another could take the texts that one refuses for a high digit.
  if (isTypedNumber || [settings.format ?? []].flat().length > 1) return undefined;
  const read = textReader(duration, { ...settings, rounding: undefined });
  const { places } = sample;
  const firsts = [...places.keys()].filter((index) => places[index - 1] !== places[index]! - 1);
  const widths = firsts.map((first, run) => (firsts[run + 1] ?? places.length) - first);
  const lengthWith = (valueFor: (run: number) => number): bigint | undefined => {
    const digits = widths.map((width, run) => String(valueFor(run)).padStart(width, "0")).join("");
    const value = read(sample.withDigits((index) => Number(digits[index])));
    return value instanceof Failure ? undefined : nanosOf(value as string);
  };
  if (widths.some((width) => width > LONGEST_RUN) || lengthWith(() => 0) !== 0n) return undefined;

  const runs: Run[] = [];
  let negative = false;
  for (const [run, width] of widths.entries()) {
    const alone = (value: number): bigint | undefined => lengthWith((other) => (other === run ? value : 0));
    const step = alone(1);
    const most =
      step && [10 ** width - 1, 59, 23].find((top) => top < 10 ** width && alone(top) === step * BigInt(top));
    // In `hhmm` one run is two parts, and only a value that fills it shows that.
    if (!step || !most || (width > 2 && most < 100)) return undefined;
    // Python and PostgreSQL give each part a sign of its own.
    if (runs.length > 0 && negative !== step < 0n) return undefined;
    negative = step < 0n;
    const size = negative ? -step : step;
    const [seconds, nanos] = [Number(size / BigInt(BILLION)), Number(size % BigInt(BILLION))];
    if (nanos * most > Number.MAX_SAFE_INTEGER / widths.length) return undefined;
    runs.push({ at: places[firsts[run]!]!, width, most, seconds, nanos });
  }
  return { negative, runs };
}

/** Gives the seconds in `high` and the nanoseconds in `low`; false to leave the text to the grammar. */
export function readDuration(
  { negative, runs }: DurationShape,
  bytes: Uint8Array,
  start: number,
  into: Units,
): boolean {
  let seconds = 0;
  let nanos = 0;
  for (let index = 0; index < runs.length; index++) {
    const run = runs[index]!;
    const value = digitsAt(bytes, start + run.at, run.width);
    if (value > run.most) return false;
    seconds += value * run.seconds;
    nanos += value * run.nanos;
  }
  into.low = (nanos < BILLION ? nanos : nanos % BILLION) | 0;
  into.high = seconds + (nanos - into.low) / BILLION;
  into.scale = 9;
  into.negative = negative && seconds + nanos > 0;
  return seconds < MOST_SECONDS;
}
