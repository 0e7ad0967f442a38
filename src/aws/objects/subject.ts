// The object to be cleaned, as it is now. An event only says which key to look at, so the order of events cannot matter.
import { RequestError } from "../../base/errors.ts";
import { enforceLimit } from "../../base/limits.ts";
import { type CheckedOptions, checkCleanOptions } from "../../files/options.ts";
import { headOf, type Source } from "../../files/read/input/source.ts";
import { parseSchema } from "../../files/schema.ts";
import type { Clock } from "../clock.ts";
import type { ObjectStore, Stored, StoredObject } from "../store.ts";
import { digestOf, placesOf } from "./places.ts";

/** Plain JSON, so that it can pass through a state machine. */
export interface Subject {
  readonly object: StoredObject;
  readonly schema: StoredObject | undefined;
  /** Changes whenever the object or its schema does. */
  readonly version: string;
  /** The ETag of the report that stood when the run began. */
  readonly report: string | undefined;
}

/** Leaves time to give up an upload, and to say so. */
const MARGIN_MILLIS = 15_000;

export async function subjectAt(store: ObjectStore, key: string): Promise<Subject | undefined> {
  const places = placesOf(key);
  const [object, schema, report] = await Promise.all(
    [key, places.schema, places.report].map((place) => (place === undefined ? undefined : store.head(place))),
  );
  return object && { object, schema, version: versionOf(object, schema), report: report?.etag };
}

export function versionOf({ key, etag }: Stored, schema: Stored | undefined): string {
  return digestOf(key, etag, schema?.etag ?? "");
}

/** Whether the object or its schema is now another. */
export async function isSuperseded(store: ObjectStore, { object, version, report }: Subject): Promise<boolean> {
  const now = await subjectAt(store, object.key);
  if (now) return now.version !== version;
  // Of a version that came and was removed again, a new report is the only sign.
  const standing = await store.head(placesOf(object.key).report);
  return standing !== undefined && standing.etag !== report;
}

export async function optionsFor(store: ObjectStore, { schema }: Pick<Subject, "schema">): Promise<CheckedOptions> {
  if (!schema) return checkCleanOptions({});
  try {
    enforceLimit("requestBytes", schema.size, "the size of the schema");
    return checkCleanOptions({ schema: parseSchema((await headOf(store.read(schema, 0), schema.size)).toString()) });
  } catch (error) {
    if (error instanceof RequestError) error.message = `${schema.key}: ${error.message}`;
    throw error;
  }
}

export function sourceOf(store: ObjectStore, { object }: Subject, clock: Clock): Source {
  return {
    size: async () => object.size,
    async *read(start = 0) {
      for await (const chunk of store.read(object, start)) {
        if (clock.getRemainingTimeInMillis() < MARGIN_MILLIS)
          throw Object.assign(new Error("the function is about to time out"), { name: "OutOfTime" });
        yield chunk;
      }
    },
  };
}
