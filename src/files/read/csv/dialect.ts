import { NO, QUOTE } from "../../ascii.ts";
import type { FileOptions } from "../../schema.ts";

export interface Dialect {
  /** The delimiter's first byte, and any others; `NO` where there is no delimiter. */
  readonly delimiter: number;
  readonly delimiterRest: Uint8Array;
  readonly quote: number;
  /** A backslash where quotes are escaped with one; `NO` where they are doubled. */
  readonly escape: number;
  /** Spaces around a cell that has no quotes are not part of it. */
  readonly trims: boolean;
  /** Where columns are laid out with spaces in place of a delimiter. */
  readonly alignment?: Alignment;
}

export interface Alignment {
  /** How many characters each column takes. With none, any run of spaces parts two cells. */
  readonly widths?: readonly number[];
  /** The widths are the user's, so a cell ends where they say, even within a word. */
  readonly isExact?: boolean;
  /** A line that starts with `#` is cut into cells too, since it may hold the names. */
  readonly cutsComments?: boolean;
}

/** `null` is for a file of one column. */
export function dialectOf(delimiter: string | null, trims: boolean): Dialect {
  const bytes = Buffer.from(delimiter ?? "");
  return { delimiter: bytes[0] ?? NO, delimiterRest: bytes.subarray(1), quote: QUOTE, escape: NO, trims };
}

export function alignedDialect(alignment: Alignment): Dialect {
  return { ...dialectOf(null, true), alignment };
}

export function factsOf({ delimiter, delimiterRest, quote, escape: escapeByte, alignment }: Dialect): FileOptions {
  if (alignment?.widths) return { widths: alignment.widths };
  const text = delimiter === NO ? null : Buffer.from([delimiter, ...delimiterRest]).toString();
  return {
    delimiter: alignment ? "spaces" : text,
    quote: String.fromCharCode(quote),
    escape: escapeByte === NO ? "double" : "backslash",
  };
}
