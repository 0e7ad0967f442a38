/** A run of one pattern letter, such as `yyyy`, or text that stands for itself. */
export type Token = { readonly letter: string; readonly count: number } | { readonly literal: string };

/** Quoted text, an escaped character, or a run of one character. An open quote or a last backslash is a run. */
const PIECES = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\\.|(.)\1*/gs;

/** Splits a .NET custom format string; undefined if a quote or an escape is left open. */
export function tokenize(pattern: string, letters: string): Token[] | undefined {
  const tokens: Token[] = [];
  for (const [piece, run] of pattern.matchAll(PIECES)) {
    if (run === undefined) tokens.push({ literal: unquoted(piece) });
    else if ("'\"\\".includes(run)) return undefined;
    else tokens.push(letters.includes(run) ? { letter: run, count: piece.length } : { literal: piece });
  }
  return tokens;
}

function unquoted(piece: string): string {
  return (piece[0] === "\\" ? piece : piece.slice(1, -1)).replace(/\\(.)/gs, "$1");
}

export function hasLetter(tokens: readonly Token[], letters: string): boolean {
  return tokens.some((token) => "letter" in token && letters.includes(token.letter));
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** The digits that `f` (padded) or `F` (without trailing zeros) prints for a fraction of a second. */
export function fractionDigits(nanos: number, letter: string, count: number): string {
  const digits = String(nanos).padStart(9, "0").slice(0, count);
  return letter === "f" ? digits : digits.replace(/0+$/, "");
}

/** Reads from `at` up to `most` digits and no fewer than `least`. Like .NET it never backtracks, so time is linear. */
export function takeDigits(text: string, at: number, least: number, most: number): string | undefined {
  let end = at;
  while (end < at + most && text.charCodeAt(end) >= 0x30 && text.charCodeAt(end) <= 0x39) end++;
  return end - at >= least ? text.slice(at, end) : undefined;
}
