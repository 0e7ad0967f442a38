// A pass over a table that only looks: for inference, or ahead of cleaning, for the spelling of a column.
import { enforceLimit } from "../../base/limits.ts";
import type { Settings } from "../../base/options.ts";
import { isObject, keysOf, RepeatedKey } from "../../base/values.ts";
import { scopeOf } from "../../convert/scope.ts";
import { createClassifier } from "../../infer/classify.ts";
import { newProfile, observe, type Profile, valueCount } from "../../infer/profile.ts";
import { type Steady, steadyOf } from "../../infer/steady.ts";
import { chooseCopier } from "../copy/choose-copier.ts";
import { newOutput } from "../copy/output.ts";
import { FLUSH_BYTES, keyOf, laneOf, NO_TEXT, trackOf } from "../copy/track.ts";
import type { Lane, Table, Track, Visitor } from "../table.ts";

/** Plain JSON, so that a long scan can save it and go on later. */
export interface Survey {
  readonly columns: string[];
  readonly profiles: Profile[];
  rows: number;
}

export interface Surveyor extends Visitor {
  /** Brings the survey up to date. Call it whenever the walk yields. */
  catchUp(): void;
}

const ANY_TEXT: Steady = { family: "text", type: "string?", spelling: {} };

export function newSurvey({ columns = [] }: Table): Survey {
  return { columns: [...columns], profiles: columns.map(newProfile), rows: 0 };
}

/** With `wants`, only the spellings of those columns matter, and the others are passed over as text. */
export function surveyor(
  table: Table,
  survey: Survey,
  settings: Settings,
  wants?: (column: string) => boolean,
): Surveyor {
  const { columns, profiles } = survey;
  const sight = createClassifier(settings);
  const { compiler, typeNamed, remember } = scopeOf();
  const out = newOutput();
  const places = new Map(columns.map((name, index) => [name, index]));
  const steadies: (Steady | undefined)[] = [];
  const lanes: Lane[] = [];
  let track: Track | undefined;
  let nextYield = 1;

  function steadyFor(index: number): Steady | undefined {
    if (wants?.(columns[index]!) === false) return ANY_TEXT;
    const steady = steadyOf(profiles[index]!, settings);
    return wants && steady?.family === "text" ? undefined : steady;
  }

  function review(index: number): void {
    const [before, steady] = [steadies[index], steadyFor(index)];
    const isSame =
      before?.type === steady?.type &&
      before?.spelling.dateOrder === steady?.spelling.dateOrder &&
      before?.spelling.decimalMark === steady?.spelling.decimalMark;
    if (isSame && lanes[index]) return;
    const [bare, quoted] = [table.contexts.bare, table.contexts.quoted].map((context) => {
      if (!steady) return undefined;
      const spelled = { ...steady.spelling, ...settings };
      const choose = () =>
        chooseCopier({
          compiler,
          type: typeNamed(steady.type),
          settings: spelled,
          context,
          isUnsettled: true,
          isInferring: true,
        });
      return remember(JSON.stringify(["inferring", steady.type, spelled, context]), choose);
    });
    steadies[index] = steady;
    lanes[index] = laneOf({ key: keyOf(columns[index]!), bare, quoted, blank: NO_TEXT });
    track = undefined;
  }

  function countSteady(index: number, count: number): void {
    const family = steadies[index]?.family;
    if (!family || count === 0) return;
    const { families } = profiles[index]!;
    families[family] ??= { count: 0, fits: 1, examples: [] };
    families[family].count += count;
  }

  function catchUp(): void {
    out.length = 0;
    if (!track?.rows) return;
    for (const [index, lane] of lanes.entries()) {
      countSteady(index, track.rows - lane.blanks);
      lane.blanks = 0;
    }
    survey.rows += track.rows;
    track.rows = 0;
  }

  function look(index: number, cell: unknown, line: number): void {
    if (steadies[index] === ANY_TEXT) return;
    observe(profiles[index]!, sight(cell), cell, line);
    review(index);
  }

  function placeOf(name: string): number {
    if (!places.has(name)) {
      enforceLimit("columns", columns.push(name), "the number of columns");
      places.set(name, profiles.push(newProfile()) - 1);
      review(columns.length - 1);
    }
    return places.get(name)!;
  }

  for (const index of columns.keys()) review(index);
  return {
    out,
    get track() {
      return track;
    },
    catchUp,
    isFull() {
      // A look-ahead often has its answer in the first row, so it yields after 1, 2, 4, 8… rows.
      const isDue = wants !== undefined && survey.rows >= nextYield;
      if (isDue) nextYield = 2 * survey.rows;
      return isDue || out.length >= FLUSH_BYTES;
    },
    cells(row) {
      catchUp();
      survey.rows++;
      for (let index = 0; index < lanes.length; index++) {
        if (row.isBlank(index)) continue;
        if (row.copy(index, lanes[index]!, out)) countSteady(index, 1);
        else look(index, row.value(index), row.line);
      }
      track ??= trackOf([...lanes], NO_TEXT);
      return true;
    },
    record(value, line) {
      if (!isObject(value)) return true;
      catchUp();
      const keys = keysOf(value);
      // Such a row has no say in the types. But it is only rejected, and not cut down, if its key has a column.
      const repeated = keys.find((key) => value[key] instanceof RepeatedKey);
      if (repeated !== undefined) {
        placeOf(repeated);
        return true;
      }
      survey.rows++;
      for (const key of keys) look(placeOf(key), value[key], line);
      if (keys.length === lanes.length) track ??= trackOf([...lanes], NO_TEXT);
      return true;
    },
    reject() {},
    skip() {},
  };
}

/** The profiles, with every row that gave a column nothing counted as a blank in it. */
export function finishedProfiles({ profiles, rows }: Survey): Profile[] {
  return profiles.map((profile) => ({
    ...profile,
    blanks: rows - valueCount(profile) - profile.markers - profile.markCells,
  }));
}
