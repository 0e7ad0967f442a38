// Adds cells to a column's profile. Only a cell that could tell something new is made a string and classified; any other
// adds one to the counter that its like went to. The profile is the same either way.

import type { Settings } from "../../base/options.ts";
import { namedNulls } from "../../convert/absence.ts";
import { SURE_DIGITS } from "../../convert/learned/floats.ts";
import type { ClockTarget } from "../../convert/learned/moments.ts";
import { learnShape, newShapeTable } from "../../convert/learned/shape-table.ts";
import { offsetsAllDay } from "../../convert/learned/zone-offsets.ts";
import { DECIMAL_MARKS, fitsOf, NUMBER_TYPES } from "../../infer/cell-class.ts";
import type { Classifier } from "../../infer/classify.ts";
import { createClassifier, durationClassifier } from "../../infer/classify.ts";
import type { Counter, Profile } from "../../infer/profile.ts";
import { counterWithExamples, observe } from "../../infer/profile.ts";
import { NO } from "../ascii.ts";
import { addressOf } from "../byte-buffer.ts";
import { NUMBER_CELL, OBJECT_CELL, TEXT_CELL } from "../codes.ts";
import type { Heap } from "../heap.ts";
import type { CellBatch } from "../read/cells.ts";
import { cellText, cellValue, isText } from "../read/cells.ts";
import type { SpanMap } from "../span-map.ts";
import { addSpan, findSpan, newSpanMap } from "../span-map.ts";
import type { ClassShape } from "./class-shapes.ts";
import {
  classShapeFinder,
  counterFor,
  isLikeMarker,
  momentSignature,
  noteShapedDecimal,
  numberSignature,
} from "./class-shapes.ts";
import type { Vocabulary } from "./free-text.ts";
import { GUID_LENGTH, isSurelyText, newVocabulary } from "./free-text.ts";
import type { ShapeIndex } from "./shape-index.ts";
import { findShapes, newShapeIndex, shapeAt } from "./shape-index.ts";

export interface Profiler {
  readonly profile: Profile;
  readonly classify: Classifier;
  /** Undefined where every cell goes to the classifier. */
  readonly known: SpanMap | undefined;
  readonly knownCounters: Counter[];
  readonly shapes: ShapeIndex<ClassShape> | undefined;
  readonly vocabulary: Vocabulary | undefined;
  readonly offsetAllDay: ClockTarget["offsetAllDay"] | undefined;
  /** The counters of the classes that need no lookup, once they have their examples. */
  texts: Counter | undefined;
  guids: Counter | undefined;
  nested: Counter | undefined;
}

const MOST_KNOWN = 1024;
const LONGEST_KNOWN = 128;
const MOST_SHAPES = 2048;

/** The bits of `fits` that stand for float64, under each decimal mark. */
const FLOAT_BITS = DECIMAL_MARKS.reduce(
  (bits, _, mark) => bits | fitsOf(NUMBER_TYPES, mark, (type) => type === "float64"),
  0,
);

/** Gives a function that makes a profiler for each column that has these settings. */
export function profilers(heap: Heap, settings: Settings, isAccelerated: boolean): (profile: Profile) => Profiler {
  const classify = createClassifier(settings);
  // These bring readers of their own, whose answers a signature does not cover.
  const hasShapes =
    isAccelerated &&
    !settings.strict &&
    settings.format === undefined &&
    !/\d/.test(JSON.stringify(settings.booleans ?? ""));
  const vocabulary = hasShapes ? newVocabulary(settings) : undefined;
  const shapeOf = classShapeFinder(settings, classify);
  const offsetAllDay = settings.timeZone === undefined ? undefined : offsetsAllDay(settings.timeZone);
  const hasLongMarker = namedNulls(settings).some((marker) => marker.length >= GUID_LENGTH);
  return (profile) => ({
    profile,
    classify,
    known: isAccelerated ? newSpanMap(heap) : undefined,
    knownCounters: [],
    shapes:
      hasShapes && !hasLongMarker
        ? newShapeIndex(heap, newShapeTable(namedNulls(settings), MOST_SHAPES, shapeOf))
        : undefined,
    vocabulary,
    offsetAllDay,
    texts: undefined,
    guids: undefined,
    nested: undefined,
  });
}

