// Most values are already in their JSON form, and one test shows it. These shortcuts never say no: what they do not
// recognize goes to the grammar, and a property test holds the two together.
import { type Settings, secondPlaces } from "../base/options.ts";
import { type DecimalScalar, isDecimal } from "../scalars/decimal.ts";
import { type IntegerScalar, isInteger } from "../scalars/integer.ts";
import { type Type, withoutNull } from "../types/type.ts";
import type { Quick } from "./reader.ts";

// The 29th of February is left to the grammar, and so are the years in which an offset could leave the calendar.
const DAY =
  "[12]\\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
const CLOCK = "(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d{0,8}[1-9])?";
const OFFSET = "[+-](?!00:00)(?:0\\d|1[0-4]):[0-5]\\d";

const momentForms = new Map([
  ["date", DAY],
  ["time", CLOCK],
  ["datetime", `${DAY}T${CLOCK}Z?`],
  ["timestamp", `${DAY}T${CLOCK}(?:Z|${OFFSET})`],
]);

export function quickReader(type: Type, settings: Settings): Quick | undefined {
  if (settings.nulls || settings.moreNulls || settings.booleans || settings.format !== undefined) return undefined;
  const present = withoutNull(type);
  if (present.kind === "enum") {
    const numbers = new Set<bigint>();
    const firstNames = present.members.filter(({ number }) => numbers.size < numbers.add(number).size);
    const names = new Map<unknown, string>(firstNames.map(({ name }) => [name, name]));
    return (input) => names.get(input);
  }
  if (present.kind !== "scalar") return undefined;
  const { scalar } = present;
  const hasDecimalPoint =
    settings.culture === undefined ? settings.decimalMark !== "," : settings.culture === "invariant";
  if (isInteger(scalar)) return quickInteger(scalar);
  if (isDecimal(scalar)) return hasDecimalPoint ? quickDecimal(scalar) : undefined;
  switch (scalar.name) {
    case "float64":
      return hasDecimalPoint && settings.jsonForm !== "dotnet" ? quickDouble : undefined;
    case "bool":
      return (input) =>
        input === true || input === "true" ? true : input === false || input === "false" ? false : undefined;
    case "string":
      return type === present ? (input) => (typeof input === "string" ? input : undefined) : matching(/^\S/);
    case "guid":
      return quickGuid;
    default:
      if (secondPlaces(settings) < 9) return undefined;
      return momentForms.has(scalar.name) ? quickMoment(momentForms.get(scalar.name)!) : undefined;
  }
}

function matching(form: RegExp): Quick {
  return (input) => (typeof input === "string" && form.test(input) ? input : undefined);
}

/** 1 for a hex digit in lower case, and 64 for a dash, so that a sum counts both. */
const GUID_WEIGHTS = Uint8Array.from({ length: 128 }, (_, code) =>
  code === 0x2d ? 64 : Number("0123456789abcdef".includes(String.fromCharCode(code))),
);

/** A pattern would guess "digit or letter?" thirty-two times, and be wrong for a third of them. */
function quickGuid(input: unknown): string | undefined {
  if (typeof input !== "string" || input.length !== 36) return undefined;
  let sum = 0;
  let allBits = 0;
  for (let at = 0; at < 36; at++) {
    const code = input.charCodeAt(at);
    sum += GUID_WEIGHTS[code & 0x7f]!;
    allBits |= code;
  }
  const hasDashes = input[8] === "-" && input[13] === "-" && input[18] === "-" && input[23] === "-";
  return hasDashes && sum === 32 + 4 * 64 && allBits < 0x80 ? input : undefined;
}

function quickMoment(form: string): Quick {
  const whole = new RegExp(`^${form}$`);
  return (input) => {
    if (typeof input !== "string") return undefined;
    // JavaScript's own form always has three places, so one value in ten ends in a zero.
    const isPadded = input.length === 24 && input[22] === "0" && input[19] === "." && input[23] === "Z";
    const text = isPadded ? `${input.slice(0, input[21] !== "0" ? 22 : input[20] !== "0" ? 21 : 19)}Z` : input;
    return whole.test(text) ? text : undefined;
  };
}

