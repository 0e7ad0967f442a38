// An accelerator reads the cells of one column that it is sure of, without making a string of any. It never says that
// a cell is bad: at one that it does not know it stops, and the column's converter decides.

import type { Settings } from "../../base/options.ts";
import { isNumeric } from "../../convert/scalar-reader.ts";
import { underlying } from "../../types/type.ts";
import type { Vector } from "../batch.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import type { CellBatch } from "../read/cells.ts";
import { guidAccelerator } from "./guid.ts";
import { takeJson } from "./json.ts";
import { clockAccelerator, durationAccelerator, numberAccelerator } from "./shaped.ts";
import { textAccelerator } from "./text.ts";

export interface Accelerator {
  /** Reads `cells` from `from` up to `to` into the same places of the vector, and gives the place of the first that it left. */
  take(batch: CellBatch, cells: Int32Array, from: number, to: number, vector: Vector): number;
  /** Is told of each cell that the converter has read as a value. */
  learn?(text: string, kind: number): void;
}

/** The settings are asked for late, since a column's spelling may be found only after its first cells. */
export function acceleratorFor(plan: ColumnPlan, settings: () => Settings): Accelerator | undefined {
  const core = underlying(plan.type);
  const { markers } = plan;
  if (core.kind === "any") return markers.length === 0 ? { take: takeJson } : undefined;
  if (core.kind !== "scalar") return undefined;
  const { scalar } = core;
  if (scalar.name === "string") return textAccelerator(markers, !plan.settings.strict);
  if (scalar.name === "guid") return guidAccelerator(markers, plan.settings.strict === true);
  if (scalar.family === "moment") return clockAccelerator(scalar, markers, settings);
  if (scalar.family === "duration") return durationAccelerator(markers, settings);
  return isNumeric(scalar) ? numberAccelerator(scalar, markers, settings) : undefined;
}
