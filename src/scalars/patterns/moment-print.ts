import type { Settings } from "../../base/options.ts";
import { type Moment, momentAt, pad, printMoment, printOffset, utcSeconds, weekdayOf } from "../moments/calendar.ts";
import { type DateCulture, dateCulture } from "../moments/culture.ts";
import { fractionDigits } from "./literals.ts";
import { defaultFormat, type MomentKind, momentPattern } from "./moment-tokens.ts";

export function momentPrinter(
  format: string | undefined,
  kind: MomentKind,
  settings: Settings,
): ((moment: Moment) => string) | undefined {
  if (format === undefined && settings.culture === undefined) return printMoment;
  const named = dateCulture(settings.culture);
  const pattern = momentPattern(format ?? defaultFormat(kind, named), kind, named);
  if (!pattern) return undefined;
  const { tokens, culture, isUtc } = pattern;
  const hasDayNumber = tokens.some((token) => "letter" in token && token.letter === "d" && token.count <= 2);
  const style = { culture, months: hasDayNumber ? culture.monthsWithDay : culture.months, kind };

  return (given) => {
    const moment = isUtc ? (momentAt(utcSeconds(given), given.nanos, 0) ?? given) : given;
    // The round-trip format has seven places, and must not lose the two more that a value can have here.
    const keepsNanos = (format === "o" || format === "O") && moment.nanos % 100 !== 0;
    let text = "";
    for (const token of tokens) {
      if ("literal" in token) {
        text += token.literal;
        continue;
      }
      const part = printPart(moment, token.letter, keepsNanos && token.letter === "f" ? 9 : token.count, style);
      text = token.letter === "F" && part === "" ? text.replace(/\.$/, "") : text + part;
    }
    return text;
  };
}

interface Style {
  readonly culture: DateCulture;
  readonly months: DateCulture["months"];
  readonly kind: MomentKind;
}

function printPart(moment: Moment, letter: string, count: number, { culture, months, kind }: Style): string {
  const hour = Math.floor(moment.seconds / 3600);
  const number = (value: number): string => pad(value, Math.min(count, 2));
  const size = count === 3 ? "short" : "long";
  switch (letter) {
    case "y":
      return pad(count <= 2 ? moment.year % 100 : moment.year, count);
    case "M":
      return count <= 2 ? number(moment.month) : months[size][moment.month - 1]!;
    case "d":
      return count <= 2 ? number(moment.day) : culture.weekdays[size][weekdayOf(moment)]!;
    case "g":
      return culture.era;
    case "H":
      return number(hour);
    case "h":
      return number(hour % 12 || 12);
    case "m":
      return number(Math.floor(moment.seconds / 60) % 60);
    case "s":
      return number(moment.seconds % 60);
    case "t":
      return culture.designators[hour < 12 ? 0 : 1].slice(0, count === 1 ? 1 : undefined);
    case "K":
      if (moment.offset === undefined) return "";
      return kind === "datetime" ? "Z" : printOffset(moment.offset);
    case "z":
      return moment.offset === undefined ? "" : printOffsetPart(moment.offset, count);
    default:
      return fractionDigits(moment.nanos, letter, count);
  }
}

function printOffsetPart(offset: number, count: number): string {
  const full = printOffset(offset);
  return count >= 3 ? full : full[0] + pad(Number(full.slice(1, 3)), count);
}
