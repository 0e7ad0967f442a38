// An object's outputs are complete exactly when its report exists: it is removed first and written last.
// Two runs can still race, so each looks at the object again after publishing, and starts over if it has changed.
import type { RequestError } from "../../base/errors.ts";
import { printJson } from "../../base/json-print.ts";
import type { Report } from "../../files/report.ts";
import type { ObjectStore, Stored } from "../store.ts";
import type { Telemetry } from "../telemetry.ts";
import { digestOf, isPartKey, partsFolder, placesOf, wholeKey } from "./places.ts";
import type { Subject } from "./subject.ts";

/** Why a file could not be cleaned at all. */
export interface Refusal {
  readonly name: string;
  readonly message: string;
}

/** What a report in the bucket has besides the usual. */
interface Provenance {
  readonly source: { readonly key: string; readonly etag: string; readonly size: number; readonly version: string };
  /** The key of the rows and of the rejects, or for a split file their folders; and a digest of them all. */
  readonly output: { readonly rows?: string; readonly rejects?: string; readonly digest: string };
}

const AT_ONCE = 32;

export function refusalOf({ name, message }: RequestError): Refusal {
  return { name, message };
}

/** Gives the results in the items' order. */
export async function inGroups<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += AT_ONCE)
    results.push(...(await Promise.all(items.slice(start, start + AT_ONCE).map(work))));
  return results;
}

async function outputsOf(store: ObjectStore, { object }: Subject): Promise<Stored[]> {
  const { rows, rejects } = placesOf(object.key);
  const found = [rows, rejects].map(async (stem) => {
    const [whole, parts] = await Promise.all([store.head(wholeKey(stem)), store.list(partsFolder(stem))]);
    return [...(whole ? [whole] : []), ...parts.filter(({ key }) => isPartKey(stem, key))];
  });
  return (await Promise.all(found)).flat();
}

function digestOfAll(outputs: readonly Stored[]): string {
  return digestOf(
    outputs
      .map(({ key, etag }) => `${key} ${etag}`)
      .sort()
      .join("\n"),
  );
}

/** Whether this very version has been published, and nothing has touched its outputs since. */
export async function isPublished(store: ObjectStore, subject: Subject): Promise<boolean> {
  const report = await store.get(placesOf(subject.object.key).report);
  return report?.includes(subject.version) === true && report.includes(digestOfAll(await outputsOf(store, subject)));
}

/** Marks the outputs as incomplete, and removes those that `keeps` does not want. */
export async function withdraw(store: ObjectStore, subject: Subject, keeps: (key: string) => boolean): Promise<void> {
  await store.remove(placesOf(subject.object.key).report);
  const strays = (await outputsOf(store, subject)).filter(({ key }) => !keeps(key));
  await inGroups(strays, ({ key }) => store.remove(key));
}

/** `outputs` are the objects that this run wrote, and `locate` gives the key or folder to name for a stem. */
export async function publish(
  store: ObjectStore,
  subject: Subject,
  report: Report,
  outputs: readonly Stored[],
  locate: (stem: string) => string,
): Promise<void> {
  const { rows, rejects } = placesOf(subject.object.key);
  await writeReport(store, subject, report, {
    rows: locate(rows),
    rejects: locate(rejects),
    digest: digestOfAll(outputs),
  });
}

/** The outputs of an earlier version go too, since they no longer stand for the object. */
export async function publishRefusal(
  store: ObjectStore,
  telemetry: Telemetry,
  subject: Subject,
  error: Refusal,
): Promise<void> {
  await withdraw(store, subject, () => false);
  await writeReport(
    store,
    subject,
    { version: 1, error, read: 0, cleaned: 0, rejected: 0 },
    { digest: digestOfAll([]) },
  );
  telemetry.done("object refused", { version: subject.version, reason: error.name });
  telemetry.count(1, 1);
}

function writeReport(
  store: ObjectStore,
  { object, version }: Subject,
  report: object,
  output: Provenance["output"],
): Promise<void> {
  const provenance: Provenance = { source: { ...object, version }, output };
  // One line, so that Athena can read the reports as a table too.
  return store.put(placesOf(object.key).report, `${printJson({ ...report, ...provenance })}\n`);
}
