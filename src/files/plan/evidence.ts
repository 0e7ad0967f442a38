// The pass over a file that has a schema, which looks only for how each column spells its numbers or its dates.

import { Failure } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import type { Warning } from "../../base/warning.ts";
import { aboutColumn } from "../../base/warning.ts";
import type { Compiler } from "../../convert/reader.ts";
import { newRun } from "../../convert/reader.ts";
import type { RecordPlan } from "../../convert/records/plan.ts";
import type { Profile } from "../../infer/profile.ts";
import { newProfile } from "../../infer/profile.ts";
import type { Spelling } from "../../infer/spelling.ts";
import { borrowingWarnings, evidenceOf, machineFormWarnings, sharedSpelling } from "../../infer/spelling.ts";
import type { Type } from "../../types/type.ts";
import { isCollection, scalarOf, underlying } from "../../types/type.ts";
import { ABSENT_CELL, ARRAY_CELL, NULL_CELL, PLAIN_VALUE, ROW_CELL } from "../codes.ts";
import { objectCutter } from "../fast/members.ts";
import type { Profiler } from "../fast/profiler.ts";
import { profileCells, profilers, profileValue } from "../fast/profiler.ts";
import type { Heap } from "../heap.ts";
import { allocate } from "../heap.ts";
import type { CheckedOptions } from "../options.ts";
import type { CellBatch } from "../read/cells.ts";
import { cellValue, isText } from "../read/cells.ts";
import type { OpenTable } from "../read/open-table.ts";
import type { Schema } from "../schema.ts";
import type { Inspector } from "./clean-plan.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { isPlainList } from "./column-plan.ts";
import type { ColumnPath, SpelledReaderFor } from "./paths.ts";
import { planRows } from "./row-plan.ts";
import type { SpellingKind, Spellings } from "./spellings.ts";
import { innerSettings, isLeftOpen, spellingKindOf } from "./spellings.ts";

/** Plain JSON, so that a long scan can save it and go on later. */
export interface ColumnEvidence extends ColumnPath {
  readonly kind: SpellingKind;
  readonly profile: Profile;
  /** No option settles it. A column that has one can still lend its evidence to the others. */
  isOpen: boolean;
}

export const hasEvidence = ({ kind, profile }: ColumnEvidence): boolean =>
  kind === "decimalMark" ? profile.decimalMark !== undefined : profile.orders.length === 1;

/** Gives a function that adds what a batch shows to the evidence. */
export function evidenceGatherer(
  evidence: ColumnEvidence[],
  table: OpenTable,
  schema: Schema,
  { tuning }: CheckedOptions,
): Inspector {
  const keyOf = (path: ColumnPath, kind: SpellingKind): string => kind + path.key;
  const columns = new Map(evidence.map((column) => [keyOf(column, column.kind), column]));
  const profilersByNulls = new Map<string, (profile: Profile) => Profiler>();
  let line = 0;

  function watch(path: ColumnPath, type: Type, settings: Settings, kind: SpellingKind): [ColumnEvidence, Profiler] {
    if (!columns.has(keyOf(path, kind))) {
      evidence.push({ ...path, kind, profile: newProfile(), isOpen: false });
      columns.set(keyOf(path, kind), evidence.at(-1)!);
    }
    const column = columns.get(keyOf(path, kind))!;
    column.isOpen ||= isLeftOpen(type, settings, kind);
    // A marker such as 12/31/9999 is no date, and shows no order.
    const { nulls, moreNulls } = innerSettings(type, settings);
    const key = JSON.stringify([nulls, moreNulls]);
    if (!profilersByNulls.has(key))
      profilersByNulls.set(key, profilers(table.heap, { nulls, moreNulls }, tuning.isAccelerated));
    return [column, profilersByNulls.get(key)!(column.profile)];
  }

  // The converters find their own way to a cell, through JSON in text, derived types and the rest. These see it there.
  const watchingReaders =
    (base: Compiler): SpelledReaderFor =>
    (path, type, settings, kind) => {
      const [column, profiler] = watch(path, type, settings, kind);
      const read = base.readerFor(type, settings);
      return (input, run) => {
        if (typeof input === "string" && !hasEvidence(column)) profileValue(profiler, input, line);
        // An issue here may be for want of the spelling, and a thousand of them would end the look at a list.
        const value = read(input, run);
        return value instanceof Failure ? scalarOf(type)!.zero : value;
      };
    };

  /** Undefined for a column that has no numbers or dates in it. */
  function visitorOf(plan: ColumnPlan): Visitor | undefined {
    const convert = converting(plan);
    const kind = spellingKindOf(plan.type);
    if (kind) {
      const [column, profiler] = watch(plan.path, plan.type, plan.settings, kind);
      const cells = allocate(table.heap, Int32Array, 1);
      return (batch, cell) => {
        cells[0] = cell;
        if (isText(batch.kinds[cell]!) && !hasEvidence(column)) profileCells(profiler, batch, cells, () => line);
      };
    }
    const core = underlying(plan.type);
    if (core.kind !== "record" && !isCollection(core)) return undefined;
    const parts = plan.children.map(visitorOf);
    // Text that a rule makes is evidence too.
    if (plan.record?.fields.some(({ compute, coerce }) => compute?.isSpelled || coerce?.isSpelled)) return convert;
    if (plan.record) return recordVisitor(table.heap, plan, plan.record, parts, convert);
    if (!isPlainList(plan)) return convert;
    const [visitItem] = parts;
    return (
      visitItem &&
      ((batch, cell) => {
        if (batch.kinds[cell] !== ARRAY_CELL) convert(batch, cell);
        else for (let item = cell + 1; item < batch.nexts[cell]!; item = batch.nexts[item]!) visitItem(batch, item);
      })
    );
  }

  const { root } = planRows({
    schema,
    columns: table.columns,
    asText: false,
    isPortable: false,
    spelledReaders: watchingReaders,
  });
  const canCut = tuning.isAccelerated && root.record !== undefined;
  const visit = canCut ? visitorOf(root) : converting(root);
  return (batch, from, to) => {
    for (let row = from; visit && row < to; row++) {
      line = batch.lines[row]!;
      visit(batch, batch.rows[row]!);
    }
  };
}

