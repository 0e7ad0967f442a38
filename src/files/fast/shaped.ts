// Numbers, dates and durations, by the shapes that their column has shown.

import type { Settings } from "../../base/options.ts";
import type { DurationShape } from "../../convert/learned/durations.ts";
import { durationShapeOf, readDuration } from "../../convert/learned/durations.ts";
import { SURE_DIGITS } from "../../convert/learned/floats.ts";
import type { MomentShape } from "../../convert/learned/moment-shape.ts";
import { NO_OFFSET } from "../../convert/learned/moment-shape.ts";
import type { ClockShape, ClockTarget } from "../../convert/learned/moments.ts";
import { clockShapeOf, clockTarget, newClock, readClock } from "../../convert/learned/moments.ts";
import type { NumberShape } from "../../convert/learned/number-shape.ts";
import { hasLeadingZero, readNumber } from "../../convert/learned/number-shape.ts";
import type { NumberTarget } from "../../convert/learned/numbers.ts";
import { fitNumber, numberShapeOf, numberTarget } from "../../convert/learned/numbers.ts";
import type { ShapeTable } from "../../convert/learned/shape-table.ts";
import { findShape, learnShape, newShapeTable } from "../../convert/learned/shape-table.ts";
import { hasAtMostDigits, newUnits } from "../../convert/learned/units.ts";
import { SECONDS_PER_DAY } from "../../scalars/moments/calendar.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import { ZERO } from "../ascii.ts";
import type { Vector } from "../batch.ts";
import { reserve } from "../byte-buffer.ts";
import { NUMBER_CELL, PLAIN_VALUE, TEXT_CELL, TEXT_VALUE } from "../codes.ts";
import type { CellBatch } from "../read/cells.ts";
import type { Accelerator, Take } from "./accelerator.ts";

import { LONGEST_PRINTED, putClock, putDecimal, putDuration, putFloat } from "./print.ts";

/** Mail's dates have about 700: a weekday, a month, a sign, and one or two digits for the day and the hour. */
const MOST_SHAPES = 2048;

const units = newUnits();
const clock = newClock();

type Shapes = Required<Pick<Accelerator, "take" | "learn">>;

function learning<Shape>(table: ShapeTable<Shape>, take: Take): Shapes {
  return { take, learn: (text, kind) => learnShape(table, text, kind === NUMBER_CELL) };
}

/** `onDecimalPoint` is called once the grammar has taken a point among plain digits for a decimal point. */
export function numberShapes(
  scalar: Scalar,
  markers: readonly string[],
  settings: () => Settings,
  onDecimalPoint: () => void,
): Shapes {
  const target = numberTarget(scalar, settings());
  const table = newShapeTable(markers, MOST_SHAPES, (sample, isTyped) => {
    const shape = numberShapeOf(scalar, settings(), sample, isTyped);
    if (!isTyped && shape?.isPlain && shape.scale > 0) onDecimalPoint();
    return shape;
  });
  return learning(table, (batch, cells, from, to, vector) =>
    takeNumbers(table, target, batch, cells, from, to, vector),
  );
}

export function clockShapes(scalar: Scalar, markers: readonly string[], settings: () => Settings): Shapes {
  const target = clockTarget(scalar, settings());
  const table = newShapeTable(markers, MOST_SHAPES, (sample, isTyped) =>
    clockShapeOf(scalar, settings(), sample, isTyped),
  );
  return learning(table, (batch, cells, from, to, vector) => takeClocks(table, target, batch, cells, from, to, vector));
}

export function durationShapes(markers: readonly string[], settings: () => Settings): Shapes {
  const table = newShapeTable(markers, MOST_SHAPES, (sample, isTyped) => durationShapeOf(settings(), sample, isTyped));
  return learning(table, (batch, cells, from, to, vector) => takeDurations(table, batch, cells, from, to, vector));
}

export function shapeOfCell<Shape>(table: ShapeTable<Shape>, batch: CellBatch, cell: number): Shape | undefined {
  const kind = batch.kinds[cell]!;
  if (kind !== TEXT_CELL && kind !== NUMBER_CELL) return undefined;
  return findShape(table, batch.text, batch.starts[cell]!, batch.ends[cell]!, kind === NUMBER_CELL);
}

