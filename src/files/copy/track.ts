import type { Lane, Track } from "../table.ts";
import { blankCopier } from "./copier.ts";
import { type Packed, pack } from "./output.ts";

export const NO_TEXT = pack("");

/** The most that padding, quotes and added seconds can lengthen a number or a date. */
const CELL_GROWTH = 48;

/** Every lane is made here, so that all have one shape. */
export function laneOf({
  key = new Uint8Array(),
  prefix = NO_TEXT,
  bare = blankCopier,
  quoted = blankCopier,
  blank,
  isDropped = false,
}: Partial<Lane>): Lane {
  const longestWord = [...bare.results, ...quoted.results].reduce((most, word) => Math.max(most, word?.length ?? 0), 0);
  const growth = prefix.length + (blank?.length ?? 0) + longestWord + CELL_GROWTH;
  return { key, prefix, bare, quoted, blank, isDropped, growth, blanks: 0 };
}

export function trackOf(lanes: readonly Lane[], suffix: Packed): Track {
  return { lanes, suffix, growth: lanes.reduce((total, lane) => total + lane.growth, suffix.length), rows: 0 };
}

/** Past this much output, a walk yields so that it can be written. */
export const FLUSH_BYTES = 512 * 1024;
