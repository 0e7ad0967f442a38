// All that the user has chosen about one file, and the changes that a click can make to it. Nothing here is changed in
// place, so undoing is going back to an earlier one.
import type { Warning } from "../base/warning.ts";
import type { Edit, RowPlace } from "../files/read/edits.ts";
import type { Report } from "../files/report.ts";
import type { FileOptions, Schema } from "../files/schema.ts";
import type { FileRequest } from "./jobs.ts";
import { type FieldChange, withField } from "./schema-edits.ts";

export interface Work extends FileRequest {
  readonly id: string;
  readonly name: string;
  /** The schema is the user's own. Otherwise it is undefined until the first change to a type or a cell. */
  readonly isLoaded: boolean;
  /** What inference said of the columns not yet changed. A run with a schema does not say it again. */
  readonly standing: readonly Warning[];
  /** What the last change has made void, such as another sheet's mended cells. */
  readonly dropped?: string;
}

export type Change = (work: Work) => Work;

/** Applies a change, and cleans the file again. */
export type Apply = (change: Change) => void;

/** These leave the columns as they are. */
const ROW_PINS = ["totals", "notes", "lastLine", "shortRows"];

/** These count from the header, or among one sheet's tables. */
const HEADER_PINS = { headerLine: undefined, headerRows: undefined, table: undefined, lastLine: undefined };

export function pinning(pins: FileOptions): Change {
  return (work) => {
    // An edit goes by its line, which is the same under any header and for any table of one sheet.
    const hasOtherLines = "sheet" in pins || "path" in pins;
    const keepsSchema = work.isLoaded || Object.keys(pins).every((pin) => ROW_PINS.includes(pin));
    const dropped = [
      !keepsSchema && work.schema && "types",
      hasOtherLines && work.edits.length > 0 && "changes to rows",
    ];
    return {
      ...work,
      file: { ...work.file, ...((hasOtherLines || "table" in pins) && HEADER_PINS), ...pins },
      // A pin that is taken back must not stay in force from the schema.
      ...(keepsSchema
        ? { schema: work.schema && withoutPins(work.schema, pins) }
        : { schema: undefined, standing: [] }),
      ...(hasOtherLines && { edits: [] }),
      dropped: dropped.filter(Boolean).join(" and "),
    };
  };
}

export function loading(schema: Schema): Change {
  return (work) => ({ ...work, schema, isLoaded: true, standing: [] });
}

/** From here on the types are not inferred again, so that a change to one cell or column leaves the others as they are. */
export function withTypesFixed(work: Work, report: Report): Work {
  if (work.schema) return work;
  return { ...work, schema: withoutPins(report.schema, work.file), standing: report.warnings.filter(isAboutType) };
}

export function changingField(report: Report, column: string, change: FieldChange): Change {
  return (before) => {
    const work = withTypesFixed(before, report);
    const standing = work.standing.filter((each) => each.column !== column);
    return { ...work, schema: withField(work.schema!, column, change), standing };
  };
}

function isAboutType({ code, column }: Warning): boolean {
  return column !== undefined && code !== "renamed-column";
}

/** A report's schema has the run's pins in it, where they would outlast being taken back. */
function withoutPins(schema: Schema, pins: FileOptions): Schema {
  return { ...schema, file: Object.fromEntries(Object.entries(schema.file ?? {}).filter(([pin]) => !(pin in pins))) };
}

export function editing({ line, nth }: RowPlace, { cells, reason }: Pick<Edit, "cells" | "reason">): Change {
  return (work) => {
    const earlier = work.edits.find((edit) => edit.line === line && edit.nth === nth);
    const edit = { line, nth, reason, cells: (cells ?? earlier?.cells) && { ...earlier?.cells, ...cells } };
    return {
      ...work,
      edits: [...work.edits.filter((other) => other !== earlier), ...(edit.reason || edit.cells ? [edit] : [])],
    };
  };
}
