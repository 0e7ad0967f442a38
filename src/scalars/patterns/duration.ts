// .NET's format strings for TimeSpan.
import type { Settings } from "../../base/options.ts";
import type { WrittenDuration } from "../durations/grammar.ts";
import { pad } from "../moments/calendar.ts";
import { numberCulture } from "../numbers/culture.ts";
import { fractionDigits, hasLetter, type Token, takeDigits, tokenize } from "./literals.ts";

export const STANDARD_DURATION_PATTERN = /^[ctTgG]$/;

const LONGEST_RUN: Partial<Record<string, number>> = { d: 8, h: 2, m: 2, s: 2, f: 9, F: 9 };
const LARGEST: Partial<Record<string, number>> = { h: 23, m: 59, s: 59 };

function customTokens(pattern: string): Token[] | undefined {
  // .NET wants every separator escaped. Punctuation is taken here as it stands, but a stray letter is a mistake.
  const unquoted = pattern.replace(/'[^']*'|"[^"]*"|\\./g, "");
  const tokens = pattern.length > 1 && !/[^\WdhmsfF]|#/.test(unquoted) ? tokenize(pattern, "dhmsfF%") : undefined;
  const kept = tokens?.filter((token) => "literal" in token || token.letter !== "%");
  const isSound = kept?.every((token) => "literal" in token || token.count <= LONGEST_RUN[token.letter]!);
  return kept && isSound && hasLetter(kept, "dhmsfF") ? kept : undefined;
}

function partsOf(total: bigint): { d: number; h: number; m: number; s: number; nanos: number } {
  const size = total < 0n ? -total : total;
  const seconds = Number(size / 1_000_000_000n);
  const [d, h, m] = [Math.floor(seconds / 86_400), Math.floor(seconds / 3600) % 24, Math.floor(seconds / 60) % 60];
  return { d, h, m, s: seconds % 60, nanos: Number(size % 1_000_000_000n) };
}

export function durationPrinter(pattern: string, settings: Settings): ((nanos: bigint) => string) | undefined {
  const { decimal } = numberCulture(settings.culture);
  if (STANDARD_DURATION_PATTERN.test(pattern)) return (nanos) => printStandard(nanos, pattern, decimal);
  const tokens = customTokens(pattern);
  if (!tokens) return undefined;
  return (total) => {
    const parts = partsOf(total);
    const printed = tokens.map((token) => {
      if ("literal" in token) return token.literal;
      if ("fF".includes(token.letter)) return fractionDigits(parts.nanos, token.letter, token.count);
      return pad(parts[token.letter as "d" | "h" | "m" | "s"], token.count);
    });
    // .NET drops the sign here, which prints a different duration.
    return (total < 0n ? "-" : "") + printed.join("");
  };
}

function printStandard(total: bigint, letter: string, decimal: string): string {
  const { d, h, m, s, nanos } = partsOf(total);
  const sign = total < 0n ? "-" : "";
  const rest = `${pad(m, 2)}:${pad(s, 2)}`;
  const fraction = fractionDigits(nanos, "f", nanos % 100 === 0 ? 7 : 9);
  if (letter === "G") return `${sign}${d}:${pad(h, 2)}:${rest}${decimal}${fraction}`;
  if (letter !== "g") return `${sign}${d ? `${d}.` : ""}${pad(h, 2)}:${rest}${nanos ? `.${fraction}` : ""}`;
  return `${sign}${d ? `${d}:` : ""}${h}:${rest}${nanos ? decimal + fractionDigits(nanos, "F", 9) : ""}`;
}

export function durationPatternSplitter(pattern: string): ((text: string) => WrittenDuration | undefined) | undefined {
  const tokens = customTokens(pattern);
  if (!tokens) return undefined;
  return (text) => {
    const negative = text.startsWith("-");
    const found: Partial<Record<string, string>> = {};
    let at = negative ? 1 : 0;
    for (const [index, token] of tokens.entries()) {
      const piece = "literal" in token ? token.literal : takeAmount(text, at, token, tokens[index + 1]);
      if (piece === undefined || !text.startsWith(piece, at)) return undefined;
      if ("letter" in token) found[token.letter.toLowerCase()] = piece;
      at += piece.length;
    }
    const seconds = `${found.s ?? 0}.${found.f || 0}`;
    return at === text.length ? { negative, days: found.d, hours: found.h, minutes: found.m, seconds } : undefined;
  };
}

function takeAmount(
  text: string,
  at: number,
  { letter, count }: Extract<Token, { letter: string }>,
  next: Token | undefined,
): string | undefined {
  // In `ddhhmm`, nothing but the count says where the days end.
  const isFixed = "fF".includes(letter) || (count > 1 && next !== undefined && "letter" in next);
  const most = isFixed ? count : LONGEST_RUN[letter]!;
  const digits = takeDigits(text, at, letter === "F" ? 0 : count, most);
  return Number(digits) > (LARGEST[letter] ?? Number.POSITIVE_INFINITY) ? undefined : digits;
}
