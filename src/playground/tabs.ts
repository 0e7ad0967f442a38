// Which of the file's rows or lines are shown, and which page of them.
import type { Report } from "../files/report.ts";
import { button, count, element } from "./dom.ts";
import { PAGE_LENGTH } from "./jobs.ts";

export interface View {
  readonly tab: "rows" | "rejects" | "lines" | "aside";
  /** From 0. */
  readonly page: number;
}

export const FIRST_VIEW: View = { tab: "rows", page: 0 };

/** Undefined for lines, which are not counted. */
export function pageCount({ tab }: View, { read, rejected }: Report): number | undefined {
  const rows = tab === "rows" ? read : tab === "rejects" ? rejected : undefined;
  return rows === undefined ? undefined : Math.max(1, Math.ceil(rows / PAGE_LENGTH));
}

export function tabsView(view: View, { read, rejected }: Report, show: (view: View) => void): Node {
  const labels = {
    rows: `Rows (${count(read)})`,
    rejects: `Rejected (${count(rejected)})`,
    lines: "Lines",
    aside: "Set aside",
  };
  const tabs = (Object.keys(labels) as View["tab"][]).map((tab) =>
    button(labels[tab], () => show({ tab, page: 0 }), { id: `tab-${tab}`, "aria-pressed": String(tab === view.tab) }),
  );
  return element("span", { class: "tabs", role: "group", "aria-label": "What is shown" }, ...tabs);
}

export function pagerView(view: View, report: Report, hasMore: boolean, show: (view: View) => void): Node | undefined {
  const [{ page }, pages] = [view, pageCount(view, report)];
  if (page === 0 && !hasMore) return undefined;
  const turn = (label: string, to: number, isPossible: boolean): Node =>
    Object.assign(
      button(label, () => show({ ...view, page: to }), { id: `page-${label}` }),
      { disabled: !isPossible },
    );
  const number = element("input", { id: "page", type: "number", min: "1", value: String(page + 1) });
  number.addEventListener("change", () =>
    show({
      ...view,
      page: Math.max(0, Math.min(Math.trunc(number.valueAsNumber) || 1, pages ?? Number.POSITIVE_INFINITY) - 1),
    }),
  );
  return element(
    "span",
    { class: "row" },
    turn("Previous", page - 1, page > 0),
    element("label", {}, "Page ", number, pages !== undefined && ` of ${count(pages)}`),
    turn("Next", page + 1, hasMore),
  );
}