function takeNumbers(
  table: ShapeTable<NumberShape>,
  target: NumberTarget,
  batch: CellBatch,
  cells: Int32Array,
  from: number,
  to: number,
  vector: Vector,
): number {
  const { text } = batch;
  const { states, starts, ends, highs, lows, scales } = vector;
  reserve(text, (to - from) * LONGEST_PRINTED);
  const { bytes } = text;
  for (let index = from; index < to; index++) {
    const cell = cells[index]!;
    const start = batch.starts[cell]!;
    const shape = shapeOfCell(table, batch, cell);
    if (shape === undefined || !readNumber(shape, bytes, start, units) || !fitNumber(target, units)) return index;
    if (isJsonNumber(shape, target, bytes, start)) {
      starts[index] = start;
      ends[index] = batch.ends[cell]!;
    } else {
      starts[index] = text.length;
      if (target.floatSize === 0) putDecimal(text, units, target.leastPlaces);
      else putFloat(text, units);
      ends[index] = text.length;
    }
    states[index] = PLAIN_VALUE;
    highs[index] = units.negative ? -units.high : units.high;
    lows[index] = units.negative ? 0 - units.low : units.low;
    scales[index] = units.scale;
  }
  return to;
}

/** Whether the cell that gave `units` is already in its JSON form. */
function isJsonNumber(shape: NumberShape, target: NumberTarget, bytes: Uint8Array, start: number): boolean {
  const { scale, places } = shape;
  if (!shape.isPlain || units.scale !== scale || scale < target.leastPlaces) return false;
  if (places.length - scale > 1 && hasLeadingZero(shape, bytes, start)) return false;
  if (target.floatSize === 0) return true;
  // A long float may have been shortened, and a tiny one is written with an exponent.
  return (
    places.length <= (target.floatSize === 64 ? SURE_DIGITS[64] : SURE_DIGITS[32]) &&
    (scale <= 6 || !hasAtMostDigits(units, scale - 6))
  );
}

function takeClocks(
  table: ShapeTable<ClockShape>,
  target: ClockTarget,
  batch: CellBatch,
  cells: Int32Array,
  from: number,
  to: number,
  vector: Vector,
): number {
  const { text } = batch;
  const { states, starts, ends, highs, lows } = vector;
  reserve(text, (to - from) * LONGEST_PRINTED);
  const { bytes } = text;
  for (let index = from; index < to; index++) {
    const cell = cells[index]!;
    const start = batch.starts[cell]!;
    const shape = shapeOfCell(table, batch, cell);
    if (shape === undefined || !readClock(target, shape, bytes, start, clock)) return index;
    if (shape.isPlain && hasNoSpareZeros(shape.written!, bytes, start)) {
      starts[index] = start;
      ends[index] = batch.ends[cell]!;
    } else {
      starts[index] = text.length;
      putClock(text, clock, target.kind);
      ends[index] = text.length;
    }
    states[index] = TEXT_VALUE;
    highs[index] = clock.days * SECONDS_PER_DAY + clock.seconds - (clock.offset === NO_OFFSET ? 0 : clock.offset * 60);
    lows[index] = clock.nanos;
  }
  return to;
}

/** The JSON form has no zero at the end of its fraction, and `Z` for an offset of zero. */
function hasNoSpareZeros({ fraction, zoneHours }: MomentShape, bytes: Uint8Array, start: number): boolean {
  const endsInZero = fraction !== 0 && bytes[start + (fraction >> 4) + (fraction & 15) - 1] === ZERO;
  return !endsInZero && (zoneHours === 0 || clock.offset !== 0);
}

function takeDurations(
  table: ShapeTable<DurationShape>,
  batch: CellBatch,
  cells: Int32Array,
  from: number,
  to: number,
  vector: Vector,
): number {
  const { text } = batch;
  reserve(text, (to - from) * LONGEST_PRINTED);
  for (let index = from; index < to; index++) {
    const cell = cells[index]!;
    const shape = shapeOfCell(table, batch, cell);
    if (shape === undefined || !readDuration(shape, text.bytes, batch.starts[cell]!, units)) return index;
    vector.states[index] = TEXT_VALUE;
    vector.starts[index] = text.length;
    putDuration(text, units);
    vector.ends[index] = text.length;
  }
  return to;
}
