// The file's lines as they stand, each with the role that it was given, and the others that it could have.
import type { Report } from "../files/report.ts";
import { element, select, table } from "./dom.ts";
import type { PageLine, Role } from "./jobs.ts";
import { type Apply, type Change, editing, pinning, type Work } from "./work.ts";

const ROLE_NAMES: Partial<Record<Role, string>> = {
  names: "header",
  header: "units or description",
  "repeated-header": "header again",
  "other-table": "other table",
  "past-last-line": "past the last row",
};

export function linesTable(lines: readonly PageLine[], work: Work, report: Report, apply: Apply): HTMLTableElement {
  const made = table(["Line", "Role", "Text"], []);
  for (const [place, { line, role, text }] of lines.entries()) {
    const name = ROLE_NAMES[role] ?? role;
    const changes = hasGrid(report) ? changesFor(lines, place, work, report) : {};
    const attributes = { id: `role-${line}`, "aria-label": `Role of line ${line}` };
    const choices = [name, ...Object.keys(changes)];
    const control = choices.length > 1 ? select(attributes, choices, name, (label) => apply(changes[label]!)) : name;
    const kind = role === "row" || role === "names" ? role : "aside";
    const isMended = work.edits.some((edit) => edit.line === line && edit.cells);
    const cells = [
      element("td", { class: "role" }, control),
      element("td", { class: isMended ? "short mended" : "short" }, text),
    ];
    made.tBodies[0]!.append(
      element("tr", { class: `is-${kind}` }, element("th", { scope: "row" }, String(line)), ...cells),
    );
  }
  return made;
}

/** In JSON and XML, the rows are chosen by a path. */
function hasGrid({ file }: Report): boolean {
  return !/^(?:jsonl?|xml)$/.test(file.format!);
}

/** By label. All but the setting aside of one row are pins, and so go into the schema. */
function changesFor(lines: readonly PageLine[], place: number, work: Work, report: Report): Record<string, Change> {
  const { line, role } = lines[place]!;
  const { headerLine, headerRows = 1 } = report.file;
  const setAside = (reason?: "total" | "note"): Change => editing({ line, nth: 0 }, { reason });
  const withHeaderRows = (rows: number): Change => pinning({ headerLine, headerRows: rows });
  if (role === "names") {
    const above = lines.slice(0, place).filter((other) => other.role === "names").length;
    return { row: above === 0 ? pinning({ headerLine: null, headerRows: undefined }) : withHeaderRows(above) };
  }

  const isUnderHeader = lines[place - 1]?.role === "names" && (role === "row" || role === "header");
  const asHeader = {
    header: pinning({ table: undefined, headerLine: line }),
    ...(isUnderHeader && { "more of the header": withHeaderRows(headerRows + 1) }),
  };
  if (work.edits.some((edit) => edit.line === line && edit.reason)) return { row: setAside(), ...asHeader };
  const table = 1 + (report.tables ?? []).findIndex(({ lastLine, isRead }) => lastLine >= line && !isRead);
  const isInTable = line > (headerLine ?? 0);
  const asNotes = isInTable && { "row (and so all notes)": pinning({ notes: "keep" }) };
  const others: Partial<Record<Role, Record<string, Change> | false>> = {
    row: { total: setAside("total"), note: setAside("note"), "last row": pinning({ lastLine: line }) },
    total: { "row (and so all totals)": pinning({ totals: "keep" }) },
    note: asNotes,
    heading: asNotes,
    comment: asNotes,
    header: { row: withHeaderRows(headerRows) },
    "past-last-line": { row: pinning({ lastLine: undefined }) },
    "other-table": table > 0 && { "read this table": pinning({ table }) },
  };
  return { ...others[role], ...asHeader };
}
