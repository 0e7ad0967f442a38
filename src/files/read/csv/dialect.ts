export interface Dialect {
  /** `NO` in a file of one column. */
  readonly delimiter: number;
  readonly quote: number;
  /** A backslash where quotes are escaped with one; `NO` where they are doubled. */
  readonly escape: number;
  /** Spaces around a cell that has no quotes are not part of it. */
  readonly trims: boolean;
}
