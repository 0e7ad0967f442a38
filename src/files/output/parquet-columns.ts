// How each type is stored in Parquet. Some depend on the values: a decimal's scale, or whether a time has nanoseconds.
import type { ParquetWriter } from "hyparquet-writer";
import { printJson } from "../../base/json-print.ts";
import { JsonNumber } from "../../base/values.ts";
import { isDecimal } from "../../scalars/decimal.ts";
import { isInteger } from "../../scalars/integer.ts";
import { momentOf } from "../../scalars/moment.ts";
import { dayNumber, utcSeconds } from "../../scalars/moments/calendar.ts";
import { magnitude, numeralOf, rescale, unitsOf } from "../../scalars/numbers/numeral.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import { scalarOf, type Type, underlying } from "../../types/type.ts";

type Element = Omit<ParquetWriter["schema"][number], "name">;

export interface Storage {
  readonly element: Element;
  /** Set when the column has to be text, since no Parquet type holds all its values. */
  readonly reason?: string;
  encode(value: unknown): unknown;
}

/** Looks at every value of a column, and then chooses. */
export interface Chooser {
  see?(value: unknown): void;
  choose(): Storage;
}

const MOST_DIGITS = 38;

const textOf = (value: unknown): string => (value instanceof JsonNumber ? value.text : String(value));
const TEXT: Storage = { element: { type: "BYTE_ARRAY", converted_type: "UTF8" }, encode: textOf };
const JSON_TEXT: Storage = { ...TEXT, encode: (value) => printJson(value) };
const always = (element: Element, encode: Storage["encode"]): Chooser => ({ choose: () => ({ element, encode }) });

export function chooserFor(type: Type): Chooser {
  const scalar = scalarOf(type);
  if (!scalar) return { choose: () => (underlying(type).kind === "enum" ? TEXT : JSON_TEXT) };
  if (isInteger(scalar) && scalar.range) {
    const { bits, min } = scalar.range;
    const converted = `${min < 0n ? "INT" : "UINT"}_${bits}` as Element["converted_type"];
    return bits === 64
      ? always({ type: "INT64", converted_type: converted }, (value) => BigInt(textOf(value)))
      : always({ type: "INT32", converted_type: converted }, Number);
  }
  if (isInteger(scalar) || isDecimal(scalar)) return decimalChooser(scalar);
  if (scalar.family === "float")
    return always({ type: scalar.name === "float32" ? "FLOAT" : "DOUBLE" }, (value) => Number(textOf(value)));
  if (scalar.family === "bool") return always({ type: "BOOLEAN" }, Boolean);
  if (scalar.name === "date")
    return always({ type: "INT32", converted_type: "DATE" }, (value) => dayNumber(momentOf(value as string)));
  if (scalar.family === "moment") return clockChooser(scalar);
  if (scalar.name === "guid")
    return always({ type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, logical_type: { type: "UUID" } }, String);
  return scalar.name === "bytes"
    ? always({ type: "BYTE_ARRAY" }, (value) => Uint8Array.from(Buffer.from(value as string, "base64")))
    : { choose: () => TEXT };
}

function decimalChooser(scalar: Scalar): Chooser {
  const fixed = isDecimal(scalar) ? scalar.fixed : undefined;
  let [whole, scale] = [1, fixed?.scale ?? 0];
  return {
    see(value) {
      const numeral = numeralOf(textOf(value));
      [whole, scale] = [Math.max(whole, magnitude(numeral)), Math.max(scale, numeral.scale)];
    },
    choose() {
      if (!fixed && whole + scale > MOST_DIGITS)
        return { ...TEXT, reason: `its values need ${whole + scale} digits, and a Parquet decimal has ${MOST_DIGITS}` };
      const precision = fixed?.precision ?? MOST_DIGITS;
      return {
        element: {
          type: "FIXED_LEN_BYTE_ARRAY",
          type_length: 16,
          converted_type: "DECIMAL",
          precision,
          scale,
          logical_type: { type: "DECIMAL", precision, scale },
        },
        encode: (value) => unitsOf(rescale(numeralOf(textOf(value)), scale, "truncate")),
      };
    },
  };
}

function clockChooser({ name }: Scalar): Chooser {
  let [hasNanos, isDistant, hasZone, lacksZone] = [false, false, name === "timestamp", false];
  return {
    see(value) {
      const text = value as string;
      hasNanos ||= /\.\d{7}/.test(text);
      // Sixty-four bits of nanoseconds reach only from 1677 to 2262.
      isDistant ||= name !== "time" && (text < "1678" || text >= "2262");
      if (name === "datetime" && text.endsWith("Z")) hasZone = true;
      else lacksZone ||= name === "datetime";
    },
    choose() {
      if (hasZone && lacksZone) return { ...TEXT, reason: "some of its values are in UTC and some have no zone" };
      if (hasNanos && isDistant) return { ...TEXT, reason: "it has both nanoseconds and years outside 1678 to 2261" };
      const [unit, nanosPerUnit] = hasNanos ? (["NANOS", 1n] as const) : (["MICROS", 1000n] as const);
      return {
        element: {
          type: "INT64",
          logical_type: { type: name === "time" ? "TIME" : "TIMESTAMP", isAdjustedToUTC: hasZone, unit },
        },
        encode(value) {
          const moment = momentOf(value as string);
          return (
            (BigInt(name === "time" ? moment.seconds : utcSeconds(moment)) * 1_000_000_000n + BigInt(moment.nanos)) /
            nanosPerUnit
          );
        },
      };
    },
  };
}