/** For a column that a workbook formats as durations. */
export function durationProfiler(profile: Profile, settings: Settings): Profiler {
  const none = { known: undefined, shapes: undefined, vocabulary: undefined, offsetAllDay: undefined };
  const counters = { knownCounters: [], texts: undefined, guids: undefined, nested: undefined };
  return { profile, classify: durationClassifier(settings), ...none, ...counters };
}

/** `lineOf` is asked only for the few cells that are classified. */
export function profileCells(
  profiler: Profiler,
  batch: CellBatch,
  cells: Int32Array,
  lineOf: (index: number) => number,
): void {
  const { shapes } = profiler;
  const { bytes } = batch.text;
  for (let index = 0, shapedUntil = 0; index < cells.length; index++) {
    const cell = cells[index]!;
    const start = batch.starts[cell]!;
    let counter = index < shapedUntil ? undefined : unshapedCounter(profiler, batch, cell);
    if (counter === undefined && shapes !== undefined && index >= shapedUntil)
      shapedUntil = findShapes(shapes, batch, cells, index, cells.length);
    const shape = index < shapedUntil ? shapeAt(shapes!, index, bytes, start) : undefined;
    const signature = shape === undefined ? NO : signatureOf(profiler, shape, bytes, start);
    if (shape?.places && batch.kinds[cell] === TEXT_CELL) noteShapedDecimal(profiler.profile, shape, bytes, start);
    counter ??= signature === NO ? unshapedCounter(profiler, batch, cell) : counterFor(shape!, signature);
    if (counter !== undefined) counter.count++;
    else classifyCell(profiler, batch, cell, lineOf(index), signature === NO ? undefined : shape, signature);
  }
}

function unshapedCounter(
  profiler: Profiler,
  { text, kinds, starts, ends }: CellBatch,
  cell: number,
): Counter | undefined {
  const { known, texts, guids } = profiler;
  const kind = kinds[cell]!;
  const start = starts[cell]!;
  const end = ends[cell]!;
  if (known === undefined || kind >= OBJECT_CELL) return profiler.nested;
  if (texts !== undefined && isText(kind) && isSurelyText(profiler.vocabulary!, text.bytes, start, end)) return texts;
  if (guids !== undefined && end - start === GUID_LENGTH && known.heap.kernels.guidCase(addressOf(text, start)) <= 1)
    return guids;
  const place = findSpan(known, text, start, end, kind);
  return place === NO ? undefined : profiler.knownCounters[place];
}

function signatureOf(
  { profile, offsetAllDay }: Profiler,
  { number, moment, markers }: ClassShape,
  bytes: Uint8Array,
  start: number,
): number {
  if (moment !== undefined) return momentSignature(moment, bytes, start, offsetAllDay);
  if (number === undefined) return 0;
  if (markers.length > 0 && isLikeMarker(number, markers, bytes, start)) return NO;
  const mayBeFloat =
    number.places.length <= SURE_DIGITS[64] || ((profile.families.number?.fits ?? FLOAT_BITS) & FLOAT_BITS) !== 0;
  return numberSignature(number, bytes, start, mayBeFloat);
}

function classifyCell(
  profiler: Profiler,
  batch: CellBatch,
  cell: number,
  line: number,
  shape: ClassShape | undefined,
  signature: number,
): void {
  const { profile, known, shapes } = profiler;
  const kind = batch.kinds[cell]!;
  const counter = profileValue(profiler, cellValue(batch, cell), line);
  if (!counter || !known) return;
  profiler.nested = counterWithExamples(profile, "nested");
  if (shape) {
    shape.signatures.push(signature);
    shape.counters.push(counter);
  } else if (kind < OBJECT_CELL && known.size < MOST_KNOWN && batch.ends[cell]! - batch.starts[cell]! <= LONGEST_KNOWN)
    addSpan(known, batch.text, batch.starts[cell]!, batch.ends[cell]!, kind, profiler.knownCounters.push(counter) - 1);
  if (!shapes) return;
  profiler.texts = counterWithExamples(profile, "text");
  profiler.guids = counterWithExamples(profile, "guid");
  if (counter !== profiler.guids && (kind === TEXT_CELL || kind === NUMBER_CELL))
    learnShape(shapes.table, cellText(batch, cell), kind === NUMBER_CELL);
}

export function profileValue({ profile, classify }: Profiler, value: unknown, line: number): Counter | undefined {
  return observe(profile, classify(value), value, line);
}
