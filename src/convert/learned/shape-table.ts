// Real columns repeat a few shapes. A shape is a text with its digits left open, such as `($#,###.##)` or
// `##-Aug-#### #:## PM`. The grammar is asked once what each digit of a shape means, and every other text of that shape
// is then read by picking its digits up. So no spelling is known here, and one that a grammar gains is fast at once.

import { countBytes } from "../../base/budget.ts";
import { trimMarks } from "../../scalars/plain-text.ts";
import { addByMask, getByMask, LONGEST_KEY, type MaskMap, newMaskMap } from "./mask-map.ts";
import { utf8Of } from "./utf8.ts";

/** Text as the readers of shapes take it. `view` reaches three bytes past any span. */
export interface Bytes {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** One text of a shape, from which the shape is learnt. */
export interface Sample {
  readonly text: string;
  readonly bytes: Uint8Array;
  /** Where its digits are among its bytes. */
  readonly places: Uint8Array;
  /** The same shape with other digits, trimmed. */
  withDigits(digit: (index: number) => number): string;
}

export interface ShapeEntry<Shape> {
  /** Undefined for a shape that only the grammar can read. */
  readonly shape: Shape | undefined;
  /** The texts of this shape that mean no value, such as `-999`. */
  readonly markers: readonly Uint8Array[];
}

export interface ShapeTable<Shape> {
  readonly entries: MaskMap<ShapeEntry<Shape>>;
  readonly markers: readonly string[];
  readonly mostShapes: number;
  /** `isTypedNumber` is for a number that did not come as text, and so is in the machine form whatever the culture. */
  shapeOf(sample: Sample, isTypedNumber: boolean): Shape | undefined;
}

const SHAPE_BYTES = 600;

export function newShapeTable<Shape>(
  markers: readonly string[] = [],
  mostShapes: number,
  shapeOf: ShapeTable<Shape>["shapeOf"],
): ShapeTable<Shape> {
  return { entries: newMaskMap(), markers: markers.filter((marker) => /\d/.test(marker)), mostShapes, shapeOf };
}

export function findEntry<Shape>(
  { entries }: ShapeTable<Shape>,
  text: Bytes,
  start: number,
  end: number,
  isTypedNumber: boolean,
): ShapeEntry<Shape> | undefined {
  return getByMask(entries, text.view, start, end, isTypedNumber ? 1 : 0);
}

/** For a text that has this entry. */
export function shapeIn<Shape>(
  { shape, markers }: ShapeEntry<Shape>,
  bytes: Uint8Array,
  start: number,
): Shape | undefined {
  return markers.length > 0 && isMarker(markers, bytes, start) ? undefined : shape;
}

function isMarker(markers: readonly Uint8Array[], bytes: Uint8Array, start: number): boolean {
  for (const marker of markers) {
    let at = 0;
    while (at < marker.length && marker[at] === bytes[start + at]) at++;
    if (at === marker.length) return true;
  }
  return false;
}

/** Call it only with text that the grammar has read: whatever the grammar refuses of a whole shape then stays refused. */
export function learnShape<Shape>(table: ShapeTable<Shape>, text: string, isTypedNumber: boolean): void {
  if (table.entries.values.length >= table.mostShapes || text.length > LONGEST_KEY || !/\d/.test(text)) return;
  const padded = utf8Of(`${text}   `);
  const [view, length, tag] = [
    new DataView(padded.buffer, padded.byteOffset),
    padded.length - 3,
    Number(isTypedNumber),
  ];
  if (length > LONGEST_KEY || getByMask(table.entries, view, 0, length, tag)) return;

  countBytes(SHAPE_BYTES);
  const open = (given: string): string => trimMarks(given).toLowerCase().replace(/\d/g, "0");
  const markers = table.markers
    .filter((marker) => open(marker) === open(text))
    .map((marker) => utf8Of(replaceDigits(text, (index) => Number(marker.match(/\d/g)![index]))));
  const shape = table.shapeOf(sampleOf(text, padded.subarray(0, length)), isTypedNumber);
  addByMask(table.entries, view, 0, length, tag, { shape, markers });
}

function sampleOf(text: string, bytes: Uint8Array): Sample {
  const places = Uint8Array.from(bytes.keys()).filter((at) => bytes[at]! >= 0x30 && bytes[at]! <= 0x39);
  return { text, bytes, places, withDigits: (digit) => trimMarks(replaceDigits(text, digit)) };
}

function replaceDigits(text: string, digit: (index: number) => number): string {
  let index = 0;
  return text.replace(/\d/g, () => String(digit(index++)));
}

/** The value of `width` digits that stand together. */
export function digitsAt(bytes: Uint8Array, at: number, width: number): number {
  if (width === 2) return (bytes[at]! & 15) * 10 + (bytes[at + 1]! & 15);
  let value = 0;
  for (let index = 0; index < width; index++) value = value * 10 + (bytes[at + index]! & 15);
  return value;
}
