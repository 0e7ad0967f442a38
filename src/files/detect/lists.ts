// Which list in a JSON or XML document holds the rows.

import { show } from "../../base/issues.ts";
import { listChoices } from "../../base/suggest.ts";
import type { Warning } from "../../base/warning.ts";
import { FileError } from "../file-error.ts";
import type { Expected } from "./names.ts";

/** What the start of a document shows of the items at one path. */
export interface ListOutline {
  readonly path: string;
  readonly name: string;
  items: number;
  /** How many plain values they hold, at any depth. */
  values: number;
  readonly keys: Set<string>;
}

/** A document is looked at this far, and for this many paths and keys. */
export const OUTLINE_BYTES = 2 * 1024 * 1024;
export const MOST_OUTLINED = 1000;

/** What APIs call the list that was asked for. */
const ROWS_NAME =
  /^(?:data|values?|records|features|results?|rows|items|entries|hits|docs|content|elements|observations|list)$/i;

export function isNamedAsRows({ name, path }: ListOutline): boolean {
  // .NET puts any list that has an id under `$values`.
  return ROWS_NAME.test(name === "$values" ? (path.split(".").at(-2) ?? "values") : name);
}

export function fieldsIn(keys: Iterable<string>, expected: Expected | undefined): number {
  return expected ? [...keys].filter(expected.matches).length : 0;
}

/** The one that fits the schema, or else is named as rows are, or else is the largest. */
export function bestList(lists: readonly ListOutline[], expected: Expected | undefined): ListOutline | undefined {
  const ranks = (list: ListOutline): number[] => [
    fieldsIn(list.keys, expected),
    Number(isNamedAsRows(list)),
    list.values,
  ];
  const order = (a: ListOutline, b: ListOutline): number =>
    ranks(b)
      .map((rank, place) => rank - ranks(a)[place]!)
      .find(Boolean) ?? 0;
  return lists.toSorted(order)[0];
}

export function otherListsWarnings(path: string, others: readonly string[]): Warning[] {
  const message = `only the rows at ${show(path)} are read; for ${listChoices(others.map(show))}, set path (--path)`;
  return others.length > 0 ? [{ code: "tables", message, option: "path", choices: [...others] }] : [];
}

export function noSuchPath(path: string, lists: readonly ListOutline[]): FileError {
  const known = lists.filter((list) => list.items > 0 && list.path !== "").map((list) => show(list.path));
  return new FileError(
    `the file has nothing at ${show(path)}${known.length > 0 ? `; choose ${listChoices(known)}` : ""}`,
    "file.path",
  );
}
