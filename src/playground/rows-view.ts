// A page of rows. A rejected one stands in its place, with the file's own cells, which can be mended there.
import type { Issue } from "../base/issues.ts";
import type { Warning } from "../base/warning.ts";
import type { Report } from "../files/report.ts";
import { textCell } from "./cells.ts";
import { columnHeading } from "./column-heading.ts";
import { button, element, table } from "./dom.ts";
import type { GivenCell, PageRow } from "./jobs.ts";
import { retype } from "./schema-edits.ts";
import { type Apply, changingField, editing, pinning, type Work, withTypesFixed } from "./work.ts";

export function rowsTable(
  rows: readonly PageRow[],
  { work, report, warnings }: { work: Work; report: Report; warnings: readonly Warning[] },
  apply: Apply,
): HTMLTableElement {
  const headings = report.columns.map((column, index) => {
    const doubt = warnings.find(({ code, column: name }) => name === column.name && /^(?:mixed|ambiguous)$/.test(code));
    return columnHeading({ ...column, index, rows: report.cleaned, doubt }, (type) =>
      apply(changingField(report, column.name, retype(type))),
    );
  });
  const made = table(["Line", ...headings], []);
  for (const row of rows) {
    const mend: Mend = (cells, column) => {
      const edit = editing(row, { cells: Object.fromEntries(cells.map(({ key, text }) => [key, text])) });
      // Mending the odd cell of a column that was kept as text lets it have its type.
      const isOdd = warnings.some((warning) => warning.code === "mixed" && warning.column === column);
      apply((before) => edit(isOdd ? before : withTypesFixed(before, report)));
    };
    const mended = work.edits.find(({ line, nth }) => line === row.line && nth === row.nth)?.cells ?? {};
    const cells = row.broken
      ? [brokenCell(row.broken, headings.length, mend, row.broken.isShort && padButton(apply))]
      : report.columns.map(({ name }, field) => {
          const cell = cellOf(row, field, name, mend);
          cell.classList.toggle("mended", Object.hasOwn(mended, row.cells[field]?.key ?? ""));
          return cell;
        });
    const kind = row.issues.length > 0 ? "rejected" : "";
    made.tBodies[0]!.append(
      element("tr", { class: kind }, element("th", { scope: "row" }, String(row.line)), ...cells),
    );
    if (row.issues.length > 0) made.tBodies[0]!.append(reasonsRow(row.issues, headings.length));
  }
  return made;
}

type Mend = (cells: readonly GivenCell[], column?: string) => void;

function cellOf(
  { line, values, cells, issues }: PageRow,
  field: number,
  name: string,
  mend: Mend,
): HTMLTableCellElement {
  const [value, given] = [values?.[field], cells[field]];
  const cell = textCell(value === null ? "null" : typeof value === "string" ? value : (given?.text ?? ""));
  cell.classList.toggle("null", value === null || value === false);
  if (!given) return cell;

  const label = `${name} on line ${line}`;
  const edit = (): void => editInPlace(cell, label, given.text, (text) => mend([{ key: given.key, text }], name));
  cell.addEventListener("dblclick", edit);
  if (!issues.some(({ path }) => path[0] === name)) return cell;
  // The click reaches the cell. The button is for the keyboard.
  const opener = element("button", { type: "button" });
  cell.addEventListener("click", edit);
  opener.append(element("mark", {}, given.text || "(blank)"));
  opener.setAttribute("aria-label", `Mend ${label}`);
  cell.replaceChildren(opener);
  return cell;
}

/** As in a spreadsheet, Enter or leaving the field takes the new text, and Escape keeps the old. */
function editInPlace(cell: HTMLElement, label: string, text: string, onText: (text: string) => void): void {
  if (cell.querySelector("textarea")) return;
  const before = [...cell.childNodes];
  // An input would drop the line breaks that a cell may have.
  const field = element(
    "textarea",
    { "aria-label": label, rows: String(text.split("\n").length), spellcheck: "false" },
    text,
  );
  const onBlur = (): void => close(field.value);
  function close(newText: string): void {
    field.removeEventListener("blur", onBlur);
    cell.replaceChildren(...before);
    if (isChanged(text, newText)) onText(newText);
  }
  field.addEventListener("blur", onBlur);
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" && (event.key !== "Enter" || event.shiftKey || event.isComposing)) return;
    event.preventDefault();
    close(event.key === "Enter" ? field.value : text);
    cell.querySelector("button")?.focus();
  });
  cell.replaceChildren(field);
  field.select();
}

/** A field has LF for any line break. */
function isChanged(old: string, typed: string): boolean {
  return typed !== old && typed !== old.replace(/\r\n?/g, "\n");
}

function padButton(apply: Apply): Node {
  return button("Pad all short rows", () => apply(pinning({ shortRows: "pad" })));
}

/** Which cell is for which column is not known, so it is mended whole. */
function brokenCell(
  { raw, cells }: NonNullable<PageRow["broken"]>,
  width: number,
  mend: Mend,
  otherWay: Node | false,
): HTMLTableCellElement {
  const content = element("div", { class: "across" }, element("mark", { class: "raw" }, raw));
  const opener = button("Mend this row", () => {
    const inputs = cells.map(({ text }) =>
      /[\r\n]/.test(text) ? element("textarea", {}, text) : element("input", { value: text }),
    );
    const labels = cells.map(({ name }, column) => element("label", {}, name, inputs[column]));
    const form = element("form", { class: "fields" }, ...labels, element("button", {}, "Clean again"));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const typed = inputs.map(({ value }) => value);
      mend(
        cells.map(({ key, text }, column) => ({ key, text: isChanged(text, typed[column]!) ? typed[column]! : text })),
      );
    });
    opener.replaceWith(form);
    inputs[0]?.focus();
  });
  content.append(" ", opener, " ", otherWay || "");
  return element("td", { colspan: String(width) }, content);
}

function reasonsRow(issues: readonly Issue[], width: number): Node {
  const reasons = issues.map(({ path, message }) =>
    element("div", {}, path.length > 0 && element("strong", {}, `${path.join(".")}: `), message),
  );
  const cell = element("td", { colspan: String(width) }, element("div", { class: "across" }, ...reasons));
  return element("tr", { class: "why" }, element("th"), cell);
}
