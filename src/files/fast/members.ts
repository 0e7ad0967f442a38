// Sorts the members of JSON objects into the fields of a record, by the keys that have been met before.

import type { ByteMap } from "../../base/byte-map.ts";
import { addByBytes, getByBytes, newByteMap } from "../../base/byte-map.ts";
import type { Run } from "../../convert/reader.ts";
import type { RecordPlan } from "../../convert/records/plan.ts";
import type { CellBatch } from "../read/cells.ts";
import { ABSENT_CELL, keyText } from "../read/cells.ts";

/** A key that is left out, and one that only the record's converter can judge. */
const DROPPED = -1;
const UNSURE = -2;

const MOST_KEYS = 20_000;

export interface KeyTable {
  readonly record: RecordPlan;
  /** The place of each key's field, or one of the two above. */
  readonly places: ByteMap<number>;
}

export function newKeyTable(record: RecordPlan): KeyTable {
  return { record, places: newByteMap(false) };
}

/** The members that the last object had for no field, and whose keys were new. */
const newlyDropped: number[] = [];

/**
 * Sets `fields[field][index]` to each field's cell, and they must all be `ABSENT_CELL` before. False for an object
 * that names its type, has two keys for one field, or has a key that is not simply dropped.
 */
export function sortMembers(
  keys: KeyTable,
  batch: CellBatch,
  object: number,
  fields: readonly Int32Array[],
  index: number,
  onDrop?: Run["onDrop"],
): boolean {
  const { text, nexts, keyStarts, keyEnds } = batch;
  const end = nexts[object]!;
  let dropCount = 0;
  for (let member = object + 1; member < end; member = nexts[member]!) {
    let place = getByBytes(keys.places, text.view, keyStarts[member]!, keyEnds[member]!, 0);
    if (place === undefined) {
      place = placeOf(keys.record, keyText(batch, member));
      if (place === DROPPED) newlyDropped[dropCount++] = member;
      else addKey(keys, batch, member, place);
    }
    if (place === DROPPED) continue;
    if (place === UNSURE || fields[place]![index] !== ABSENT_CELL) return false;
    fields[place]![index] = member;
  }
  for (let drop = 0; drop < dropCount; drop++) {
    onDrop?.(keyText(batch, newlyDropped[drop]!), keys.record.type);
    addKey(keys, batch, newlyDropped[drop]!, DROPPED);
  }
  return true;
}

function addKey({ places }: KeyTable, { text, keyStarts, keyEnds }: CellBatch, member: number, place: number): void {
  if (places.values.length < MOST_KEYS) addByBytes(places, text.view, keyStarts[member]!, keyEnds[member]!, 0, place);
}

function placeOf({ registry, fields, match, settings }: RecordPlan, key: string): number {
  const [place, rival] = match(key);
  const mayNameType = registry.isDiscriminator(key) && fields[place ?? -1]?.field.name !== key;
  if (mayNameType || rival !== undefined) return UNSURE;
  return place ?? (settings.unknownFields === "drop" ? DROPPED : UNSURE);
}
