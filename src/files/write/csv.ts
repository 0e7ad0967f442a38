// CSV and TSV. The kernel writes the plain cells by the same rules, and leaves the others to `cellOf`.

import { aboutColumn } from "../../base/warning.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import { scalarOf } from "../../types/type.ts";
import type { Vector } from "../batch.ts";
import { valueAt } from "../batch.ts";
import type { ByteBuffer } from "../byte-buffer.ts";
import { drain, putText } from "../byte-buffer.ts";
import { FORMULA } from "../formula.ts";
import { allocate } from "../heap.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import { outputColumn } from "./json.ts";
import { FLUSH_BYTES, lineWriter, rowBuffer } from "./lines.ts";
import type { Destination, Writer } from "./writer.ts";
import { refuseOtherKeys } from "./writer.ts";

const PLAIN_NUMBER = /^[+-]\d+(?:\.\d+)?$/;

/** Any usual delimiter, and whatever a reader might take for an escape, padding or a comment. */
const NEEDS_QUOTES = /[",;|\t\r\n\\]|^[\s'#]|\s$/;

const GUARDED =
  "text that a spreadsheet would run as a formula is written with ' before it; for a database, set bareFormulas (--bare-formulas)";

export function csvWriter(destination: Destination, { registry }: ColumnPlan, rows: Vector, delimiter: string): Writer {
  const { heap, names, children } = rows;
  const record = outputColumn({ registry, settings: {} }, rows, destination.hasBareNumbers);
  const [out, scratch] = [rowBuffer(heap), rowBuffer(heap, 64)];
  const guarded = new Set<string | undefined>();
  let text: ByteBuffer;

  /** `column` is undefined for the header. */
  function cellOf(given: string, column?: string): string {
    const isFormula = !destination.hasBareFormulas && FORMULA.test(given) && !PLAIN_NUMBER.test(given);
    if (isFormula) guarded.add(column);
    return quotedIfNeeded(isFormula ? `'${given}` : given);
  }

  for (const [field, { address }] of record.children.entries()) {
    heap.cellWriters.set(address, (index) => {
      const value = valueAt(text, children[field]!, index);
      if (typeof value === "string") putText(out, cellOf(value, names[field]));
      else if (typeof value !== "object") putText(out, Object.is(value, -0) ? "-0" : String(value));
      else {
        scratch.length = 0;
        heap.kernels.writeJson(address, text.address, index, scratch.address);
        putText(out, quotedIfNeeded(drain(scratch).toString()));
      }
    });
  }

  const arePrinted = allocate(heap, Uint8Array, names.length);
  arePrinted.set(names.map((_, field) => Number(isPrinted(scalarOf(children[field]!.type)))));
  if (names.length > 0 && !destination.isContinued)
    putText(out, `${names.map((name) => cellOf(name)).join(delimiter) || '""'}\n`);
  const lines = lineWriter(out, destination.rows, ({ cleaned }, from) =>
    heap.kernels.writeCsvRows(
      record.address,
      text.address,
      cleaned.byteOffset,
      from,
      cleaned.length,
      out.address,
      FLUSH_BYTES,
      delimiter.charCodeAt(0),
      arePrinted.byteOffset,
      scratch.address,
    ),
  );
  return {
    write(batch) {
      refuseOtherKeys(batch);
      text = batch.text;
      return lines.write(batch);
    },
    async finish() {
      await lines.finish();
      return [
        ...(guarded.has(undefined) ? [{ code: "formula", message: `the header: ${GUARDED}` }] : []),
        ...names.flatMap((name) =>
          guarded.has(name) ? aboutColumn(name, [{ code: "formula", message: GUARDED }]) : [],
        ),
      ];
    },
  };
}

export function quotedIfNeeded(text: string): string {
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function isPrinted(scalar: Scalar | undefined): boolean {
  return scalar !== undefined && (scalar.name === "guid" || (scalar.family !== "text" && scalar.family !== "other"));
}
