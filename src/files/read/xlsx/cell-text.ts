// A workbook stores dates, times and padded codes as plain numbers. Only a cell's format tells them apart.

import { Failure } from "../../../base/issues.ts";
import { JsonNumber } from "../../../base/values.ts";
import { printDuration } from "../../../scalars/duration.ts";
import { momentAt, printClock, printDay, printMoment, SECONDS_PER_DAY } from "../../../scalars/moments/calendar.ts";
import { excelMillis, momentFromNumber } from "../../../scalars/moments/epoch.ts";
import { magnitude, type Numeral, numeralOf, plainText, trimmed } from "../../../scalars/numbers/numeral.ts";

/** A number is the width to which a code is padded with zeros. */
export type CellFormat = "number" | "date" | "datetime" | "time" | "duration" | number;

/** The days from Excel's first date system to its second. */
export const DAYS_TO_1904 = 1462;

/** The formats that a workbook names by number alone. Those from 27 on are East Asian, but for 45 to 47. */
const BUILT_IN: readonly [format: CellFormat, first: number, last: number][] = [
  ["date", 14, 17],
  ["time", 18, 21],
  ["datetime", 22, 22],
  ["date", 27, 31],
  ["time", 32, 35],
  ["date", 36, 36],
  ["time", 45, 45],
  ["duration", 46, 46],
  ["time", 47, 47],
  ["date", 50, 58],
];

export function cellFormatOf(id: number, code: string | undefined): CellFormat {
  if (code === undefined) return BUILT_IN.find(([, first, last]) => id >= first && id <= last)?.[0] ?? "number";
  const zeros = /^(?:\[\$-\w+\])?(0{2,40})(?:;@)?$/.exec(code)?.[1];
  if (zeros) return zeros.length;
  const unquoted = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|general/gi, "");
  if (/\[(?:h+|m+|s+)\]/i.test(unquoted)) return "duration";
  const letters = unquoted.replace(/\[[^\]]*\]|am\/pm/gi, "");
  const [hasDay, hasClock] = [/[dy]|mmm/i.test(letters), /[hs]/i.test(letters)];
  if (hasDay) return hasClock ? "datetime" : "date";
  return hasClock ? "time" : "number";
}

/** A numeric cell as a number, or as text where it stands for something else. */
export function numberCell(stored: string, format: CellFormat, is1904: boolean): JsonNumber | string {
  const double = Number(stored);
  if (stored.trim() === "" || !Number.isFinite(double)) return stored;
  const value = /^-?(?:0|[1-9]\d{0,40})$/.test(stored) ? numeralOf(stored) : withoutNoise(double);
  if (typeof format === "number" && !value.negative && value.scale <= 0) return plainText(value).padStart(format, "0");
  const mayBeMoment = typeof format === "string" && format !== "number" && magnitude(value) < 8;
  const shown = mayBeMoment ? momentText(numeralOf(double), format, is1904) : undefined;
  return shown ?? new JsonNumber(Math.abs(magnitude(value)) > 30 ? String(double) : plainText(value));
}

/** Where Excel shows no more digits than this, any further ones are noise. */
export const NOISELESS_DIGITS = 12;

/** 0.1 + 0.2 is stored as 0.30000000000000004, and Excel shows 0.3. A number that needs all its digits keeps them. */
function withoutNoise(double: number): Numeral {
  const shown = trimmed(numeralOf(double.toPrecision(15)));
  return shown.digits.length <= NOISELESS_DIGITS ? shown : numeralOf(double);
}

function momentText(serial: Numeral, format: CellFormat, is1904: boolean): string | undefined {
  const millis = excelMillis(serial);
  const isWithinDay = millis >= 0 && millis < SECONDS_PER_DAY * 1000;
  if (format === "duration") return printDuration(BigInt(millis) * 1_000_000n);
  // Day 0 is a real day only in the system of 1904.
  if (isWithinDay && (format === "time" || !is1904)) {
    const clock = momentAt(Math.floor(millis / 1000), (millis % 1000) * 1e6, undefined)!;
    return format === "date" ? undefined : printClock(clock);
  }
  const from1900 = is1904 ? numeralOf(millis / (SECONDS_PER_DAY * 1000) + DAYS_TO_1904) : serial;
  const moment = momentFromNumber(from1900, { epoch: "excel" }, null);
  if (moment instanceof Failure) return undefined;
  // A time of day that the format hides is still part of the value.
  return format === "date" && moment.seconds + moment.nanos === 0 ? printDay(moment) : printMoment(moment);
}
