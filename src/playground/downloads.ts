import { printJson } from "../base/json-print.ts";
import type { Report } from "../files/report.ts";
import { button, element } from "./dom.ts";
import type { Download } from "./jobs.ts";
import { job, oneAtATime } from "./stack.ts";
import { showFailure, showProgress } from "./status.ts";
import { notice } from "./warnings-view.ts";
import type { Work } from "./work.ts";

const ROWS: Record<string, Omit<Download, "what">> = {
  "JSON Lines": { format: "jsonl" },
  CSV: { format: "csv" },
  TSV: { format: "tsv" },
  Parquet: { format: "parquet" },
  "Portable Parquet": { format: "parquet", portable: true },
  "JSON Lines, gzipped": { format: "jsonl.gz" },
  "CSV, gzipped": { format: "csv.gz" },
  "TSV, gzipped": { format: "tsv.gz" },
};

const REJECTS: typeof ROWS = { "JSON Lines": { format: "jsonl" }, "CSV, to mend": { format: "csv" } };

const nextSignal = oneAtATime();

function save(href: string, name: string): void {
  element("a", { href, download: name }).click();
}

function saveJson(value: unknown, name: string): void {
  const href = URL.createObjectURL(new Blob([`${printJson(value, "  ")}\n`], { type: "application/octet-stream" }));
  save(href, name);
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** It is made anew for each run, and keeps the formats that were chosen. */
export function downloadsView(work: Work, report: Report): Node[] {
  const stem = work.name.replace(/\.[^.]*$/, "");
  const notes = element("div", { id: "download-notes" });

  async function download(request: Download): Promise<void> {
    const signal = nextSignal();
    const progress = showProgress("Writing", signal);
    try {
      const { id, warnings } = await job("download", { ...work, schema: report.schema }, request, progress);
      save(`files/${id}`, `${stem}.${request.what === "rows" ? "clean" : "rejects"}.${request.format}`);
      // Only a writer has these.
      notes.replaceChildren(
        ...warnings.filter(({ code }) => /^(?:parquet|formula)/.test(code)).map(({ message }) => notice(message)),
      );
    } catch (error) {
      if (!signal.aborted) showFailure(error, notes);
    } finally {
      progress.end();
    }
  }

  function inFormats(what: Download["what"], formats: typeof ROWS): Node {
    const id = `${what}-format`;
    const choice = element(
      "select",
      { id, "aria-label": `Format of the ${what}` },
      ...Object.keys(formats).map((label) => element("option", {}, label)),
    );
    choice.selectedIndex = document.querySelector<HTMLSelectElement>(`#${id}`)?.selectedIndex ?? 0;
    return element(
      "span",
      { class: "joined" },
      button(`Download ${what}`, () => download({ what, ...formats[choice.value]! })),
      choice,
    );
  }

  // The schema is for the next file too, in which the table will end on another line.
  const { lastLine, ...pins } = report.schema.file ?? {};
  const schema = { ...report.schema, file: Object.keys(pins).length > 0 ? pins : undefined };
  return [
    element(
      "div",
      { class: "row" },
      inFormats("rows", ROWS),
      inFormats("rejects", REJECTS),
      button("Download schema", () => saveJson(schema, `${stem}.schema.json`)),
      button("Download report", () => saveJson(report, `${stem}.report.json`)),
    ),
    notes,
  ];
}