function quickInteger({ range }: IntegerScalar): Quick {
  if (range && range.bits <= 32) {
    const [min, max] = [Number(range.min), Number(range.max)];
    return (input) => {
      const value = typeof input === "string" ? smallInteger(input) : input;
      return Number.isInteger(value) && (value as number) >= min && (value as number) <= max
        ? (value as number) + 0
        : undefined;
    };
  }
  if (range?.min !== 0n) return quickInt64;
  return (input) => {
    const value = quickInt64(input);
    return value !== undefined && value >= 0n ? value : undefined;
  };
}

/** In pieces of 32 bits, which the engine joins in a machine word. `BigInt(text)` would call out of JavaScript. */
function quickInt64(input: unknown): bigint | undefined {
  if (typeof input !== "string") return Number.isSafeInteger(input) ? BigInt(input as number) : undefined;
  const start = input.charCodeAt(0) === 0x2d ? 1 : 0;
  if (input.length - start > 19 || !hasPlainStart(input, start)) return undefined;
  const secondCut = Math.max(start, input.length - 9);
  const firstCut = Math.max(start, secondCut - 9);
  const high = digitsValue(input, start, firstCut) | 0;
  const middle = digitsValue(input, firstCut, secondCut) | 0;
  const low = digitsValue(input, secondCut, input.length) | 0;
  // The largest is 9 223372036 854775807. Those next to it are left to the grammar.
  if (high < 0 || middle < 0 || low < 0 || (high === 9 && middle >= 223_372_036)) return undefined;
  const sign = start === 1 ? -1 : 1;
  const billions = BigInt((sign * high) | 0) * 1_000_000_000n + BigInt((sign * middle) | 0);
  return BigInt.asIntN(64, billions * 1_000_000_000n + BigInt((sign * low) | 0));
}

function smallInteger(text: string): number | undefined {
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  const value = text.length - start <= 10 && hasPlainStart(text, start) ? digitsValue(text, start, text.length) : -1;
  return value < 0 ? undefined : start === 1 ? 0 - value : value;
}

/** Whether anything follows the sign, and it is no leading zero. */
function hasPlainStart(text: string, start: number): boolean {
  return text.length === start + 1 || (text.length > start && text.charCodeAt(start) !== 0x30);
}

/** -1 unless all are digits. */
function digitsValue(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

function quickDecimal({ fixed }: DecimalScalar): Quick {
  const wholeDigits = fixed ? fixed.precision - fixed.scale : 14;
  const fraction = !fixed ? "(?:\\.\\d{1,14})?" : fixed.scale > 0 ? `\\.\\d{${fixed.scale}}` : "";
  // "-0.00" loses its sign, so a negative number below one is left to the grammar.
  return matching(new RegExp(`^(?:0${wholeDigits > 0 ? `|-?[1-9]\\d{0,${wholeDigits - 1}}` : ""})${fraction}$`));
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));

/** With at most 15 digits, both sides of the division are exact, and so it gives the nearest double. */
function quickDouble(input: unknown): number | undefined {
  if (typeof input !== "string") return typeof input === "number" ? input : undefined;
  const start = input.charCodeAt(0) === 0x2d ? 1 : 0;
  if (input.length - start > 15 || input.length === start) return undefined;
  let digits = 0;
  let point = -1;
  for (let at = start; at < input.length; at++) {
    const digit = input.charCodeAt(at) - 0x30;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && point < 0 && at > start && at < input.length - 1) point = at;
    else return undefined;
  }
  if (input.charCodeAt(start) === 0x30 && (point < 0 ? input.length : point) > start + 1) return undefined;
  const value = point < 0 ? digits : digits / POWERS_OF_TEN[input.length - 1 - point]!;
  return start === 1 ? -value : value;
}
