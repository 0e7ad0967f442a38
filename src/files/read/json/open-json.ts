// From JSON to a table, by where its rows are and what they are.

import { noSuchPath, OUTLINE_BYTES, otherListsWarnings } from "../../detect/lists.ts";
import type { SkippedLine } from "../../detect/reasons.ts";
import { cellValue, skippedAlone } from "../cells.ts";
import type { Text } from "../input/decode.ts";
import { headOf } from "../input/source.ts";
import { windowOver } from "../input/window.ts";
import { newCellNotes } from "../sheet/cell-notes.ts";
import { openSheet } from "../sheet/sheet-table.ts";
import type { Table, TableRequest } from "../table.ts";
import { arrayRowsAsSheet } from "./array-rows.ts";
import { findRows, type JsonList, type JsonOutline, outlineJson } from "./find-path.ts";
import { elementFraming, type Framing, fencedFraming, lineFraming } from "./framing.ts";
import { type JsonForm, jsonTable } from "./json-table.ts";
import { type PathFindings, pathFraming } from "./path-framing.ts";
import { findWrappers, mayHaveWrappers } from "./wrappers.ts";

/** The top of a file that holds JSON. */
export interface JsonStart {
  readonly isLines: boolean;
  /** Its first characters, past any words and comments before the JSON. */
  readonly text: string;
  /** The lines up to and with a fence that opens above the rows. */
  readonly introduction: readonly string[];
}

const ARRAY_ON_EACH_LINE = /^\[[^[{\n][^\n]*\][ \t\r]*\n\s*\[/;
const FIRST_ROWS = 20;

export async function openJson(text: Text, start: JsonStart, request: TableRequest): Promise<Table> {
  const { pinned } = request;
  const outline = await outlineOf(text, start);
  const pinnedPath = pinned.path?.replace(/^\$\.?/, "");
  const list =
    pinnedPath === undefined ? findRows(outline, request) : outline.lists.find(({ path }) => path === pinnedPath);
  const path = (pinnedPath ?? list?.path) || undefined;

  const isArray = start.text.startsWith("[");
  const isLines = start.isLines || ARRAY_ON_EACH_LINE.test(start.text);
  const findings: PathFindings = { isFound: false, otherLists: new Set() };
  const fenceLine = start.introduction.length;
  const framing = (): Framing => {
    const rows = path ? pathFraming(path, findings) : isLines ? lineFraming : elementFraming(!isArray);
    return fenceLine > 0 ? fencedFraming(rows, fenceLine) : rows;
  };
  const form: JsonForm = { framing, isLines: isLines && !path, isFenced: fenceLine > 0, wrappers: "none" };
  const wrappers =
    pinned.wrappers ??
    (mayHaveWrappers(start.text) ? findWrappers(await firstRows(jsonTable(text, form, request)), request) : "none");
  const rows = jsonTable(text, { ...form, wrappers }, request);

  const table: Table = {
    ...rows,
    facts: () => ({
      ...rows.facts(),
      format: isLines && !(path && outline.root.items === 1 && !pinned.format) ? "jsonl" : "json",
      ...(path && { path }),
      ...(wrappers !== "none" && { wrappers }),
    }),
    warnings: () => [
      ...rows.warnings(),
      ...(path && !pinnedPath ? otherListsWarnings(path, [...findings.otherLists]) : []),
    ],
    async *batches(range) {
      const next = yield* rows.batches(range);
      if (path && !findings.isFound) throw noSuchPath(path, outline.lists);
      return next;
    },
  };
  const hasArrayRows = path
    ? list !== undefined && list.arrays > 0 && list.arrays === list.items
    : isLines
      ? isArray
      : /^\[\s*\[/.test(start.text);
  if (!hasArrayRows) return table;
  const header = list && outline.lists.find((other) => other !== list && other.names && isSibling(other, list));
  const wrapper = new Map<string, SkippedLine>();
  const source = arrayRowsAsSheet(table, header?.names, (skipped) => wrapper.set(skipped.line + skipped.text, skipped));
  const pins = header && pinned.headerLine === undefined ? { ...pinned, headerLine: 1 } : pinned;
  const sheet = await openSheet({ source, merges: [], notes: newCellNotes() }, { ...request, pinned: pins });
  return {
    ...sheet,
    facts: () => ({ ...table.facts(), ...sheet.facts() }),
    warnings() {
      if (header) findings.otherLists.delete(header.path);
      return [...table.warnings(), ...sheet.warnings()];
    },
    async *batches() {
      yield* sheet.batches();
      yield* skippedAlone(request.pool, [...wrapper.values()]);
      return undefined;
    },
  };
}

function isSibling(first: JsonList, second: JsonList): boolean {
  return first.path.slice(0, -first.name.length) === second.path.slice(0, -second.name.length);
}

/** Most files show in their first few rows that they have no wrapper. */
async function outlineOf(text: Text, { introduction }: JsonStart): Promise<JsonOutline> {
  for (let length = 32 * 1024; ; length = OUTLINE_BYTES) {
    const head = await headOf(text.read(), length);
    const content = head.subarray(Buffer.byteLength(introduction.join("")));
    const fence = introduction.length > 0 ? content.indexOf("\n```") : -1;
    const outline = outlineJson(windowOver(fence < 0 ? content : content.subarray(0, fence), head.length < length));
    if (outline.root.items > 2 || head.length < length || length === OUTLINE_BYTES) return outline;
  }
}

async function firstRows(table: Table): Promise<unknown[]> {
  const rows: unknown[] = [];
  for await (const batch of table.batches()) {
    for (let row = 0; row < batch.rowCount; row++)
      if (rows.push(cellValue(batch, batch.rows[row]!)) === FIRST_ROWS) return rows;
  }
  return rows;
}
