// What each column of a file holds, once it is cleaned.

import { cut } from "../../base/issues.ts";
import { printJson } from "../../base/json-print.ts";
import { valueOrder } from "../../convert/rules/operand.ts";
import { momentOf } from "../../scalars/moment.ts";
import { daysSince1970, SECONDS_PER_DAY, utcSeconds } from "../../scalars/moments/calendar.ts";
import { isNumeric } from "../../scalars/scalar.ts";
import { scalarOf, type Type } from "../../types/type.ts";
import { valueAt } from "../batch.ts";
import { startRun } from "../clean-file.ts";
import type { CheckedOptions } from "../options.ts";
import type { Source } from "../read/input/source.ts";
import type { ColumnReport, Report } from "../report.ts";
import { type Frequencies, frequencies, histogram, type Sketch } from "./sketches.ts";

interface Summary extends Frequencies {
  /** For a type that has an order. */
  min?: unknown;
  max?: unknown;
  /** For numbers and dates. A bin holds the values from `from` up to, but not with, `to`. */
  histogram?: { from: number | string; to: number | string; count: number }[];
}

export type ColumnProfile = ColumnReport & Summary;

export interface FileProfile extends Pick<Report, "version" | "read" | "cleaned" | "rejected" | "warnings"> {
  columns: ColumnProfile[];
}

/** How many different values are counted exactly: in a column, and in all together. */
const ROOM_IN_COLUMN = 10_000;
const ROOM_IN_FILE = 200_000;

/** A bin may reach past the years 1 to 9999, where there are no dates to name its edge. */
const [FIRST_DAY, LAST_DAY] = [daysSince1970(1, 1, 1), daysSince1970(9999, 12, 31)];

function summaryOf(type: Type, room: number): Sketch<unknown, Summary> {
  const scalar = scalarOf(type);
  const isDay = scalar?.family === "moment" && scalar.name !== "time";
  const [order, counted] = [valueOrder(type), frequencies(room)];
  const bins =
    isDay || (scalar && isNumeric(scalar)) ? histogram(isDay || scalar?.family === "integer" ? 0 : -9) : undefined;
  let [min, max, least, most]: [unknown, unknown, number, number] = [undefined, undefined, Number.NaN, Number.NaN];
  const edge = (at: number): number | string =>
    isDay
      ? new Date(Math.min(Math.max(at, FIRST_DAY), LAST_DAY) * SECONDS_PER_DAY * 1000).toISOString().slice(0, 10)
      : at;
  const shown = (value: unknown): unknown => (scalar?.family === "text" ? cut(value as string) : value);
  return {
    add(value) {
      if (value === null) return;
      counted.add(
        scalar?.family === "decimal"
          ? (value as string).replace(/\.0*$|(\.\d*?)0+$/, "$1")
          : typeof value === "object"
            ? printJson(value)
            : String(value),
      );
      const number = !bins
        ? Number.NaN
        : isDay
          ? utcSeconds(momentOf(value as string)) / SECONDS_PER_DAY
          : Number(value);
      bins?.add(number);
      // The exact comparison is slow, and a double settles nearly all.
      if (!order || Number.isNaN(value) || (number > least && number < most)) return;
      if (min === undefined || order(value, min) < 0) [min, least] = [value, number];
      if (max === undefined || order(value, max) > 0) [max, most] = [value, number];
    },
    result: () => ({
      ...(min !== undefined && { min: shown(min), max: shown(max) }),
      ...counted.result(),
      ...(bins && {
        histogram: bins.result().map(({ from, to, count }) => ({ from: edge(from), to: edge(to), count })),
      }),
    }),
  };
}

export async function profileFile(source: Source, options: CheckedOptions): Promise<FileProfile> {
  const run = await startRun(source, options);
  try {
    const { root, batches } = run.cleaner;
    const fields = root.type.kind === "record" ? root.type.fields() : [];
    const room = Math.min(ROOM_IN_COLUMN, Math.ceil(ROOM_IN_FILE / fields.length));
    const summaries = new Map(
      fields.flatMap(({ name, type, isOmitted }) => (isOmitted ? [] : [[name, summaryOf(type, room)] as const])),
    );
    for await (const { text, rows, cleaned } of batches()) {
      for (const index of cleaned) {
        const row = valueAt(text, rows, index) as Record<string, unknown>;
        for (const [name, summary] of summaries) summary.add(row[name]);
      }
    }
    const { version, read, cleaned, rejected, columns, warnings } = run.report();
    const profiled = columns.flatMap((column) =>
      summaries.has(column.name) ? { ...column, ...summaries.get(column.name)!.result() } : [],
    );
    return { version, read, cleaned, rejected, columns: profiled, warnings };
  } finally {
    await run.close();
  }
}
