// The last step of a split run: the parts move from `work/` to their places, and their counts become one report.
import { type Split, splitReport } from "../../files/split/advance.ts";
import type { Clock } from "../clock.ts";
import type { Send } from "../queues.ts";
import { AT_ONCE, inGroups, type ObjectStore, type Stored } from "../store.ts";
import type { Telemetry } from "../telemetry.ts";
import { formatOf } from "./formats.ts";
import { noticeMessage } from "./notices.ts";
import { partKey, partsFolder, placesOf } from "./places.ts";
import { isPublished, publish, publishRefusal, refusalOfAllRejected, withdraw } from "./publish.ts";
import { load, loadNeeded, partName, type Setback, type SplitRun, save, workKey } from "./split-run.ts";
import { isSuperseded, type Subject } from "./subject.ts";

export interface MergeServices {
  readonly store: ObjectStore;
  readonly telemetry: Telemetry;
  readonly send: Send;
}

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
    if (setback && "isReplaced" in setback) telemetry.done("split given up", { version: subject.version });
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

/** The old outputs have gone, and a new schema may be a bad one. So under that the move goes on, unless another run has met it. */
async function mustGiveUp(store: ObjectStore, subject: Subject, moved: readonly Stored[]): Promise<boolean> {
  if (!(await isSuperseded(store, subject))) return false;
  const { key, etag } = subject.object;
  const [object, report, first] = await Promise.all(
    [key, placesOf(key).report, moved[0]!.key].map((each) => store.head(each)),
  );
  return object?.etag !== etag || report !== undefined || first === undefined;
}

async function merge(
  { store, telemetry }: MergeServices,
  run: SplitRun,
  clock: Clock,
): Promise<"published" | "paused" | Setback> {
  const { subject } = run;
  const setback = await load<Setback>(store, run, "setback");
  if (setback) return setback;
  const split = await loadNeeded<Split>(store, run, "split");
  const report = splitReport(split);
  const places = placesOf(subject.object.key);
  const formats = { rows: formatOf(split.plan.options), rejects: "jsonl" } as const;
  const moves = split.parts.flatMap((part, place) =>
    (["rows", "rejects"] as const).map((kind) => ({
      from: workKey(run, partName(kind, part)),
      to: partKey(places[kind], subject.version, place, formats[kind]),
    })),
  );

  const outputs = (await load<Stored[]>(store, run, "moved")) ?? [];
  if (outputs.length === 0) {
    const refusal = await refusalOfAllRejected(store, subject, report);
    if (refusal) return { refusal };
    // Every part has been cleaned and proved by now, so nothing can end the run once the old outputs have gone.
    if (report.cleaned > 0) await store.put(places.merging, subject.object.etag);
    const ours = new Set(moves.map(({ to }) => to));
    await withdraw(store, subject, (key) => ours.has(key));
  }
  while (outputs.length < moves.length) {
    const round = moves.slice(outputs.length, outputs.length + AT_ONCE);
    outputs.push(...(await inGroups(round, ({ from, to }) => store.copy(from, to))));
    if (await mustGiveUp(store, subject, outputs)) {
      await inGroups([...outputs.map(({ key }) => key), places.merging], (key) => store.remove(key));
      return { isReplaced: true };
    }
    if (outputs.length === moves.length || clock.getRemainingTimeInMillis() > MARGIN_MILLIS) continue;
    // A file may have tens of thousands of parts.
    await save(store, run, "moved", outputs);
    return "paused";
  }

  await publish(store, subject, report, outputs, {
    rows: partsFolder(places.rows),
    rejects: partsFolder(places.rejects),
  });
  await store.remove(places.merging);
  telemetry.done("object cleaned", {
    version: subject.version,
    read: report.read,
    rejected: report.rejected,
    parts: split.parts.length,
  });
  telemetry.count(report.read, report.rejected);
  // Left until the folder expires, the copies would cost more to store than the whole run took to make.
  await inGroups(await store.list(workKey(run, "parts/")), ({ key }) => store.remove(key));
  return "published";
}
