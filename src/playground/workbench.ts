// One file on the bench: each change cleans it again, and then its pages and its profile are fetched.
import { type Warning, withoutRepeats } from "../base/warning.ts";
import type { FileProfile } from "../files/profile/profile-file.ts";
import type { Report } from "../files/report.ts";
import { chartOf } from "./charts.ts";
import { byId, count, element } from "./dom.ts";
import { downloadsView } from "./downloads.ts";
import { hiddenColumnsCue } from "./hidden-columns.ts";
import { replaceKeepingPlace } from "./keep-place.ts";
import { linesTable } from "./lines-view.ts";
import { showPins } from "./pin-controls.ts";
import { rowsTable } from "./rows-view.ts";
import { showMapping } from "./schema-panel.ts";
import { job, oneAtATime, Refusal, upload } from "./stack.ts";
import { setStatus, showFailure, showProgress } from "./status.ts";
import { FIRST_VIEW, pageCount, pagerView, tabsView, type View } from "./tabs.ts";
import { warningsView } from "./warnings-view.ts";
import type { Apply, Work } from "./work.ts";

interface Run {
  readonly work: Work;
  readonly report: Report;
  readonly warnings: readonly Warning[];
  profile?: FileProfile;
}

/** The last is the one that is shown. */
let history: Work[] = [];
let view = FIRST_VIEW;
const [nextRun, nextPage] = [oneAtATime(), oneAtATime()];

export const apply: Apply = (change) => {
  history.push(change({ ...history.at(-1)!, dropped: undefined }));
  void clean();
};

export function undo(): void {
  history.pop();
  void clean();
}

export function columnsOfFile(): Promise<string[]> {
  return job("columns", history.at(-1)!, {}, { signal: new AbortController().signal });
}

export async function open(file: File): Promise<void> {
  const progress = showProgress("Sending", nextRun());
  nextPage();
  byId("bench").hidden = true;
  byId("result").replaceChildren();
  setStatus(`Cleaning ${file.name}…`);
  try {
    const id = await upload(file, progress);
    [history, view] = [[{ id, name: file.name, file: {}, edits: [], isLoaded: false, standing: [] }], FIRST_VIEW];
    await clean();
  } catch (error) {
    if (!progress.signal.aborted) showFailure(error);
  } finally {
    progress.end();
  }
}

async function clean(): Promise<void> {
  const [work, signal] = [history.at(-1)!, nextRun()];
  const progress = showProgress(work.schema ? "Cleaning" : "Inferring, then cleaning", signal);
  nextPage();
  byId("result").ariaBusy = "true";
  byId("bench").hidden = false;
  byId("undo").hidden = history.length < 2;
  try {
    // Before the run, which is refused while a field that needs a column has none.
    const columns = work.isLoaded ? await job("columns", work, {}, progress) : [];
    showMapping(work.isLoaded ? work.schema : undefined, columns, apply);
    const report = await job("clean", work, {}, progress);
    const run: Run = { work, report, warnings: withoutRepeats([...work.standing, ...report.warnings]) };
    await show(run, { ...view, page: Math.min(view.page, (pageCount(view, report) ?? Number.POSITIVE_INFINITY) - 1) });
    signal.throwIfAborted();
    showPins(work, report);
    setStatus(summaryOf(work, report));
    // A file that can be cleaned can be profiled, so this fails only when the next run has begun.
    void addProfile(run, signal).catch(() => {});
  } catch (error) {
    if (signal.aborted) return;
    showFailure(error);
    showPins(work, undefined, error instanceof Refusal ? error.member : undefined);
    byId("result").replaceChildren();
  } finally {
    progress.end();
    if (!signal.aborted) byId("result").ariaBusy = "false";
  }
}

function summaryOf({ name }: Work, { read, cleaned, rejected, file }: Report): string {
  const facts = [file.format, file.encoding, file.sheet].filter(Boolean).join(", ");
  return `${name} (${facts}): ${count(read)} rows read, ${count(cleaned)} cleaned, ${count(rejected)} rejected.`;
}

/** With the report's schema, a later job need not infer the types again. */
const requestOf = ({ work, report }: Run): Work => ({ ...work, schema: report.schema });

async function addProfile(run: Run, signal: AbortSignal): Promise<void> {
  const progress = showProgress("Profiling", signal);
  run.profile = await job("profile", requestOf(run), {}, progress).finally(progress.end);
  drawCharts(run);
}

/** Into the headings as they stand, so that a cell which is being mended stays open. */
function drawCharts({ report, profile }: Run): void {
  for (const column of profile?.columns ?? []) {
    const index = report.columns.findIndex(({ name }) => name === column.name);
    document.getElementById(`chart-${index}`)?.replaceChildren(...chartOf(column));
  }
}

async function pageOf(run: Run, { tab, page }: View): Promise<[content: Node, hasMore: boolean]> {
  const watch = { signal: nextPage() };
  if (tab === "rows" || tab === "rejects") {
    const { items, hasMore } = await job("rows", requestOf(run), { page, onlyRejects: tab === "rejects" }, watch);
    return [rowsTable(items, run, apply), hasMore];
  }
  const { items, hasMore } = await job("lines", requestOf(run), { page, onlySetAside: tab === "aside" }, watch);
  return [linesTable(items, run.work, run.report, apply), hasMore];
}

async function show(run: Run, wanted: View): Promise<void> {
  const { work, report, warnings } = run;
  const [content, hasMore] = await pageOf(run, wanted);
  const isTurned = wanted.page !== view.page || wanted.tab !== view.tab;
  view = wanted;
  const turnTo = (next: View): void =>
    void show(run, next).catch((error: Error) => error.name === "AbortError" || showFailure(error));
  const hasRows = view.tab === "rows" || view.tab === "rejects";
  // Focusable, so that it can be scrolled from the keyboard.
  const attributes = { id: "rows", class: "scroll data", tabindex: "0", role: "region", "aria-label": "The file" };
  const scroller = element("div", attributes, content);
  const hint = hasRows
    ? "Double-click a cell to change it. The file on your disk stays as it is."
    : "These are the lines as the file has them, without blank ones and without your changes.";
  const parts = [
    ...warningsView(warnings, report, apply),
    element("div", { class: "row spread" }, tabsView(view, report, turnTo), hasRows && hiddenColumnsCue(scroller)),
    scroller,
    element("div", { class: "row spread" }, element("small", {}, hint), pagerView(view, report, hasMore, turnTo)),
    ...downloadsView(work, report),
  ];
  replaceKeepingPlace(byId("result"), parts, "rows");
  if (isTurned) scroller.scrollTop = 0;
  drawCharts(run);
}
