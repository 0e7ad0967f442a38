// A record without rules, laid out for the byte path: each field that has a column gets a lane, and the fields that
// have none are part of the constant text between lanes.
import { Failure } from "../../base/issues.ts";
import { enforceLimit } from "../../base/limits.ts";
import type { Settings } from "../../base/options.ts";
import { type Compiler, newRun } from "../../convert/reader.ts";
import type { RecordPlan } from "../../convert/records/plan.ts";
import { settleAlone } from "../../convert/records/settle.ts";
import type { Type } from "../../types/type.ts";
import { chooseCopier } from "../copy/choose-copier.ts";
import type { Copier } from "../copy/copier.ts";
import { type Packed, pack } from "../copy/output.ts";
import { keyOf, laneOf, NO_TEXT, trackOf } from "../copy/track.ts";
import type { Lane, Table, Track } from "../table.ts";
import { CLEANED_ROW, type Ledger } from "./ledger.ts";

export interface FieldLane {
  /** The field's place, and its column's. */
  readonly index: number;
  readonly column: number;
  readonly lane: Lane;
  readonly isNullWhenBlank: boolean;
}

export interface RowLayout {
  readonly fields: readonly FieldLane[];
  readonly suffix: Packed;
  /** The fields with no column that are null in every row. */
  readonly alwaysNull: readonly number[];
  /** Undefined when the file's order of columns is not the record's. */
  readonly track: Track | undefined;
}

export interface RowLayoutRequest {
  readonly compiler: Compiler;
  readonly plan: RecordPlan;
  readonly table: Table;
  readonly columnOf: readonly (number | undefined)[];
  readonly ledger: Ledger;
  isUnsettled(index: number): boolean;
}

type Copiers = Pick<Lane, "bare" | "quoted">;

/** An enum's copiers can take a megabyte, so in a schema of very many types the later ones are left to the grammars. */
const MOST_COPIERS = 64;

function copierChooser({
  compiler,
  table,
  ledger,
}: RowLayoutRequest): (type: Type, settings: Settings, isUnsettled: boolean) => Partial<Copiers> {
  const known = new Map<string, Copiers>();
  return (type, settings, isUnsettled) => {
    const key = JSON.stringify([type.name, settings, isUnsettled]);
    const choose = (side: keyof Copiers): Copier =>
      chooseCopier({
        compiler,
        type,
        settings,
        context: table.contexts[side],
        isUnsettled,
        hasBareNumbers: ledger.hasBareNumbers,
      });
    if (!known.has(key) && known.size < MOST_COPIERS)
      known.set(key, { bare: choose("bare"), quoted: choose("quoted") });
    return known.get(key) ?? {};
  };
}

export function layOutRow(request: RowLayoutRequest): RowLayout {
  const { compiler, plan, table, columnOf, ledger } = request;
  const copiersFor = copierChooser(request);
  let constantBytes = 0;
  const print = (type: Type, value: unknown): string => {
    const text = ledger.print(type, value);
    constantBytes += text.length;
    enforceLimit("cleanedRowBytes", constantBytes, CLEANED_ROW);
    return text;
  };

  const fields: FieldLane[] = [];
  const alwaysNull: number[] = [];
  let pending = "{";
  for (const [index, { field, settings }] of plan.fields.entries()) {
    const key = JSON.stringify(field.name);
    const column = columnOf[index];
    const empty = settleAlone(plan, index, column === undefined ? undefined : table.columns ? "" : null, newRun());
    pending += `${index > 0 ? "," : ""}${key}:`;
    if (column === undefined) {
      pending += empty instanceof Failure ? "null" : print(field.type, empty);
      if (empty === null) alwaysNull.push(index);
      continue;
    }
    const blank = empty instanceof Failure ? undefined : pack(print(field.type, empty));
    const lane = laneOf({
      key: keyOf(field.name),
      prefix: pack(pending),
      blank,
      ...copiersFor(field.type, settings, request.isUnsettled(index)),
    });
    fields.push({ index, column, lane, isNullWhenBlank: empty === null });
    pending = "";
  }

  const suffix = pack(`${pending}}\n`);
  if (fields.some(({ column }, place) => place > 0 && column < fields[place - 1]!.column))
    return { fields, suffix, alwaysNull, track: undefined };
  const dropped = laneOf({
    blank: NO_TEXT,
    isDropped: true,
    ...copiersFor(compiler.registry.resolve("string?"), {}, false),
  });
  const lanes = Array.from({ length: (table.columns ?? fields).length }, () => dropped);
  for (const { column, lane } of fields) lanes[column] = lane;
  return { fields, suffix, alwaysNull, track: trackOf(lanes, suffix) };
}
