// One plan for each field path: its type, its options, its spelling and its rules.

import type { Settings } from "../../base/options.ts";
import { namedNulls } from "../../convert/absence.ts";
import { wrapperCheck } from "../../convert/compiler.ts";
import type { Compiler, Reader } from "../../convert/reader.ts";
import { readFieldAlone } from "../../convert/records/fields.ts";
import type { RecordPlan } from "../../convert/records/plan.ts";
import { planRecord } from "../../convert/records/plan.ts";
import type { Check } from "../../convert/rules/rule.ts";
import type { TypeRegistry } from "../../types/registry.ts";
import type { Type, WrapperType } from "../../types/type.ts";
import { isCollection, underlying, withoutNull } from "../../types/type.ts";
import type { Form, Vector } from "../batch.ts";
import { newVector } from "../batch.ts";
import type { Heap } from "../heap.ts";
import type { ColumnPath, PathCompiler } from "./paths.ts";
import { innerSettings } from "./spellings.ts";

export interface ColumnPlan {
  readonly registry: TypeRegistry;
  readonly path: ColumnPath;
  readonly type: Type;
  readonly form: Form;
  /** It is a field that only rules read. */
  readonly isOmitted?: boolean;
  /** Those of its wrappers are among them. */
  readonly settings: Settings;
  /** The texts that `nulls` names, inside or outside any of its wrappers, and the wrappers' checks. */
  readonly markers: readonly string[];
  readonly checks: readonly Check[];
  /** Reads any cell of the column. It is what defines the result: an accelerator only gets there sooner. */
  readonly read: Reader;
  /** A record's fields, with their `names`; a list's items; or a dictionary's keys and then its items. */
  readonly children: readonly ColumnPlan[];
  readonly names: readonly string[];
  /** For a record whose cells can be cut into those of its fields. */
  readonly record: RecordPlan | undefined;
  /** For the rows of a grid, each child's column; undefined for a field that has none. */
  readonly columnOf?: readonly (number | undefined)[];
}

/** A field of a type that is met again further down, or past these, is one column of whole values. */
const MOST_DEPTH = 16;
const MOST_NESTED_COLUMNS = 20_000;

interface Planning {
  /** How many nested columns there are so far. */
  count: number;
  /** The records and collections on the way down. */
  readonly above: string[];
}

export function planColumn(
  compiler: Compiler,
  type: Type,
  settings: Settings,
  read: Reader,
  planning: Planning = { count: 0, above: [] },
): ColumnPlan {
  const core = underlying(type);
  const inner = innerSettings(type, settings);
  const wrappers = wrappersOf(type);
  const markers = [settings, ...wrappers.map(({ options }) => options)].flatMap(namedNulls);
  const checks = wrappers.flatMap((wrapper) => wrapperCheck(compiler, wrapper) ?? []);
  const leaf = {
    registry: compiler.registry,
    path: (compiler as PathCompiler).path,
    type,
    settings: inner,
    markers,
    checks,
    read,
    children: [],
    names: [],
    record: undefined,
  };
  if (core.kind !== "record" && !isCollection(core)) return { ...leaf, form: formOf(core) };
  const { above } = planning;
  const partCount = core.kind === "record" ? core.fields().length : 1;
  if (above.length > 0) planning.count += partCount;
  if (above.includes(core.name) || above.length >= MOST_DEPTH || planning.count > MOST_NESTED_COLUMNS)
    return { ...leaf, form: "json" };

  above.push(core.name);
  const part = (from: Compiler, partType: Type): ColumnPlan =>
    planColumn(from, partType, inner, from.readerFor(partType, inner), planning);
  let plan: ColumnPlan;
  if (core.kind === "record") {
    const record = planRecord(compiler, core, inner);
    const children = record.fields.map((field, index) => ({
      ...planColumn(
        field.compiler,
        field.field.type,
        field.settings,
        (input, run) => readFieldAlone(record, index, input, run),
        planning,
      ),
      isOmitted: field.field.isOmitted,
    }));
    const isCut = withoutNull(type) === core && !core.isAbstract;
    plan = {
      ...leaf,
      form: "record",
      children,
      names: core.fields().map(({ name }) => name),
      record: isCut ? record : undefined,
    };
  } else if (core.kind === "dictionary") {
    plan = {
      ...leaf,
      form: "dictionary",
      children: [part(compiler.forKeys(), core.arguments[0]!), part(compiler, core.element)],
    };
  } else plan = { ...leaf, form: "list", children: [part(compiler, core.element)] };
  above.pop();
  return plan;
}

function formOf(core: Type): Form {
  if (core.kind !== "scalar") return core.kind === "enum" ? "text" : "json";
  const { family, zero } = core.scalar;
  if (family === "bool" || family === "decimal") return family;
  return typeof zero === "number" ? "number" : typeof zero === "bigint" ? "bigint" : "text";
}

/** Whether its cells can be cut into those of its items. A set's items must be compared, and a wrapper checks the whole. */
export function isPlainList({ type, form }: ColumnPlan): boolean {
  return form === "list" && withoutNull(type).kind === "list";
}

function wrappersOf(type: Type): WrapperType[] {
  const present = withoutNull(type);
  return present.kind === "wrapper" ? [present, ...wrappersOf(present.inner())] : [];
}

export function vectorFor(heap: Heap, { type, form, children, names, isOmitted }: ColumnPlan): Vector {
  return newVector(
    heap,
    type,
    form,
    children.map((child) => vectorFor(heap, child)),
    names,
    isOmitted,
  );
}
