// Whether the values at the top of some JSON are its rows, or only wrap them.

import { OPEN_LIST, OPEN_OBJECT } from "../../ascii.ts";
import { bestList, fieldsIn, isNamedAsRows, type ListOutline, MOST_OUTLINED } from "../../detect/lists.ts";
import { rawText, type Window } from "../input/window.ts";
import type { TableRequest } from "../table.ts";
import { NAMES_KEY, namesIn } from "./column-names.ts";
import { isCommentAt, lineFraming, skipSpace } from "./framing.ts";
import { type Level, step } from "./walk.ts";

export interface JsonList extends ListOutline {
  /** How many of its items are lists themselves. */
  arrays: number;
  /** Where it lists the names of columns, those. */
  names?: readonly string[];
  /** The list whose items it lies in. */
  readonly outer: JsonList | undefined;
}

export interface JsonOutline {
  /** The values at the top, or the items of the list there. */
  readonly root: JsonList;
  readonly lists: readonly JsonList[];
}

/** What stands beside the rows in an API's answer. */
const PAGING =
  /^(?:[@_$].*|.*(?:next|prev|page|paging|pagination|cursor|token|offset|limit|count|total|more|link|meta|status|success|error|message|request|took|evaluated|capacity).*|ok|code|msg|object|kind|url|self|done|size|start|first|last|version)$/i;

/** Its items are objects, but only as wrappers of one row's values. */
const DYNAMODB_LIST = "L";

/** After this many values at the top, it is plain whether they are pages. */
const ENOUGH_ROWS = 20;

export function outlineJson(window: Window): JsonOutline {
  const newList = (path: string, outer: JsonList | undefined): JsonList => ({
    path,
    name: path.slice(path.lastIndexOf(".") + 1),
    items: 0,
    values: 0,
    arrays: 0,
    keys: new Set(),
    outer,
  });
  const root = newList("", undefined);
  const lists = new Map<string, JsonList>();
  const levels: Level[] = [];
  /** For each level, the innermost list that it is or lies in. */
  const owners: JsonList[] = [];
  const starts: number[] = [];
  while (skipSpace(window) && root.items <= ENOUGH_ROWS && levels.length < 64) {
    if (isCommentAt(window)) {
      window.at = Math.max(window.at + 1, lineFraming.endOf(window));
      continue;
    }
    const [byte, level, owner = root] = [window.text.bytes[window.at], levels.at(-1), owners[levels.length - 1]];
    const passed = step(window, levels);
    if (!passed) break;
    const isItem = level ? level.isList : byte !== OPEN_LIST;
    if (passed === "close" && level?.isList && owner.path === level.path && NAMES_KEY.test(owner.name))
      owner.names ??= namesIn(rawText(window, starts[levels.length]!, window.at));
    if (passed === "open") {
      starts[levels.length - 1] = window.at - 1;
      const { path } = levels.at(-1)!;
      if (isItem) owner.items++;
      if (isItem && byte === OPEN_LIST) owner.arrays++;
      const isNew =
        byte === OPEN_LIST &&
        level &&
        !(level.isList && owner !== root) &&
        !lists.has(path) &&
        lists.size < MOST_OUTLINED;
      if (isNew) lists.set(path, newList(path, owner));
      owners[levels.length - 1] = byte === OPEN_OBJECT ? owner : (lists.get(path) ?? owner);
    } else if (passed === "key" && level!.path === owner.path && owner.keys.size < MOST_OUTLINED)
      owner.keys.add(level!.key!);
    else if (passed === "value") for (let list: JsonList | undefined = owner; list; list = list.outer) list.values++;
  }
  return { root, lists: [...lists.values()] };
}

/** Undefined where the values at the top are the rows. */
export function findRows({ root, lists }: JsonOutline, { expected, hasSchema }: TableRequest): JsonList | undefined {
  const preserved = root.items === 1 ? lists.find(({ path }) => path === "$values") : undefined;
  if (preserved && !expected?.matches("$values")) return preserved;
  // A list of lists may as well be coordinates, and an empty one tells nothing, unless they are named as rows are.
  const isOutermost = ({ outer }: JsonList): boolean =>
    !outer || outer === root || (outer.items === 1 && !isNamedAsRows(outer) && isOutermost(outer));
  const holdsRecords = (list: JsonList): boolean =>
    list.items > list.arrays
      ? list.name !== DYNAMODB_LIST
      : isNamedAsRows(list) && (list.items > 0 || list.values === 0);
  const candidates = lists.filter((list) => isOutermost(list) && holdsRecords(list));
  const grids =
    root.items === 1
      ? lists.filter((list) => isOutermost(list) && list.arrays > 2 && !/coord|bbox|arcs/i.test(list.name))
      : [];
  const best = bestList(candidates.length > 0 ? candidates : grids, expected) as JsonList | undefined;
  if (!best) return undefined;
  if (hasSchema) {
    const fitsTop = fieldsIn(root.keys, expected);
    if (best.keys.size > 0 || fitsTop > 0 || !expected)
      return fieldsIn(best.keys, expected) > fitsTop ? best : undefined;
  }
  const others = [...root.keys].filter((key) => key !== best.path && !best.path.startsWith(`${key}.`));
  const isEnvelope = others.every((key) => PAGING.test(key));
  // The World Bank's answer is a list of two: what page it is, and the rows.
  if (root.items === 2 && root.arrays === 1 && best.path === "1") return best;
  if (root.items > 1)
    return isEnvelope && isNamedAsRows(best) && root.arrays === 0 && root.keys.size > 0 ? best : undefined;
  // One order with its items is one row.
  const isMostOfIt = best.items > 2 && best.values > 0.25 * root.values;
  return (isEnvelope && (isNamedAsRows(best) || 2 * best.values >= root.values)) ||
    (isNamedAsRows(best) && best.items > 0 && !/(?:^|\.)items(?:\.\$values)?$/.test(best.path)) ||
    isMostOfIt
    ? best
    : undefined;
}
