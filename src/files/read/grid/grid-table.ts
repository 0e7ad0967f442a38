// The table in a grid. All else in the grid is set aside, other tables too.

import { cut, show } from "../../../base/issues.ts";
import { limits } from "../../../base/limits.ts";
import type { Warning } from "../../../base/warning.ts";
import type { Place } from "../../detect/grid.ts";
import { findLayout, type Layout } from "../../detect/layout.ts";
import type { SkippedLine, SkipReason } from "../../detect/reasons.ts";
import { sideBySideWarnings } from "../../detect/side-by-side.ts";
import { type CellBatch, setAside, skippedAlone } from "../cells.ts";
import type { CellBatches, Range, Table, TableRequest, TableSummary } from "../table.ts";
import { type BodyEnd, type BodyRequest, bodyBatches, bodyOf } from "./body.ts";
import { chooseTable, type FoundTable, isListed, pinsFor } from "./choose-table.ts";
import type { Grid } from "./grid.ts";
import { totalsOf } from "./totals.ts";

export interface GridTable extends Pick<Table, "columns" | "header" | "facts" | "warnings" | "tables" | "batches"> {
  readonly layout: Layout;
  /** The line of the last row that has been read. */
  lastLine(): number;
}

/** Up to this many cells, every row is tried as a total. */
const SMALL_CELLS = 20_000;

export async function openGrid(grid: Grid, request: TableRequest): Promise<GridTable> {
  const { pinned, expected, pool } = request;
  const { chosen, found } = await chooseTable(grid, request);
  const { layout } = chosen.body;
  const totals = totalsOf(grid, chosen.body, chosen.isCounted && chosen.rowCount * layout.width <= SMALL_CELLS);
  const others = new Map(found.filter((table) => table !== chosen).map((table) => [table.fromLine, table as Other]));
  let { lastLine } = chosen;
  let heading: SkippedLine | undefined;

  async function* ownRows(view: Grid, part: BodyRequest): AsyncGenerator<CellBatch, BodyEnd> {
    const batches = bodyBatches(view, chosen.body, part);
    try {
      for (let step = await batches.next(); ; step = await batches.next()) {
        if (step.done) return step.value;
        const { batch } = step.value;
        lastLine = Math.max(lastLine, batch.lines[batch.rowCount - 1] ?? 0);
        await totals.setAside(step.value);
        heading ??= batch.skipped.find(({ reason }) => reason === "heading");
        yield batch;
      }
    } finally {
      await batches.return({});
    }
  }

  /** Sets aside the tables from a place on, as far as the chosen one or the end. */
  async function* otherTables(view: Grid, from: Place | undefined): AsyncGenerator<CellBatch> {
    for (let place = from, count = 0; ; count++) {
      const top = await view.top(place);
      const fromLine = top.place.line;
      if (fromLine === chosen.fromLine) return;
      // Past the limit, all that is left counts as one.
      const pins = count < limits.tables ? pinsFor(place, pinned) : { keepAll: true };
      const body = bodyOf(grid, findLayout(top, { pinned: pins, expected }), pins);
      const other = others.get(fromLine) ?? {
        fromLine,
        isFirst: !place,
        body,
        rowCount: body.layout.pattern.rows.length,
        lastLine: 0,
      };
      others.set(fromLine, other);
      const reason: SkipReason = isListed(other) ? "other-table" : fromLine < chosen.fromLine ? "title" : "note";
      yield* skippedAlone(
        pool,
        body.layout.above.map(({ line, raw }) => ({ line, text: raw, reason })),
      );
      const batches = bodyBatches(view, body);
      try {
        let step = await batches.next();
        for (; !step.done; step = await batches.next()) {
          const { batch } = step.value;
          other.lastLine = Math.max(other.lastLine, batch.lines[batch.rowCount - 1] ?? 0);
          setAside(batch, () => reason);
          yield batch;
        }
        place = step.value.nextTable;
      } finally {
        await batches.return({});
      }
      if (!place) return;
    }
  }

  async function* batches(range?: Range): CellBatches {
    const start = range?.start;
    const view = start ? grid.from!(start) : grid;
    if (!start) {
      if (chosen !== found[0]) yield* otherTables(grid, undefined);
      yield* skippedAlone(pool, layout.skipped);
    }
    const place = start && { start: 0, line: start.line };
    const { position, nextTable } = yield* ownRows(view, { place, length: range?.length });
    if (nextTable) yield* otherTables(view, nextTable);
    return position;
  }

  function tables(): TableSummary[] {
    const own = { ...chosen, lastLine };
    const listed = [own, ...[...others.values()].filter(isListed)].sort((a, b) => a.fromLine - b.fromLine);
    return listed.length < 2 ? [] : listed.map((table) => summaryOf(table, table === own));
  }

  const [header] = layout.header;
  return {
    layout,
    lastLine: () => lastLine,
    columns: layout.columns,
    header: layout.header,
    facts: () => ({
      headerLine: header?.line ?? null,
      ...(layout.header.length > 1 && { headerRows: layout.header.length }),
      ...(tables().length > 0 && { table: tables().findIndex(({ isRead }) => isRead) + 1 }),
      ...(layout.fewestCells < layout.margin + layout.width && { shortRows: "pad" }),
    }),
    warnings: () => [
      ...layout.warnings,
      ...(pinned.table === undefined ? [...tablesWarnings(tables()), ...sideBySideWarnings(layout)] : []),
      ...(pinned.notes === undefined ? [...notesWarnings(chosen), ...headingWarnings(heading)] : []),
      ...totals.warnings(),
    ],
    tables,
    batches,
  };
}

interface Other extends Pick<FoundTable, "fromLine" | "isFirst" | "body" | "rowCount"> {
  lastLine: number;
}

function summaryOf({ body, lastLine }: Other, isRead: boolean): TableSummary {
  const { header, data, columns } = body.layout;
  return { firstLine: header[0]?.line ?? data.line, lastLine, columns: columns.slice(0, limits.reportEntries), isRead };
}

/** It names only the first other table, which every part of a split file that knows of any has seen. */
function tablesWarnings(tables: readonly TableSummary[]): Warning[] {
  const place = tables.findIndex(({ isRead }) => !isRead);
  const [own, other] = [tables.find(({ isRead }) => isRead), tables[place]];
  if (!own || !other) return [];
  const message = `the file has more than one table, and only the one at line ${own.firstLine} is read; the report lists them all; for the one at line ${other.firstLine}, ${show(other.columns.slice(0, 4).join(", "))}, set table (--table ${place + 1})`;
  return [{ code: "tables", message }];
}

/** So many of them may be rows after all. */
function notesWarnings({ isCounted, noteCount, rowCount }: FoundTable): Warning[] {
  const message = `${noteCount} lines of several cells are set aside as notes, beside ${rowCount} rows; to settle it, set notes (--notes skip or keep)`;
  return isCounted && noteCount > 4 && 2 * noteCount > rowCount ? [{ code: "notes", message, option: "notes" }] : [];
}

function headingWarnings(heading: SkippedLine | undefined): Warning[] {
  if (!heading) return [];
  const label = cut(heading.text).replace(/^[\s,;|"]+|[\s,;|"…]+$/g, "");
  const message = `line ${heading.line}, ${show(label)}, and any like it are set aside as headings, which the rows under them do not repeat; to settle it, set notes (--notes skip or keep)`;
  return [{ code: "headings", message, option: "notes" }];
}
