// A chat model puts its table between two lines of backticks, with a few words before and after.
const FENCE = /^\s*(?:```|~~~)([\w-]*)\s*$/;
const LONGEST_INTRODUCTION = 20;

export function isFence(line: string): boolean {
  return FENCE.test(line);
}

/** The lines at the top of a text, each with its line break. */
export function* linesOf(text: string): Generator<string> {
  for (const [line] of text.matchAll(/[^\r\n]*(?:\r\n?|\n)/gy)) yield line;
}

/** The lines up to and with a fence that opens near the top; none if no fence does. */
export function introductionOf(text: string): string[] {
  const lines: string[] = [];
  for (const line of linesOf(text)) {
    const language = FENCE.exec(line)?.[1];
    if (language !== undefined) return opensBlock(lines.join(""), language) ? [...lines, line] : [];
    if (lines.push(line) > LONGEST_INTRODUCTION) break;
  }
  return [];
}

/** A fence can also close a table that starts on the first line, or lie inside a quoted cell. */
function opensBlock(before: string, language: string): boolean {
  const isInQuotes = before.split('"').length % 2 === 0;
  return !isInQuotes && (language !== "" || /(?:^|[:.!*])$/.test(before.trim()));
}
