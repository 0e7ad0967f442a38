// A column's Parquet type is fixed before its first value, yet can depend on its last: a decimal's scale, or whether a
// time has nanoseconds. The values of such a column are looked at and put by, and encoded once all have been seen.

import { lazy } from "../../../base/cache.ts";
import type { Warning } from "../../../base/warning.ts";
import { MOST_FIXED_DIGITS } from "../../../scalars/decimal.ts";
import type { Scalar } from "../../../scalars/scalar.ts";
import { DASH, POINT } from "../../ascii.ts";
import type { Vector } from "../../batch.ts";
import { extendVector } from "../../batch.ts";
import { ByteBuffer } from "../../byte-buffer.ts";
import { HAS_DISTANT, HAS_LOCAL, HAS_NANOS, HAS_UNREAD, HAS_UTC } from "../../codes.ts";
import { struct } from "../../heap.ts";
import type { Chunk, Place } from "./column-chunk.ts";
import { chunkWriter } from "./column-chunk.ts";
import type { ValueSlots } from "./levels.ts";
import { rowStep, valueStep } from "./levels.ts";
import type { PageStore } from "./page-store.ts";
import type { Storage } from "./storage.ts";
import { clockStorage, completeClock, decimalStorage, TEXT_STORAGE } from "./storage.ts";

export interface DeferredColumn {
  add(text: ByteBuffer, slots: ValueSlots): void;
  size(): number;
  /** The values that have been added, as `encode` takes them. Whoever takes them away empties it. */
  readonly kept: ByteBuffer;
  /** These two are for once all values have been added. */
  choice(): Choice;
  encode(values: ByteBuffer): Chunk;
}

interface Choice {
  readonly storage: Storage;
  readonly warnings: readonly Warning[];
}

interface Chooser {
  see(text: ByteBuffer, vector: Vector, present: Int32Array): void;
  choose(): Choice;
}

const VALUES_AT_ONCE = 1024;

export function deferredColumn(scalar: Scalar, vector: Vector, place: Place, store: PageStore): DeferredColumn {
  const { heap } = vector;
  const chooser = scalar.family === "moment" ? clockChooser(scalar) : decimalChooser(scalar);
  const kept = new ByteBuffer(heap);
  const choice = lazy(chooser.choose);
  const encoding = lazy(() => ({
    writer: chunkWriter(vector, choice().storage, place, store),
    cursor: struct(heap, [0]),
    rows: struct(heap, [...Array(VALUES_AT_ONCE).keys()]),
    toRows: rowStep(heap),
    toValues: valueStep(vector, true),
  }));
  return {
    add(text, { indexes, present }) {
      chooser.see(text, vector, present);
      heap.kernels.keepValues(text.address, vector.fields.byteOffset, indexes.byteOffset, indexes.length, kept.address);
    },
    size: () => kept.length,
    kept,
    choice,
    encode(values) {
      const { writer, cursor, rows, toRows, toValues } = encoding();
      extendVector(vector, VALUES_AT_ONCE);
      for (cursor[0] = 0; cursor[0] < values.length; ) {
        const count = heap.kernels.restoreValues(
          values.address,
          cursor.byteOffset,
          vector.fields.byteOffset,
          VALUES_AT_ONCE,
        );
        writer.add(values, toValues(toRows(rows.subarray(0, count))));
      }
      return writer.take();
    },
  };
}

const asText = (reason: string): Choice => ({
  storage: TEXT_STORAGE,
  warnings: [{ code: "parquet-text", message: `written as text, since ${reason}` }],
});

function fromValues(storage: Storage, type: string, wayOut: string): Choice {
  const message = `written as ${type} to suit its values, so another file may get another type; ${wayOut}`;
  return { storage, warnings: [{ code: "parquet-type", message }] };
}

function decimalChooser(scalar: Scalar): Chooser {
  let [whole, scale] = [1, 0];
  return {
    see({ bytes }, { starts, ends }, present) {
      for (let at = 0; at < present.length; at++) {
        const start = starts[present[at]!]!;
        const end = ends[present[at]!]!;
        let point = start;
        while (point < end && bytes[point] !== POINT) point++;
        whole = Math.max(whole, point - start - (bytes[start] === DASH ? 1 : 0));
        scale = Math.max(scale, end - point - 1);
      }
    },
    choose() {
      if (whole + scale > MOST_FIXED_DIGITS)
        return asText(`its values need ${whole + scale} digits, and a Parquet decimal has ${MOST_FIXED_DIGITS}`);
      const storage = decimalStorage(MOST_FIXED_DIGITS, scale);
      if (scalar.family === "integer") return { storage, warnings: [] };
      const fitting = `decimal(${Math.max(18, whole + scale)},${scale})`;
      return fromValues(
        storage,
        `DECIMAL(${MOST_FIXED_DIGITS},${scale})`,
        `to fix it, give it a type such as ${fitting} in the schema`,
      );
    },
  };
}

function clockChooser({ name }: Scalar): Chooser {
  let found = 0;
  return {
    see(text, vector, present) {
      const seen = (): number =>
        vector.heap.kernels.seeClocks(text.address, vector.fields.byteOffset, present.byteOffset, present.length);
      const bits = seen();
      if (bits === HAS_UNREAD) for (const index of present) completeClock(text, vector, index);
      found |= bits === HAS_UNREAD ? seen() : bits;
    },
    choose() {
      const [hasNanos, isDistant, hasUtc = false, hasLocal] = [HAS_NANOS, HAS_DISTANT, HAS_UTC, HAS_LOCAL].map(
        (bit) => (found & bit) !== 0,
      );
      const isDatetime = name === "datetime";
      if (isDatetime && hasUtc && hasLocal) return asText("some of its values are in UTC and some have no zone");
      if (hasNanos && isDistant) return asText("it has both nanoseconds and years outside 1678 to 2261");
      const type = name === "time" ? "TIME" : "TIMESTAMP";
      const storage = clockStorage(type, name === "timestamp" || hasUtc, hasNanos ? "NANOS" : "MICROS");
      if (hasNanos)
        return fromValues(
          storage,
          `${type} in nanoseconds`,
          "to fix it, set portable (--portable), and rounding in the schema",
        );
      return isDatetime && hasUtc
        ? fromValues(storage, "TIMESTAMP in UTC", "to fix it, give it the type timestamp in the schema")
        : { storage, warnings: [] };
    },
  };
}
