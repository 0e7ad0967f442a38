/** Why a line is set aside. */
export type SkipReason =
  /** Above the table: a title, a list of keys and values, the words before a fence. */
  | "title"
  /** Under the names: units, a survey's questions, the columns' numbers, metadata. */
  | "header"
  | "repeated-header"
  /** A line that starts with `#`. */
  | "comment"
  /** Dashes, a fence or a `sep=` line. */
  | "rule"
  | "total"
  /** A lone label above some of the rows. */
  | "heading"
  /** Among or below the rows: a footnote, a source, a balance. */
  | "note"
  /** In JSON or XML, what lies around the rows. */
  | "wrapper"
  | "other-table"
  | "past-last-line";

export interface SkippedLine {
  file?: string;
  line: number;
  text: string;
  reason: SkipReason;
}
