// The byte path. A copier checks a cell's bytes and writes its JSON form in the same pass, with no string or object
// made. It never says that a cell is bad: one that it does not recognize goes to the grammar, which decides.
// Copiers are data of a single shape, not closures, so that the engine compiles one loop for every table.
import type { Packed } from "./output.ts";

const NOTHING = 0;
export const NUMBER = 1;
export const TEXT = 2;
export const MOMENT = 3;
export const GUID = 4;
export const NAME = 5;

/** What a copier gives for a cell that it leaves to the grammar, and stands for a byte that there is none of. */
export const NO = -1;

/** What surrounds a cell in its file. */
export interface CopyContext {
  /** The byte that ends the cell: a delimiter or a quote. */
  readonly stop: number;
  /** What text may hold there. */
  readonly text: "none" | "bare" | "doubled" | "backslashed" | "json";
  /** The cell is a number or a boolean by its syntax, so no culture applies to it. */
  readonly isTyped: boolean;
  /** A quote in bare text needs a closer look. */
  readonly quote: number;
}

export const blankCopier = {
  kind: NOTHING as number,
  /** The JSON form is a string. */
  isQuoted: false,

  decimal: NO as number,
  group: NO as number,
  isSigned: true,
  mostWholeDigits: 0,
  /** The largest value, which a whole part of `mostWholeDigits` is compared with; empty if any such fits. */
  largest: new Uint8Array() as Uint8Array,
  leastPlaces: 0,
  mostPlaces: 0,
  isFloat: false,

  hasDay: false,
  hasClock: false,
  /** 0 where only ISO 8601 is read; else the place of the day, 1 or 2. */
  dayPlace: 0,
  zone: "none" as "none" | "utc" | "required",
  isStrict: false,

  /** For a GUID, 1 for each two bytes that are hex digits. */
  table: new Uint8Array() as Uint8Array,

  /** The bytes that end a run of text, besides those that JSON escapes. */
  stop: 0,
  quote: 0,
  /** The byte that starts an escape in text. */
  escape: NO as number,
  isJson: false,
  /** Spaces at either end are not part of the text. */
  isTrimmed: false,
  /** Text of nothing but spaces means null. */
  isNullable: false,

  /** For names, a state machine: the next state for each state and byte, and what each state writes. */
  steps: new Uint16Array() as Uint16Array,
  results: [] as (Packed | undefined)[],
};

export type Copier = Readonly<typeof blankCopier>;

export const QUOTE = 0x22;
export const ZERO = 0x30;

export function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 <= 9;
}
