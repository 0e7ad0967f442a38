// One table's rows: a grid's batches, less the notes among them, as far as the table goes.

import { lazy } from "../../../base/cache.ts";
import type { GridRow, Place } from "../../detect/grid.ts";
import { type Habits, habitsOf, isAfterGap, isData } from "../../detect/habits.ts";
import type { Layout } from "../../detect/layout.ts";
import type { SkipReason } from "../../detect/reasons.ts";
import { ROWS_AHEAD, type Role, rolesOf } from "../../detect/roles.ts";
import { exceeds } from "../../detect/sums.ts";
import { type Candidate, candidateOf, isMarked, type TotalsGuide, totalsGuideOf } from "../../detect/total-marks.ts";
import type { FileOptions } from "../../schema.ts";
import { type CellBatch, setAside } from "../cells.ts";
import type { Position } from "../table.ts";
import type { Grid, GridBatch } from "./grid.ts";
import { type SuspectFinder, suspectFinder } from "./suspects.ts";

/** A layout, with all that is needed to tell its rows from others. */
export interface Body {
  readonly layout: Layout;
  readonly pinned: FileOptions;
  readonly guide: TotalsGuide;
  readonly findSuspect: SuspectFinder;
  habits(): Habits;
}

export function bodyOf({ heap }: Grid, layout: Layout, pinned: FileOptions): Body {
  const guide = totalsGuideOf(layout.pattern);
  const findSuspect: SuspectFinder = pinned.keepAll ? (_batch, _from, to) => to : suspectFinder(heap, layout, guide);
  return { layout, pinned, guide, findSuspect, habits: lazy(() => habitsOf(layout, pinned)) };
}

export interface BodyBatch {
  readonly batch: CellBatch;
  /** Its rows that may be totals, by line. */
  readonly candidates: ReadonlyMap<number, Candidate>;
  /** Its rows of data that have a value outside the table's columns. */
  readonly wider: readonly GridRow[];
  /** How many of its notes have several cells, and are no sentences. */
  readonly notes: number;
}

/** Where the next range starts, or the next table; neither at the end of the file. */
export interface BodyEnd {
  readonly position?: Position;
  readonly nextTable?: Place;
}

export interface BodyRequest {
  readonly place?: Place;
  readonly length?: number;
  /** Takes every row for a candidate, however ordinary it looks. */
  readonly suspectsAll?: boolean;
}

export async function* bodyBatches(
  grid: Grid,
  body: Body,
  request: BodyRequest = {},
): AsyncGenerator<BodyBatch, BodyEnd> {
  const examiner = newExaminer(body, request.suspectsAll ?? false);
  const stop = request.length === undefined ? undefined : { length: request.length, mayStop: examiner.mayStop };
  const batches = grid.batches(body.layout, request.place ?? body.layout.data, stop);
  try {
    for (let step = await batches.next(); ; step = await batches.next()) {
      if (step.done) return { position: step.value };
      const { nextTable, ...examined } = examiner.examine(step.value);
      yield examined;
      if (nextTable) return { nextTable };
    }
  } finally {
    await batches.return(undefined);
  }
}

interface Examiner {
  examine(rows: GridBatch): BodyBatch & Pick<BodyEnd, "nextTable">;
  /** Whether a reading that started here would go on in the same way. */
  mayStop(): boolean;
}

