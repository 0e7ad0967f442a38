// Which copier, if any, suits a type under its settings.
import { Failure } from "../../base/issues.ts";
import { printJson } from "../../base/json-print.ts";
import type { Settings } from "../../base/options.ts";
import { type Compiler, newRun } from "../../convert/reader.ts";
import { patternReaders } from "../../convert/scalar-reader.ts";
import { boolWords } from "../../scalars/bool.ts";
import { isDecimal } from "../../scalars/decimal.ts";
import { isInteger } from "../../scalars/integer.ts";
import { dateCulture } from "../../scalars/moments/culture.ts";
import { numberCulture } from "../../scalars/numbers/culture.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import { type Type, withoutNull } from "../../types/type.ts";
import { windowOver } from "../input/window.ts";
import { blankCopier, type Copier, type CopyContext, GUID, MOMENT, NAME, NO, NUMBER, QUOTE, TEXT } from "./copier.ts";
import { copyCell } from "./copy-cell.ts";
import { hexPairs, lowerHexPairs } from "./guid.ts";
import { nameMachine } from "./names.ts";
import { newOutput, reserve } from "./output.ts";

export interface CopierRequest {
  readonly compiler: Compiler;
  readonly type: Type;
  readonly settings: Settings;
  readonly context: CopyContext;
  /** The column's spelling is not known yet, so a cell that depends on it must not be taken. */
  readonly isUnsettled?: boolean;
  /** Inference takes less: only true/false and yes/no as booleans, and no `Z` on a datetime. */
  readonly isInferring?: boolean;
  /** 64-bit and decimal numbers are written without quotes. */
  readonly hasBareNumbers?: boolean;
}

type Parts = Partial<Copier> | undefined;

/** Spaces and punctuation that a date or a number could itself hold, and so must not end its cell. */
const UNSAFE_STOPS = " +-./:";

export function chooseCopier(request: CopierRequest): Copier {
  const { settings } = request;
  const copier = { ...blankCopier, isStrict: settings.strict === true, ...partsFor(request) };
  // A marker such as -999 looks like a value, and only the grammar's side knows better.
  return settings.nulls?.some((marker) => takes(copier, marker)) ? blankCopier : copier;
}

function takes(copier: Copier, marker: string): boolean {
  if (copier.kind === NAME) return false;
  const [window, out] = [windowOver(Buffer.from(marker.trim().toUpperCase()), true), newOutput()];
  reserve(out, window.end);
  return copier.kind === TEXT || copier.kind === GUID || copyCell(copier, window, 0, out) === window.end;
}

function partsFor(request: CopierRequest): Parts {
  const { settings, context } = request;
  const type = withoutNull(request.type);
  if (type.kind === "enum")
    return context.isTyped
      ? undefined
      : names(
          request,
          type.members.flatMap(({ name, label, aliases }) => [name, label ?? name, ...aliases]),
        );
  if (type.kind !== "scalar" || patternReaders(type.scalar, settings).length > 0) return undefined;
  const { scalar } = type;
  if (scalar.name === "string") return text(request);
  if (scalar.family === "bool")
    return names(request, request.isInferring ? ["true", "false", "yes", "no"] : [...boolWords.keys()]);
  if (context.stop !== NO && UNSAFE_STOPS.includes(String.fromCharCode(context.stop))) return undefined;
  if (scalar.family !== "moment" && scalar.name !== "guid") return number(scalar, request);
  if (context.text === "none") return undefined;
  return scalar.name === "guid"
    ? { kind: GUID, table: settings.strict ? lowerHexPairs() : hexPairs() }
    : moment(scalar, request);
}

