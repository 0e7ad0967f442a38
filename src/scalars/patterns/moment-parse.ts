import { DEFAULT_TWO_DIGIT_YEAR_MAX, type Settings } from "../../base/options.ts";
import { fullYear } from "../moments/calendar.ts";
import { type DateCulture, dateCulture, plainSpaces } from "../moments/culture.ts";
import type { MomentSplitter, WrittenMoment } from "../moments/grammar.ts";
import { hasLetter, type Token, takeDigits } from "./literals.ts";
import { type MomentKind, type MomentPattern, momentPattern } from "./moment-tokens.ts";

type Slot = "year" | "month" | "day" | "weekday" | "hour" | "minute" | "second" | "fraction" | "period" | "zone";
type Found = Partial<Record<Slot, string>>;

/** What one token took from the text: how much of it, and the value it gives to a slot. */
interface Taken {
  readonly length: number;
  readonly slot?: Slot;
  readonly value?: string;
}

const NUMBER_SLOTS: Partial<Record<string, Slot>> = {
  M: "month",
  d: "day",
  H: "hour",
  h: "hour",
  m: "minute",
  s: "second",
};

/** Undefined for a pattern that cannot give this kind of value: .NET would fill the gaps from the clock. */
export function momentPatternSplitter(
  format: string,
  kind: MomentKind,
  settings: Settings,
): MomentSplitter | undefined {
  const pattern = momentPattern(format, kind, dateCulture(settings.culture));
  if (!pattern)
    return kind === "date" && format.length > 1 ? momentPatternSplitter(format, "datetime", settings) : undefined;
  const { tokens } = pattern;
  if (!hasLetter(tokens, kind === "time" ? "hH" : "y")) return undefined;
  const lastShortYear = settings.twoDigitYearMax ?? DEFAULT_TWO_DIGIT_YEAR_MAX;

  return (given) => {
    const text = plainSpaces(given);
    const found: Found = {};
    let at = 0;
    for (const [index, token] of tokens.entries()) {
      const taken = take(text, at, token, tokens[index + 1], pattern.culture, lastShortYear);
      if (!taken) return undefined;
      const { slot, value } = taken;
      if (slot && (found[slot] ?? value) !== value) return undefined;
      if (slot) found[slot] = value;
      at += taken.length;
    }
    return at === text.length ? assemble(found, pattern) : undefined;
  };
}

function take(
  text: string,
  at: number,
  token: Token,
  next: Token | undefined,
  culture: DateCulture,
  lastShortYear: number,
): Taken | undefined {
  if ("literal" in token) {
    const literal = plainSpaces(token.literal);
    if (text.startsWith(literal, at)) return { length: literal.length };
    // `ss.FFF` prints no point when there is no fraction.
    return literal === "." && next && hasLetter([next], "F") && !/\d/.test(text[at] ?? "") ? { length: 0 } : undefined;
  }
  const { letter, count } = token;
  const size = count === 3 ? "short" : "long";
  const name = (slot: Slot, ...lists: (readonly string[])[]): Taken | undefined => takeName(text, at, slot, lists);
  if (letter === "M" && count > 2)
    return name("month", ["", ...culture.months[size]], ["", ...culture.monthsWithDay[size]]);
  if (letter === "d" && count > 2) return name("weekday", culture.weekdays[size]);
  if (letter === "t")
    return name("period", count > 1 ? culture.designators : culture.designators.map((word) => word[0]!));
  if (letter === "g") return text.startsWith("A.D.", at) ? { length: 4 } : undefined;
  if (letter === "z" || letter === "K") {
    const zone = /^(?:Z|[+-]\d\d?(?::?\d\d)?)/.exec(text.slice(at, at + 6))?.[0];
    return zone || letter === "K" ? { length: zone?.length ?? 0, slot: "zone", value: zone } : undefined;
  }
  if (letter === "f" || letter === "F") {
    // Seven places are .NET's most, and its round-trip format; a value here may have nine.
    const digits = takeDigits(text, at, letter === "f" ? count : 0, count === 7 ? 9 : count);
    return digits === undefined ? undefined : { length: digits.length, slot: "fraction", value: digits };
  }
  const isYear = letter === "y";
  const digits = takeDigits(
    text,
    at,
    isYear ? count : Math.min(count, 2),
    isYear && count > 2 ? Math.max(count, 4) : 2,
  );
  if (digits === undefined || (letter === "h" && Number(digits) > 12)) return undefined;
  const value = isYear && count <= 2 ? fullYear(Number(digits), lastShortYear) : Number(digits);
  return { length: digits.length, slot: NUMBER_SLOTS[letter] ?? "year", value: String(value) };
}

/** The longest name that the text goes on with. Its value is its place in the list. */
function takeName(text: string, at: number, slot: Slot, lists: (readonly string[])[]): Taken | undefined {
  let best: Taken | undefined;
  for (const [index, name] of lists.flatMap((names) => [...names.entries()])) {
    const matches = text.slice(at, at + name.length).toLowerCase() === name.toLowerCase();
    if (matches && name.length > (best?.length ?? 0)) best = { length: name.length, slot, value: String(index) };
  }
  return best;
}

function assemble(found: Found, { tokens, isUtc }: MomentPattern): WrittenMoment {
  const number = (slot: Slot, otherwise: number): number => Number(found[slot] ?? otherwise);
  const reading = { order: undefined, year: number("year", 1), month: number("month", 1), day: number("day", 1) };
  const weekday = found.weekday === undefined ? undefined : Number(found.weekday);
  const hour = number("hour", 0);
  const isAfternoon = found.period === undefined ? undefined : found.period === "1";
  const endsInUtc =
    isUtc || /(?:Z|GMT|UTC)$/.test(tokens.map((token) => ("literal" in token ? token.literal : "_")).join(""));
  return {
    day:
      found.year === undefined
        ? undefined
        : { readings: [reading], hasShortYear: false, mayLeadWithYear: false, weekday },
    clock: {
      // `HH tt` says the same thing twice.
      hour: isAfternoon && hour > 12 ? hour - 12 : hour,
      minute: number("minute", 0),
      second: number("second", 0),
      fraction: found.fraction ?? "",
      isAfternoon,
      zone: found.zone ?? (endsInUtc ? "Z" : undefined),
    },
  };
}
