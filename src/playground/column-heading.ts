// A column's name, its type, and how many of its cells are clean.
import type { Warning } from "../base/warning.ts";
import type { ColumnReport } from "../files/report.ts";
import { count, element, select } from "./dom.ts";
import { COMMON_TYPES } from "./schema-edits.ts";

interface Column extends ColumnReport {
  readonly index: number;
  /** How many rows were cleaned. */
  readonly rows: number;
  /** Why it is kept as text, if it is. */
  readonly doubt: Warning | undefined;
}

export function columnHeading(column: Column, onType: (type: string) => void): Node {
  const { name, type, index } = column;
  const types = new Set([...COMMON_TYPES.flatMap((common) => [common, `${common}?`]), type]);
  const shares = sharesOf(column).filter(([, cells]) => cells > 0);
  const segments = shares.map(([kind, cells]) => {
    const segment = element("span", { class: kind });
    segment.style.flexGrow = String(cells);
    return segment;
  });
  return element(
    "div",
    {},
    name,
    select({ id: `type-${index}`, "aria-label": `Type of ${name}` }, [...types], type, onType),
    element("div", { class: "bar", "aria-hidden": "true" }, ...segments),
    element("small", { class: "legend" }, shares.map(([, cells, words]) => `${count(cells)} ${words}`).join(", ")),
    element("div", { id: `chart-${index}`, class: "chart" }),
  );
}

/** Any cell is clean as text, so a column that stays text for a doubt must not be shown as all well. */
function sharesOf({ rows, nulls, rejected, doubt }: Column): [kind: string, cells: number, words: string][] {
  const [values, misfits] = [rows - nulls, Math.min(rows - nulls, doubt?.misfits ?? 0)];
  return [
    doubt ? ["doubtful", values - misfits, "kept as text"] : ["clean", values, "clean"],
    ["misfits", misfits, `not ${doubt?.type}`],
    ["nulls", nulls, "null"],
    ["rejected", rejected, "rejected"],
  ];
}
