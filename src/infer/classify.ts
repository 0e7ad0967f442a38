import { Failure } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import { JsonNumber } from "../base/values.ts";
import { isDefaultMarker, isNan, markerTest, namedNulls, numbersAmong } from "../convert/absence.ts";
import { newRun } from "../convert/reader.ts";
import { scopeOf } from "../convert/scope.ts";
import { normalized } from "../convert/settings.ts";
import { foldWord, wordPairsOf } from "../scalars/bool-words.ts";
import { duration } from "../scalars/duration.ts";
import { isSameNumber, numeralOf } from "../scalars/numbers/numeral.ts";
import { trimMarks } from "../scalars/plain-text.ts";
import {
  type CellClass,
  type CellFamily,
  DATE_ORDERS,
  DECIMAL_MARKS,
  fitsOf,
  MOMENT_TYPES,
  NUMBER_TYPES,
  TEXT,
  type Trait,
} from "./cell-class.ts";
import { momentClassifier, patternClassifier } from "./classify-moment.ts";
import { classifyTypedNumber, numberClassifier } from "./classify-number.ts";

/** A cell with no value: a blank, a marker such as `NA`, a placeholder such as `***`, or `nan`, which only a float takes. */
export type Gap = "blank" | "marker" | "placeholder" | "nan";

export type Classifier = (cell: unknown) => CellClass | Gap;

/** What statistics offices print where they have no figure. */
const PLACEHOLDER =
  /^(?:[*.?_#–—-]{1,8}|\.(?: \.){1,3}|[…:/x†‡]|n[./] ?[acdepsv]\.?|ND|np|[([](?:[cdxzDSXZ]|NA|low)[)\]])$/;
export const PLACEHOLDER_WORDS = [..."acdenpsvxz", "na", "nd", "np", "low"];

/** Thirty-two bare hex digits are as likely a hash, which would not want dashes. */
const GUID = /^(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\{[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\})$/i;

const boolOf = (trait: Trait): CellClass => ({ family: "bool", fits: 1, traits: [trait] });

/** By folded word. A column of `y` and `n`, or of 1 and 0, is as likely something else. */
export function boolClasses({ booleans, culture, strict }: Settings): Map<string, CellClass> {
  const [own = [], [yes, no] = []] = booleans
    ? [[...booleans.true, ...booleans.false]]
    : wordPairsOf(strict ? undefined : culture);
  const entries = (trait: Trait, words: readonly (string | undefined)[]): [string, CellClass][] =>
    words.flatMap((word) => (word && !/^\s*[+-]?\d|^\s*$/.test(word) ? [[foldWord(word.trim()), boolOf(trait)]] : []));
  return new Map([
    ...(booleans ? [] : [...entries("yes", ["yes", yes]), ...entries("no", ["no", no])]),
    ...entries("trueOrFalse", ["true", "false", ...own]),
  ]);
}

export function createClassifier(given: Settings): Classifier {
  const settings = normalized(given);
  const named = namedNulls(settings);
  const [isNamed, namedNumbers] = [markerTest(named), numbersAmong(named)];
  const bools = boolClasses(settings);
  const longestBool = Math.max(...[...bools.keys()].map((word) => word.length));
  const [byPattern, asNumber, asMoment] = [
    patternClassifier(settings),
    numberClassifier(settings, namedNumbers),
    momentClassifier(settings),
  ];
  const confirm = settings.strict || settings.format !== undefined ? confirmer(settings) : undefined;

  function classifyText(cell: string): CellClass | Gap {
    const text = settings.strict ? cell.trim() : trimMarks(cell);
    if (text === "") return "blank";
    const asBool = text.length <= longestBool ? bools.get(foldWord(text)) : undefined;
    if (asBool && settings.booleans) return asBool;
    // A marker that the caller named means no value in a column of text too.
    if (isNamed(text)) return "blank";
    if (isDefaultMarker(text, settings)) return isNan(text) ? "nan" : "marker";
    if (!settings.nulls && PLACEHOLDER.test(text)) return "placeholder";
    const seen =
      byPattern?.(text) ??
      asBool ??
      (settings.hasTypedNumbers ? undefined : asNumber(text)) ??
      (GUID.test(text) ? ({ family: "guid", fits: 1, traits: [] } as const) : undefined) ??
      asMoment(text);
    if (!seen) return TEXT;
    return confirm && seen !== "blank" ? confirm(seen, text) : seen;
  }

  return (cell) => {
    if (typeof cell === "string") return classifyText(cell);
    if (cell === null || cell === undefined) return "blank";
    if (typeof cell === "boolean") return boolOf("trueOrFalse");
    if (cell instanceof Date) return classifyText(JSON.stringify(cell).replaceAll('"', ""));
    if (typeof cell === "object" && !(cell instanceof JsonNumber)) return { family: "nested", fits: 1, traits: [] };
    const text = cell instanceof JsonNumber ? cell.text : String(cell);
    const isNamedNumber = /\d/.test(text) && namedNumbers.some((marker) => isSameNumber(marker, numeralOf(text)));
    if (isNamed(text) || isNamedNumber) return "blank";
    // A double beyond 2^53 is not the whole number that it prints as.
    return classifyTypedNumber(
      typeof cell === "number" && Math.abs(cell) > Number.MAX_SAFE_INTEGER ? cell.toExponential() : text,
    );
  };
}

/** For a column that is known to hold durations, which would else be text. */
export function durationClassifier(settings: Settings): Classifier {
  const [classify, read] = [createClassifier(settings), duration.textReader({})];
  return (cell) =>
    typeof cell === "string" && /^-?P/.test(cell) && !(read(cell.trim()) instanceof Failure)
      ? { family: "duration", fits: 1, traits: [] }
      : classify(cell);
}

/** For the families that have several types: those, and how many spellings each has a bit for. */
const CHOICES: Partial<Record<CellFamily, [types: readonly string[], spellings: number]>> = {
  number: [NUMBER_TYPES, DECIMAL_MARKS.length],
  moment: [MOMENT_TYPES, DATE_ORDERS.length],
};

/** `strict` and `format` refuse spellings that the grammars take, so under them each type's own reader has a say. */
function confirmer(settings: Settings): (seen: CellClass, text: string) => CellClass {
  const { compiler, typeNamed } = scopeOf();
  const reads = (type: string, text: string): boolean => {
    const result = compiler.readerFor(typeNamed(type), settings)(text, newRun());
    return !(result instanceof Failure);
  };
  return (seen, text) => {
    const [types, spellings] = CHOICES[seen.family === "code" ? "number" : seen.family] ?? [[seen.family], 1];
    const held = types.filter((type) => reads(type, text));
    let fits = 0;
    for (let spelling = 0; spelling < spellings; spelling++)
      fits |= fitsOf(types, spelling, (type) => held.includes(type));
    return held.length === 0 ? TEXT : { ...seen, fits: seen.fits & fits };
  };
}
