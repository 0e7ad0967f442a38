// Cleaning a whole dataset again after its schema has changed, so that a query meets only rows of the new one.
import { randomUUID } from "node:crypto";
import { RequestError } from "../../base/errors.ts";
import { show } from "../../base/issues.ts";
import type { Send } from "../queues.ts";
import { inGroups, type ObjectStore } from "../store.ts";
import { noticeMessage } from "./notices.ts";
import { isIncomingFile, placesOf } from "./places.ts";
import { dropRefusal, isPublished, outputsOf, reportAt } from "./publish.ts";
import { optionsFor, subjectAt, versionOf } from "./subject.ts";

export interface Recleaning {
  readonly store: ObjectStore;
  readonly send: Send;
  /** Is told how many files are still to come, and resolves when it is time to look again. */
  wait(pending: number): Promise<void>;
}

export interface Recleaned {
  readonly files: number;
  /** The inputs that the new schema cannot read. */
  readonly refused: string[];
  /** The inputs, refused or gone, whose old outputs are now under `stale/`. */
  readonly stale: string[];
}

/** It can be stopped and run again at any point: what is up to date is not cleaned twice. */
export async function reclean({ store, send, wait }: Recleaning, dataset: string): Promise<Recleaned> {
  if (!/^[^/]+$/.test(dataset))
    throw new RequestError("a dataset is one folder under incoming/, with no slash in its name");
  const schema = await store.head(placesOf(`incoming/${dataset}/file`).schema!);
  // A bad schema must not cost the dataset its outputs.
  await optionsFor(store, { schema });
  const inputs = (await store.list(`incoming/${dataset}/`)).map(({ key }) => key).filter(isIncomingFile);
  if (inputs.length === 0) throw new RequestError(`the dataset ${show(dataset)} has no incoming files`);

  const refused: string[] = [];
  async function stillPending(keys: readonly string[]): Promise<string[]> {
    const pending = await inGroups(keys, async (key) => {
      const subject = await subjectAt(store, key);
      const { report, refusal } = placesOf(key);
      const reports = subject ? await Promise.all([report, refusal].map((place) => reportAt(store, place))) : [];
      if (reports.some((each) => each?.error && each.source.version === subject!.version)) refused.push(key);
      else if (subject && !(await isPublished(store, subject))) return [key];
      else await dropRefusal(store, key);
      return [];
    });
    return pending.flat();
  }

  const id = randomUUID();
  let pending = await stillPending(inputs);
  await inGroups(pending, (key) =>
    send("incoming", { body: noticeMessage({ bucket: store.bucket, keys: [key], id }), sourceId: id }),
  );
  for (; pending.length > 0; pending = await stillPending(pending)) await wait(pending.length);

  // The fault is then the schema's, and outputs that are all old are no mix.
  if (refused.length === inputs.length) return { files: inputs.length, refused: refused.sort(), stale: [] };

  const stale: string[] = [];
  for (const { key } of await store.list(placesOf(`incoming/${dataset}/`).report.replace(/\.json$/, ""))) {
    const { source } = (await reportAt(store, key)) ?? {};
    if (!source || source.version === versionOf(source, schema)) continue;
    // The report goes last, so that a run which is stopped here finds the rest again.
    const keys = (await outputsOf(store, source.key)).map((output) => output.key);
    for (const group of [keys, [key]]) {
      await inGroups(group, (each) => store.copy(each, `stale/${each}`));
      await inGroups(group, (each) => store.remove(each));
    }
    if (!inputs.includes(source.key)) await dropRefusal(store, source.key);
    if (keys.length > 0) stale.push(source.key);
  }
  return { files: inputs.length, refused, stale };
}
