// Which of a document's elements are its rows: the outermost that repeat.

import { bestList, fieldsIn, type ListOutline, MOST_OUTLINED } from "../../detect/lists.ts";
import type { Expected } from "../../detect/names.ts";
import { type Element, elementReader } from "./elements.ts";
import { keyOf } from "./values.ts";

export interface XmlList extends ListOutline {
  /** Some element has two or more of it. */
  repeats: boolean;
  readonly outer: XmlList | undefined;
  readonly isDotnet: boolean;
}

export interface XmlOutline {
  readonly lists: readonly XmlList[];
  /** The paths, each with a key after it, at which an element has that key more than once. */
  readonly repeatedKeys: ReadonlySet<string>;
}

export function outlineXml(head: Buffer): XmlOutline {
  const lists = new Map<string, XmlList>();
  const repeatedKeys = new Set<string>();
  const seen = new Map<Element | undefined, { names: Set<string>; keys: Set<string> }>();
  const countValues = (list: XmlList | undefined, count: number): void => {
    for (let each = list; each; each = each.outer) each.values += count;
  };
  elementReader({
    held: () => undefined,
    open(element, parent) {
      const { path, name, attributes } = element;
      const outer = parent && lists.get(parent.path);
      if (!lists.has(path) && lists.size < MOST_OUTLINED)
        lists.set(path, {
          path,
          name,
          items: 0,
          values: 0,
          keys: new Set(),
          repeats: false,
          outer,
          isDotnet: element.isDotnet,
        });
      const [list, key] = [lists.get(path), keyOf(element)];
      const siblings = seen.get(parent) ?? seen.set(parent, { names: new Set(), keys: new Set() }).get(parent)!;
      if (siblings.keys.has(key) && repeatedKeys.size < MOST_OUTLINED) repeatedKeys.add(`${parent!.path}/${key}`);
      if (list)
        Object.assign(list, {
          items: list.items + 1,
          repeats:
            list.repeats ||
            siblings.keys.has(key) ||
            (siblings.names.has(name) && attributes.length + Number("key" in element) > 1),
        });
      siblings.names.add(name);
      siblings.keys.add(key);
      if (outer && outer.keys.size < MOST_OUTLINED) outer.keys.add(key);
      for (const [attribute] of attributes) if (list && list.keys.size < MOST_OUTLINED) list.keys.add(attribute);
      countValues(list, attributes.length);
    },
    close(element) {
      if (!seen.delete(element)) countValues(lists.get(element.path), Number(element.text !== ""));
    },
  })(head);
  // A data set from .NET describes itself before its rows.
  return {
    lists: [...lists.values()].filter(({ path }) => !/\/schema\/(?:element|complexType)(?:\/|$)/.test(path)),
    repeatedKeys,
  };
}

function isOutermost({ outer }: XmlList): boolean {
  return !outer || (!outer.repeats && isOutermost(outer));
}

/** The rows, and any other elements that could be. */
export function findRowElements(
  { lists }: XmlOutline,
  expected: Expected | undefined,
): [rows: XmlList | undefined, others: XmlList[]] {
  const tables = lists.filter((list) => list.repeats && isOutermost(list));
  const records = tables.filter(({ keys }) => keys.size > 0);
  const fitting = expected ? lists.filter(({ keys }) => fieldsIn(keys, expected) > 0) : [];
  const single = singleRow(lists);
  // One record with a few tags is still one record.
  const plain = tables.filter((list) => list.outer === single && single?.keys.size === 1);
  const rows = (bestList(
    fitting.toSorted((a, b) => b.items - a.items),
    expected,
  ) ??
    (isOneObject(lists[0], records) ? lists[0] : bestList(records, undefined)) ??
    plain[0] ??
    single) as XmlList | undefined;
  // One credit among the debits does not repeat, but it is a record all the same.
  const alike = lists.filter(
    ({ outer, keys, repeats }) =>
      !repeats && outer === rows?.outer && keys.size > 0 && [...keys].every((key) => rows?.keys.has(key)),
  );
  return [
    rows,
    [...records, ...alike].filter(
      (list) => list !== rows && !list.path.startsWith(`${rows?.path}/`) && !rows?.path.startsWith(`${list.path}/`),
    ),
  ];
}

/** The root of what .NET has serialized is an object, and one order with its items is one row. */
function isOneObject(root: XmlList | undefined, records: readonly XmlList[]): boolean {
  return Boolean(root?.isDotnet) && records.length > 0 && records.every(({ values }) => 2 * values < root!.values);
}

/** Where nothing repeats: the first element, from the root down, that is more than a wrapper for one other. */
function singleRow(lists: readonly XmlList[]): XmlList | undefined {
  let [row] = lists;
  for (;;) {
    const [child, ...others] = lists.filter(({ outer }) => outer === row && row);
    if (!child || others.length > 0 || child.keys.size === 0) return row;
    row = child;
  }
}
