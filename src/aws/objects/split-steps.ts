// The two steps that a split run goes round: planning the next tasks, and doing one. Either can be repeated without harm.
import { RequestError } from "../../base/errors.ts";
import { advance, type ResultOf, type Split, startSplit } from "../../files/split/advance.ts";
import { type PartPlan, runTask, type Task, type TaskResult } from "../../files/split/tasks.ts";
import type { Clock } from "../clock.ts";
import { AT_ONCE, ObjectReplaced, type ObjectStore, type PendingObject } from "../store.ts";
import { destinationOf, formatOf } from "./formats.ts";
import { refusalOf } from "./publish.ts";
import { load, loadNeeded, partName, type Setback, type SplitRun, save, workKey } from "./split-run.ts";
import { optionsFor, sourceOf } from "./subject.ts";

export interface PlanProgress {
  /** How many tasks the manifest has. With none, the run goes on to the merge. */
  readonly parts: number;
  readonly manifest: string;
}

/** What no retry would mend is left for the last step, which alone may write outside `work/`. */
function asSetback(error: unknown): Setback {
  if (error instanceof RequestError) return { refusal: refusalOf(error) };
  if (error instanceof ObjectReplaced) return { isReplaced: true };
  throw error;
}

/** The results are asked for in order, so they are fetched many at a time. */
function resultLoader(store: ObjectStore, run: SplitRun, { size, partBytes }: Split): ResultOf {
  let [loaded, results] = ["", [] as (TaskResult | undefined)[]];
  return async (stage, index) => {
    const first = index - (index % AT_ONCE);
    if (loaded !== stage + first) {
      const length = Math.min(AT_ONCE, Math.ceil(size / partBytes) - first);
      results = await Promise.all(
        Array.from({ length }, (_, place) => load<TaskResult>(store, run, `${stage}-${first + place}`)),
      );
      loaded = stage + first;
    }
    return results[index - first];
  };
}

export function planHandler(
  store: ObjectStore,
  partBytes: number,
): (event: { run: SplitRun }, clock: Clock) => Promise<PlanProgress> {
  return async ({ run }, clock) => {
    const source = sourceOf(store, run.subject, clock);
    async function nextTasks(): Promise<Task[] | Setback> {
      const ended = await load<Setback>(store, run, "setback");
      if (ended) return ended;
      const split =
        (await load<Split>(store, run, "split")) ??
        (await startSplit(source, await optionsFor(store, run.subject), partBytes));
      if (!split) return { isUnsplittable: true };
      const next = await advance(source, split, resultLoader(store, run, split));
      if (!("tasks" in next)) return next;
      await save(store, run, "split", split);
      await save(store, run, "plan", split.plan);
      return next.tasks;
    }
    const next = await nextTasks().catch(asSetback);
    await save(store, run, Array.isArray(next) ? "manifest" : "setback", next);
    return { parts: Array.isArray(next) ? next.length : 0, manifest: workKey(run, "manifest.json") };
  };
}

export function partHandler(store: ObjectStore): (event: { run: SplitRun; part: Task }, clock: Clock) => Promise<void> {
  return async ({ run, part }, clock) => {
    const plan = await loadNeeded<PartPlan>(store, run, "plan");
    const outputs: PendingObject[] = [];
    try {
      const result = await runTask(sourceOf(store, run.subject, clock), plan, part, () => {
        outputs.push(...(["rows", "rejects"] as const).map((kind) => store.create(workKey(run, partName(kind, part)))));
        return destinationOf(formatOf(plan.options), outputs[0]!, outputs[1]!);
      });
      if (result.outcome) await Promise.all(outputs.map((output) => output.finish()));
      await save(store, run, `${part.stage}-${part.index}`, result);
    } catch (error) {
      await save(store, run, "setback", asSetback(error));
    } finally {
      await Promise.all(outputs.map((output) => output.abort()));
    }
  };
}
