// Which of a grid's tables is read: the one that is asked for, the one that fits the schema, or else the largest.

import { limits } from "../../../base/limits.ts";
import type { GridRow, GridTop, Place } from "../../detect/grid.ts";
import { findLayout, isTableLike, type Layout } from "../../detect/layout.ts";
import type { Expected } from "../../detect/names.ts";
import { FileError } from "../../file-error.ts";
import type { FileOptions } from "../../schema.ts";
import type { TableRequest } from "../table.ts";
import { type Body, bodyBatches, bodyOf } from "./body.ts";
import type { Grid } from "./grid.ts";

/** A table, as far as it has been read. */
export interface FoundTable {
  /** The line from which it was looked for. */
  readonly fromLine: number;
  readonly isFirst: boolean;
  readonly body: Body;
  readonly rowCount: number;
  readonly lastLine: number;
  /** How many lines with several cells were set aside as notes. */
  readonly noteCount: number;
  /** False if it goes on past the rows that were counted. */
  readonly isCounted: boolean;
  readonly next: Place | undefined;
}

/** The first table with more cells than this counts as the largest, so that a long file need not be read twice. */
const LARGE_CELLS = 100_000;

/** From this many rows on, a list is a table whatever it holds. At the top of a file, it takes more. */
const [LONG_LIST, LONG_PREAMBLE] = [5, 30];

export function isListed({ body, rowCount, isFirst }: Pick<FoundTable, "body" | "rowCount" | "isFirst">): boolean {
  const { header, pattern } = body.layout;
  // Below a table, values under a header of their own are too like data to pass for notes.
  if (!isFirst && rowCount > 0 && header.length > 0 && pattern.typed.length > 0) return true;
  return isTableLike(body.layout) || (rowCount >= (isFirst ? LONG_PREAMBLE : LONG_LIST) && body.layout.width > 1);
}

/** A header's line is for the first table alone. */
export function pinsFor(place: Place | undefined, pinned: FileOptions): FileOptions {
  return place && pinned.headerLine ? { ...pinned, headerLine: undefined, headerRows: undefined } : pinned;
}

export async function chooseTable(
  grid: Grid,
  request: TableRequest,
): Promise<{ chosen: FoundTable; found: FoundTable[] }> {
  const { pinned, expected } = request;
  const found: FoundTable[] = [];
  let place: Place | undefined;
  do {
    const top = await grid.top(place);
    const layout = findLayout(top, { pinned: pinsFor(place, pinned), expected });
    const isWanted =
      pinned.table === undefined
        ? !expected || fitOf(layout, expected) > 0
        : found.filter(isListed).length + 1 === pinned.table;
    found.push({ ...(await counted(grid, top, layout, isWanted, pinsFor(place, pinned), expected)), isFirst: !place });
    place = found.at(-1)!.next;
  } while (place && found.length < limits.tables);
  return { chosen: choose(found, request), found };
}

async function counted(
  grid: Grid,
  top: GridTop,
  layout: Layout,
  isWanted: boolean,
  pinned: FileOptions,
  expected: Expected | undefined,
): Promise<Omit<FoundTable, "isFirst">> {
  const { margin, width, count, headerCount = count } = layout;
  // A column with no name may be first filled at any depth.
  const hasSpareColumn = !expected && !top.isRagged && headerCount > margin + width;
  const mostCells =
    isWanted && !hasSpareColumn ? LARGE_CELLS : pinned.table ? Number.POSITIVE_INFINITY : limits.summedCells;
  const body = bodyOf(grid, layout, pinned);
  const mostRows = Math.max(LONG_PREAMBLE, Math.ceil(mostCells / Math.max(1, width)));
  const outermost = new Map<string, GridRow>();
  let [rowCount, lastLine, noteCount] = [0, layout.data.line - 1, 0];
  const batches = bodyBatches(grid, body);
  let step = await batches.next();
  for (; !step.done; step = await batches.next()) {
    const { batch, wider, notes } = step.value;
    noteCount += notes;
    const taken = Math.min(batch.rowCount, mostRows - rowCount);
    if (taken > 0) [rowCount, lastLine] = [rowCount + taken, batch.lines[taken - 1]!];
    for (const row of wider)
      if (row.line <= lastLine && (top.isRagged || row.count === headerCount))
        outermost.set(`${Math.min(row.first, margin)} ${row.span}`, row);
    if (rowCount === mostRows) break;
  }
  await batches.return({});
  const widened =
    outermost.size > 0 && bodyOf(grid, findLayout(top, { pinned, expected, wider: [...outermost.values()] }), pinned);
  const next = step.done ? step.value.nextTable : undefined;
  return {
    fromLine: top.place.line,
    body: widened || body,
    rowCount,
    lastLine,
    noteCount,
    isCounted: step.done === true,
    next,
  };
}

/** How many of a schema's fields the table has columns for. With no header, it has them by place or not at all. */
function fitOf({ columns, header }: Layout, expected: Expected): number {
  return columns.filter(expected.matches).length - (header.length === 0 ? 0.5 : 0);
}

function choose(found: readonly FoundTable[], { pinned, expected }: TableRequest): FoundTable {
  const sizeOf = (table: FoundTable): number =>
    table.isCounted
      ? table.rowCount * table.body.layout.width * (isTableLike(table.body.layout) ? 4 : 1)
      : Number.MAX_SAFE_INTEGER;
  const matches = ({ body }: FoundTable): number => (expected ? Math.max(0, fitOf(body.layout, expected)) : 0);
  // The rows past `lastLine` are never reached, so the last table found is the one that it ends.
  const best = pinned.headerLine
    ? found[0]!
    : pinned.lastLine !== undefined
      ? (found.findLast(isListed) ?? found[0]!)
      : found.toSorted((a, b) => matches(b) - matches(a) || sizeOf(b) - sizeOf(a))[0]!;
  if (pinned.table === undefined) return best;
  const listed = found.filter((table) => table === best || isListed(table));
  const table = listed[pinned.table - 1];
  if (table) return table;
  throw new FileError(`table is ${pinned.table}, but the file has only ${listed.length}`, "file.table");
}
