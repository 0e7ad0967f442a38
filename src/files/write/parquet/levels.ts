// Parquet stores only leaves. Two levels beside each value say how much of its path is there, and in which list it goes
// on (Melnik and others, "Dremel", 2010). They are worked out here one step of the path at a time.

import { NO } from "../../ascii.ts";
import type { Vector } from "../../batch.ts";
import { NULL_VALUE } from "../../batch.ts";

/** One entry for each value, null or empty list that a column has in a batch. */
export interface Slots {
  length: number;
  /** The value's place in its vector, or `NO`. */
  indexes: Int32Array;
  definitions: Uint8Array;
  repetitions: Uint8Array;
}

export function newSlots(): Slots {
  return { length: 0, indexes: new Int32Array(), definitions: new Uint8Array(), repetitions: new Uint8Array() };
}

function withRoom(slots: Slots, length: number): Slots {
  if (length > slots.indexes.length) {
    slots.indexes = new Int32Array(2 * length);
    slots.definitions = new Uint8Array(2 * length);
    slots.repetitions = new Uint8Array(2 * length);
  }
  return slots;
}

/** For rows, whose levels are all 0. */
export function rowSlots(rows: Int32Array, into: Slots): Slots {
  withRoom(into, rows.length).indexes.set(rows);
  into.length = rows.length;
  return into;
}

/** A step to a value that may be null. */
export function optionalSlots(outer: Slots, { states }: Vector, into: Slots): Slots {
  const { length } = outer;
  const { indexes, definitions, repetitions } = withRoom(into, length);
  for (let at = 0; at < length; at++) {
    const index = outer.indexes[at]!;
    const isThere = index !== NO && states[index] !== NULL_VALUE;
    indexes[at] = isThere ? index : NO;
    definitions[at] = outer.definitions[at]! + (isThere ? 1 : 0);
  }
  repetitions.set(outer.repetitions.subarray(0, length));
  into.length = length;
  return into;
}

/** A step to the items of a list or a dictionary, which lies inside `depth` - 1 others. */
export function itemSlots(outer: Slots, { starts, ends, children }: Vector, depth: number, into: Slots): Slots {
  const { indexes, definitions, repetitions } = withRoom(into, outer.length + children[0]!.length);
  let count = 0;
  for (let at = 0; at < outer.length; at++) {
    const index = outer.indexes[at]!;
    const first = index === NO ? 0 : starts[index]!;
    const length = index === NO ? 0 : ends[index]! - first;
    for (let item = 0; item < Math.max(1, length); item++, count++) {
      indexes[count] = length === 0 ? NO : first + item;
      definitions[count] = outer.definitions[at]! + (length === 0 ? 0 : 1);
      repetitions[count] = item === 0 ? outer.repetitions[at]! : depth;
    }
  }
  into.length = count;
  return into;
}
