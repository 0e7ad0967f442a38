// The warnings above the table, each with the buttons that settle it.
import type { PlainObject } from "../base/values.ts";
import type { Warning } from "../base/warning.ts";
import type { Cause } from "../files/report.ts";
import { button, element } from "./dom.ts";
import { type Choice, choicesFor, choicesForRejects, type OnEdit } from "./schema-edits.ts";

/** Up to this many warnings of one code are all shown. */
const MOST_UNFOLDED = 3;

export function warningsView(
  warnings: readonly Warning[],
  causes: readonly Cause[],
  rows: readonly PlainObject[],
  onEdit: OnEdit,
): Node[] {
  const view = (warning: Warning): Node => warningView(warning, rows, onEdit);
  const groups = [...new Set(warnings.map(({ code }) => code))].map((code) =>
    warnings.filter((warning) => warning.code === code),
  );
  return [
    ...causes.flatMap((cause) => ambiguityView(cause, onEdit) ?? []),
    ...groups.flatMap((group) =>
      group.length > MOST_UNFOLDED ? [view(group[0]!), folded(group.slice(1), view)] : group.map(view),
    ),
  ];
}

function folded(warnings: readonly Warning[], view: (warning: Warning) => Node): Node {
  const columns = warnings.flatMap(({ column }) => column ?? []).join(", ");
  return element(
    "details",
    { id: `more-${warnings[0]!.code}`, class: "more" },
    element("summary", {}, `${warnings.length} more like it`, columns && `: ${columns}`),
    ...warnings.map(view),
  );
}

function warningView(warning: Warning, rows: readonly PlainObject[], onEdit: OnEdit): Node {
  const { column, message } = warning;
  if (column === undefined) return notice(message);
  const hasClock = rows.some((row) => /\d:\d\d/.test(String(row[column])));
  return notice(message, buttons(column, choicesFor(warning, hasClock), onEdit));
}

/** Once a column has a type, what was a warning about it comes back as rejects, and is still open to the same choice. */
function ambiguityView({ code, column, count, examples: [example] }: Cause, onEdit: OnEdit): Node | undefined {
  if (code !== "ambiguous" || column === undefined || !example) return undefined;
  const choices = choicesForRejects(example.message);
  if (choices.length === 0) return undefined;
  const message = `${column}: ${count} rejected as ambiguous: ${example.message}`;
  return notice(message, buttons(column, choices, onEdit));
}

function buttons(column: string, choices: readonly Choice[], onEdit: OnEdit): Node[] {
  return choices.map(({ label, edit }) => button(label, () => onEdit(column, edit)));
}

function notice(message: string, controls: readonly Node[] = []): Node {
  return element("div", { class: "warning row" }, element("span", {}, message), ...controls);
}