type Visitor = (batch: CellBatch, cell: number) => void;

function converting({ read }: ColumnPlan): Visitor {
  return (batch, cell) => {
    const input = cellValue(batch, cell);
    if (!(input instanceof Failure)) read(input, newRun());
  };
}

function recordVisitor(
  heap: Heap,
  { columnOf }: ColumnPlan,
  record: RecordPlan,
  parts: readonly (Visitor | undefined)[],
  convert: Visitor,
): Visitor {
  const cut = objectCutter(heap, record);
  const [object, cells, state] = [
    allocate(heap, Int32Array, 1),
    allocate(heap, Int32Array, parts.length),
    allocate(heap, Uint8Array, 1),
  ];
  const visited = [...parts.keys()].filter((field) => parts[field]);
  return (batch, cell) => {
    const kind = batch.kinds[cell];
    object[0] = cell;
    if (kind !== ROW_CELL) cut(batch, object, cells, state);
    if (kind === ROW_CELL) {
      for (const field of visited)
        if (columnOf![field] !== undefined) parts[field]!(batch, cell + 1 + columnOf![field]);
    } else if (state[0] === PLAIN_VALUE) {
      for (const field of visited) parts[field]!(batch, cells[field]!);
    } else if (kind !== ABSENT_CELL && kind !== NULL_CELL) convert(batch, cell);
  };
}

/** What the evidence says. Once it `isComplete`, a column with none borrows, and `warnings` say where that is bold. */
export function spellingsFrom(
  evidence: readonly ColumnEvidence[],
  isComplete: boolean,
  hintsAtComma: boolean,
): { spellings: Spellings; warnings: Warning[] } {
  const own: Record<string, Spelling> = {};
  const found = evidence.map(({ key, kind, profile }) => {
    const spelling = { [kind]: evidenceOf(profile)[kind] };
    own[key] = { ...own[key], ...spelling };
    return spelling;
  });
  if (!isComplete) return { spellings: { own }, warnings: [] };
  const shared = sharedSpelling(found);
  const warnings = evidence
    .filter(({ kind, isOpen }) => kind === "decimalMark" && isOpen)
    .flatMap(({ name, profile }) =>
      aboutColumn(name, [
        ...borrowingWarnings(profile, shared.decimalMark),
        ...machineFormWarnings(profile, shared, hintsAtComma),
      ]),
    );
  return { spellings: { own, shared }, warnings };
}
