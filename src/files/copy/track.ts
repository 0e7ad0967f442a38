import type { Key, Lane, Track } from "../table.ts";
import { blankCopier } from "./copier.ts";
import { type Packed, pack } from "./output.ts";

export const NO_TEXT = pack("");

export function keyOf(name: string): Key {
  const bytes = Buffer.from(JSON.stringify(name));
  const padded = Buffer.concat([bytes, Buffer.alloc(3)]);
  const words = Int32Array.from({ length: Math.ceil(bytes.length / 4) }, (_, index) => padded.readInt32LE(4 * index));
  return { words, lastMask: (-1 >>> (8 * (4 * words.length - bytes.length))) | 0, length: bytes.length };
}

const NO_KEY = keyOf("");

/** The most that padding, quotes and added seconds can lengthen a number or a date. */
const CELL_GROWTH = 48;

/** Every lane is made here, so that all have one shape. */
export function laneOf({
  key = NO_KEY,
  prefix = NO_TEXT,
  bare = blankCopier,
  quoted = blankCopier,
  blank,
  isDropped = false,
}: Partial<Lane>): Lane {
  const longestName = [...bare.results, ...quoted.results].reduce((most, word) => Math.max(most, word?.length ?? 0), 0);
  const growth = prefix.length + (blank?.length ?? 0) + longestName + CELL_GROWTH;
  return { key, prefix, bare, quoted, blank, isDropped, growth, blanks: 0 };
}

export function trackOf(lanes: readonly Lane[], suffix: Packed): Track {
  return { lanes, suffix, growth: lanes.reduce((total, lane) => total + lane.growth, suffix.length), rows: 0 };
}

/** Past this much output, a walk yields so that it can be written. */
export const FLUSH_BYTES = 512 * 1024;
