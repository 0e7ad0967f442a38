// .NET's format strings for dates and times. A standard letter stands for a custom pattern.
import { type DateCulture, invariantDates } from "../moments/culture.ts";
import { hasLetter, type Token, tokenize } from "./literals.ts";
import { respelt } from "./misspelt.ts";

export type MomentKind = "date" | "time" | "datetime" | "timestamp";

export interface MomentPattern {
  readonly tokens: readonly Token[];
  readonly culture: DateCulture;
  /** The text shows UTC, whatever the value's offset. */
  readonly isUtc: boolean;
}

const DAY_LETTERS = "yMdg";
const CLOCK_LETTERS = "hHmsfFt";
const ZONE_LETTERS = "zK";

const ISO_DAY = "yyyy'-'MM'-'dd";
const ISO_CLOCK = "HH':'mm':'ss";

const FOREIGN_LETTERS: Record<MomentKind, string> = {
  date: CLOCK_LETTERS + ZONE_LETTERS,
  time: DAY_LETTERS + ZONE_LETTERS,
  datetime: "",
  timestamp: "",
};

/** What `ToString` prints by when it is given a culture alone. */
export function defaultFormat(kind: MomentKind, { patterns }: DateCulture): string {
  return { date: "d", time: "t", datetime: "G", timestamp: `${patterns.d} ${patterns.T} zzz` }[kind];
}

function standardPattern(letter: string, kind: MomentKind, { patterns }: DateCulture): string | undefined {
  const join = (day: string, between: string, clock: string): string => {
    if (kind === "date") return day;
    return kind === "time" ? clock : day + between + clock;
  };
  switch (letter) {
    case "d":
    case "D":
    case "t":
    case "T":
      return patterns[letter];
    case "m":
    case "M":
      return patterns.M;
    case "y":
    case "Y":
      return patterns.Y;
    case "f":
      return `${patterns.D} ${patterns.t}`;
    case "F":
    case "U":
      return `${patterns.D} ${patterns.T}`;
    case "g":
      return `${patterns.d} ${patterns.t}`;
    case "G":
      return `${patterns.d} ${patterns.T}`;
    case "o":
    case "O":
      return join(ISO_DAY, "'T'", `${ISO_CLOCK}'.'fffffff${kind === "time" ? "" : "K"}`);
    case "r":
    case "R":
      return join("ddd, dd MMM yyyy", " ", kind === "time" ? ISO_CLOCK : `${ISO_CLOCK} 'GMT'`);
    case "s":
      return `${ISO_DAY}'T'${ISO_CLOCK}`;
    case "u":
      return `${ISO_DAY} ${ISO_CLOCK}'Z'`;
    default:
      return undefined;
  }
}

/** Undefined for a pattern that is malformed, or that names parts which this kind of value does not have. */
export function momentPattern(pattern: string, kind: MomentKind, named: DateCulture): MomentPattern | undefined {
  const isStandard = pattern.length === 1;
  const custom = isStandard ? standardPattern(pattern, kind, named) : pattern;
  const all = custom === undefined ? undefined : tokenize(custom, `${DAY_LETTERS}${CLOCK_LETTERS}${ZONE_LETTERS}/:%`);
  if (!all || !hasLetter(all, DAY_LETTERS + CLOCK_LETTERS + ZONE_LETTERS)) return undefined;
  if (!isStandard && respelt(pattern)) return undefined;
  const foreign = FOREIGN_LETTERS[kind];
  if (hasLetter(all, foreign)) return undefined;
  if (all.some((token) => "letter" in token && "fF".includes(token.letter) && token.count > 9)) return undefined;

  const culture = isStandard && "oOrRsu".includes(pattern) ? invariantDates : named;
  const separators: Partial<Record<string, string>> = {
    "/": culture.dateSeparator,
    ":": culture.timeSeparator,
    "%": "",
  };
  const tokens = all.map((token): Token => {
    const separator = "letter" in token ? separators[token.letter]?.repeat(token.count) : undefined;
    return separator === undefined ? token : { literal: separator };
  });
  return { tokens, culture, isUtc: isStandard && "rRuU".includes(pattern) && !foreign };
}
