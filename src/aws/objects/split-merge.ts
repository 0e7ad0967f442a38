// The last step of a split run: the parts move from `work/` to their places, and their counts become one report.
import type { Outcome } from "../../files/clean-file.ts";
import { addOutcome, splitReport } from "../../files/split.ts";
import type { Clock } from "../clock.ts";
import type { Send } from "../queues.ts";
import type { ObjectStore, Stored } from "../store.ts";
import type { Telemetry } from "../telemetry.ts";
import { noticeMessage } from "./notices.ts";
import { partKey, partsFolder, placesOf } from "./places.ts";
import { inGroups, isPublished, publish, publishRefusal, withdraw } from "./publish.ts";
import {
  load,
  loadNeeded,
  type Setback,
  type SplitRun,
  type StoredOutcome,
  type StoredPlan,
  save,
  workKey,
} from "./split-run.ts";
import { isSuperseded } from "./subject.ts";

export interface MergeServices {
  readonly store: ObjectStore;
  readonly telemetry: Telemetry;
  readonly send: Send;
}

/** How far the step has come. It is saved when time runs short, since a file may have tens of thousands of parts. */
interface Merging {
  readonly moved: number;
  readonly outputs: readonly Stored[];
  readonly total?: Outcome;
}

const PARTS_PER_ROUND = 64;
const MARGIN_MILLIS = 120_000;

export function mergeHandler(
  services: MergeServices,
): (event: { run: SplitRun }, clock: Clock) => Promise<{ isDone: boolean }> {
  return async ({ run }, clock) => {
    const { store, telemetry, send } = services;
    const { id, subject } = run;
    const isNeeded = !(await isSuperseded(store, subject)) && !(await isPublished(store, subject));
    const result = isNeeded ? await merge(services, run, clock) : "published";
    if (result === "paused") return { isDone: false };

    const setback = result === "published" ? undefined : result;
    if (setback && "refusal" in setback) await publishRefusal(store, telemetry, subject, setback.refusal);
    // If a newer version has come, this run may have written over its outputs.
    const unsplittable = setback && "isUnsplittable" in setback ? subject.version : undefined;
    if (unsplittable || (setback && "isReplaced" in setback) || (await isSuperseded(store, subject))) {
      await send("incoming", {
        body: noticeMessage({ bucket: store.bucket, keys: [subject.object.key], id, unsplittable }),
        sourceId: id,
      });
    }
    return { isDone: true };
  };
}

async function merge(
  { store, telemetry }: MergeServices,
  run: SplitRun,
  clock: Clock,
): Promise<"published" | "paused" | Setback> {
  const { subject } = run;
  const plan = await loadNeeded<StoredPlan>(store, run, "plan");
  if (!("parts" in plan)) return plan;
  const places = placesOf(subject.object.key);
  const keyOf = (kind: "rows" | "rejects", index: number): string => partKey(places[kind], subject.version, index);
  const indexes = Array.from({ length: plan.parts }, (_, index) => index);

  let merging = (await load<Merging>(store, run, "merging")) ?? { moved: 0, outputs: [] };
  while (merging.moved < plan.parts) {
    const round = indexes.slice(merging.moved, merging.moved + PARTS_PER_ROUND);
    const outcomes = await inGroups(round, (index) => loadNeeded<StoredOutcome>(store, run, `outcome-${index}`));
    const setback = outcomes.find((outcome): outcome is Setback => !("counts" in outcome));
    if (setback) return setback;
    if (merging.moved === 0) {
      const ours = new Set(indexes.flatMap((index) => [keyOf("rows", index), keyOf("rejects", index)]));
      await withdraw(store, subject, (key) => ours.has(key));
    }
    const moves = round.flatMap((index) => (["rows", "rejects"] as const).map((kind) => ({ kind, index })));
    const copies = await inGroups(moves, ({ kind, index }) =>
      store.copy(workKey(run, `${kind}-${index}.jsonl`), keyOf(kind, index)),
    );
    const total = [...(merging.total ? [merging.total] : []), ...(outcomes as Outcome[])].reduce(addOutcome);
    merging = { moved: merging.moved + round.length, outputs: [...merging.outputs, ...copies], total };
    if (await isSuperseded(store, subject)) {
      await inGroups(merging.outputs, ({ key }) => store.remove(key));
      return { isReplaced: true };
    }
    if (merging.moved === plan.parts || clock.getRemainingTimeInMillis() > MARGIN_MILLIS) continue;
    await save(store, run, "merging", merging);
    return "paused";
  }

  const report = splitReport(plan, merging.total!);
  await publish(store, subject, report, merging.outputs, partsFolder);
  telemetry.done("object cleaned", {
    version: subject.version,
    read: report.read,
    rejected: report.rejected,
    parts: plan.parts,
  });
  telemetry.count(report.read, report.rejected);
  // Left until the folder expires, the copies would cost more to store than the whole run took to make.
  const copied = (await store.list(workKey(run, ""))).filter(({ key }) => key.endsWith(".jsonl"));
  await inGroups(copied, ({ key }) => store.remove(key));
  return "published";
}
