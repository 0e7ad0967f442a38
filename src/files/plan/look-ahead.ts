// One pass ahead of the cleaning, which goes only as far as it is asked to: a file whose first rows show their
// spellings is hardly read twice.

import { lazy } from "../../base/cache.ts";
import type { SpellingSource } from "../clean/clean-rows.ts";
import type { CheckedOptions } from "../options.ts";
import type { CellBatch } from "../read/cells.ts";
import type { OpenTable } from "../read/open-table.ts";
import type { CleanPlan } from "./clean-plan.ts";
import { inspector, newFindings, planFrom } from "./clean-plan.ts";
import { spellingAt } from "./spellings.ts";

export interface LookAhead extends SpellingSource {
  plan(): CleanPlan;
  stop(): Promise<unknown>;
}

/** The first row often has the answer, so the rows are looked at in steps that start small. */
const FIRST_STEP = 2;

/** With no schema, it has read the whole file by the time it resolves, since the types need every row. */
export async function lookAhead(options: CheckedOptions, table: OpenTable): Promise<LookAhead> {
  const findings = newFindings(table);
  const inspect = lazy(() => inspector(options, table, findings));
  const batches = table.batches();
  let plan: CleanPlan;

  let batch: CellBatch | undefined;
  let [row, step] = [0, FIRST_STEP];

  async function readUntil(isEnough?: () => boolean): Promise<void> {
    for (;;) {
      if (!batch || row === batch.rowCount) {
        const next = await batches.next();
        if (next.done) break;
        [batch, row] = [next.value, 0];
      }
      const end = Math.min(batch.rowCount, row + step);
      inspect()(batch, row, end);
      [row, step] = [end, Math.min(2 * step, batch.rows.length)];
      if (isEnough) plan = planFrom(options, table, findings, false);
      if (isEnough?.()) return;
    }
    plan = planFrom(options, table, findings, true);
  }

  try {
    if (options.schema || (options.asText && table.columns)) plan = planFrom(options, table, findings, false);
    else await readUntil();
  } catch (error) {
    await batches.return(undefined);
    throw error;
  }
  return {
    plan: () => plan,
    known: () => plan.spellings,
    find: ({ path, kind }) => readUntil(() => spellingAt(plan.spellings, path, kind) !== undefined),
    stop: () => batches.return(undefined),
  };
}
