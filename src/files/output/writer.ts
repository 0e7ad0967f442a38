// Cleaning always makes JSON Lines. A writer passes those on, or turns them into another format.
import { show } from "../../base/issues.ts";
import { parseJson } from "../../base/json-parse.ts";
import { isObject } from "../../base/values.ts";
import type { Warning } from "../../base/warning.ts";
import type { Type } from "../../types/type.ts";
import { FileError } from "../file-error.ts";

export const outputFormats = ["jsonl", "csv", "parquet"] as const;

export type OutputFormat = (typeof outputFormats)[number];

/** Takes the next bytes. They are overwritten once it resolves, so it must have written or copied them by then. */
export type Sink = (bytes: Buffer) => Promise<void>;

export interface Destination {
  readonly rows: Sink;
  readonly rejects: Sink;
  readonly format?: OutputFormat;
  /** In JSON Lines, 64-bit and decimal numbers have no quotes. */
  readonly hasBareNumbers?: boolean;
}

export interface Writer {
  /** Takes whole lines. */
  readonly write: Sink;
  finish(): Promise<Warning[]>;
  close?(): Promise<void>;
}

export interface Column {
  readonly name: string;
  readonly type: Type;
}

export async function openWriter({ rows, format = "jsonl" }: Destination, columns: readonly Column[]): Promise<Writer> {
  if (format === "csv") return (await import("./csv.ts")).csvWriter(rows, columns);
  if (format === "parquet") return (await import("./parquet.ts")).parquetWriter(rows, columns);
  return { write: rows, finish: async () => [] };
}

/** Gives a function from whole lines to their rows, each as its cells in the columns' order. */
export function cellsReader(columns: readonly Column[]): (lines: Buffer) => unknown[][] {
  const names = new Set(columns.map((column) => column.name));
  return (lines) =>
    lines
      .toString("utf8", 0, lines.length - 1)
      .split("\n")
      .map((line) => {
        const row = parseJson(line);
        const stray = isObject(row) ? Object.keys(row).find((key) => !names.has(key)) : line;
        if (!isObject(row) || stray !== undefined)
          throw new FileError(
            `a row has ${show(stray)}, which is no column of the schema; only JSON Lines can hold such rows`,
          );
        return columns.map(({ name }) => row[name] ?? null);
      });
}
