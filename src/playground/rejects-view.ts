// The rejected rows, with each bad cell marked where it stands in the row's own text.
import type { Issue } from "../base/issues.ts";
import type { Reject, Report } from "../files/report.ts";
import { textCell } from "./cells.ts";
import { element, table } from "./dom.ts";

type Span = readonly [start: number, end: number];

/** Where each cell lies in a row that the reader has already found sound. */
function cellSpans(raw: string, { delimiter = ",", quote = '"', escape: escapeStyle }: Report["file"]): Span[] {
  const spans: Span[] = [];
  let [start, isQuoted] = [0, false];
  for (let at = 0; at < raw.length; at++) {
    if (raw[at] === "\\" && escapeStyle === "backslash") at++;
    else if (raw[at] === quote && raw.slice(start, at + 1).trimStart()[0] === quote) isQuoted = !isQuoted;
    else if (raw[at] === delimiter && !isQuoted) {
      spans.push([start, at]);
      start = at + 1;
    }
  }
  return [...spans, [start, raw.length]];
}

/** The cell is taken only if it holds the issue's input, so a mark can be missing but never wrong. */
function spanOf({ path, input }: Issue, raw: string, { file, columns }: Report): Span | undefined {
  const text = String(input ?? "").replace(/…$/, "");
  const column = columns.findIndex(({ name }) => name === path[0]);
  if (column < 0 || text === "") return undefined;
  const isJson = raw.startsWith("{");
  const [from, to] = isJson
    ? [raw.indexOf(`${JSON.stringify(path[0])}:`) + String(path[0]).length + 3, raw.length]
    : (cellSpans(raw, file)[column] ?? [0, 0]);
  const start = raw.indexOf(text, from);
  return start >= 0 && start + text.length <= to ? [start, start + text.length] : undefined;
}

function markedRow({ raw, issues }: Reject, report: Report): HTMLTableCellElement {
  const spans = issues
    .flatMap((issue) => [spanOf(issue, raw, report)].filter((span) => span !== undefined))
    .sort(([a], [b]) => a - b);
  const cell = element("td", { class: spans.length === 0 ? "raw marked" : "raw" });
  let at = 0;
  for (const [start, end] of spans) {
    if (start < at) continue;
    cell.append(raw.slice(at, start), element("mark", {}, raw.slice(start, end)));
    at = end;
  }
  cell.append(raw.slice(at));
  return cell;
}

export function rejectsTable(rejects: readonly Reject[], report: Report): HTMLTableElement {
  const reasonOf = ({ path, message }: Issue): HTMLElement =>
    element("div", {}, path.length > 0 && element("strong", {}, `${path.join(".")}: `), message);
  const rows = rejects.map((reject) => [
    textCell(String(reject.line)),
    markedRow(reject, report),
    element("td", { class: "why" }, ...reject.issues.map(reasonOf)),
  ]);
  return table(["Line", "Row", "Why"], rows);
}
