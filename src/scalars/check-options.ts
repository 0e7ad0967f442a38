import { RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import { enforceLimit } from "../base/limits.ts";
import { type Options, optionChoices } from "../base/options.ts";
import { checkMembers, described, either, flag, oneOf, type Shape, text, texts, wholeNumber } from "../base/shapes.ts";
import { zoneNamed } from "./moments/zones.ts";

export const optionShapes = {
  culture: described(text, "how text is spelled: a BCP 47 tag such as de-DE, or invariant"),
  dateOrder: described(oneOf(optionChoices.dateOrder), "the order of day, month and year"),
  format: described(either(text, texts), "a .NET format string such as dd.MM.yyyy or N2, or several to try"),
  timeZone: described(text, "the zone of times that name none: an IANA name or an offset"),
  twoDigitYearMax: described(wholeNumber(100, 9999), "the last year that two digits can stand for"),
  epoch: described(oneOf(optionChoices.epoch), "how to read a number as a point in time"),
  rounding: described(oneOf(optionChoices.rounding), "allows digits to be lost, and says how"),
  overflow: described(oneOf(optionChoices.overflow), "what becomes of a number outside its type's range"),
  nulls: described(texts, "the texts that mean no value, in place of NA, N/A, null and the rest"),
  blanks: described(oneOf(optionChoices.blanks), "what becomes of blank text where the type is string?"),
  missing: described(oneOf(optionChoices.missing), "what a type that is not nullable does with no value"),
  unknownFields: described(oneOf(optionChoices.unknownFields), "what becomes of a key that matches no field"),
  unknownMembers: described(oneOf(optionChoices.unknownMembers), "what becomes of a number that is no enum member"),
  strict: described(flag, "take only each type's JSON form"),
} satisfies Record<keyof Options, Shape>;

/** A checked copy of the options, or a `RequestError` that names the one at fault. */
export function checkOptions(given: unknown, path = "options"): Options {
  if (given === undefined) return {};
  const options = checkMembers(given, optionShapes, path);
  const { culture, timeZone, format, nulls } = options;
  const refuse = (name: keyof Options, expected: string): RequestError =>
    new RequestError(`${path}.${name} must be ${expected}, not ${show(options[name])}`, `${path}.${name}`);

  if (
    culture !== undefined &&
    culture !== "invariant" &&
    !succeeds(() => Intl.NumberFormat.supportedLocalesOf(culture)[0])
  ) {
    throw refuse("culture", "a known culture, such as en-US, de-DE or invariant");
  }
  if (timeZone !== undefined && !succeeds(() => zoneNamed(timeZone))) {
    throw refuse("timeZone", "a known zone, such as Europe/Berlin, UTC or +01:00");
  }
  if (format !== undefined) {
    const patterns = [format].flat();
    if (patterns.length === 0 || patterns.includes("")) throw refuse("format", "a format string, or a list of them");
    enforceLimit("patternLength", patterns.join("").length, `the length of ${path}.format`);
    if (typeof format !== "string") options.format = patterns;
  }
  if (nulls) {
    enforceLimit("patternLength", nulls.join().length, `the length of ${path}.nulls`);
    options.nulls = [...nulls];
  }
  return options;
}

function succeeds(lookUp: () => unknown): boolean {
  try {
    return lookUp() !== undefined;
  } catch {
    return false;
  }
}
