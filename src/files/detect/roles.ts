// The rows below a table's header that are not plainly its data: notes, the header again, or the start of another table.

import { isFence } from "./fence.ts";
import { type GridRow, labelOf } from "./grid.ts";
import { type Habits, isAfterGap, isData, repeatsHeader, repeatsTitle } from "./habits.ts";
import { nextTable } from "./next-table.ts";
import { roleOfStray } from "./notes.ts";
import type { SkipReason } from "./reasons.ts";
import { isSureNote } from "./wording.ts";

/** At `end`, another table starts. After a `closing-fence`, none does. */
export type Role = "row" | "end" | "closing-fence" | SkipReason;

/** How many rows `rolesOf` wants to see. */
export const ROWS_AHEAD = 60;

/**
 * The roles of the first row and of those after it that are no data either. `previous` is the role of the row above.
 * Those that are left need a look of their own.
 */
export function rolesOf(rows: readonly GridRow[], previous: Role, habits: Habits): Role[] {
  const { layout, pinned } = habits;
  const next = rows.findIndex((row, index) => index > 0 && isData(row, habits));
  const block = rows.slice(0, next < 0 ? rows.length : next);
  let isApart = previous === "note" || previous === "rule";
  const fence = layout.isFenced ? block.findIndex(({ raw }) => isFence(raw)) : -1;
  const isRangePinned = pinned.lastLine !== undefined && pinned.headerLine !== undefined;
  const end = fence >= 0 || isRangePinned ? fence : nextTable(rows, block.length, isApart, habits);
  const isAtEnd = end >= 0 || next < 0 || rows[next]!.line >= layout.endLine;
  // The last of many such rows may be the title of a table that is not in sight yet.
  const inSight = next < 0 && block.length > ROWS_AHEAD / 3 ? Math.ceil(block.length / 2) : block.length;

  const hasHeader = block.some((row) => repeatsHeader(row, layout));
  const lastNote = block.findLastIndex((row) => isSureNote(labelOf(row)));
  const roles: Role[] = [];
  for (const [index, row] of block.slice(0, end >= 0 ? end : inSight).entries()) {
    const before = roles.at(-1) ?? previous;
    isApart ||= isAfterGap(row, habits);
    const isAmongNotes =
      before === "note" || (isAtEnd && (isApart || row.filled === 1) && (index < lastNote || before === "rule"));
    const isRepeated = hasHeader && (repeatsHeader(row, layout) || repeatsTitle(row, layout));
    const role = isRepeated ? "repeated-header" : roleOfStray({ row, habits, isApart, isAtEnd, isAmongNotes });
    isApart ||= role === "rule" || (role === "note" && isAtEnd);
    roles.push(pinned.notes === "keep" && ["note", "heading", "comment"].includes(role) ? "row" : role);
  }
  return end >= 0 ? [...roles, fence >= 0 ? "closing-fence" : "end"] : roles;
}
