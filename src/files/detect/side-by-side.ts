// Two tables next to each other, with a blank column between them. They are read as one, so a warning says so.

import { show } from "../../base/issues.ts";
import type { Warning } from "../../base/warning.ts";
import type { GridRow } from "./grid.ts";
import type { Layout } from "./layout.ts";

export function sideBySideWarnings({ header, pattern, margin, width, columns }: Layout): Warning[] {
  const { rows, used } = pattern;
  const names = header.at(-1)?.cells ?? [];
  for (const start of used) {
    const isGap = start >= margin + 3 && !used.includes(start - 1) && !names[start - 1];
    // A block of figures after a blank column is only spaced out. A table of its own starts with its own labels.
    const hasOwnKey = pattern.columns[start]!.category !== "number" || names[start] === names[margin];
    if (!isGap || !hasOwnKey || !names[start] || !names[start + 1] || start + 2 > margin + width) continue;
    const isOneSided = (row: GridRow): boolean => row.span <= start || row.first >= start;
    const firstOneSided = rows.findIndex(isOneSided);
    const endsEarly = firstOneSided > 0 && rows.slice(firstOneSided).every(isOneSided);
    if (!endsEarly && names[start] !== names[margin]) continue;
    const message = `the columns from ${show(columns[start - margin])} on may be a table of their own, but are read with those on their left; to read either alone, give a schema with its columns`;
    return [{ code: "tables", message }];
  }
  return [];
}
