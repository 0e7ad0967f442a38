// Changing a record that exists: what it keeps, and which of its calculated fields someone has overridden.
import { Failure, type Issue } from "../../base/issues.ts";
import type { PlainObject } from "../../base/values.ts";
import { type Compiler, collect, type Run } from "../reader.ts";
import { asTyped } from "../settings.ts";
import { type Gathered, gather, isOverridden } from "./fields.ts";
import type { RecordPlan } from "./plan.ts";

export interface Existing {
  /** Undefined for a field that the record lacks. */
  readonly values: readonly unknown[];
  /** The same, without the fields that are as calculated, which will be calculated again. */
  readonly kept: unknown[];
  readonly unknownKeys: Gathered["unknownKeys"];
}

/** It runs no checks, so that a record which breaks one can be mended. */
export function readExisting(
  compiler: Compiler,
  plan: RecordPlan,
  record: PlainObject,
  discriminator: string | undefined,
  run: Run,
): Existing | Failure {
  const { given, unknownKeys } = gather(plan, record, discriminator);
  const issues: Issue[] = [];
  const values = plan.fields.map(({ field, settings }, index) => {
    const input = given[index];
    const value =
      input === undefined || input instanceof Failure
        ? input
        : compiler.readerFor(field.type, asTyped(settings))(input, run);
    if (value instanceof Failure) collect(issues, value, field.name, run);
    return value;
  });
  if (issues.length > 0) return new Failure(issues);
  const kept = values.map((value, index) =>
    value !== undefined && isOverridden(plan, index, values, value, run) ? value : undefined,
  );
  return { values, kept, unknownKeys };
}