function text({ type, settings, context }: CopierRequest): Parts {
  if (context.text === "none" || context.isTyped) return undefined;
  const escapes = {
    bare: NO,
    doubled: context.stop === QUOTE ? QUOTE : NO,
    backslashed: context.stop === QUOTE ? 0x5c : NO,
    json: 0x5c,
  };
  return {
    kind: TEXT,
    stop: context.stop === NO ? QUOTE : context.stop,
    quote: context.quote,
    escape: escapes[context.text],
    isJson: context.text === "json",
    isTrimmed: context.text === "bare",
    isNullable: type.kind === "nullable" && !settings.typed,
  };
}

/** The reader itself says what each spelling gives, so the two cannot disagree. */
function names({ compiler, type, settings, context }: CopierRequest, known: readonly string[]): Parts {
  const read = compiler.readerFor(type, settings);
  const lower = known.map((word) => word.toLowerCase());
  const spellings = context.isTyped
    ? ["true", "false"]
    : new Set([
        ...known,
        ...lower,
        ...known.map((word) => word.toUpperCase()),
        ...lower.map((word) => word.charAt(0).toUpperCase() + word.slice(1)),
      ]);
  const isPlainByte = (byte: number): boolean =>
    byte >= 0x20 && ![QUOTE, 0x5c, context.stop, context.quote].includes(byte);
  const pairs = [...spellings].flatMap((word): [string, string][] => {
    const value = read(context.isTyped ? word === "true" : word, newRun());
    const isPlain = word !== "" && Buffer.from(word).every(isPlainByte) && Buffer.from(word).toString() === word;
    return isPlain && value !== null && !(value instanceof Failure) ? [[word, printJson(value)]] : [];
  });
  return { kind: NAME, ...nameMachine(pairs) };
}

function separators({ settings, context, isUnsettled }: CopierRequest): Partial<Copier> {
  const usable = (mark: string): number =>
    mark < "\x80" && mark.charCodeAt(0) !== context.stop && mark.charCodeAt(0) !== context.quote
      ? mark.charCodeAt(0)
      : NO;
  if (context.isTyped || settings.strict) return { decimal: usable(".") };
  const { decimal, group, groupSize } =
    settings.culture !== undefined
      ? numberCulture(settings.culture)
      : { decimal: settings.decimalMark ?? ".", group: settings.decimalMark === "," ? "." : ",", groupSize: 3 };
  if (settings.culture === undefined && !settings.decimalMark) return { decimal: isUnsettled ? NO : usable(decimal) };
  return { decimal: usable(decimal), group: groupSize === 3 ? usable(group) : NO };
}

function number(scalar: Scalar, request: CopierRequest): Parts {
  const common = {
    kind: NUMBER,
    ...separators(request),
    isQuoted: typeof scalar.zero !== "number" && !request.hasBareNumbers,
  };
  if (scalar.name === "float64") return { ...common, isFloat: true, mostWholeDigits: 15, mostPlaces: 20 };
  if (isDecimal(scalar)) {
    const { precision = 28, scale = 14 } = scalar.fixed ?? {};
    return { ...common, mostWholeDigits: precision - scale, mostPlaces: scale, leastPlaces: scalar.fixed?.scale ?? 0 };
  }
  if (!isInteger(scalar)) return undefined;
  const largest = Uint8Array.from(Buffer.from(String(scalar.range?.max ?? 10n ** 40n)));
  return { ...common, decimal: NO, isSigned: scalar.range?.min !== 0n, mostWholeDigits: largest.length, largest };
}

function moment({ name }: Scalar, { settings, isInferring }: CopierRequest): Parts {
  const order =
    settings.dateOrder ?? (settings.culture === undefined ? undefined : dateCulture(settings.culture).order);
  return {
    kind: MOMENT,
    hasDay: name !== "time",
    hasClock: name !== "date",
    dayPlace:
      settings.strict || !dateCulture(settings.culture).isGregorian ? 0 : order === "dmy" ? 1 : order === "mdy" ? 2 : 0,
    zone: name === "timestamp" ? "required" : name === "datetime" && !isInferring ? "utc" : "none",
  };
}
