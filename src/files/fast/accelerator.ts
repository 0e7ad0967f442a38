// An accelerator reads the cells of one column that it is sure of, without making a string of any. It never says that
// a cell is bad: at one that it does not know it stops, and the column's converter decides.

import type { Settings } from "../../base/options.ts";
import { secondPlaces } from "../../base/options.ts";
import { SURE_DIGITS } from "../../convert/learned/floats.ts";
import { hasNumberShapes, numberTarget } from "../../convert/learned/numbers.ts";
import { patternsFor } from "../../convert/scalar-reader.ts";
import { isInteger } from "../../scalars/integer.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import { underlying } from "../../types/type.ts";
import type { Vector } from "../batch.ts";
import { DATE_FORM, DATETIME_FORM, GUID_FORM, NO_FORM, NUMBER_FORM, TEXT_FORM, TIMESTAMP_FORM } from "../codes.ts";
import type { Heap } from "../heap.ts";
import { allocate, struct } from "../heap.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import type { CellBatch } from "../read/cells.ts";
import { takeJson } from "./json.ts";
import { clockShapes, durationShapes, numberShapes } from "./shaped.ts";

/** Reads `cells` from `from` up to `to` into the same places of the vector, and gives the place of the first that it left. */
export type Take = (batch: CellBatch, cells: Int32Array, from: number, to: number, vector: Vector) => number;

export interface Accelerator {
  /** The machine form that the kernel `takeCells` checks for, and its details. */
  readonly form: number;
  readonly details: number;
  /** For the cells that the kernel leaves. */
  readonly take?: Take;
  /** Is told of each cell that the converter has read as a value. */
  learn?(text: string, kind: number): void;
}

export const NO_ACCELERATOR: Accelerator = { form: NO_FORM, details: 0 };

/** The settings are asked for late, since a column's spelling may be found only after its first cells. */
export function acceleratorFor(
  heap: Heap,
  { type, markers, settings: given }: ColumnPlan,
  settings: () => Settings,
): Accelerator {
  const core = underlying(type);
  if (core.kind === "any" && markers.length === 0) return { ...NO_ACCELERATOR, take: takeJson };
  if (core.kind !== "scalar") return NO_ACCELERATOR;
  const { scalar } = core;
  if (scalar.name === "string") return textAccelerator(heap, markers, given);
  if (scalar.name === "guid") return guidAccelerator(heap, markers, given);
  if (scalar.family === "duration") return { ...NO_ACCELERATOR, ...durationShapes(heap, markers, settings) };
  // A format, or a marker such as -999, can make something else of what looks like the JSON form.
  const takesPlain = patternsFor(scalar, given).length === 0 && !markers.some((marker) => /\d/.test(marker));
  if (scalar.family === "moment") {
    const form = (takesPlain && CLOCK_FORMS[scalar.name]) || NO_FORM;
    return { form, details: secondPlaces(given), ...clockShapes(heap, scalar, markers, settings) };
  }
  if (!hasNumberShapes(scalar)) return NO_ACCELERATOR;
  const details = numberForm(heap, scalar, given);
  const shapes = numberShapes(heap, scalar, markers, settings, () => details.fill(1, 0, 1));
  return { form: takesPlain ? NUMBER_FORM : NO_FORM, details: details.byteOffset, ...shapes };
}

const CLOCK_FORMS: Partial<Record<string, number>> = {
  date: DATE_FORM,
  datetime: DATETIME_FORM,
  timestamp: TIMESTAMP_FORM,
};

/** As many as an unsigned 64 bits hold whatever they are. */
const MOST_PLAIN_DIGITS = 19;

function numberForm(heap: Heap, scalar: Scalar, settings: Settings): Int32Array {
  const { floatSize, isSigned, leastPlaces, mostPlaces, mostWholeDigits } = numberTarget(scalar, settings);
  const mostDigits = floatSize === 0 ? MOST_PLAIN_DIGITS : SURE_DIGITS[floatSize];
  const largest = BigInt.asUintN(64, (isInteger(scalar) && scalar.range?.max) || -1n);
  const halves = [largest, largest >> 32n].map((half) => Number(BigInt.asIntN(32, half)));
  return struct(heap, [
    false,
    floatSize !== 0,
    isSigned,
    mostDigits,
    mostWholeDigits,
    leastPlaces,
    mostPlaces,
    ...halves,
  ]);
}

function textAccelerator(heap: Heap, markers: readonly string[], { strict }: Settings): Accelerator {
  const markerStarts = allocate(heap, Uint8Array, 256);
  if (markers.length > 0) markerStarts.fill(1, 0x80);
  for (const marker of markers) {
    const first = marker.trim().toLowerCase().charAt(0);
    for (const form of [first, first.toUpperCase()]) if (form < "\x80") markerStarts[form.charCodeAt(0)] = 1;
  }
  // Lower case can take a third of the bytes: the Kelvin sign is a `k`.
  const longest = markers.reduce((most, marker) => Math.max(most, 3 * marker.length), 0);
  return { form: TEXT_FORM, details: struct(heap, [!strict, markerStarts, longest]).byteOffset };
}

/** With dashes, without, and in braces, in the order of the kernel's fields. */
const GUID_FRAMES = [/^\w{8}-[\w-]{27}$/, /^\w{32}$/, /^\{\w{8}-[\w-]{27}\}$/];

function guidAccelerator(heap: Heap, markers: readonly string[], { strict }: Settings): Accelerator {
  if (markers.some((marker) => GUID_FRAMES.some((frame) => frame.test(marker.trim())))) return NO_ACCELERATOR;
  const details = struct(heap, [!strict, ...GUID_FRAMES.map(() => false)]);
  return {
    form: GUID_FORM,
    details: details.byteOffset,
    learn(text) {
      for (const [place, frame] of GUID_FRAMES.entries()) if (frame.test(text)) details[1 + place] = 1;
    },
  };
}
