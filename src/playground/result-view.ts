import { printJson } from "../base/json-print.ts";
import type { PlainObject } from "../base/values.ts";
import type { Warning } from "../base/warning.ts";
import type { ColumnReport, Reject, Report } from "../files/report.ts";
import { textCell, valueCell } from "./cells.ts";
import { button, element, table } from "./dom.ts";
import { rejectsTable } from "./rejects-view.ts";
import { COMMON_TYPES, type OnEdit, retype } from "./schema-edits.ts";
import { warningsView } from "./warnings-view.ts";

export interface Cleaned {
  readonly value: PlainObject[];
  readonly rejects: Reject[];
  readonly report: Report;
}

const ROWS_SHOWN = 50;

export function resultView(
  fileName: string,
  { value: rows, rejects, report }: Cleaned,
  warnings: readonly Warning[],
  onEdit: OnEdit,
): Node[] {
  const { columns, skipped } = report;
  const headings = columns.map((column, index) => columnHeading(column, index, report, onEdit));
  const cells = rows.slice(0, ROWS_SHOWN).map((row) => columns.map(({ name }) => valueCell(row[name])));
  const asides = skipped
    .slice(0, ROWS_SHOWN)
    .map(({ line, reason, text }) => [String(line), reason, text].map((cell) => textCell(cell)));
  return [
    ...warningsView(warnings, report.causes, rows, onEdit),
    ...part("rows", "Cleaned rows", rows.length, table(headings, cells)),
    ...(rejects.length > 0
      ? part("rejects", "Rejected rows", rejects.length, rejectsTable(rejects.slice(0, ROWS_SHOWN), report))
      : []),
    ...(skipped.length > 0
      ? part("skipped", "Set aside", skipped.length, table(["Line", "Reason", "Text"], asides))
      : []),
    downloads(fileName.replace(/\.[^.]*$/, ""), rows, rejects, report),
  ];
}

function part(id: string, title: string, count: number, content: HTMLTableElement): Node[] {
  const heading = element(
    "h3",
    {},
    title,
    count > ROWS_SHOWN && element("small", {}, ` the first ${ROWS_SHOWN} of ${count}`),
  );
  // Focusable, so that it can be scrolled from the keyboard.
  return [
    heading,
    element("div", { id, class: "scroll data", tabindex: "0", role: "region", "aria-label": title }, content),
  ];
}

function columnHeading(
  { name, type, nulls, rejected }: ColumnReport,
  index: number,
  { cleaned }: Report,
  onEdit: OnEdit,
): Node {
  const types = new Set([...COMMON_TYPES.flatMap((common) => [common, `${common}?`]), type]);
  const select = element(
    "select",
    { id: `type-${index}`, "aria-label": `Type of ${name}` },
    ...[...types].map((choice) => element("option", {}, choice)),
  );
  select.value = type;
  select.addEventListener("change", () => onEdit(name, retype(select.value)));

  const shares = Object.entries({ clean: cleaned - nulls, nulls, rejected }).filter(([, count]) => count > 0);
  const segments = shares.map(([kind, count]) => {
    const segment = element("span", { class: kind });
    segment.style.flexGrow = String(count);
    return segment;
  });
  const legend = shares.map(([kind, count]) => `${count} ${kind === "nulls" ? "null" : kind}`).join(", ");
  return element(
    "div",
    {},
    name,
    select,
    element("div", { class: "bar", "aria-hidden": "true" }, ...segments),
    element("small", {}, legend),
  );
}

function downloads(stem: string, rows: readonly unknown[], rejects: readonly Reject[], { schema }: Report): Node {
  const lines = (items: readonly unknown[]): string => items.map((item) => `${printJson(item)}\n`).join("");
  const download = (label: string, suffix: string, content: () => string): Node =>
    button(label, () => {
      const href = URL.createObjectURL(new Blob([content()], { type: "application/octet-stream" }));
      element("a", { href, download: stem + suffix }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    });
  return element(
    "div",
    { class: "row" },
    download("Download rows", ".clean.jsonl", () => lines(rows)),
    download("Download rejects", ".rejects.jsonl", () => lines(rejects)),
    download("Download schema", ".schema.json", () => `${printJson(schema, "  ")}\n`),
  );
}
