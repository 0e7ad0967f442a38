// What the page asks of the local stack about a file that it has uploaded. `scripts/local/workbench/` answers.
import type { Issue } from "../base/issues.ts";
import type { Warning } from "../base/warning.ts";
import type { SkipReason } from "../files/detect/reasons.ts";
import type { FileProfile } from "../files/profile/profile-file.ts";
import type { Edit, RowPlace } from "../files/read/edits.ts";
import type { Report } from "../files/report.ts";
import type { FileOptions, Schema } from "../files/schema.ts";
import type { OutputFormat } from "../files/write/writer.ts";

export const PAGE_LENGTH = 50;

/** How the file is read. Every job is told all of it, so the stack keeps nothing but the file. */
export interface FileRequest {
  readonly schema?: Schema;
  readonly file: FileOptions;
  readonly edits: readonly Edit[];
}

/** What the file has for one field of a row. */
export interface GivenCell {
  /** What an `Edit` calls it. */
  readonly key: string;
  readonly text: string;
}

export interface PageRow extends RowPlace {
  /** For each of the report's columns, its value as text; false for a field that is omitted. A rejected row has none. */
  readonly values?: readonly (string | null | false)[];
  /** In the same order; null for a field that no column is for. */
  readonly cells: readonly (GivenCell | null)[];
  readonly issues: readonly Issue[];
  /** Only for a row that could not be cut into its cells: its text, and a guess at each of the file's columns. */
  readonly broken?: {
    readonly raw: string;
    readonly cells: readonly (GivenCell & { readonly name: string })[];
    readonly isShort: boolean;
  };
}

export type Role = "row" | "names" | SkipReason;

export interface PageLine {
  readonly line: number;
  readonly role: Role;
  readonly text: string;
}

export interface Page<Item> {
  readonly items: readonly Item[];
  readonly hasMore: boolean;
}

export interface Download {
  readonly what: "rows" | "rejects";
  readonly format: OutputFormat;
  readonly portable?: boolean;
}

/** Each job's request, besides the `FileRequest`, and its result. */
export interface Jobs {
  clean: [object, Report];
  columns: [object, string[]];
  profile: [object, FileProfile];
  rows: [{ readonly page: number; readonly onlyRejects: boolean }, Page<PageRow>];
  lines: [{ readonly page: number; readonly onlySetAside: boolean }, Page<PageLine>];
  /** The result waits at `files/<id>`. */
  download: [Download, { id: string; warnings: Warning[] }];
}

/** An answer is lines of JSON: how far the reading has come, and at last one of the other two. */
export type Message<Result> =
  { readonly share: number } | { readonly result: Result } | { readonly refusal: string; readonly member?: string };
