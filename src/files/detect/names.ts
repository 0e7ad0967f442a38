// What the columns are called. Each gets a name of its own, whatever the header says.

import { show } from "../../base/issues.ts";
import type { Warning } from "../../base/warning.ts";
import type { TypeRegistry } from "../../types/registry.ts";
import type { RecordType } from "../../types/type.ts";
import { fieldsDeclaredIn } from "./wording.ts";

/** A schema's fields, which help to find the header. */
export interface Expected {
  readonly registry: TypeRegistry;
  readonly type: RecordType;
  /** Those that a file with no header would hold, in order. */
  readonly names: readonly string[];
  matches(name: string): boolean;
  /** What the field for a name takes. A `value` is any other scalar, and an `object` is a record, a dictionary or `any`. */
  holds(name: string): "number" | "value" | "list" | "object" | undefined;
}

export const numbered = (column: number): string => `column${column + 1}`;

/** A line break in a name is only the spreadsheet's wrapping. */
export function tidyName(name: string): string {
  return name.replace(/\s+/g, (spaces) => (/[\r\n]/.test(spaces) ? " " : spaces));
}

/** For a file with no header: a schema's fields in their order if they are as many, and else numbers. */
export function namesByPlace(width: number, expected: Expected | undefined): string[] {
  const names = Array.from({ length: width }, (_, column) => numbered(column));
  return expected?.names.length === width && !names.some(expected.matches) ? [...expected.names] : names;
}

/** The names that a log declares above its rows, unless a schema has none of them. */
export function declaredNames(
  above: readonly { readonly raw: string }[],
  count: number,
  expected: Expected | undefined,
): string[] | undefined {
  const names = fieldsDeclaredIn(above.map(({ raw }) => raw));
  return names?.length === count && (!expected || names.some(expected.matches)) ? names : undefined;
}

interface Naming {
  readonly columns: string[];
  readonly warnings: Warning[];
}

/** By the first of a header's `readings`, unless a schema has more of the names in another. */
export function columnNames(
  readings: readonly (readonly string[])[],
  { margin, width }: { readonly margin: number; readonly width: number },
  expected: Expected | undefined,
): Naming {
  const namings = readings.map((names) => distinctNames(names.slice(margin), width));
  if (!expected) return namings[0]!;
  const matches = namings.map(({ columns }) => columns.filter(expected.matches).length);
  return namings[matches.indexOf(Math.max(...matches))]!;
}

export function distinctNames(given: readonly string[], width: number): Naming {
  const wanted = Array.from({ length: width }, (_, column) => tidyName(given[column] ?? ""));
  const taken = new Set(wanted);
  const repeats = new Map<string, number>();
  const warnings: Warning[] = [];

  function freeName(stem: string): string {
    let [name, repeat] = [stem, repeats.get(stem) ?? 1];
    while (taken.has(name)) name = `${stem}_${++repeat}`;
    if (repeats.has(stem)) repeats.set(stem, repeat);
    taken.add(name);
    return name;
  }

  const columns = wanted.map((name, column) => {
    if (name !== "" && !repeats.has(name)) {
      repeats.set(name, 1);
      return name;
    }
    const free = freeName(name || numbered(column));
    const fault = name ? `repeats the name ${show(name)}` : "has no name";
    warnings.push({
      code: "renamed-column",
      column: free,
      message: `column ${column + 1} ${fault}, and is named ${show(free)}`,
    });
    return free;
  });
  return { columns, warnings };
}
