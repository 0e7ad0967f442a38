// Numbers, dates and durations, by the shapes that their column has shown.

import type { Settings } from "../../base/options.ts";
import type { DurationShape } from "../../convert/learned/durations.ts";
import { durationShapeOf, readDuration } from "../../convert/learned/durations.ts";
import { SURE_DIGITS } from "../../convert/learned/floats.ts";
import type { MomentShape } from "../../convert/learned/moment-shape.ts";
import type { ClockShape, ClockTarget } from "../../convert/learned/moments.ts";
import { clockShapeOf, clockTarget, newClock, readClock } from "../../convert/learned/moments.ts";
import type { NumberShape } from "../../convert/learned/number-shape.ts";
import { hasLeadingZero, readNumber } from "../../convert/learned/number-shape.ts";
import type { NumberTarget } from "../../convert/learned/numbers.ts";
import { fitNumber, numberShapeOf, numberTarget } from "../../convert/learned/numbers.ts";
import type { ShapeTable } from "../../convert/learned/shape-table.ts";
import { learnShape, newShapeTable } from "../../convert/learned/shape-table.ts";
import { hasAtMostDigits, newUnits } from "../../convert/learned/units.ts";
import { NO_OFFSET } from "../../convert/learned/zone-offsets.ts";
import { SECONDS_PER_DAY } from "../../scalars/moments/calendar.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import { ZERO } from "../ascii.ts";
import type { Vector } from "../batch.ts";
import { reserve } from "../byte-buffer.ts";
import { NUMBER_CELL, PLAIN_VALUE, TEXT_VALUE } from "../codes.ts";
import type { Heap } from "../heap.ts";
import type { CellBatch } from "../read/cells.ts";
import type { Accelerator, Take } from "./accelerator.ts";
import { LONGEST_PRINTED, putClock, putDecimal, putDigits, putDuration, putFloat } from "./print.ts";
import type { ShapeIndex } from "./shape-index.ts";
import { findShapes, newShapeIndex, shapeAt } from "./shape-index.ts";

/** Mail's dates have about 700: a weekday, a month, a sign, and one or two digits for the day and the hour. */
const MOST_SHAPES = 2048;

const units = newUnits();
const clock = newClock();

type Shapes = Required<Pick<Accelerator, "take" | "learn">>;

/** `read` is given only cells whose shapes have been found. */
function learning<Shape>(
  heap: Heap,
  table: ShapeTable<Shape>,
  read: (shapes: ShapeIndex<Shape>, ...rest: Parameters<Take>) => number,
): Shapes {
  const shapes = newShapeIndex(heap, table);
  return {
    take: (batch, cells, from, to, vector) =>
      read(shapes, batch, cells, from, findShapes(shapes, batch, cells, from, to), vector),
    learn: (text, kind) => learnShape(table, text, kind === NUMBER_CELL),
  };
}

/** `onDecimalPoint` is called once the grammar has taken a point among plain digits for a decimal point. */
export function numberShapes(
  heap: Heap,
  scalar: Scalar,
  markers: readonly string[],
  settings: () => Settings,
  onDecimalPoint: () => void,
): Shapes {
  const target = numberTarget(scalar, settings(), markers);
  const table = newShapeTable(markers, MOST_SHAPES, (sample, isTypedNumber) => {
    const shape = numberShapeOf(scalar, settings(), sample, isTypedNumber);
    if (!isTypedNumber && shape?.isPlain && shape.scale > 0) onDecimalPoint();
    return shape;
  });
  return learning(heap, table, (shapes, batch, cells, from, to, vector) =>
    takeNumbers(shapes, target, batch, cells, from, to, vector),
  );
}

export function clockShapes(heap: Heap, scalar: Scalar, markers: readonly string[], settings: () => Settings): Shapes {
  const target = clockTarget(scalar, settings());
  const table = newShapeTable(markers, MOST_SHAPES, (sample, isTypedNumber) =>
    clockShapeOf(scalar, settings(), sample, isTypedNumber),
  );
  return learning(heap, table, (shapes, batch, cells, from, to, vector) =>
    takeClocks(shapes, target, batch, cells, from, to, vector),
  );
}

export function durationShapes(heap: Heap, markers: readonly string[], settings: () => Settings): Shapes {
  const table = newShapeTable(markers, MOST_SHAPES, (sample, isTypedNumber) =>
    durationShapeOf(settings(), sample, isTypedNumber),
  );
  return learning(heap, table, (shapes, batch, cells, from, to, vector) =>
    takeDurations(shapes, batch, cells, from, to, vector),
  );
}

function takeNumbers(
  shapes: ShapeIndex<NumberShape>,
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
    const shape = shapeAt(shapes, index, bytes, start);
    if (shape === undefined || !readNumber(shape, bytes, start, units) || !fitNumber(target, units)) return index;
    const keepsDigits = hasJsonDigits(shape, target, bytes, start);
    if (keepsDigits && shape.isPlain) {
      starts[index] = start;
      ends[index] = batch.ends[cell]!;
    } else {
      starts[index] = text.length;
      if (keepsDigits) putDigits(text, shape, start);
      else if (target.floatSize === 0) putDecimal(text, units, target.leastPlaces);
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

/** Whether the cell that gave `units` has the same digits as its JSON form. */
function hasJsonDigits(shape: NumberShape, target: NumberTarget, bytes: Uint8Array, start: number): boolean {
  const { scale, places } = shape;
  if (shape.exponentWidth > 0 || units.scale !== scale || scale < target.leastPlaces || scale >= places.length)
    return false;
  if (places.length - scale > 1 && hasLeadingZero(shape, bytes, start)) return false;
  if (target.floatSize === 0) return true;
  // A long float may have been shortened, and a tiny one is written with an exponent.
  return (
    places.length <= (target.floatSize === 64 ? SURE_DIGITS[64] : SURE_DIGITS[32]) &&
    (scale <= 6 || !hasAtMostDigits(units, scale - 6))
  );
}

function takeClocks(
  shapes: ShapeIndex<ClockShape>,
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
    const shape = shapeAt(shapes, index, bytes, start);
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
  shapes: ShapeIndex<DurationShape>,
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
    const shape = shapeAt(shapes, index, text.bytes, batch.starts[cell]!);
    if (shape === undefined || !readDuration(shape, text.bytes, batch.starts[cell]!, units)) return index;
    vector.states[index] = TEXT_VALUE;
    vector.starts[index] = text.length;
    putDuration(text, units);
    vector.ends[index] = text.length;
  }
  return to;
}
