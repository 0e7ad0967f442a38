// A row's fields as Parquet's tree of columns.

import type { ParquetWriter } from "hyparquet-writer";
import { RequestError } from "../../../base/errors.ts";
import type { Warning } from "../../../base/warning.ts";
import { aboutColumn } from "../../../base/warning.ts";
import { scalarOf, underlying } from "../../../types/type.ts";
import type { Vector } from "../../batch.ts";
import type { ByteBuffer } from "../../byte-buffer.ts";
import type { ColumnPlan } from "../../plan/column-plan.ts";
import { outputColumn } from "../json.ts";
import type { Destination } from "../writer.ts";
import type { ChunkWriter, Place } from "./column-chunk.ts";
import { chunkWriter } from "./column-chunk.ts";
import type { DeferredColumn } from "./deferred.ts";
import { deferredColumn } from "./deferred.ts";
import type { Slots, ValueSlots } from "./levels.ts";
import { itemStep, valueStep } from "./levels.ts";
import type { PageStore } from "./page-store.ts";

import type { Storage } from "./storage.ts";
import { jsonStorage, scalarStorage, TEXT_STORAGE } from "./storage.ts";

type SchemaElement = ParquetWriter["schema"][number];

export interface ParquetColumn<Given = Slots> {
  /** Its elements, depth first. It is asked for last. */
  schema(): SchemaElement[];
  readonly leaves: readonly (ChunkWriter | DeferredColumn)[];
  add(text: ByteBuffer, slots: Given): void;
  warnings(): Warning[];
}

/** What all the columns of a file share. */
export interface ParquetSettings extends Pick<Destination, "isPortable" | "hasBareNumbers"> {
  readonly store: PageStore;
  /** Deferred columns are encoded while the last row group still waits in `store`. */
  readonly deferredStore: PageStore;
}

export const TOP: Place = { path: [], mostDefinition: 0, mostRepetition: 0 };

/** A dictionary's keys are the only values that cannot be null. */
export function parquetColumn(
  name: string,
  plan: ColumnPlan,
  vector: Vector,
  outer: Place,
  settings: ParquetSettings,
  isKey = false,
): ParquetColumn {
  const place = { ...outer, path: [...outer.path, name], mostDefinition: outer.mostDefinition + (isKey ? 0 : 1) };
  const reason = settings.isPortable ? whyNotNested(plan) : undefined;
  const isNested = settings.isPortable && plan.children.length > 0 && !reason;
  const inner = isNested ? groupColumn(plan, vector, place, settings) : leafColumn(plan, vector, place, settings);
  const step = valueStep(vector, !isKey);
  return {
    schema() {
      const [own, ...rest] = inner.schema();
      return [{ ...own, name, repetition_type: isKey ? "REQUIRED" : "OPTIONAL" }, ...rest];
    },
    leaves: inner.leaves,
    add: (text, outerSlots) => inner.add(text, step(outerSlots)),
    warnings: () => [
      ...inner.warnings(),
      ...aboutColumn(
        plan.path.name,
        reason ? [{ code: "parquet-text", message: `written as JSON text, since ${reason}` }] : [],
      ),
    ],
  };
}

/** Why a list or a record has no fixed columns. */
export function whyNotNested({ type, form, names, settings, registry }: ColumnPlan): string | undefined {
  const core = underlying(type);
  if (form === "json") return core.kind === "any" ? undefined : "it holds values of its own type, or lies too deep";
  if (core.kind !== "record") return undefined;
  if (core.isAbstract || registry.descendantsOf(core.generic).length > 0 || registry.hasGenericKinds(core))
    return "other types extend it";
  return settings.unknownFields === "keep"
    ? "it keeps unknown fields"
    : names.length === 0
      ? "it has no fields"
      : undefined;
}

function leafColumn(
  plan: ColumnPlan,
  vector: Vector,
  place: Place,
  { isPortable = false, hasBareNumbers, store, deferredStore }: ParquetSettings,
): ParquetColumn<ValueSlots> {
  const scalar = scalarOf(plan.type);
  const other = (): Storage =>
    plan.form === "text"
      ? TEXT_STORAGE
      : jsonStorage(vector.heap, outputColumn({ registry: plan.registry, settings: {} }, vector, hasBareNumbers));
  const storage = scalar ? scalarStorage(scalar, isPortable) : other();
  if (!storage && isPortable) {
    const wayOut =
      "give it a precision and a scale in a schema, such as decimal(18,2); castiron schema prints one to edit";
    throw new RequestError(
      `${plan.path.name} is a plain decimal, which has no one type in portable Parquet; ${wayOut}`,
      "schema",
    );
  }
  if (!storage) {
    const deferred = deferredColumn(scalar!, vector, place, deferredStore);
    return {
      schema: () => [{ name: "", ...deferred.choice().storage.element }],
      leaves: [deferred],
      add: (text, slots) => deferred.add(text, slots),
      warnings: () => aboutColumn(plan.path.name, deferred.choice().warnings),
    };
  }

  const writer = chunkWriter(vector, storage, place, store);
  let hasUtc = false;
  const message =
    "some of its values are in UTC, which a datetime in portable Parquet cannot say; if all are, use timestamp";
  return {
    schema: () => [{ name: "", ...storage.element }],
    leaves: [writer],
    add(text, slots) {
      writer.add(text, slots);
      hasUtc ||=
        scalar?.name === "datetime" && slots.present.some((index) => text.bytes[vector.ends[index]! - 1] === 0x5a);
    },
    warnings: () => aboutColumn(plan.path.name, hasUtc ? [{ code: "parquet-type", message }] : []),
  };
}

function groupColumn(
  plan: ColumnPlan,
  vector: Vector,
  place: Place,
  settings: ParquetSettings,
): ParquetColumn<ValueSlots> {
  const isRecord = plan.form === "record";
  const [kind, repeated, ...itemNames] =
    plan.form === "list" ? (["LIST", "list", "element"] as const) : (["MAP", "key_value", "key", "value"] as const);
  const inner = isRecord
    ? place
    : {
        path: [...place.path, repeated],
        mostDefinition: place.mostDefinition + 1,
        mostRepetition: place.mostRepetition + 1,
      };
  const children = (isRecord ? plan.names : itemNames).map((name, index) =>
    parquetColumn(
      name,
      plan.children[index]!,
      vector.children[index]!,
      inner,
      settings,
      plan.form === "dictionary" && index === 0,
    ),
  );
  const own: SchemaElement[] = isRecord
    ? [{ name: "", num_children: children.length }]
    : [
        { name: "", num_children: 1, converted_type: kind, logical_type: { type: kind } },
        { name: repeated, repetition_type: "REPEATED", num_children: children.length },
      ];
  const step = isRecord ? undefined : itemStep(vector, inner.mostRepetition);
  return {
    schema: () => [...own, ...children.flatMap((child) => child.schema())],
    leaves: children.flatMap(({ leaves }) => leaves),
    add(text, slots) {
      const childSlots = step?.(slots) ?? slots;
      for (const child of children) child.add(text, childSlots);
    },
    warnings: () => children.flatMap((child) => child.warnings()),
  };
}
