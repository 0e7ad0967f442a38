import type { CheckedOptions } from "../../files/options.ts";
import type { Schema } from "../../files/schema.ts";
import type { Destination } from "../../files/write/writer.ts";
import type { PendingObject } from "../store.ts";

export type DatasetFormat = NonNullable<Schema["to"]>;

export function formatOf({ schema }: CheckedOptions): DatasetFormat {
  return schema?.to ?? "jsonl";
}

/** All the files of a dataset must have the same types, so its Parquet takes them from the schema alone. */
export function destinationOf(format: DatasetFormat, rows: PendingObject, rejects: PendingObject): Destination {
  return { rows: rows.write, rejects: rejects.write, format, isPortable: format === "parquet" };
}
