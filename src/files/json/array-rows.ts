import { printJson } from "../../base/json-print.ts";
import { JsonNumber } from "../../base/values.ts";
import { drain, newOutput, putText } from "../copy/output.ts";
import { FLUSH_BYTES } from "../copy/track.ts";
import { quoted } from "../delimited/sheet-text.ts";
import { FileError } from "../file-error.ts";
import type { Chunks } from "../input/source.ts";
import type { Table } from "../table.ts";

/** Rows that are JSON arrays, as a sheet's text. Each row's line is then its place among them. */
export async function* arrayRowsAsSheet(table: Table): Chunks {
  const out = newOutput();
  const refuse = (line: number, reason: string): never => {
    throw new FileError(`the rows of this JSON are arrays, but the one at line ${line} is not: ${reason}`);
  };
  const walk = table.walk({
    out,
    track: undefined,
    isFull: () => out.length >= FLUSH_BYTES,
    cells: () => true,
    record(row, line) {
      if (Array.isArray(row)) putText(out, `${row.map(cellOf).join(",")}\n`);
      return Array.isArray(row) || refuse(line, "mend it, or remove it");
    },
    reject: (line, _, failure) => refuse(line, failure.issues[0]!.message),
    skip() {},
  });
  for await (const _ of walk) yield drain(out);
}

function cellOf(value: unknown): string {
  if (value === null) return "";
  if (typeof value === "string") return quoted(value);
  return typeof value === "object" && !(value instanceof JsonNumber) ? quoted(printJson(value)) : printJson(value);
}
