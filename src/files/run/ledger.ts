// Where every row of a cleaning run ends: among the rows or among the rejects, and counted either way.
import { Failure } from "../../base/issues.ts";
import { boundedPrinter } from "../../base/json-print.ts";
import { isObject, JsonNumber } from "../../base/values.ts";
import { mapScalars } from "../../convert/map-scalars.ts";
import { newRun, type Run } from "../../convert/reader.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import type { TypeRegistry } from "../../types/registry.ts";
import type { Type } from "../../types/type.ts";
import { newOutput, type Output, putLine } from "../copy/output.ts";
import { countDropped, newTally, rejectCounter, type Tally } from "./tally.ts";

export interface Ledger {
  readonly rows: Output;
  readonly rejects: Output;
  readonly tally: Tally;
  /** 64-bit and decimal numbers are written without quotes. */
  readonly hasBareNumbers: boolean;
  print(type: Type, value: unknown): string;
  /** A run that notes the keys which the row's records leave out. */
  startRow(): Run;
  /** Enters a converted row, or its `Failure`. */
  enter(result: unknown, line: number, raw: () => string): void;
  reject(line: number, raw: string, failure: Failure): void;
}

export const CLEANED_ROW = "the size of a cleaned row";

export function createLedger(registry: TypeRegistry, rowType: Type, hasBareNumbers: boolean): Ledger {
  const fields = rowType.kind === "record" ? rowType.fields() : [];
  const tally = newTally(fields.map(({ name, type }) => ({ name, type: type.name })));
  const countReject = rejectCounter(tally);
  const [rows, rejects] = [newOutput(), newOutput()];
  const onDrop: Run["onDrop"] = (key, owner) =>
    countDropped(tally, owner.name === rowType.name ? key : `${owner.name}.${key}`);

  function print(type: Type, value: unknown): string {
    return boundedPrinter(
      "cleanedRowBytes",
      CLEANED_ROW,
    )(hasBareNumbers ? mapScalars(registry, type, value, bareNumber) : value);
  }

  function reject(line: number, raw: string, { issues }: Failure): void {
    countReject(line, issues);
    putLine(rejects, JSON.stringify({ line, raw, issues }));
  }

  function enter(result: unknown, line: number, raw: () => string): void {
    if (result instanceof Failure) reject(line, raw(), result);
    else accept(result);
  }

  function accept(result: unknown): void {
    tally.cleaned++;
    for (const column of tally.columns) if (isObject(result) && result[column.name] === null) column.nulls++;
    putLine(rows, print(rowType, result));
  }

  return { rows, rejects, tally, hasBareNumbers, print, startRow: () => newRun(onDrop), enter, reject };
}

function bareNumber({ family }: Scalar, value: unknown): unknown {
  return family === "decimal" || typeof value === "bigint" ? new JsonNumber(String(value)) : value;
}