function newExaminer(body: Body, suspectsAll: boolean): Examiner {
  const { layout, pinned, guide } = body;
  const lastLine = pinned.lastLine ?? Number.POSITIVE_INFINITY;
  const { firstLine } = layout;
  const looksForTotals = guide.measures.length > 0 && pinned.totals !== "keep" && !pinned.keepAll;
  /** The roles that were found for the rows ahead, by line. */
  const due = new Map<number, Role>();
  let previous: Role = "row";
  /** Once the table has ended with no other after it, why all else is set aside. */
  let rest: SkipReason | undefined;

  function roleAt({ batch, rowsFrom }: GridBatch, index: number, row: GridRow | undefined): Role {
    const line = batch.lines[index]!;
    if (line > lastLine) rest ??= "past-last-line";
    if (rest || !row) return rest ?? "row";
    if (line >= layout.endLine) return "end";
    if (!due.has(line)) {
      due.clear();
      if (pinned.keepAll || isData(row, body.habits())) return "row";
      const ahead = rowsFrom(index, ROWS_AHEAD).filter((other) => other.line <= lastLine);
      for (const [place, role] of rolesOf(ahead, previous, body.habits()).entries()) due.set(ahead[place]!.line, role);
    }
    const role = due.get(line)!;
    due.delete(line);
    if (role === "closing-fence") rest = "note";
    // A table has at least its first row, or the search for tables would not move on.
    return role === "end" && line === firstLine && layout.header.length === 0 ? "row" : role;
  }

  function candidateAt({ rowsFrom, isNearEnd }: GridBatch, index: number, row: GridRow): Candidate | undefined {
    const standing = {
      isFirst: row.line === firstLine,
      isLast: false,
      isApart: previous !== "row" || isAfterGap(row, body.habits()),
    };
    const candidate = candidateOf(row, standing, guide);
    const isLarge = (standing.isFirst || isNearEnd) && !candidate.isDated && exceeds(candidate, guide.sample);
    if (!suspectsAll && !isMarked(candidate) && !isLarge) return undefined;
    const isOrdinary = (other: GridRow): boolean =>
      other.line <= lastLine &&
      other.line < layout.endLine &&
      isData(other, body.habits()) &&
      candidateOf(other, standing, guide).wording === undefined;
    const isLast = [2, 12].every((most) => !rowsFrom(index, most).slice(1).some(isOrdinary));
    return suspectsAll || isMarked(candidate) || isLast || standing.isFirst ? { ...candidate, isLast } : undefined;
  }

  /** The next row from `from` that cannot be taken for data unseen. */
  function nextToExamine({ batch, gaps, isNearEnd }: GridBatch, from: number): number {
    const { lines, rowCount } = batch;
    if (suspectsAll || rest || due.size > 0 || previous !== "row" || lines[from] === firstLine) return from;
    const found = body.findSuspect(batch, from, rowCount);
    const bound = Math.min(lastLine + 1, layout.endLine);
    const hasGaps = gaps.size > 0 && !body.habits().hasGaps;
    if (hasGaps || lines[rowCount - 1]! >= bound)
      for (let row = from; row < found; row++)
        if (lines[row]! >= bound || (hasGaps && gaps.has(lines[row]!))) return row;
    // The last row may be a total that nothing marks.
    return isNearEnd && looksForTotals ? Math.max(from, found - 1) : found;
  }

  return {
    mayStop: () => previous === "row" && due.size === 0 && !rest,
    examine(rows) {
      const { batch } = rows;
      const [candidates, reasons, wider] = [
        new Map<number, Candidate>(),
        new Map<number, SkipReason>(),
        [] as GridRow[],
      ];
      let nextTable: Place | undefined;
      let notes = 0;
      for (let index = nextToExamine(rows, 0); index < batch.rowCount; index = nextToExamine(rows, index + 1)) {
        const [row] = rest ? [] : rows.rowsFrom(index, 1);
        const role = roleAt(rows, index, row);
        if (role === "end") {
          [nextTable, batch.rowCount] = [{ start: row!.start, line: row!.line }, index];
          break;
        }
        if (role !== "row") reasons.set(index, role === "closing-fence" ? "rule" : role);
        else if (row && !row.isBroken) {
          const candidate = looksForTotals ? candidateAt(rows, index, row) : undefined;
          if (candidate) candidates.set(row.line, candidate);
          if (row.first < layout.margin || row.span > layout.margin + layout.width) wider.push(row);
        }
        if (role === "note" && row && row.filled > 1 && !row.isSpaced) notes++;
        previous = role;
      }
      if (reasons.size > 0) setAside(batch, (row) => reasons.get(row));
      return { batch, candidates, wider, notes, nextTable };
    },
  };
}
