// How each type is stored in Parquet.

import type { ParquetWriter } from "hyparquet-writer";
import { isDecimal, MOST_FIXED_DIGITS } from "../../../scalars/decimal.ts";
import { isInteger } from "../../../scalars/integer.ts";
import type { Scalar } from "../../../scalars/scalar.ts";
import { NO } from "../../ascii.ts";
import type { Vector } from "../../batch.ts";
import { BOXED_VALUE, spanText } from "../../batch.ts";
import type { ByteBuffer } from "../../byte-buffer.ts";
import { putBytes, putText } from "../../byte-buffer.ts";
import type { PieceMaker } from "../join.ts";
import { clearPieces, newPieces, putPiece } from "../join.ts";

import {
  encodeBools,
  encodeClocks,
  encodeDates,
  encodeDecimals,
  encodeFloats,
  encodeGuids,
  encodeInt32s,
  encodeInt64s,
} from "./encoders.ts";

export type Element = Omit<ParquetWriter["schema"][number], "name">;

/** Adds the PLAIN encoding of some of a vector's values, none of which is null. */
export type Encoder = (out: ByteBuffer, text: ByteBuffer, vector: Vector, indexes: Int32Array) => void;

/** Adds a value's bytes to the end of `text`, and gives where they start; `NO` where its own span holds them. */
export type Rewriter = (text: ByteBuffer, vector: Vector, index: number) => number;

/** A column of byte arrays has `rewrite`, and any other has `encode`. */
export interface Storage {
  readonly element: Element;
  readonly encode?: Encoder;
  readonly rewrite?: Rewriter;
}

const STRING: Element = { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } };

export const TEXT_STORAGE: Storage = {
  element: STRING,
  rewrite(text, vector, index) {
    if (vector.states[index] !== BOXED_VALUE) return NO;
    const start = text.length;
    putText(text, String(vector.boxed.get(index)));
    return start;
  },
};

export function jsonStorage(makeJson: PieceMaker): Storage {
  const [one, pieces] = [new Int32Array(1), newPieces(1)];
  return {
    element: STRING,
    rewrite(text, _, index) {
      makeJson(text, one.fill(index), clearPieces(pieces, 1), 0);
      const start = text.length;
      putPiece(text, text, pieces, 0);
      return start;
    },
  };
}

const BYTES_STORAGE: Storage = {
  element: { type: "BYTE_ARRAY" },
  rewrite(text, vector, index) {
    const start = text.length;
    putBytes(text, Buffer.from(spanText(text, vector, index), "base64"));
    return start;
  },
};

/** The most digits that eight bytes hold. */
const NARROW_DIGITS = 18;

export function decimalStorage(precision: number, scale: number): Storage {
  const length = precision <= NARROW_DIGITS ? 8 : 16;
  return {
    element: {
      type: "FIXED_LEN_BYTE_ARRAY",
      type_length: length,
      converted_type: "DECIMAL",
      precision,
      scale,
      logical_type: { type: "DECIMAL", precision, scale },
    },
    encode: (out, text, vector, indexes) => encodeDecimals(out, text, vector, indexes, scale, length),
  };
}

export function clockStorage(type: "TIME" | "TIMESTAMP", isAdjustedToUTC: boolean, unit: "MICROS" | "NANOS"): Storage {
  return {
    // The format asks for the older annotation too, even on local times. Nanoseconds have none.
    element: {
      type: "INT64",
      ...(unit === "MICROS" && { converted_type: `${type}_MICROS` as const }),
      logical_type: { type, isAdjustedToUTC, unit },
    },
    encode: (out, text, vector, indexes) => encodeClocks(out, text, vector, indexes, unit === "MICROS" ? 1000 : 1),
  };
}

function integerStorage(bitWidth: number, isSigned: boolean): Storage {
  const converted = `${isSigned ? "INT" : "UINT"}_${bitWidth}` as Element["converted_type"];
  return {
    element: {
      type: bitWidth === 64 ? "INT64" : "INT32",
      converted_type: converted,
      logical_type: { type: "INTEGER", bitWidth, isSigned },
    },
    encode: bitWidth === 64 ? encodeInt64s : encodeInt32s,
  };
}

/** The digits of the largest uint64. */
const UINT64_DIGITS = 20;

/** Undefined where it depends on the values. */
export function scalarStorage(scalar: Scalar, isPortable: boolean): Storage | undefined {
  if (isInteger(scalar)) {
    if (!scalar.range) return isPortable ? decimalStorage(MOST_FIXED_DIGITS, 0) : undefined;
    const { bits, min } = scalar.range;
    if (min < 0n || !isPortable) return integerStorage(bits, min < 0n);
    // Athena has no unsigned types.
    return bits === 64 ? decimalStorage(UINT64_DIGITS, 0) : integerStorage(2 * bits, true);
  }
  if (isDecimal(scalar)) return scalar.fixed && decimalStorage(scalar.fixed.precision, scalar.fixed.scale);
  switch (scalar.name) {
    case "bool":
      return { element: { type: "BOOLEAN" }, encode: encodeBools };
    case "float32":
      return {
        element: { type: "FLOAT" },
        encode: (out, text, vector, indexes) => encodeFloats(out, text, vector, indexes, 4),
      };
    case "float64":
      return {
        element: { type: "DOUBLE" },
        encode: (out, text, vector, indexes) => encodeFloats(out, text, vector, indexes, 8),
      };
    case "date":
      return {
        element: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
        encode: encodeDates,
      };
    case "time":
      return isPortable ? TEXT_STORAGE : undefined;
    case "datetime":
    case "timestamp":
      return isPortable ? clockStorage("TIMESTAMP", scalar.name === "timestamp", "MICROS") : undefined;
    case "guid":
      if (isPortable) return TEXT_STORAGE;
      return {
        element: { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, logical_type: { type: "UUID" } },
        encode: encodeGuids,
      };
    case "bytes":
      return BYTES_STORAGE;
    default:
      return TEXT_STORAGE;
  }
}
