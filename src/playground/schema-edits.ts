// The changes that a click can make to an inferred schema.
import type { Options } from "../base/options.ts";
import { entriesOf, objectFrom } from "../base/values.ts";
import type { Warning } from "../base/warning.ts";
import type { Schema } from "../files/schema.ts";
import type { FieldDefinition, RecordDefinition } from "../types/definitions.ts";

export const COMMON_TYPES =
  "string bool int32 int64 bigint float64 decimal date time datetime timestamp duration guid uri".split(" ");

/** Makes a column's definition from the one it has. */
export type Edit = (field: FieldDefinition) => FieldDefinition;

export type OnEdit = (column: string, edit: Edit) => void;

export interface Choice {
  readonly label: string;
  readonly edit: Edit;
}

export function withField(schema: Schema, column: string, edit: Edit): Schema {
  const row = schema.types![schema.type] as RecordDefinition;
  const fields = entriesOf(row.fields!).map(([name, field]): [string, string | FieldDefinition] => {
    if (name !== column) return [name, field];
    const edited = edit(typeof field === "string" ? { type: field } : field);
    return [name, edited.options ? edited : edited.type];
  });
  return { ...schema, types: { [schema.type]: { ...row, fields: objectFrom(fields) } } };
}

/** Markers such as `***` were inferred for numbers, and in text they would wipe out real values. */
export function retype(type: string): Edit {
  return (field) => (type.startsWith("string") ? { type } : { ...field, type });
}

/** The options that would settle an ambiguity, and the type that they imply. */
interface Reading {
  readonly label: string;
  readonly type: string;
  readonly options: Options;
}

/** Goes by the option that the message's advice names. */
function readingsOf(message: string, dates: string): Reading[] {
  const advice = message.slice(message.lastIndexOf("; "));
  if (/dateOrder|twoDigitYearMax/.test(advice)) {
    return [
      { label: "Day first", type: dates, options: { dateOrder: "dmy", twoDigitYearMax: 2049 } },
      { label: "Month first", type: dates, options: { dateOrder: "mdy", twoDigitYearMax: 2049 } },
    ];
  }
  if (advice.includes("timeZone")) return [{ label: "Assume UTC", type: "timestamp", options: { timeZone: "UTC" } }];
  if (!advice.startsWith("; set culture")) return [];
  // The name of a mark does not say what becomes of a cell such as 1,234, so the label does.
  const cited = /"[^"\d]*(\d+,\d{3})[^"\d.,]*"(?: \(line \d+\))? could/.exec(message)?.[1];
  const outcome = (comma: string): string => (cited ? `: ${cited} is ${cited.replace(",", comma)}` : "");
  return [
    { label: `Decimal point${outcome("")}`, type: "decimal", options: { culture: "en-US" } },
    { label: `Decimal comma${outcome(".")}`, type: "decimal", options: { culture: "de-DE" } },
  ];
}

/** The ways to settle cells that were rejected as ambiguous. The column keeps the type that was chosen for it. */
export function choicesForRejects(message: string): Choice[] {
  return readingsOf(message, "date").map(({ label, options }) => ({
    label,
    edit: (field) => ({ ...field, options: { ...field.options, ...options } }),
  }));
}

/** The ways to settle a column that inference left as text. */
export function choicesFor({ code, message }: Warning, hasClock: boolean): Choice[] {
  const choice = (label: string, type: string, options?: Options): Choice => ({
    label,
    edit: () => ({ type: `${type}?`, options }),
  });
  const dates = hasClock ? "datetime" : "date";
  if (code === "ambiguous")
    return readingsOf(message, dates).map(({ label, type, options }) => choice(label, type, options));
  const family = code === "mixed" ? /\d+ of \d+ cells are (dates|numbers)/.exec(message)?.[1] : undefined;
  return family ? [choice(`Read as ${family}, and reject the rest`, family === "dates" ? dates : "decimal")] : [];
}
