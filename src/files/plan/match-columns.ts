// Matching a file's columns to a record's fields.
import { Failure, show } from "../../base/issues.ts";
import { listChoices, nearest } from "../../base/suggest.ts";
import type { Warning } from "../../base/warning.ts";
import { newRun } from "../../convert/reader.ts";
import { readFieldAlone } from "../../convert/records/fields.ts";
import { looseKey } from "../../convert/records/keys.ts";
import type { RecordPlan } from "../../convert/records/plan.ts";
import { FileError } from "../file-error.ts";

export interface ColumnMap {
  /** Each field's column; undefined for a field that has none. */
  readonly columnOf: readonly (number | undefined)[];
  /** The columns that are for no field. */
  readonly unknownColumns: readonly number[];
  readonly warnings: readonly Warning[];
}

/** A header that cannot give the record would fail every row alike, so it is refused once, as a whole. */
export function matchColumns(plan: RecordPlan, columns: readonly string[]): ColumnMap {
  const columnOf: (number | undefined)[] = plan.fields.map(() => undefined);
  const unknownColumns: number[] = [];
  const nameOf = (index: number): string => show(plan.fields[index]!.field.name);
  for (const [column, name] of columns.entries()) {
    const [index, rival] = plan.match(name);
    if (index === undefined) unknownColumns.push(column);
    else if (rival !== undefined)
      throw new FileError(
        `the column ${show(name)} could be ${nameOf(index)} or ${nameOf(rival)}; give one of them that alias`,
      );
    else if (columnOf[index] === undefined) columnOf[index] = column;
    else
      throw new FileError(
        `the columns ${show(columns[columnOf[index]])} and ${show(name)} are both for the field ${nameOf(index)}; rename one, or give each a field`,
      );
  }

  const unknown = unknownColumns.map((column) => columns[column]!);
  const absent = [...plan.fields.keys()].filter(
    (index) => columnOf[index] === undefined && !plan.fields[index]!.compute,
  );
  const needed = absent.filter(
    (index) =>
      absent.length === plan.fields.length || readFieldAlone(plan, index, undefined, newRun()) instanceof Failure,
  );
  if (needed.length > 0 && columns.length > 0) {
    const found = `its columns are ${listChoices(columns.map(show)).replace(/ or (?!.* or )/, " and ")}`;
    const wayOut = "give the field an alias or a default, or set headerLine (--header-line, --no-header)";
    throw new FileError(
      `the file has no column for ${listChoices(needed.map(nameOf))}; ${found}; ${wayOut}${hintFor(columnLike(plan.fields[needed[0]!]!.field.name, unknown))}`,
    );
  }
  const warnings = absent.map((index) => {
    const column = plan.fields[index]!.field.name;
    const alike = columnLike(column, unknown);
    return {
      code: "absent-column",
      column,
      message: `${column}: the file has no such column, so it is ${plan.fields[index]!.readDefault ? "its default" : "null"} in every row${hintFor(alike)}`,
      ...(alike !== undefined && { choices: [alike] }),
    };
  });
  return { columnOf, unknownColumns, warnings: columns.length > 0 ? warnings : [] };
}

/** A column that was renamed is nearly the field's name, or has it in its own: `Discount %`, `customer_email`. */
function columnLike(field: string, unknown: readonly string[]): string | undefined {
  const overlaps = (long: string, short: string): boolean =>
    short.length > 2 && looseKey(long).includes(looseKey(short));
  return nearest(field, unknown) ?? unknown.find((column) => overlaps(column, field) || overlaps(field, column));
}

/** Rows that name their own keys have no header to match, so this shows only once all are read. */
export function renamedKeyWarnings(allNull: readonly string[], dropped: readonly string[]): Warning[] {
  return allNull.flatMap((column) => {
    const alike = columnLike(column, dropped);
    const message = `${column}: it is null in every row${hintFor(alike)}`;
    return alike === undefined ? [] : [{ code: "absent-column", column, message, choices: [alike] }];
  });
}

function hintFor(alike: string | undefined): string {
  return alike === undefined ? "" : `; did you mean ${show(alike)}? Then add it to the field's aliases`;
}
