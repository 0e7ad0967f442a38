// Shapes for values that come as strings: a converter that keeps meeting a spelling learns it, as a file's column does.

import { Failure } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import { printDuration } from "../../scalars/duration.ts";
import { dayAt, printClock, printDay, printMoment } from "../../scalars/moments/calendar.ts";
import { plainText, rescale } from "../../scalars/numbers/numeral.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import { namedNulls } from "../absence.ts";
import type { Reader } from "../reader.ts";
import { durationShapeOf, readDuration } from "./durations.ts";
import { doubleOf } from "./floats.ts";
import { LONGEST_KEY } from "./mask-map.ts";
import { clockShapeOf, clockTarget, newClock, readClock } from "./moments.ts";
import { readNumber } from "./number-shape.ts";
import { fitNumber, hasNumberShapes, numberShapeOf, numberTarget } from "./numbers.ts";
import { findEntry, learnShape, newShapeTable, type ShapeTable, shapeIn } from "./shape-table.ts";
import { BILLION, newUnits, type Units } from "./units.ts";
import { putUtf8 } from "./utf8.ts";
import { NO_OFFSET } from "./zone-offsets.ts";

interface Learner {
  /** The value, or undefined to leave the text to the grammar. */
  read(text: string): unknown;
  learn(text: string): void;
}

/** Learning a shape takes as long as reading a few dozen values, so a call for one value never does it. */
const WARM_UP_VALUES = 50;
const MOST_SHAPES = 512;

export function hasShapes(scalar: Scalar): boolean {
  return hasNumberShapes(scalar) || scalar.family === "moment" || scalar.family === "duration";
}

export function learningReader(scalar: Scalar, settings: Settings, general: Reader): Reader {
  let learner: Learner | undefined;
  let valuesRead = 0;
  return (input, run) => {
    if (typeof input !== "string") return general(input, run);
    const learned = learner?.read(input);
    if (learned !== undefined) return learned;
    const value = general(input, run);
    if (value === null || value instanceof Failure || ++valuesRead < WARM_UP_VALUES) return value;
    learner ??= learnerFor(scalar, settings);
    learner.learn(input);
    return value;
  };
}

function learnerOf<Shape>(
  settings: Settings,
  shapeOf: ShapeTable<Shape>["shapeOf"],
  valueFor: (shape: Shape, bytes: Uint8Array) => unknown,
): Learner {
  const table = newShapeTable(namedNulls(settings), MOST_SHAPES, shapeOf);
  const bytes = new Uint8Array(3 * LONGEST_KEY + 3);
  const scratch = { bytes, view: new DataView(bytes.buffer) };
  return {
    learn: (text) => learnShape(table, text, false),
    read(text) {
      if (text.length > LONGEST_KEY) return undefined;
      const entry = findEntry(table, scratch, 0, putUtf8(text, bytes), false);
      const shape = entry && shapeIn(entry, bytes, 0);
      return shape && valueFor(shape, bytes);
    },
  };
}

function learnerFor(scalar: Scalar, settings: Settings): Learner {
  if (scalar.family === "moment") return clockLearner(scalar, settings);
  const units = newUnits();
  if (scalar.family === "duration") {
    return learnerOf(
      settings,
      (sample) => durationShapeOf(settings, sample, false),
      (shape, bytes) => (readDuration(shape, bytes, 0, units) ? printDuration(bigintOf(units)) : undefined),
    );
  }
  const target = numberTarget(scalar, settings, namedNulls(settings));
  const valueFor = (): unknown => {
    const { negative, high, low, scale } = units;
    if (typeof scalar.zero === "bigint") return bigintOf(units);
    if (typeof scalar.zero === "number") {
      const size = doubleOf(high, low, scale);
      return Number.isNaN(size) ? undefined : negative ? -size : size;
    }
    const digits = high === 0 ? String(low) : high + String(low).padStart(9, "0");
    return plainText(rescale({ negative, digits, scale }, Math.max(scale, target.leastPlaces), "truncate"));
  };
  return learnerOf(
    settings,
    (sample) => numberShapeOf(scalar, settings, sample, false),
    (shape, bytes) => (readNumber(shape, bytes, 0, units) && fitNumber(target, units) ? valueFor() : undefined),
  );
}

function bigintOf({ negative, high, low }: Units): bigint {
  const size = BigInt(high) * BigInt(BILLION) + BigInt(low);
  return negative ? -size : size;
}

function clockLearner(scalar: Scalar, settings: Settings): Learner {
  const [target, clock] = [clockTarget(scalar, settings), newClock()];
  const print = target.kind === "date" ? printDay : target.kind === "time" ? printClock : printMoment;
  return learnerOf(
    settings,
    (sample) => clockShapeOf(scalar, settings, sample, false),
    (shape, bytes) => {
      if (!readClock(target, shape, bytes, 0, clock)) return undefined;
      const { year, month, day } = dayAt(clock.days);
      const { seconds, nanos, offset } = clock;
      return print({ year, month, day, seconds, nanos, offset: offset === NO_OFFSET ? undefined : offset });
    },
  );
}
