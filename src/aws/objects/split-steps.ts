// The first two steps of a split run: planning the parts, and cleaning one. Either can be repeated without harm.
import { RequestError } from "../../base/errors.ts";
import { cleanPart, type Planning, planParts, type SplitPlan, startPlanning } from "../../files/split.ts";
import type { Clock } from "../clock.ts";
import { ObjectReplaced, type ObjectStore } from "../store.ts";
import { refusalOf } from "./publish.ts";
import {
  load,
  loadNeeded,
  type Part,
  type Setback,
  type SplitRun,
  type StoredOutcome,
  type StoredPlan,
  save,
  workKey,
} from "./split-run.ts";
import { optionsFor, sourceOf } from "./subject.ts";

export interface PlanProgress {
  readonly isDone: boolean;
  readonly parts: number;
  readonly manifest: string;
}

/** Planning stops between parts, so this must be enough to scan one more, of the slowest kind, and to save. */
const PLANNING_MARGIN_MILLIS = 180_000;

/** What no retry would mend is left for the last step, which alone may write outside `work/`. */
function asSetback(error: unknown): Setback {
  if (error instanceof RequestError) return { refusal: refusalOf(error) };
  if (error instanceof ObjectReplaced) return { isReplaced: true };
  throw error;
}

export function planHandler(
  store: ObjectStore,
  partBytes: number,
): (event: { run: SplitRun }, clock: Clock) => Promise<PlanProgress> {
  return async ({ run }, clock) => {
    const manifest = workKey(run, "manifest.json");
    const scan = async (): Promise<SplitPlan | Planning | Setback> => {
      const planning =
        (await load<Planning>(store, run, "planning")) ??
        startPlanning(await optionsFor(store, run.subject), partBytes);
      const hasTime = (): boolean => clock.getRemainingTimeInMillis() > PLANNING_MARGIN_MILLIS;
      return (await planParts(sourceOf(store, run.subject, clock), planning, hasTime)) ?? { isUnsplittable: true };
    };
    const result = await scan().catch(asSetback);
    if (!("cuts" in result)) {
      await save(store, run, "plan", result);
      return { isDone: true, parts: 0, manifest };
    }
    if (!("cleanPlan" in result)) {
      await save(store, run, "planning", result);
      return { isDone: false, parts: result.cuts.length, manifest };
    }
    const { cuts, ...plan } = result;
    const parts: Part[] = [undefined, ...cuts].map((start, index) => ({ index, start }));
    await save(store, run, "manifest", parts);
    await save(store, run, "plan", { ...plan, parts: parts.length } satisfies StoredPlan);
    return { isDone: true, parts: parts.length, manifest };
  };
}

export function partHandler(store: ObjectStore): (event: { run: SplitRun; part: Part }, clock: Clock) => Promise<void> {
  return async ({ run, part }, clock) => {
    const plan = await loadNeeded<Omit<SplitPlan, "cuts">>(store, run, "plan");
    const [rows, rejects] = [
      store.create(workKey(run, `rows-${part.index}.jsonl`)),
      store.create(workKey(run, `rejects-${part.index}.jsonl`)),
    ];
    const clean = async (): Promise<StoredOutcome> => {
      const outcome = await cleanPart(sourceOf(store, run.subject, clock), plan, part.start, {
        rows: rows.write,
        rejects: rejects.write,
      });
      await Promise.all([rows.finish(), rejects.finish()]);
      return outcome;
    };
    try {
      await save(store, run, `outcome-${part.index}`, await clean().catch(asSetback));
    } finally {
      await Promise.all([rows.abort(), rejects.abort()]);
    }
  };
}
