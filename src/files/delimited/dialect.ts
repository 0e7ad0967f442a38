import { type CopyContext, NO } from "../copy/copier.ts";

export interface Dialect {
  /** `NO` in a file of one column. */
  readonly delimiter: number;
  readonly quote: number;
  /** A backslash where quotes are escaped with one; `NO` where they are doubled. */
  readonly escape: number;
  /** Spaces around a cell that has no quotes are not part of it. */
  readonly trims: boolean;
  /** The text was made from a sheet: a row is one line whatever it holds, may be short, and quotes all its text. */
  readonly isSheet: boolean;
}

/** Excel's way for a file to name its delimiter. */
export const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*$/i;

export function contextsOf({ delimiter, quote, escape: escapeByte, isSheet }: Dialect): {
  bare: CopyContext;
  quoted: CopyContext;
} {
  return {
    bare: { stop: delimiter, quote, text: "bare", isTyped: isSheet },
    quoted: { stop: quote, quote, text: escapeByte === NO ? "doubled" : "backslashed", isTyped: false },
  };
}
