import { RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import { enforceLimit } from "../base/limits.ts";
import { type Options, optionChoices } from "../base/options.ts";
import {
  checkMembers,
  described,
  either,
  flag,
  oneOf,
  required,
  type Shape,
  schemaOfMembers,
  shape,
  text,
  texts,
  wholeNumber,
} from "../base/shapes.ts";
import { isObject } from "../base/values.ts";
import { foldWord } from "./bool-words.ts";
import { zoneNamed } from "./moments/zones.ts";
import { misspeltMessage, respelt } from "./patterns/misspelt.ts";

const wordShapes = { true: required(texts), false: required(texts) };
const booleanWords = shape<NonNullable<Options["booleans"]>>(
  'two lists of text, such as { "true": ["X"], "false": [""] }',
  schemaOfMembers(wordShapes),
  (value) =>
    isObject(value) && Object.keys(value).length === 2 && texts.accepts(value.true) && texts.accepts(value.false),
);
const separator = shape<string>(
  "from 1 to 8 characters",
  { type: "string", minLength: 1, maxLength: 8 },
  (value) => typeof value === "string" && value.length > 0 && value.length <= 8,
);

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
  moreNulls: described(texts, "texts that mean no value, besides the usual ones"),
  booleans: described(booleanWords, "the texts for true and for false, in place of yes, 1 and the rest"),
  separator: described(separator, "what stands between the items of a list in one cell or parameter"),
  blanks: described(oneOf(optionChoices.blanks), "what becomes of blank text where the type is string?"),
  missing: described(oneOf(optionChoices.missing), "what a type that is not nullable does with no value"),
  unknownFields: described(oneOf(optionChoices.unknownFields), "what becomes of a key that matches no field"),
  unknownMembers: described(oneOf(optionChoices.unknownMembers), "what becomes of a number that is no enum member"),
  strict: described(flag, "take only each type's JSON form"),
  jsonForm: described(oneOf(optionChoices.jsonForm), "how values are written as JSON; dotnet suits System.Text.Json"),
} satisfies Record<keyof Options, Shape>;

/** A checked copy of the options, or a `RequestError` that names the one at fault. */
export function checkOptions(given: unknown, path = "options"): Options {
  if (given === undefined) return {};
  const options = checkMembers(given, optionShapes, path);
  const { culture, timeZone, format, booleans } = options;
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
    // With a year it can be no duration's, so it is refused wherever it is set.
    const misspelt = patterns.find((pattern) => /yy/i.test(pattern) && respelt(pattern));
    if (misspelt) throw new RequestError(`${path}.format: ${misspeltMessage(misspelt)}`, `${path}.format`);
    if (typeof format !== "string") options.format = patterns;
  }
  for (const name of ["nulls", "moreNulls"] as const) {
    const markers = options[name];
    if (markers) options[name] = limited(markers, `${path}.${name}`);
  }
  if (booleans) {
    const [forTrue, forFalse] = [booleans.true, booleans.false].map((words) => limited(words, `${path}.booleans`));
    const truths = new Set(forTrue!.map((word) => foldWord(word.trim())));
    const both = forFalse!.find((word) => truths.has(foldWord(word.trim())));
    if (both !== undefined)
      throw new RequestError(`${path}.booleans has ${show(both)} for both true and false`, `${path}.booleans`);
    options.booleans = { true: forTrue!, false: forFalse! };
  }
  return options;
}

function limited(words: readonly string[], path: string): string[] {
  enforceLimit("patternLength", words.join().length, `the length of ${path}`);
  return [...words];
}

function succeeds(lookUp: () => unknown): boolean {
  try {
    return lookUp() !== undefined;
  } catch {
    return false;
  }
}
