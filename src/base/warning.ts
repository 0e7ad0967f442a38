/** Something that was assumed, or left out, and that the caller may want to settle. `code` is stable; `message` is not. */
export interface Warning {
  code: string;
  column?: string;
  /** Which of several files it is about. */
  file?: string;
  message: string;
}

/** The same warnings, each said of one column. */
export function aboutColumn(column: string, warnings: readonly Warning[]): Warning[] {
  return warnings.map(({ code, message }) => ({ code, column, message: `${column}: ${message}` }));
}

export function withoutRepeats(warnings: readonly Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}
