// Names from a header of several rows: groups above, and each column's own name below.

import type { GridRow } from "./grid.ts";

export function joinedNames(tiers: readonly GridRow[]): string[] {
  const width = Math.max(...tiers.map(({ cells }) => cells.length));
  // A workbook says how far a group reaches. In text, it reaches to the next.
  const knowsMerges = tiers.some((row) => row.merged);
  const parts: string[][] = Array.from({ length: width }, () => []);
  for (const [level, { cells, merged = cells }] of tiers.entries()) {
    const isNamedIn = (rows: readonly GridRow[], column: number): boolean => rows.some((row) => row.cells[column]);
    const [higher, lower] = [tiers.slice(0, level), tiers.slice(level + 1)];
    let group = "";
    for (const [column, words] of parts.entries()) {
      const reaches = !knowsMerges && isNamedIn(lower, column) && !isNamedIn(higher, column);
      group = merged[column] || (reaches ? group : "");
      if (group && group !== words.at(-1)) words.push(group);
    }
  }
  return parts.map((words) => words.join(" "));
}

/** How many of the columns have a name that no earlier one has. */
export function distinctCount(names: readonly string[]): number {
  return new Set(names.filter(Boolean)).size;
}
