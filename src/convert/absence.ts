// What means "no value": a blank, a default marker such as `NA`, or one that the options name.
import { Failure } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import { JsonNumber } from "../base/values.ts";
import { boolWordsOf, foldWord } from "../scalars/bool-words.ts";
import { numberScanner } from "../scalars/numbers/grammar.ts";
import { isSameNumber, type Numeral, numeralOf } from "../scalars/numbers/numeral.ts";
import { trimMarks } from "../scalars/plain-text.ts";
import { isNumeric } from "../scalars/scalar.ts";
import { acceptsNull, type Type, underlying } from "../types/type.ts";
import { enumCodec } from "./enum-codec.ts";

export const DEFAULT_NULLS = ["NA", "N/A", "#N/A", "null", "None", "\\N", "-"];

/** These count only as they are written, since Nat and Nan are names. A float takes `nan` for a value. */
export const PANDAS_NULLS = ["NaT", "<NA>", "nan", "NaN"];

export function isNan(text: string): boolean {
  return text === "nan" || text === "NaN";
}

/** The markers that the options name. Unlike the default ones, they apply to text too. */
export function namedNulls({ nulls = [], moreNulls = [] }: Settings): string[] {
  return [...nulls, ...moreNulls];
}

/** Whether trimmed text is one of the markers, in any letter case. */
export function markerTest(markers: readonly string[]): (text: string) => boolean {
  const lower = new Set(markers.map((marker) => marker.trim().toLowerCase()));
  const longest = Math.max(0, ...markers.map((marker) => marker.length));
  return (text) => text.length <= longest && lower.has(text.toLowerCase());
}

const isUsualMarker = /* @__PURE__ */ markerTest(DEFAULT_NULLS);

export function isDefaultMarker(text: string, { nulls, strict }: Settings): boolean {
  return !nulls && !strict && text.length <= 4 && (isUsualMarker(text) || PANDAS_NULLS.includes(text));
}

/** The markers that stand for a number however it is spelled. `0000` is a code, and `9,999` has two readings. */
export function numbersAmong(markers: readonly string[]): Numeral[] {
  return markers
    .map((marker) => marker.trim())
    .filter((marker) => /^-?(?![1-9]\d{0,2}[.,]\d{3}$)(?:0|[1-9]\d*)(?:[.,]\d+)?(?:e[+-]?\d{1,3})?$/i.test(marker))
    .map((marker) => numeralOf(marker.replace(",", ".")));
}

/** Whether text, or a number, has the value of a marker: `-999.0` for `-999`. */
function numberMarkerTest(markers: readonly Numeral[], settings: Settings): (input: unknown) => boolean {
  const [scan, scanUnspelled] = [numberScanner(settings, false), numberScanner({}, false)];
  function numeralIn(input: unknown): Numeral | undefined {
    if (input instanceof JsonNumber) return numeralOf(input.text);
    if (typeof input !== "string")
      return Number.isFinite(input) || typeof input === "bigint" ? numeralOf(input as number) : undefined;
    const spelled = scan(input);
    // A program may write its marker with a point, whatever the column has.
    const scanned = spelled instanceof Failure ? scanUnspelled(input) : spelled;
    return scanned instanceof Failure ? undefined : scanned.numeral;
  }
  return (input) => {
    const numeral = numeralIn(input);
    return numeral !== undefined && markers.some((marker) => isSameNumber(marker, numeral));
  };
}

/** An enum's member, or a word that `booleans` names, wins over a marker. */
function ownWordTest(core: Type, settings: Settings): (text: string) => boolean {
  if (core.kind === "enum") return enumCodec(core).isWord;
  if (core.kind === "scalar" && core.scalar.family === "float")
    return (text) => isNan(text) && !markerTest(namedNulls(settings))(text);
  const words = core.name === "bool" && settings.booleans ? boolWordsOf(settings) : undefined;
  return (text) => words?.has(foldWord(text)) ?? false;
}

/** Whether an input means "no value" for a type. */
export function absenceTest(type: Type, settings: Settings): (input: unknown) => boolean {
  const core = underlying(type);
  const isText = core.kind === "any" || (core.kind === "scalar" && core.scalar.family === "text");
  const named = namedNulls(settings);
  const isNamed = markerTest(named);
  const numbers = core.kind === "scalar" && isNumeric(core.scalar) ? numbersAmong(named) : [];
  const isNamedNumber = numbers.length > 0 ? numberMarkerTest(numbers, settings) : () => false;
  const isOwnWord = ownWordTest(core, settings);
  const isChar = core.name === "char";
  const keepsBlank =
    core.kind === "any" ||
    (core.name === "bool" && isOwnWord("")) ||
    (core.name === "bytes" && settings.blanks === "keep") ||
    (isText && !isChar && (settings.typed || settings.blanks === "keep" || !acceptsNull(type)));
  const trim = isText || settings.strict ? (text: string): string => text.trim() : trimMarks;

  return (input) => {
    if (typeof input === "string") {
      const text = trim(input);
      if (isNamed(text) || (!isText && isDefaultMarker(text, settings))) return !isOwnWord(text);
      return text === "" ? !keepsBlank && !(isChar && input.length === 1) : isNamedNumber(text);
    }
    if (input === undefined || input === null) return true;
    if (named.length === 0) return false;
    // A file from a spreadsheet holds its -999 as a number.
    const written = input instanceof JsonNumber ? input.text : typeof input === "number" ? String(input) : undefined;
    return (written !== undefined && isNamed(written)) || isNamedNumber(input);
  };
}
