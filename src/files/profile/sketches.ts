// Summaries of any number of values, each in memory of a fixed size.

import { detached } from "../../base/values.ts";

export interface Sketch<Value, Result> {
  add(value: Value): void;
  result(): Result;
}

export interface Frequencies {
  distinct: number;
  top: { value: string; count: number }[];
  /** Otherwise `distinct` is an estimate, within a few percent, and each count is the least that it can be. */
  isExact: boolean;
}

const REGISTER_BITS = 11;
const TOP_VALUES = 5;
/** Longer texts are told apart by their hash. */
const LONGEST_KEPT = 80;

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** Exact for up to `room` different values. Past that, Misra and Gries's counters, and HyperLogLog. */
export function frequencies(room: number): Sketch<string, Frequencies> {
  const registers = new Uint8Array(2 ** REGISTER_BITS);
  let counts = new Map<string, number>();
  /** `lowered` is how often every count was made one less, to make room. No count is short by more than that. */
  let [added, lowered] = [0, 0];

  function estimate(): number {
    const { length } = registers;
    const raw = ((0.7213 / (1 + 1.079 / length)) * length ** 2) / registers.reduce((sum, rank) => sum + 2 ** -rank, 0);
    const empty = registers.filter((rank) => rank === 0).length;
    const estimated = raw <= 2.5 * length && empty > 0 ? length * Math.log(length / empty) : raw;
    return Math.min(added, Math.max(room + 1, Math.round(estimated)));
  }

  return {
    add(text) {
      added++;
      const hash = hashOf(text);
      const register = hash >>> (32 - REGISTER_BITS);
      registers[register] = Math.max(
        registers[register]!,
        1 + Math.clz32((hash << REGISTER_BITS) | (1 << (REGISTER_BITS - 1))),
      );
      const key = text.length > LONGEST_KEPT ? detached(`${text.slice(0, LONGEST_KEPT)}…${hash}`) : text;
      const count = counts.get(key);
      if (count !== undefined || counts.size < room) return void counts.set(key, (count ?? 0) + 1);
      lowered++;
      const left = new Map<string, number>();
      counts.forEach((each, other) => void (each > 1 && left.set(other, each - 1)));
      counts = left;
    },
    result() {
      const isExact = lowered === 0;
      // A smaller count may be beaten by that of a value which was dropped.
      const top = [...counts]
        .filter(([, count]) => count > lowered)
        .sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1))
        .slice(0, TOP_VALUES)
        .map(([value, count]) => ({ value: value.slice(0, LONGEST_KEPT + 1), count }));
      return { distinct: isExact ? counts.size : estimate(), top, isExact };
    },
  };
}

export interface Bin {
  /** It holds the values from `from` up to, but not with, `to`. */
  from: number;
  to: number;
  count: number;
}

const MOST_FINE_BINS = 500;
const MOST_BINS = 12;

/** Bins are a power of ten wide, and grow tenfold as the range does, so every value is counted in its own. */
export function histogram(leastExponent: number): Sketch<number, Bin[]> {
  let [exponent, least, most] = [leastExponent, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  let counts = new Map<number, number>();
  // Shifting the digits keeps 0.3 from falling just short of the bin that starts with it.
  const shifted = (value: number, by: number): number =>
    Number((by < 0 ? value / 10 ** -by : value * 10 ** by).toPrecision(15));
  const merged = (factor: number): Map<number, number> => {
    const wider = new Map<number, number>();
    for (const [bin, count] of counts)
      wider.set(Math.floor(bin / factor), (wider.get(Math.floor(bin / factor)) ?? 0) + count);
    return wider;
  };
  return {
    add(value) {
      if (!Number.isFinite(value)) return;
      [least, most] = [Math.min(least, value), Math.max(most, value)];
      const size = Math.max(-least, most);
      for (
        ;
        most / 10 ** exponent - least / 10 ** exponent > MOST_FINE_BINS || size / 10 ** exponent > 1e14;
        exponent++
      )
        counts = merged(10);
      // Shifting digits is slow, and matters only at a bin's edge.
      const rough = value / 10 ** exponent;
      const isAtEdge = exponent !== 0 && Math.abs(rough - Math.round(rough)) <= Math.abs(rough) * 1e-13;
      const bin = Math.floor(isAtEdge ? shifted(value, -exponent) : rough);
      counts.set(bin, (counts.get(bin) ?? 0) + 1);
    },
    result() {
      if (counts.size === 0) return [];
      const [first, last] = [Math.min(...counts.keys()), Math.max(...counts.keys())];
      const factor = [1, 2, 5, 10, 20, 50, 100].find(
        (each) => Math.floor(last / each) - Math.floor(first / each) < MOST_BINS,
      )!;
      const [bins, start] = [merged(factor), Math.floor(first / factor)];
      return Array.from({ length: Math.floor(last / factor) - start + 1 }, (_, place) => ({
        from: shifted((start + place) * factor, exponent),
        to: shifted((start + place + 1) * factor, exponent),
        count: bins.get(start + place) ?? 0,
      }));
    },
  };
}
