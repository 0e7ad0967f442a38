// The pass over a file with no schema, which only looks: it gives each column's profile.

import { Failure } from "../../base/issues.ts";
import { enforceLimit } from "../../base/limits.ts";
import { isObject, keysOf, RepeatedKey } from "../../base/values.ts";
import type { Profile } from "../../infer/profile.ts";
import { newProfile } from "../../infer/profile.ts";
import { NO } from "../ascii.ts";
import { OBJECT_CELL, ROW_CELL } from "../codes.ts";
import { durationProfiler, profileCells, profilers, profileValue } from "../fast/profiler.ts";
import { reusable } from "../heap.ts";
import type { CheckedOptions } from "../options.ts";
import type { CellBatch } from "../read/cells.ts";
import { cellValue, keyText } from "../read/cells.ts";
import type { OpenTable } from "../read/open-table.ts";
import type { Table } from "../read/table.ts";
import { addSpan, findSpan, newSpanMap } from "../span-map.ts";
import type { Inspector } from "./clean-plan.ts";
import { type Contents, newContents, observeContents } from "./nested-profile.ts";

/** Plain JSON, so that a long scan can save it and go on later. */
export interface TableProfile {
  readonly columns: string[];
  readonly profiles: Profile[];
  /** With `nested`, what each column's records and lists hold. */
  readonly contents: (Contents | null)[];
  rows: number;
}

export function newTableProfile({ columns = [] }: Table): TableProfile {
  return { columns: [...columns], profiles: columns.map(newProfile), contents: [], rows: 0 };
}

/** Gives a function that adds a batch to the profile. Under `asText`, only the columns' names are wanted. */
export function columnProfiler(
  { heap, durations = [], facts }: OpenTable,
  table: TableProfile,
  { options, asText, nested, tuning }: CheckedOptions,
): Inspector {
  const { columns, profiles } = table;
  const profilerOf = profilers(
    heap,
    { ...options, hasTypedNumbers: (facts().wrappers ?? "dotnet") !== "dotnet" },
    tuning.isAccelerated,
  );
  const columnProfilers = profiles.map((profile, column) =>
    durations.includes(columns[column]!) ? durationProfiler(profile, options) : profilerOf(profile),
  );
  const places = new Map(columns.map((name, column) => [name, column]));
  const placesByBytes = newSpanMap(heap);
  /** For each column, the last object that had it, by which a repeated key shows. */
  const lastObjects: number[] = columns.map(() => 0);
  const memberPlaces: number[] = [];
  let objectCount = 0;
  /** The members of objects wait here, by column, since a column is quicker to look at than a row. */
  let waiting = new Map<number, { cells: number[]; lines: number[] }>();
  const cellList = reusable(heap, Int32Array);

  function placeOf(name: string): number {
    if (!places.has(name)) {
      enforceLimit("columns", columns.push(name), "the number of columns");
      places.set(name, profiles.push(newProfile()) - 1);
      columnProfilers.push(profilerOf(profiles.at(-1)!));
      lastObjects.push(0);
    }
    return places.get(name)!;
  }

  function profileParsed(row: unknown, line: number): void {
    if (row instanceof Failure || !isObject(row)) return;
    const keys = keysOf(row);
    // Such a row has no say in the types. But it is only rejected, and not cut down, if its key has a column.
    const repeated = keys.find((key) => row[key] instanceof RepeatedKey);
    if (repeated !== undefined) return void placeOf(repeated);
    table.rows++;
    for (const key of keys) {
      const place = placeOf(key);
      if (!asText) profileValue(columnProfilers[place]!, row[key], line);
      if (!nested || asText || !(isObject(row[key]) || Array.isArray(row[key]))) continue;
      table.contents[place] ??= newContents();
      observeContents(table.contents[place], row[key], columnProfilers[place]!.classify, line);
    }
  }

  /** False, with nothing counted, for an object with a key that is new or that comes twice. */
  function profileObject(batch: CellBatch, object: number, line: number): boolean {
    const { text, nexts, keyStarts, keyEnds } = batch;
    let count = 0;
    objectCount++;
    for (let member = object + 1; member < nexts[object]!; member = nexts[member]!) {
      let place = findSpan(placesByBytes, text, keyStarts[member]!, keyEnds[member]!);
      if (place === NO) {
        place = places.get(keyText(batch, member)) ?? NO;
        if (place === NO) return false;
        addSpan(placesByBytes, text, keyStarts[member]!, keyEnds[member]!, 0, place);
      }
      if (lastObjects[place] === objectCount) return false;
      lastObjects[place] = objectCount;
      memberPlaces[count++] = place;
    }
    table.rows++;
    for (let member = object + 1, index = 0; !asText && index < count; member = nexts[member]!) {
      const place = memberPlaces[index++]!;
      const column = waiting.get(place) ?? waiting.set(place, { cells: [], lines: [] }).get(place)!;
      column.cells.push(member);
      column.lines.push(line);
    }
    return true;
  }

  function profileWaiting(batch: CellBatch): void {
    for (const [place, { cells, lines }] of waiting) {
      const list = cellList(cells.length);
      for (let index = 0; index < cells.length; index++) list[index] = cells[index]!;
      profileCells(columnProfilers[place]!, batch, list, (index) => lines[index]!);
    }
    waiting = new Map();
  }

  function profileGrid(batch: CellBatch, from: number, to: number): void {
    const { rows, lines } = batch;
    const cells = cellList(to - from);
    table.rows += cells.length;
    for (let column = 0; !asText && column < columns.length; column++) {
      for (let index = 0; index < cells.length; index++) cells[index] = rows[from + index]! + 1 + column;
      profileCells(columnProfilers[column]!, batch, cells, (index) => lines[from + index]!);
    }
  }

  return (batch, from, to) => {
    const { kinds, rows, lines } = batch;
    for (let row = from; row < to; row++) {
      const cell = rows[row]!;
      if (kinds[cell] === ROW_CELL) {
        const first = row;
        while (row + 1 < to && kinds[rows[row + 1]!] === ROW_CELL) row++;
        profileGrid(batch, first, row + 1);
      } else if (nested || kinds[cell] !== OBJECT_CELL || !profileObject(batch, cell, lines[row]!)) {
        profileWaiting(batch);
        profileParsed(cellValue(batch, cell), lines[row]!);
      }
    }
    profileWaiting(batch);
  };
}
