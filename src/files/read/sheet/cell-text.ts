// A stored number as a cell: by its format, a number, a code, a date or a time.

import { Failure } from "../../../base/issues.ts";
import { JsonNumber } from "../../../base/values.ts";
import { printDuration } from "../../../scalars/duration.ts";
import { momentAt, printClock, printDay, printMoment, SECONDS_PER_DAY } from "../../../scalars/moments/calendar.ts";
import { excelMillis, momentFromNumber } from "../../../scalars/moments/epoch.ts";
import { magnitude, type Numeral, numeralOf, plainText, trimmed } from "../../../scalars/numbers/numeral.ts";
import { type CellFormat, masked, PLAIN_NUMBER } from "./cell-format.ts";
import type { CellNotes } from "./cell-notes.ts";
import { addSheetValue, type SheetRows } from "./sheet-rows.ts";

/** The days from Excel's first date system to its second. */
export const DAYS_TO_1904 = 1462;

export interface SheetTarget {
  readonly sheet: SheetRows;
  readonly notes: CellNotes;
  /** Days count from 1904, as in old Excel for the Mac. */
  readonly is1904: boolean;
}

/** `column` counts from 0. */
export function addNumberCell(
  { sheet, notes, is1904 }: SheetTarget,
  stored: string,
  format: CellFormat,
  line: number,
  column: number,
): void {
  const value = numberCell(
    stored,
    format.masks && sheet.numberColumns.includes(column) ? PLAIN_NUMBER : format,
    is1904,
  );
  if (value instanceof JsonNumber && /^-?\d{15,}0$/.test(value.text)) notes.oddCell("rounded", line, column);
  notes.formatted(format, line, column);
  addSheetValue(sheet, column, value);
}

function numberCell(stored: string, { kind, masks }: CellFormat, is1904: boolean): JsonNumber | string {
  const double = Number(stored);
  if (stored.trim() === "" || !Number.isFinite(double)) return stored;
  const value = /^-?(?:0|[1-9]\d{0,40})$/.test(stored) ? numeralOf(stored) : withoutNoise(double);
  if (masks && !value.negative && value.scale <= 0 && magnitude(value) <= 40) return masked(plainText(value), masks);
  const mayBeMoment = kind !== "number" && kind !== "code" && magnitude(value) < 8;
  const shown = mayBeMoment ? momentText(numeralOf(double), kind, is1904) : undefined;
  return shown ?? new JsonNumber(Math.abs(magnitude(value)) > 30 ? String(double) : plainText(value));
}

/** Where Excel shows no more digits than this, any further ones are noise. */
export const NOISELESS_DIGITS = 12;

/** 0.1 + 0.2 is stored as 0.30000000000000004, and Excel shows 0.3. A number that needs all its digits keeps them. */
function withoutNoise(double: number): Numeral {
  const shown = trimmed(numeralOf(double.toPrecision(15)));
  return shown.digits.length <= NOISELESS_DIGITS ? shown : numeralOf(double);
}

function momentText(serial: Numeral, format: CellFormat["kind"], is1904: boolean): string | undefined {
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

const STRICT = /^(?:(\d{4}-\d\d-\d\d)T|T)?(\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:\d\d)?$/;

/** A strict workbook stores a date as ISO text, made from a number, and so with that number's noise in its seconds. */
export function strictDateText(stored: string, { kind }: CellFormat): string {
  const [, day, clock, fraction = "0", zone = ""] = STRICT.exec(stored) ?? [];
  const millis = Date.parse(`${day ?? "1970-01-01"}T${clock}Z`) + Math.round(Number(fraction) * 1000);
  const moment = Number.isNaN(millis)
    ? undefined
    : momentAt(Math.floor(millis / 1000), (((millis % 1000) + 1000) % 1000) * 1e6, undefined);
  if (!moment) return stored;
  if (!day || (kind === "time" && day < "1900")) return printClock(moment) + zone;
  return kind === "date" && !zone && moment.seconds + moment.nanos === 0
    ? printDay(moment)
    : printMoment(moment) + zone;
}
