// Parquet stores only leaves. Two levels beside each value say how much of its path is there, and in which list it goes
// on (Melnik and others, "Dremel", 2010). They are worked out here one step of the path at a time.

import { NO } from "../../ascii.ts";
import type { Vector } from "../../batch.ts";
import type { Heap } from "../../heap.ts";
import { reusable } from "../../heap.ts";

/** One entry for each value, null or empty list that a column has in a batch. */
export interface Slots {
  /** The value's place in its vector, or `NO`. */
  readonly indexes: Int32Array;
  readonly definitions: Uint16Array;
  readonly repetitions: Uint16Array;
}

/** The slots after a step to a value, and the places of the values that are there. */
export interface ValueSlots extends Slots {
  readonly present: Int32Array;
}

/** Gives a function for the slots of some rows, whose levels are all 0. */
export function rowStep(heap: Heap): (rows: Int32Array) => Slots {
  const zeros = reusable(heap, Uint16Array);
  return (indexes) => ({ indexes, definitions: zeros(indexes.length), repetitions: zeros(indexes.length) });
}

/** Gives a function for the step to a vector's values. Only a value that may be null adds a level. */
export function valueStep(vector: Vector, isOptional: boolean): (outer: Slots) => ValueSlots {
  const { heap } = vector;
  const [indexList, presentList, levelList] = [
    reusable(heap, Int32Array),
    reusable(heap, Int32Array),
    reusable(heap, Uint16Array),
  ];
  return (outer) => {
    const { length } = outer.indexes;
    const [indexes, present, levels] = [indexList(length), presentList(length), levelList(length)];
    const count = heap.kernels.stepToOptional(
      vector.fields.byteOffset,
      outer.indexes.byteOffset,
      outer.definitions.byteOffset,
      length,
      indexes.byteOffset,
      levels.byteOffset,
      present.byteOffset,
    );
    return {
      indexes,
      definitions: isOptional ? levels : outer.definitions,
      repetitions: outer.repetitions,
      present: present.subarray(0, count),
    };
  };
}

/** Gives a function for the step to the items of a list or a dictionary, which lies inside `depth` - 1 others. */
export function itemStep(vector: Vector, depth: number): (outer: Slots) => Slots {
  const { heap } = vector;
  const [indexList, definitionList, repetitionList] = [
    reusable(heap, Int32Array),
    reusable(heap, Uint16Array),
    reusable(heap, Uint16Array),
  ];
  return (outer) => {
    const { starts, ends, children } = vector;
    const most = outer.indexes.length + children[0]!.length;
    const [indexes, definitions, repetitions] = [indexList(most), definitionList(most), repetitionList(most)];
    let count = 0;
    for (let at = 0; at < outer.indexes.length; at++) {
      const index = outer.indexes[at]!;
      const first = index === NO ? 0 : starts[index]!;
      const length = index === NO ? 0 : ends[index]! - first;
      for (let item = 0; item < Math.max(1, length); item++, count++) {
        indexes[count] = length === 0 ? NO : first + item;
        definitions[count] = outer.definitions[at]! + (length === 0 ? 0 : 1);
        repetitions[count] = item === 0 ? outer.repetitions[at]! : depth;
      }
    }
    return {
      indexes: indexes.subarray(0, count),
      definitions: definitions.subarray(0, count),
      repetitions: repetitions.subarray(0, count),
    };
  };
}
