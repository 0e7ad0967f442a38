// Tells each row of a sheet which merged cells reach into it.

import { limitGrowth } from "../input/growth.ts";
import type { Merge } from "./book.ts";
import type { MergedCell, SheetRow, SheetRows, SheetSource } from "./sheet-rows.ts";

/** A row that has no cell of its own stays blank: it is only the lower part of a tall one. */
export function withMerges(source: SheetSource, merges: readonly Merge[]): SheetSource {
  if (merges.length === 0) return source;
  const sorted = merges.toSorted((a, b) => a.firstLine - b.firstLine);
  return async function* (sheet) {
    let open: MergedCell[] = [];
    let [next, lastLine, filledSize] = [0, 0, 0];

    function mark(row: SheetRow): void {
      row.followsBlank &&= !open.some((merge) => merge.lastLine >= row.line - 1);
      open = open.filter((merge) => merge.lastLine >= row.line);
      for (; (sorted[next]?.firstLine ?? Number.POSITIVE_INFINITY) <= row.line; next++) {
        const cell = sorted[next]!.firstLine === row.line ? mergedCell(sheet, row, sorted[next]!) : undefined;
        if (cell) open.push(cell);
      }
      if (open.length > 0) row.merges = [...open];
      for (const { text, firstColumn, lastColumn } of open)
        filledSize += (1 + text.length) * (lastColumn - firstColumn + 1);
      limitGrowth(filledSize, row.offset + row.size);
      lastLine = row.line;
    }

    const markNew = (): void => {
      for (const row of sheet.rows) if (row.line > lastLine) mark(row);
    };
    for await (const _ of source(sheet)) yield markNew();
    markNew();
  };
}

function mergedCell(
  { columns, kinds, text, starts, ends }: SheetRows,
  { first, end }: SheetRow,
  merge: Merge,
): MergedCell | undefined {
  const cell = first + columns.subarray(first, end).indexOf(merge.firstColumn);
  return cell < first
    ? undefined
    : { ...merge, kind: kinds[cell]!, text: text.bytes.toString("utf8", starts[cell], ends[cell]) };
}
