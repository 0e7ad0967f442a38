// An object's outputs are complete exactly when its report exists: it is removed first and written last.
// Two runs can still race, so each looks at the object again after publishing, and starts over if it has changed.
import { RequestError } from "../../base/errors.ts";
import { parseJson } from "../../base/json-parse.ts";
import { printJson } from "../../base/json-print.ts";
import { isObject } from "../../base/values.ts";
import type { Report } from "../../files/report.ts";
import { datasetFormats } from "../../files/schema.ts";
import type { Refusal } from "../../files/split/tasks.ts";
import { inGroups, type ObjectStore, type Stored } from "../store.ts";
import type { Telemetry } from "../telemetry.ts";
import { digestOf, isPartKey, partsFolder, placesOf, wholeKey } from "./places.ts";
import type { Subject } from "./subject.ts";

/** What a report in the bucket has besides the usual. */
interface Provenance {
  readonly source: { readonly key: string; readonly etag: string; readonly size: number; readonly version: string };
  /** The key of the rows and of the rejects, or for a split file their folders; and a digest of them all. */
  readonly output: { readonly rows?: string; readonly rejects?: string; readonly digest: string };
}

type StoredReport = Provenance & Pick<Report, "cleaned"> & { readonly error?: Refusal };

export function refusalOf({ name, message }: RequestError): Refusal {
  return { name, message };
}

export async function outputsOf(store: ObjectStore, input: string): Promise<Stored[]> {
  const { rows, rejects } = placesOf(input);
  const wholes = [...datasetFormats.map((format) => wholeKey(rows, format)), wholeKey(rejects)].map((key) =>
    store.head(key),
  );
  const parts = [rows, rejects].map(async (stem) =>
    (await store.list(partsFolder(stem))).filter(({ key }) => isPartKey(stem, key)),
  );
  return (await Promise.all([...wholes, ...parts])).flat().filter((output) => output !== undefined);
}

/** Undefined for what is not there, or is no report of ours. */
export async function reportAt(store: ObjectStore, key: string): Promise<StoredReport | undefined> {
  const report = parseJson((await store.get(key)) ?? "");
  return isObject(report) && isObject(report.source) ? (report as unknown as StoredReport) : undefined;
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
  return (
    report?.includes(subject.version) === true &&
    report.includes(digestOfAll(await outputsOf(store, subject.object.key)))
  );
}

/** For outputs that stand: a schema that was refused has been put back as it was. */
export async function dropRefusal(store: ObjectStore, input: string): Promise<void> {
  const { refusal } = placesOf(input);
  if (await store.head(refusal)) await store.remove(refusal);
}

/** Marks the outputs as incomplete, and removes those that `keeps` does not want. */
export async function withdraw(store: ObjectStore, subject: Subject, keeps: (key: string) => boolean): Promise<void> {
  await store.remove(placesOf(subject.object.key).report);
  const strays = (await outputsOf(store, subject.object.key)).filter(({ key }) => !keeps(key));
  await inGroups(strays, ({ key }) => store.remove(key));
}

/** `outputs` are the objects that this run wrote, and `places` their keys, or for a split file their folders. */
export async function publish(
  store: ObjectStore,
  subject: Subject,
  report: Report,
  outputs: readonly Stored[],
  places: Omit<Provenance["output"], "digest">,
): Promise<void> {
  const own = placesOf(subject.object.key);
  await store.remove(own.refusal);
  await store.put(own.report, reportLine(subject, report, { ...places, digest: digestOfAll(outputs) }));
}

/** What has been made of these very bytes, under any schema: outputs with no rows, or with rows that may still be on their way. */
async function earlierOutputs(store: ObjectStore, { object }: Subject): Promise<"rows" | "empty" | undefined> {
  const { report, merging } = placesOf(object.key);
  // In this order, since a merge writes the report before it removes its mark.
  const [mark, standing] = [await store.get(merging), await reportAt(store, report)];
  if (!standing) return mark === object.etag ? "rows" : undefined;
  if (standing.error || standing.source.etag !== object.etag) return undefined;
  return standing.cleaned > 0 ? "rows" : "empty";
}

/** A schema that rejects every row of what an earlier one cleaned most likely has a slip in it. */
export async function refusalOfAllRejected(
  store: ObjectStore,
  subject: Subject,
  { cleaned, causes: [cause] }: Report,
): Promise<Refusal | undefined> {
  if (cleaned > 0 || !cause || (await earlierOutputs(store, subject)) !== "rows") return undefined;
  const reason = [cause.column, cause.examples[0]?.message ?? cause.code].filter(Boolean).join(": ");
  const message = `the schema now rejects every row (${reason}), so the earlier outputs stay; mend the schema, or to replace them all the same, delete their report`;
  return refusalOf(new RequestError(message));
}

/** The outputs of other bytes go, since they no longer stand for the object. Those of the same bytes stay as they are. */
export async function publishRefusal(
  store: ObjectStore,
  telemetry: Telemetry,
  subject: Subject,
  error: Refusal,
): Promise<void> {
  const places = placesOf(subject.object.key);
  const keepsOutputs = (await earlierOutputs(store, subject)) !== undefined;
  if (!keepsOutputs) {
    await withdraw(store, subject, () => false);
    await store.remove(places.refusal);
  }
  const report = { version: 1, error, read: 0, cleaned: 0, rejected: 0 };
  await store.put(
    keepsOutputs ? places.refusal : places.report,
    reportLine(subject, report, { digest: digestOfAll([]) }),
  );
  telemetry.refused({ version: subject.version, reason: error.name });
}

/** One line, so that Athena can read the reports as a table too. */
function reportLine({ object, version }: Subject, report: object, output: Provenance["output"]): string {
  const provenance: Provenance = { source: { ...object, version }, output };
  return `${printJson({ ...report, ...provenance })}\n`;
}
