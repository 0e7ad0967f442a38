import { Failure } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import { JsonNumber } from "../base/values.ts";
import { markerTest } from "../convert/absence.ts";
import { newRun } from "../convert/reader.ts";
import { scopeOf } from "../convert/scope.ts";
import { normalized } from "../convert/settings.ts";
import { duration } from "../scalars/duration.ts";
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

/** A cell with no value: a blank, a marker such as `NA`, or a placeholder such as `***`. */
export type Gap = "blank" | "marker" | "placeholder";

export type Classifier = (cell: unknown) => CellClass | Gap;

/** What statistics offices print where they have no figure. */
const PLACEHOLDER = /^(?:[*.?_#–—-]{1,8}|\.(?: \.){1,3}|[…:/x†‡]|n[./] ?[acdepsv]\.?|[([](?:[cdxzDSXZ]|NA|low)[)\]])$/;
export const PLACEHOLDER_WORDS = [..."acdenpsvxz", "na", "low"];

/** Thirty-two bare hex digits are as likely a hash, which would not want dashes. */
const GUID = /^(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\{[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\})$/i;

const boolOf = (trait: Trait): CellClass => ({ family: "bool", fits: 1, traits: [trait] });
export const BOOLS = new Map([
  ["true", boolOf("trueOrFalse")],
  ["false", boolOf("trueOrFalse")],
  ["yes", boolOf("yes")],
  ["no", boolOf("no")],
]);

export function createClassifier(given: Settings): Classifier {
  const settings = normalized(given);
  const isMarker = markerTest(settings.nulls ?? (settings.strict ? [] : undefined));
  const [byPattern, asNumber, asMoment] = [
    patternClassifier(settings),
    numberClassifier(settings),
    momentClassifier(settings),
  ];
  const confirm = settings.strict || settings.format !== undefined ? confirmer(settings) : undefined;

  function classifyText(cell: string): CellClass | Gap {
    const text = cell.trim();
    if (text === "") return "blank";
    // A marker that the caller named means no value in a column of text too.
    if (isMarker(text)) return settings.nulls ? "blank" : "marker";
    if (!settings.nulls && PLACEHOLDER.test(text)) return "placeholder";
    const seen =
      byPattern?.(text) ??
      (text.length <= 5 ? BOOLS.get(text.toLowerCase()) : undefined) ??
      asNumber(text) ??
      (GUID.test(text) ? ({ family: "guid", fits: 1, traits: [] } as const) : undefined) ??
      asMoment(text);
    if (!seen) return TEXT;
    return confirm ? confirm(seen, text) : seen;
  }

  return (cell) => {
    if (typeof cell === "string") return classifyText(cell);
    if (cell === null || cell === undefined) return "blank";
    if (typeof cell === "boolean") return BOOLS.get("true")!;
    if (cell instanceof Date) return classifyText(JSON.stringify(cell).replaceAll('"', ""));
    if (typeof cell === "object" && !(cell instanceof JsonNumber)) return { family: "nested", fits: 1, traits: [] };
    const text = cell instanceof JsonNumber ? cell.text : String(cell);
    if (settings.nulls && isMarker(text)) return "blank";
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
