// How each type is stored in Parquet.

import type { ParquetWriter } from "hyparquet-writer";
import { isDecimal, MOST_FIXED_DIGITS } from "../../../scalars/decimal.ts";
import { type FloatScalar, isFloat } from "../../../scalars/float.ts";
import { isInteger } from "../../../scalars/integer.ts";
import { momentOf } from "../../../scalars/moment.ts";
import { dayNumber, utcSeconds } from "../../../scalars/moments/calendar.ts";
import { numeralOf, rescale, unitsOf } from "../../../scalars/numbers/numeral.ts";
import type { Scalar } from "../../../scalars/scalar.ts";
import type { Vector } from "../../batch.ts";
import { spanText, valueAt } from "../../batch.ts";
import type { ByteBuffer } from "../../byte-buffer.ts";
import { drain, putBytes, putText, reserve } from "../../byte-buffer.ts";
import {
  BOOL_ENCODING,
  BYTES_ENCODING,
  BYTES_ORDER,
  CLOCK_ENCODING,
  DATE_ENCODING,
  DECIMAL_ENCODING,
  DECIMAL_ORDER,
  FLOAT_ENCODING,
  FLOAT_ORDER,
  GUID_ENCODING,
  INTEGER_ENCODING,
  SIGNED_ORDER,
  UNSIGNED_ORDER,
} from "../../codes.ts";
import type { Heap } from "../../heap.ts";
import type { OutputColumn } from "../json.ts";
import { rowBuffer } from "../lines.ts";

export type Element = Omit<ParquetWriter["schema"][number], "name">;

type Put = (out: ByteBuffer, text: ByteBuffer, vector: Vector, index: number) => void;

export interface Storage {
  readonly element: Element;
  /** How the kernel encodes its values, if it can. `scale` is as `encodeValues` takes it. */
  readonly encoding: number | undefined;
  readonly scale?: number;
  /** The bytes of each value; 0 for byte arrays. A boolean has two until its page ends. */
  readonly width: number;
  readonly order: number | undefined;
  /** Adds the PLAIN encoding of one value that the kernel has left. It leaves no boolean and no GUID. */
  readonly put?: Put;
}

/** `set` writes a value at a place in some bytes. */
function fixed(
  element: Element,
  encoding: number,
  width: number,
  order: number,
  set: (bytes: Buffer, at: number, text: ByteBuffer, vector: Vector, index: number) => void,
): Storage {
  return {
    element,
    encoding,
    width,
    order,
    put(out, text, vector, index) {
      reserve(out, width);
      set(out.bytes, out.length, text, vector, index);
      out.length += width;
    },
  };
}

/** `putContent` adds a value's bytes. */
function byteArrays(element: Element, encoding: number | undefined, putContent: Put): Storage {
  return {
    element,
    encoding,
    width: 0,
    order: BYTES_ORDER,
    put(out, text, vector, index) {
      reserve(out, 4);
      out.length += 4;
      const start = out.length;
      putContent(out, text, vector, index);
      out.view.setInt32(start - 4, out.length - start, true);
    },
  };
}

const STRING: Element = { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } };

export const TEXT_STORAGE = byteArrays(STRING, BYTES_ENCODING, (out, _, { boxed }, index) =>
  putText(out, String(boxed.get(index))),
);

export function jsonStorage(heap: Heap, { address }: OutputColumn): Storage {
  const json = rowBuffer(heap, 64);
  return byteArrays(STRING, undefined, (out, text, _, index) => {
    heap.kernels.writeJson(address, text.address, index, json.address);
    putBytes(out, drain(json));
  });
}

const BYTES_STORAGE = byteArrays({ type: "BYTE_ARRAY" }, undefined, (out, text, vector, index) =>
  putBytes(out, Buffer.from(spanText(text, vector, index), "base64")),
);

/** The most digits that eight bytes hold. */
const NARROW_DIGITS = 18;

export function decimalStorage(precision: number, scale: number): Storage {
  const width = precision <= NARROW_DIGITS ? 8 : 16;
  const element: Element = {
    type: "FIXED_LEN_BYTE_ARRAY",
    type_length: width,
    converted_type: "DECIMAL",
    precision,
    scale,
    logical_type: { type: "DECIMAL", precision, scale },
  };
  const storage = fixed(element, DECIMAL_ENCODING, width, DECIMAL_ORDER, (bytes, at, text, vector, index) => {
    const units = unitsOf(rescale(numeralOf(spanText(text, vector, index)), scale, "truncate"));
    bytes.writeBigInt64BE(units >> 64n, at);
    bytes.writeBigUInt64BE(BigInt.asUintN(64, units), at + width - 8);
  });
  return { ...storage, scale };
}

