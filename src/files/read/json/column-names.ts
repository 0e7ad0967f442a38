// Where the rows are arrays, the wrapper often lists the columns' names beside them.

import { parseJson } from "../../../base/json-parse.ts";
import { getOwn, isObject } from "../../../base/values.ts";

/** What pandas, CKAN, Google and others call that list. */
export const NAMES_KEY = /^(?:columns?|cols|fields|headers?|column_?(?:names|headers)|meta)$/i;

/** The names in the JSON of such a list: its items, or what each of those is called. */
export function namesIn(json: string): string[] | undefined {
  const items = parseJson(json);
  const nameOf = (item: unknown): unknown =>
    isObject(item) ? ["name", "id", "label", "title"].map((key) => getOwn(item, key)).find(Boolean) : item;
  const names = Array.isArray(items) ? items.map(nameOf) : [];
  const areNames = names.every((name) => typeof name === "string" || typeof name === "number");
  return names.length > 0 && areNames ? names.map(String) : undefined;
}
