import { Failure, fail } from "../base/issues.ts";
import { limits } from "../base/limits.ts";
import type { Settings } from "../base/options.ts";
import { listChoices } from "../base/suggest.ts";
import { base64Of, JsonNumber } from "../base/values.ts";
import { tooManyDigits } from "../scalars/numbers/grammar.ts";
import { numeralOf, trimmed } from "../scalars/numbers/numeral.ts";
import { trimMarks } from "../scalars/plain-text.ts";
import { isNumeric, type Scalar, type TextReader } from "../scalars/scalar.ts";
import type { ScalarType } from "../types/type.ts";
import { serializedScalar, unboxed } from "./dotnet/forms.ts";
import { countGenerated, noConversion, type Reader } from "./reader.ts";
import { asTyped } from "./settings.ts";

/** A double is sure to give back only this many of the digits that it was made from. */
const DOUBLE_DIGITS = 15;

/** Reads a value that is there; `absenceTest` has had the others. */
export function scalarReader(type: ScalarType, settings: Settings): Reader {
  const { scalar } = type;
  const readText = textReader(scalar, settings);
  const readOther = otherReader(type, settings);
  if (scalar.family === "text")
    return (input, run) => (typeof input === "string" ? readText(input) : readOther(input, run));
  const trim = settings.strict ? (text: string): string => text.trim() : trimMarks;
  return (input, run) => (typeof input === "string" ? readText(trim(input)) : readOther(input, run));
}

/** One reader for each of the settings' formats that says something about this scalar. */
export function patternReaders(scalar: Scalar, settings: Settings): TextReader<unknown>[] {
  return [settings.format ?? []].flat().flatMap((pattern) => scalar.patternReader?.(pattern, settings) ?? []);
}

/** Those formats themselves. */
export function patternsFor(scalar: Scalar, settings: Settings): string[] {
  return [settings.format ?? []].flat().filter((pattern) => scalar.patternReader?.(pattern, settings));
}

export function textReader(scalar: Scalar, settings: Settings): TextReader<unknown> {
  const { jsonForm, name } = scalar;
  if (settings.strict) {
    const read = scalar.textReader({ ...settings, epoch: undefined });
    if (!jsonForm) return read;
    return (text) =>
      jsonForm.test(text) ? read(text) : fail("syntax", text, `is not the JSON form of ${name}, and strict is set`);
  }
  const readers = patternReaders(scalar, settings);
  if (readers.length <= 1) return readers[0] ?? scalar.textReader(settings);
  return (text) => {
    let telling: Failure | undefined;
    for (const read of readers) {
      const result = read(text);
      if (!(result instanceof Failure)) return result;
      if (result.issues[0]!.code !== "syntax") telling ??= result;
    }
    return telling ?? fail("syntax", text, `is not ${name} in the format ${listChoices([settings.format!].flat())}`);
  };
}

function otherReader(type: ScalarType, settings: Settings): Reader {
  const { scalar } = type;
  const { family } = scalar;
  const readMachineText = scalar.textReader({ ...settings, culture: undefined, decimalMark: undefined });
  const readNumber = settings.strict && !isNumeric(scalar) ? undefined : numberReader(type, settings);
  const isLoose = !settings.strict;
  const readJsonForm = (text: string): unknown => scalar.textReader(asTyped(settings))(text);

  return (input, run) => {
    if (scalar.valueReader) return scalar.valueReader(input);
    if (typeof input === "number" || typeof input === "bigint" || input instanceof JsonNumber) {
      if (readNumber) return readNumber(input, run);
      if (isLoose && scalar.name === "string") return numberAsText(input);
    } else if (typeof input === "boolean") {
      if (family === "bool") return input;
      if (isLoose && scalar.name === "string") return String(input);
      if (isLoose && isNumeric(scalar)) return readNumber!(Number(input), run);
    } else if (input instanceof Date && (family === "moment" || scalar.name === "string")) {
      return Number.isNaN(input.getTime())
        ? fail("syntax", "Invalid Date", "is not a date")
        : readMachineText(input.toISOString());
    } else if (input instanceof Uint8Array && scalar.name === "bytes") {
      return base64Of(input);
    } else if (isLoose) {
      const boxed = unboxed(input);
      if (typeof boxed === "string") return readJsonForm(boxed);
      return serializedScalar(scalar, input, readJsonForm) ?? noConversion(input, type);
    }
    return noConversion(input, type);
  };
}

function numberAsText(input: number | bigint | JsonNumber): string | Failure {
  if (typeof input === "number" && Number.isInteger(input) && !Number.isSafeInteger(input)) return wasDouble(input);
  return input instanceof JsonNumber ? input.text : String(input);
}

function numberReader({ scalar, name }: ScalarType, settings: Settings): Reader | undefined {
  const narrow = scalar.numberReader?.(settings);
  if (!narrow) return undefined;
  const isFloat = scalar.family === "float";
  const isExact = scalar.family === "integer" || scalar.family === "decimal";

  return (input, run) => {
    if (typeof input === "number" && !Number.isFinite(input)) {
      return isFloat ? input : fail("range", input, `is outside the range of ${name}`);
    }
    const written = input instanceof JsonNumber ? input.text : (input as number | bigint);
    const numeral = numeralOf(written);
    if (numeral.digits.length > limits.numberDigits) return tooManyDigits(input);
    // A count of nanoseconds has more digits than a double.
    if (
      scalar.family === "moment" &&
      settings.epoch &&
      typeof input === "number" &&
      Math.abs(input) > Number.MAX_SAFE_INTEGER
    )
      return wasDouble(input);
    if (typeof input === "number" && isExact) {
      const isWhole = Number.isInteger(input);
      const isDoubtful = isWhole ? !Number.isSafeInteger(input) : trimmed(numeral).digits.length > DOUBLE_DIGITS;
      // Rounding is for the places of a fraction. It cannot repair an id.
      if (isDoubtful && (isWhole || !settings.rounding)) return wasDouble(input);
    }
    const result = narrow(numeral, input, /e/i.test(String(written)));
    return (typeof result === "bigint" && numeral.scale < 0 && countGenerated(run, -numeral.scale)) || result;
  };
}

function wasDouble(input: number): Failure {
  return fail("precision", input, "has been through a double, which may have changed its digits; send it as text");
}
