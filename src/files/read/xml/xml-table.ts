// XML whose repeated elements are rows. It is streamed, and only one row is held at a time.

import { enforceLimit } from "../../../base/limits.ts";
import { putText } from "../../byte-buffer.ts";
import { noSuchPath, OUTLINE_BYTES, otherListsWarnings } from "../../detect/lists.ts";
import type { SkippedLine } from "../../detect/reasons.ts";
import { addParsedRow, type CellBatch, clearCells, isFull, takeBatch } from "../cells.ts";
import { type Text, textWarnings } from "../input/decode.ts";
import { headOf } from "../input/source.ts";
import type { CellBatches, Table, TableRequest } from "../table.ts";
import { type Element, type ElementListener, elementReader } from "./elements.ts";
import { findRowElements, outlineXml } from "./outline.ts";
import { type ListTest, rowReader } from "./values.ts";

interface Row {
  readonly line: number;
  readonly raw: string;
  readonly value: unknown;
}

export async function openXml(text: Text, { pinned, expected, pool }: TableRequest): Promise<Table> {
  const outline = outlineXml(await headOf(text.read(), OUTLINE_BYTES));
  const [found, rivals] = findRowElements(outline, expected);
  // A path may leave out its first steps.
  const wanted = pinned.path?.replace(/^\/+/, "");
  const endsAsWanted = (path: string): boolean =>
    [path, path.replaceAll("/", ".")].some(
      (form) => form === wanted || form.endsWith(`/${wanted}`) || form.endsWith(`.${wanted}`),
    );
  const paths = outline.lists.flatMap((list) => [list.path, `${list.path}/*`]);
  const path = wanted === undefined ? (found?.path ?? "") : (paths.find(endsAsWanted) ?? wanted);
  const isList: ListTest = (parent, key) =>
    outline.repeatedKeys.has(`${parent.path}/${key}`) || (isAt(parent, path) && expected?.holds(key) === "list");
  const others = new Set(rivals.map((list) => list.path));

  async function* batches(): CellBatches {
    const batch = takeBatch(pool);
    batch.raw = (row) =>
      batch.text.bytes.toString("utf8", batch.starts[batch.rows[row]!], batch.ends[batch.rows[row]!]);
    const waiting: (Row | SkippedLine)[] = [];
    let rowCount = 0;
    const read = elementReader(
      rowListener(path, rowReader(isList, expected), others, (item) => {
        rowCount += Number("value" in item);
        waiting.push(item);
      }),
    );
    try {
      for await (const chunk of text.read()) {
        read(chunk);
        yield* inBatches(waiting.splice(0), batch);
      }
      read(null);
      yield* inBatches(waiting, batch);
    } finally {
      pool.spare.push(batch);
    }
    // A list that is there, and empty, is no fault.
    const isListThere = outline.lists.some((list) => list.keys.size === 0 && path.startsWith(`${list.path}/`));
    if (rowCount === 0 && wanted !== undefined && !isListThere)
      throw noSuchPath(
        wanted,
        outline.lists.filter(({ repeats }) => repeats),
      );
    return undefined;
  }

  return {
    columns: undefined,
    facts: () => ({ format: "xml", encoding: text.encoding ?? "utf-8", headerLine: null, path }),
    warnings: () => [...textWarnings(text), ...(wanted === undefined ? otherListsWarnings(path, [...others]) : [])],
    encoding: () => text.encoding,
    canSplit: () => false,
    batches,
  };
}

const MOST_OTHER_LISTS = 8;

const parentPathOf = (path: string): string => path.slice(0, path.lastIndexOf("/"));

/** A path that ends in `*` is that of all the children of an element. */
function isAt(element: Element, path: string): boolean {
  return element.path === path || path === `${parentPathOf(element.path)}/*`;
}

function skippedOf({ line, name, attributes, text }: Element): SkippedLine {
  const given = attributes.map(([key, value]) => ` ${key}="${value}"`).join("");
  return { line, text: `<${name}${given}>${text.trim()}`, reason: "wrapper" };
}

/** `others` gains the paths of any further records that repeat. */
function rowListener(
  path: string,
  readRow: (row: Element) => unknown,
  others: Set<string>,
  take: (item: Row | SkippedLine) => void,
): ElementListener {
  /** The row that is open, or the element off the path that is. */
  let [row, aside]: (Element | undefined)[] = [];
  let [size, asideSize, lastAside, hasRows] = [0, 0, "", false];
  return {
    held: () => row,
    open(element, parent) {
      if (row) {
        parent!.children.push(element);
        enforceLimit("madeValues", ++size, `the number of elements in the row at line ${row.line}`);
      } else if (isAt(element, path)) [row, size, hasRows] = [element, 0, true];
      else if (aside) asideSize += 1 + element.attributes.length;
      else if (!path.startsWith(`${element.path}/`)) [aside, asideSize] = [element, element.attributes.length];
      else if (element.attributes.length > 0) take(skippedOf(element));
    },
    close(element, _parent, source) {
      if (element === row) {
        const value = readRow(row);
        // A document with no rows is not one row with nothing in it.
        if (path.includes("/") || Object.keys(value ?? {}).length > 0) take({ line: row.line, raw: source(), value });
        row = undefined;
      } else if (element === aside) {
        const isAmongRows = hasRows && asideSize > 3 && parentPathOf(aside.path) === parentPathOf(path);
        const repeats = asideSize > 1 && aside.path === lastAside;
        if ((repeats || isAmongRows) && others.size < MOST_OTHER_LISTS) others.add(aside.path);
        take(skippedOf(aside));
        [lastAside, aside] = [aside.path, undefined];
      }
    },
  };
}

function* inBatches(items: readonly (Row | SkippedLine)[], batch: CellBatch): Generator<CellBatch> {
  for (const [index, item] of items.entries()) {
    const start = batch.text.length;
    if ("value" in item) {
      putText(batch.text, item.raw);
      addParsedRow(batch, item.line, start, batch.text.length, item.value);
    } else batch.skipped.push(item);
    if (!isFull(batch) && index < items.length - 1) continue;
    yield batch;
    clearCells(batch);
    batch.text.length = 0;
  }
}
