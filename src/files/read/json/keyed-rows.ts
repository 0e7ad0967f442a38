// An object with a key for each row, as Firebase exports: `{"a": {…}, "b": {…}}`. Each member is a row, with its key.

import { Failure } from "../../../base/issues.ts";
import { parseJson } from "../../../base/json-parse.ts";
import { entriesOf, isObject, objectFrom, type PlainObject, RepeatedKey } from "../../../base/values.ts";
import { NO } from "../../ascii.ts";
import { limitRow, type Window } from "../input/window.ts";
import { skipSpace } from "./framing.ts";
import { type Level, step } from "./walk.ts";

const KEY_COLUMN = "_key";

/** The path of the object, for one such as `users.*`. Undefined for any other. */
export function keyedPathOf(path: string): string | undefined {
  return path === "*" || path.endsWith(".*") ? path.slice(0, -2) : undefined;
}

/** Where the member at the window's place ends; `NO` if that is not in the window yet. */
export function endOfMember(window: Window): number {
  const ahead = { ...window };
  const levels: Level[] = [{ isList: false, path: "", key: undefined, count: 0 }];
  while (skipSpace(ahead) && step(ahead, levels))
    if (levels.length === 0 || (levels.length === 1 && levels[0]!.count > 0)) return ahead.at;
  limitRow(window, window.end);
  return window.isLast ? window.end : NO;
}

export function parseMember(text: string): unknown {
  const object = parseJson(`{${text}}`);
  if (object instanceof Failure) return object;
  const [key, value] = entriesOf(object as PlainObject)[0]!;
  const fields = isObject(value) ? entriesOf(value) : [["value", value] as const];
  // A record's own column of that name must not lose to the key unseen.
  const clash = fields.find(([name, own]) => name === KEY_COLUMN && own !== key);
  const row = objectFrom([[KEY_COLUMN, key], ...fields]);
  if (clash) row[KEY_COLUMN] = new RepeatedKey([key, clash[1]]);
  return row;
}
