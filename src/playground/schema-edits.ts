// The changes that a click can make to an inferred schema.
import type { Options } from "../base/options.ts";
import { entriesOf, objectFrom } from "../base/values.ts";
import type { Schema } from "../files/schema.ts";
import type { Warning } from "../infer/spelling.ts";
import type { FieldDefinition, RecordDefinition } from "../types/definitions.ts";

export const COMMON_TYPES =
  "string bool int32 int64 bigint float64 decimal date time datetime timestamp duration guid uri".split(" ");

/** Makes a column's definition from the one it has. */
export type Edit = (field: FieldDefinition) => FieldDefinition;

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

/** The ways to settle a column that inference left as text, by the option that its warning names. */
export function choicesFor({ code, message }: Warning, hasClock: boolean): Choice[] {
  const choice = (label: string, type: string, options?: Options): Choice => ({
    label,
    edit: () => ({ type: `${type}?`, options }),
  });
  const advice = message.slice(message.lastIndexOf("; "));
  const dates = hasClock ? "datetime" : "date";
  if (code === "ambiguous" && advice.includes("dateOrder")) {
    return [
      choice("Day first", dates, { dateOrder: "dmy", twoDigitYearMax: 2049 }),
      choice("Month first", dates, { dateOrder: "mdy", twoDigitYearMax: 2049 }),
    ];
  }
  if (code === "ambiguous" && advice.includes("timeZone"))
    return [choice("Assume UTC", "timestamp", { timeZone: "UTC" })];
  if (code === "ambiguous")
    return [
      choice("Decimal point", "decimal", { culture: "en-US" }),
      choice("Decimal comma", "decimal", { culture: "de-DE" }),
    ];
  const family = code === "mixed" ? /\d+ of \d+ cells are (dates|numbers)/.exec(message)?.[1] : undefined;
  return family ? [choice(`Read as ${family}, and reject the rest`, family === "dates" ? dates : "decimal")] : [];
}