/** Gives a date or a time that has only its text its seconds and nanoseconds too. */
export function completeClock(text: ByteBuffer, vector: Vector, index: number): void {
  if (!Number.isNaN(vector.highs[index])) return;
  const value = spanText(text, vector, index);
  const moment = momentOf(value);
  vector.highs[index] = value[2] === ":" ? moment.seconds : utcSeconds(moment);
  vector.lows[index] = moment.nanos;
}

export function clockStorage(type: "TIME" | "TIMESTAMP", isAdjustedToUTC: boolean, unit: "MICROS" | "NANOS"): Storage {
  // The format asks for the older annotation too, even on local times. Nanoseconds have none.
  const legacy = unit === "MICROS" && { converted_type: `${type}_MICROS` as const };
  const scale = unit === "MICROS" ? 1000 : 1;
  const element: Element = { type: "INT64", ...legacy, logical_type: { type, isAdjustedToUTC, unit } };
  const storage = fixed(element, CLOCK_ENCODING, 8, SIGNED_ORDER, (bytes, at, text, vector, index) => {
    completeClock(text, vector, index);
    bytes.writeBigInt64LE(
      (BigInt(vector.highs[index]!) * 1_000_000_000n + BigInt(vector.lows[index]!)) / BigInt(scale),
      at,
    );
  });
  return { ...storage, scale };
}

const DATE_STORAGE = fixed(
  { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
  DATE_ENCODING,
  4,
  SIGNED_ORDER,
  (bytes, at, text, vector, index) => bytes.writeInt32LE(dayNumber(momentOf(spanText(text, vector, index))), at),
);

function integerStorage(bitWidth: number, isSigned: boolean): Storage {
  const converted = `${isSigned ? "INT" : "UINT"}_${bitWidth}` as Element["converted_type"];
  // The older annotation says it all. The newer has a field of one byte, which the library cannot write.
  const element: Element = { type: bitWidth === 64 ? "INT64" : "INT32", converted_type: converted };
  // An INT32 is the first four of these bytes, and the buffer has room for the others.
  return fixed(
    element,
    INTEGER_ENCODING,
    bitWidth === 64 ? 8 : 4,
    isSigned ? SIGNED_ORDER : UNSIGNED_ORDER,
    (bytes, at, text, vector, index) =>
      bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(spanText(text, vector, index))), at),
  );
}

/** Few readers know Parquet's half, so it is stored as a single. */
function floatStorage({ bits, exact }: FloatScalar): Storage {
  const width = bits === 64 ? 8 : 4;
  return fixed(
    { type: width === 8 ? "DOUBLE" : "FLOAT" },
    FLOAT_ENCODING,
    width,
    FLOAT_ORDER,
    (bytes, at, text, vector, index) => {
      const value = valueAt(text, vector, index) as number;
      if (width === 8) bytes.writeDoubleLE(value, at);
      else bytes.writeFloatLE(exact(value), at);
    },
  );
}

/** The digits of the largest uint64. */
const UINT64_DIGITS = 20;

/** Undefined where it depends on the values. */
export function scalarStorage(scalar: Scalar, isPortable: boolean): Storage | undefined {
  if (isInteger(scalar)) {
    if (!scalar.range || scalar.range.bits > 64) return isPortable ? decimalStorage(MOST_FIXED_DIGITS, 0) : undefined;
    const { bits, min } = scalar.range;
    if (min < 0n || !isPortable) return integerStorage(bits, min < 0n);
    // Athena has no unsigned types.
    return bits === 64 ? decimalStorage(UINT64_DIGITS, 0) : integerStorage(2 * bits, true);
  }
  if (isFloat(scalar)) return floatStorage(scalar);
  if (isDecimal(scalar)) return scalar.fixed && decimalStorage(scalar.fixed.precision, scalar.fixed.scale);
  switch (scalar.name) {
    case "bool":
      return { element: { type: "BOOLEAN" }, encoding: BOOL_ENCODING, width: 2, order: undefined };
    case "date":
      return DATE_STORAGE;
    case "time":
      return isPortable ? TEXT_STORAGE : undefined;
    case "datetime":
    case "timestamp":
      return isPortable ? clockStorage("TIMESTAMP", scalar.name === "timestamp", "MICROS") : undefined;
    case "guid":
      if (isPortable) return TEXT_STORAGE;
      return {
        element: { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, logical_type: { type: "UUID" } },
        encoding: GUID_ENCODING,
        width: 16,
        order: BYTES_ORDER,
      };
    case "bytes":
      return BYTES_STORAGE;
    default:
      return TEXT_STORAGE;
  }
}
