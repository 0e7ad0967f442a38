// Sorts the members of JSON objects into the fields of a record, by the keys that have been met before.

import type { RecordPlan } from "../../convert/records/plan.ts";
import { NO } from "../ascii.ts";
import { DROPPED_KEY, UNSURE_KEY } from "../codes.ts";
import type { Heap } from "../heap.ts";
import type { CellBatch } from "../read/cells.ts";
import { keyText } from "../read/cells.ts";
import { addSpan, findSpan, newSpanMap } from "../span-map.ts";

const MOST_KEYS = 20_000;
const LONGEST_KEY = 256;
const SERIALIZER_KEY = /^(?:\$id|\$ref|__type)$/;

/**
 * Fills `fields` with one column of cells for each field, and `states` with whether each object was cut. One that is
 * left whole names its type, has two keys for one field, or has a key that is new or is not simply dropped.
 */
export type ObjectCutter = (batch: CellBatch, objects: Int32Array, fields: Int32Array, states: Uint8Array) => void;

export function objectCutter(heap: Heap, record: RecordPlan, onDrop?: (key: string) => void): ObjectCutter {
  const places = newSpanMap(heap);
  const add = ({ text, keyStarts, keyEnds }: CellBatch, member: number, place: number): void => {
    const [start, end] = [keyStarts[member]!, keyEnds[member]!];
    if (places.size < MOST_KEYS && end - start <= LONGEST_KEY && findSpan(places, text, start, end) === NO)
      addSpan(places, text, start, end, 0, place);
  };

  function learnKeys(batch: CellBatch, object: number): void {
    const found: [member: number, place: number][] = [];
    for (let member = object + 1; member < batch.nexts[object]!; member = batch.nexts[member]!)
      found.push([member, placeOf(record, keyText(batch, member))]);
    // An object that names its type may be of one that has these keys.
    const isSure = found.every(([, place]) => place !== UNSURE_KEY);
    for (const [member, place] of found) {
      if (place === DROPPED_KEY && isSure) onDrop?.(keyText(batch, member));
      if (place !== DROPPED_KEY || isSure) add(batch, member, place);
    }
  }

  return (batch, objects, fields, states) => {
    for (let from = 0; from !== NO; ) {
      from = heap.kernels.cutObjects(
        batch.fields.byteOffset,
        objects.byteOffset,
        from,
        objects.length,
        places.fields.byteOffset,
        record.fields.length,
        fields.byteOffset,
        states.byteOffset,
      );
      if (from !== NO && places.size < MOST_KEYS) learnKeys(batch, objects[from - 1]!);
    }
  };
}

function placeOf({ registry, fields, match, settings }: RecordPlan, key: string): number {
  const [place, rival] = match(key);
  const mayNameType =
    (registry.isDiscriminator(key) || SERIALIZER_KEY.test(key)) && fields[place ?? -1]?.field.name !== key;
  if (mayNameType || rival !== undefined) return UNSURE_KEY;
  return place ?? (settings.unknownFields === "drop" ? DROPPED_KEY : UNSURE_KEY);
}
