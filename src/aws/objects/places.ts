// Where everything about an incoming object lives in the bucket.
import { createHash } from "node:crypto";
import type { DatasetFormat } from "./formats.ts";

const INCOMING = "incoming/";

/** S3 allows 1,024 bytes, and the outputs' prefixes and endings need some of them. */
const LONGEST_PATH_BYTES = 960;

export interface Places {
  /** Undefined for an object that is in no dataset's folder. */
  readonly schema: string | undefined;
  readonly report: string;
  /** For a run that failed where an earlier one's outputs still stand. */
  readonly refusal: string;
  /** Holds the object's ETag while a split run moves its parts into place, when no report stands for them. */
  readonly merging: string;
  /** A single pass adds the format's ending to these, and a split run `.parts/…`. */
  readonly rows: string;
  readonly rejects: string;
}

export function digestOf(...parts: readonly string[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}

export function isIncomingFile(key: string): boolean {
  return key.startsWith(INCOMING) && !key.endsWith("/");
}

/** The input's own extension stays in the name, so `a.csv` and `a.xlsx` never share an output. */
export function placesOf(key: string): Places {
  // To S3, `..` is a name like any other. To a tool that copies the bucket to a disk, it is a way out of the folder.
  const segments = key
    .slice(INCOMING.length)
    .split("/")
    .map((segment) =>
      /^(?:\.{1,2}|%(?:25)*2E.*)$/.test(segment) ? segment.replaceAll("%", "%25").replaceAll(".", "%2E") : segment,
    );
  const whole = segments.join("/");
  const path =
    Buffer.byteLength(whole) <= LONGEST_PATH_BYTES ? whole : `${[...whole].slice(0, 200).join("")}~${digestOf(whole)}`;
  const schema =
    segments.length > 1 && Buffer.byteLength(segments[0]!) <= LONGEST_PATH_BYTES
      ? `schemas/${segments[0]}.json`
      : undefined;
  return {
    schema,
    report: `reports/${path}.json`,
    refusal: `refusals/${path}.json`,
    merging: `work/merging/${digestOf(key)}`,
    rows: `clean/${path}`,
    rejects: `rejects/${path}`,
  };
}

export const wholeKey = (stem: string, format: DatasetFormat = "jsonl"): string => `${stem}.${format}`;
export const partsFolder = (stem: string): string => `${stem}.parts/`;

/** The version is in the name, so parts of two versions can never be taken for one file. */
export function partKey(stem: string, version: string, index: number, format: DatasetFormat): string {
  return `${partsFolder(stem)}${version}-${String(index + 1).padStart(6, "0")}.${format}`;
}

export function isPartKey(stem: string, key: string): boolean {
  return /^[\da-f]{32}-\d{6,}\.(?:jsonl|jsonl\.gz|parquet)$/.test(key.slice(partsFolder(stem).length));
}
