// A rejects file is read without the file that it came from, so it lacks the rows that showed the spelling, and a
// workbook's knowledge of which cells are numbers. A cell that would then mean something else is written another way.

import { Failure } from "../../base/issues.ts";
import { printJson } from "../../base/json-print.ts";
import { newRun } from "../../convert/reader.ts";
import { scopeOf } from "../../convert/scope.ts";
import { scalarOf, scalarType } from "../../types/type.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import { isLeftOpen, spellingKindOf } from "../plan/spellings.ts";

/** Another row's decimal comma would make this a thousand times as much. */
const OPEN_POINT = /^-?[1-9]\d{0,2}\.\d{3}$/;

export function textOfCell(cell: unknown): string {
  return cell === undefined || cell === null || cell instanceof Failure
    ? ""
    : typeof cell === "string"
      ? cell
      : printJson(cell);
}

/** `cell` is undefined where the file has no such column, and the field's default then takes its place. */
export function mendableText({ type, settings, read }: ColumnPlan, cell: unknown): string {
  const [given, kind] = [textOfCell(cell), spellingKindOf(type)];
  const value = cell === undefined || (kind && /\d/.test(given)) ? read(cell, newRun()) : null;
  if (value === null || value instanceof Failure) return given;
  if (!kind) return textOfCell(value);

  const readAlone = scopeOf().compiler.readerFor(scalarType(scalarOf(type)!), settings);
  const givesValue = (text: string): boolean => {
    const again = readAlone(text, newRun());
    return !(again instanceof Failure) && printJson(again) === printJson(value);
  };
  const isSafe = (text: string): boolean => !(OPEN_POINT.test(text) && isLeftOpen(type, settings, kind));
  // A workbook's number has no spelling, and with a zero in front no column can take its point for grouping.
  if (givesValue(given)) return typeof cell === "string" || isSafe(given) ? given : given.replace(/\d/, "0$&");
  return [String(value), String(value).replace(".", ",")].find((text) => givesValue(text) && isSafe(text)) ?? given;
}
