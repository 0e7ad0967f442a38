// A hash map from spans of bytes to numbers, so that a cell can be looked up without being made a string.
import { NO } from "../ascii";
import { ByteBuffer, Ints } from "./memory";

/** Open addressing. A slot holds one more than where its entry starts in `entries`, or 0. */
@unmanaged
export class SpanMap {
  entries!: ByteBuffer;
  slots!: Ints;
  /** One less than the number of slots, which is a power of two. */
  mask!: i32;
}

/** The key's bytes follow it. */
@unmanaged
class Entry {
  hash!: i32;
  /** The key's length, and above that its tag. */
  header!: i32;
  value!: i32;
}

const ENTRY_BYTES = 12;

/** Sixteen bytes of ones, and then as many of zeros. */
const MASKS = memory.data<i64>([-1, -1, 0, 0]);

/** Sixteen bytes of a span, with zeros for those past its end. */
function blockAt(key: usize, at: i32, length: i32): v128 {
  return v128.and(v128.load(key + usize(at)), v128.load(MASKS + usize(16 - min(length - at, 16))));
}

function hashOf(key: usize, length: i32): i32 {
  let hash = u64(length);
  for (let at = 0; at < length; at += 16) {
    const block = blockAt(key, at, length);
    hash =
      (hash ^ i64x2.extract_lane(block, 0)) * 0x1e3779b97f4a7c15 +
      rotl<u64>(i64x2.extract_lane(block, 1) * 0x42b2ae3d27d4eb4f, 31);
    hash ^= hash >> 32;
  }
  return i32((hash * 0x1e3779b97f4a7c15) >> 32);
}

/** Gives the key's value, or `NO`. Keys with different tags, from 0 to 15, are different keys. */
export function findSpan(map: SpanMap, key: usize, length: i32, tag: i32): i32 {
  const hash = hashOf(key, length);
  for (let slot = hash & map.mask; map.slots[slot] !== 0; slot = (slot + 1) & map.mask) {
    const address = map.entries.at(map.slots[slot] - 1);
    const entry = changetype<Entry>(address);
    if (entry.hash !== hash || entry.header !== (length | (tag << 27))) continue;
    let at = 0;
    while (at < length && blockAt(address + ENTRY_BYTES, at, length) === blockAt(key, at, length)) at += 16;
    if (at >= length) return entry.value;
  }
  return NO;
}

/** For a key that is not there yet, in a map that has a free slot. */
export function addSpan(map: SpanMap, key: usize, length: i32, tag: i32, value: i32): void {
  const entries = map.entries;
  const start = entries.length;
  const entry = changetype<Entry>(entries.reserve(ENTRY_BYTES));
  entry.hash = hashOf(key, length);
  entry.header = length | (tag << 27);
  entry.value = value;
  entries.length += ENTRY_BYTES;
  entries.put(key, length);
  place(map, start);
}

function place(map: SpanMap, start: i32): void {
  let slot = changetype<Entry>(map.entries.at(start)).hash & map.mask;
  while (map.slots[slot] !== 0) slot = (slot + 1) & map.mask;
  map.slots[slot] = start + 1;
}

/** Puts every entry in the map's slots, which must be empty. */
export function rehash(map: SpanMap): void {
  for (let start = 0; start < map.entries.length; ) {
    place(map, start);
    start += ENTRY_BYTES + (changetype<Entry>(map.entries.at(start)).header & 0x7ffffff);
  }
}
