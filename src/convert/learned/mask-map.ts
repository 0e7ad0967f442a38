// A hash map whose keys are spans of bytes in which all digits count as the same: `03/04/2021` and `25/12/1999` are one.

export interface MaskMap<T> {
  readonly values: T[];
  /** Open addressing. A slot holds where its entry starts in `entries`, or 0. */
  slots: Int32Array;
  /** Each entry is its hash, the place of its value, its length and tag, and its bytes in words of four. */
  entries: Int32Array;
  used: number;
}

export const LONGEST_KEY = 96;

const HEADER_WORDS = 3;

/** The words of the key that was last hashed. */
const key = /* @__PURE__ */ new Int32Array(LONGEST_KEY / 4);

export function newMaskMap<T>(): MaskMap<T> {
  return { values: [], slots: new Int32Array(8), entries: new Int32Array(16), used: 1 };
}

/** Reads up to three bytes past the span, and leaves them out. */
function hashKey(view: DataView, start: number, length: number): number {
  let hash = length;
  for (let at = 0; at < length; at += 4) {
    let word = view.getInt32(start + at, true);
    if (length - at < 4) word &= (1 << (8 * (length - at))) - 1;
    // The high bit of each byte that is a digit, and from those bits, a mask of the digits' low halves.
    const fromZero = word ^ 0x30303030;
    const digits = ~(((fromZero & 0x7f7f7f7f) + 0x76767676) | fromZero) & 0x80808080;
    word &= ~((digits >>> 3) - (digits >>> 7));
    key[at >> 2] = word;
    hash = Math.imul(hash ^ word, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Keys with different tags, from 0 to 255, are different keys. */
export function getByMask<T>(map: MaskMap<T>, view: DataView, start: number, end: number, tag: number): T | undefined {
  const length = end - start;
  if (length > LONGEST_KEY) return undefined;
  const hash = hashKey(view, start, length);
  const { slots, entries } = map;
  const last = slots.length - 1;
  const count = (length + 3) >> 2;
  for (let slot = hash & last; ; slot = (slot + 1) & last) {
    const entry = slots[slot]!;
    if (entry === 0) return undefined;
    if (entries[entry] !== hash || entries[entry + 2] !== (length | (tag << 8))) continue;
    let word = 0;
    while (word < count && entries[entry + HEADER_WORDS + word] === key[word]) word++;
    if (word === count) return map.values[entries[entry + 1]!];
  }
}

/** For a key that is not there yet. One that is too long is passed over. */
export function addByMask<T>(map: MaskMap<T>, view: DataView, start: number, end: number, tag: number, value: T): void {
  const length = end - start;
  if (length > LONGEST_KEY) return;
  const [entry, count] = [map.used, (length + 3) >> 2];
  map.used += HEADER_WORDS + count;
  if (map.used > map.entries.length) {
    const larger = new Int32Array(2 * map.used);
    larger.set(map.entries);
    map.entries = larger;
  }
  map.entries[entry] = hashKey(view, start, length);
  map.entries[entry + 1] = map.values.push(value) - 1;
  map.entries[entry + 2] = length | (tag << 8);
  map.entries.set(key.subarray(0, count), entry + HEADER_WORDS);

  // Mostly empty slots keep the runs short, and a short run is a branch that the processor guesses right.
  const placed = 4 * map.values.length > map.slots.length ? map.slots.filter(Boolean) : undefined;
  if (placed) map.slots = new Int32Array(4 * map.slots.length);
  for (const each of [...(placed ?? []), entry]) {
    let slot = map.entries[each]! & (map.slots.length - 1);
    while (map.slots[slot] !== 0) slot = (slot + 1) & (map.slots.length - 1);
    map.slots[slot] = each;
  }
}
