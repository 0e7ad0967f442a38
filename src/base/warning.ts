/** Something that was assumed, or left out, and that the caller may want to settle. `code` is stable; `message` is not. */
export interface Warning {
  code: string;
  column?: string;
  /** Which of several files it is about. */
  file?: string;
  message: string;
  /** The option or pin that would settle it, and where the file shows them, the values to choose from. */
  option?: string;
  choices?: string[];
  /** For a column that is kept as text: the type that its cells point to, and how many of them do not fit that. */
  type?: string;
  misfits?: number;
  /** A cell that shows the doubt. */
  input?: string;
}

/** The same warnings, each said of one column. */
export function aboutColumn(column: string, warnings: readonly Warning[]): Warning[] {
  return warnings.map(({ code, message, ...facts }) => ({ code, column, message: `${column}: ${message}`, ...facts }));
}

export function withoutRepeats(warnings: readonly Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}
