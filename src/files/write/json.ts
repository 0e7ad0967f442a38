// Values as JSON text: whole rows for JSON Lines, and single lists and records for the other formats.

import { boundedPrinter } from "../../base/json-print.ts";
import { JsonNumber } from "../../base/values.ts";
import { inJsonForm } from "../../convert/dotnet/json-form.ts";
import { mapTyped } from "../../convert/map-typed.ts";
import type { Type } from "../../types/type.ts";
import type { Form, Vector } from "../batch.ts";
import { putText } from "../byte-buffer.ts";
import { BARE_OUTPUT, DICTIONARY_OUTPUT, LIST_OUTPUT, QUOTED_OUTPUT, RECORD_OUTPUT } from "../codes.ts";
import type { Address } from "../heap.ts";
import { allocate, struct } from "../heap.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import { dotnetRewriter } from "./dotnet.ts";
import { CLEANED_ROW, FLUSH_BYTES, lineWriter, rowBuffer } from "./lines.ts";
import type { Destination, Writer } from "./writer.ts";

/** A vector as the kernels write it, and the same for its children. */
export interface OutputColumn {
  readonly address: Address;
  readonly children: readonly OutputColumn[];
}

const OUTPUTS: Partial<Record<Form, number>> = {
  record: RECORD_OUTPUT,
  list: LIST_OUTPUT,
  dictionary: DICTIONARY_OUTPUT,
};

export function outputColumn(
  plan: Pick<ColumnPlan, "registry" | "settings">,
  vector: Vector,
  hasBareNumbers = false,
  prefix = "",
): OutputColumn {
  const { heap, form, names, type } = vector;
  const { registry, settings } = plan;
  const isDotnet = settings.jsonForm === "dotnet";
  const prefixOf = (field: number): string =>
    form === "record" ? `${field > 0 ? "," : ""}${JSON.stringify(names[field])}:` : "";
  const children = vector.children.map((child, field) => outputColumn(plan, child, hasBareNumbers, prefixOf(field)));
  const isQuoted = (form === "bigint" || form === "decimal") && !hasBareNumbers && !isDotnet;
  const prefixBytes = allocate(heap, Uint8Array, Buffer.byteLength(prefix));
  prefixBytes.set(Buffer.from(prefix));
  const output = OUTPUTS[form] ?? (isQuoted ? QUOTED_OUTPUT : BARE_OUTPUT);
  const addresses = struct(
    heap,
    children.map(({ address }) => address),
  );
  const address = struct(heap, [
    vector.fields,
    output,
    prefixBytes,
    prefixBytes.length,
    addresses,
    children.length,
  ]).byteOffset;
  heap.boxedWriters.set(address, (index, out) => {
    const boxed = vector.boxed.get(index);
    const value =
      hasBareNumbers && !isDotnet
        ? mapTyped(registry, type, boxed, { value: bareNumber })
        : inJsonForm(registry, type, boxed, settings);
    putText(out, boundedPrinter("cleanedRowBytes", CLEANED_ROW)(value));
  });
  return { address, children };
}

function bareNumber(type: Type, value: unknown): unknown {
  const isQuoted = type.kind === "scalar" && (type.scalar.family === "decimal" || typeof value === "bigint");
  return isQuoted ? new JsonNumber(String(value)) : value;
}

export function jsonLinesWriter({ rows: sink, hasBareNumbers }: Destination, plan: ColumnPlan, rows: Vector): Writer {
  const { address } = outputColumn(plan, rows, hasBareNumbers);
  const out = rowBuffer(rows.heap);
  const lines = lineWriter(out, sink, ({ text, cleaned }, from) =>
    rows.heap.kernels.writeJsonRows(
      address,
      text.address,
      cleaned.byteOffset,
      from,
      cleaned.length,
      out.address,
      FLUSH_BYTES,
    ),
  );
  if (plan.settings.jsonForm !== "dotnet") return lines;
  const rewrite = dotnetRewriter(rows);
  return {
    ...lines,
    write(batch) {
      rewrite(batch);
      return lines.write(batch);
    },
  };
}
