import { limits } from "../base/limits.ts";
import type { Warning } from "../base/warning.ts";
import type { FileOptions, Schema } from "../files/schema.ts";
import { latestOnly, post } from "./api.ts";
import { byId } from "./dom.ts";
import { replaceKeepingPlace } from "./keep-place.ts";
import { resetPins, showPins, showPinsForRefusal, startPins } from "./pin-controls.ts";
import { type Cleaned, resultView } from "./result-view.ts";
import { withField } from "./schema-edits.ts";

interface Work {
  readonly name: string;
  readonly base64: string;
  readonly pins: FileOptions;
  /** Undefined until the first edit; before that, the types are inferred. */
  readonly schema?: Schema;
  /** What inference said of the columns not yet edited. A run with a schema does not say it again. */
  readonly standing: readonly Warning[];
}

/** Base64 takes four bytes for three, and the schema needs room too. */
const LARGEST_FILE = 0.7 * limits.requestBytes;

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener("load", () => resolve(String(reader.result).replace(/^[^,]*,?/, "")));
    reader.addEventListener("error", () => reject(new Error(`${file.name} cannot be read.`)));
    reader.readAsDataURL(new Blob([file]));
  });
}

async function clean(work: Work): Promise<[Work, Cleaned]> {
  return [work, await post<Cleaned>("clean", { base64: work.base64, schema: work.schema, file: work.pins })];
}

async function cleanFile(file: File, pins: FileOptions): Promise<[Work, Cleaned]> {
  if (file.size > LARGEST_FILE)
    throw new Error(`${file.name} is too large for one request. Run castiron clean on it, or put it in the bucket.`);
  return clean({ name: file.name, base64: await base64Of(file), pins, standing: [] });
}

function setStatus(text: string, className = ""): void {
  Object.assign(byId("file-status"), { textContent: text, className });
}

const present = latestOnly<[Work, Cleaned]>(showResult, (message) => {
  setStatus(message, "bad");
  showPinsForRefusal(message);
});

function showResult([work, cleaned]: [Work, Cleaned]): void {
  const { read, cleaned: good, rejected, file, schema, warnings: fresh } = cleaned.report;
  const warnings = [...new Map([...work.standing, ...fresh].map((warning) => [warning.message, warning])).values()];
  const facts = [file.format, file.encoding, file.sheet].filter(Boolean).join(", ");
  setStatus(`${work.name} (${facts}): ${read} rows read, ${good} cleaned, ${rejected} rejected.`);

  showPins(cleaned.report);

  const view = resultView(work.name, cleaned, warnings, (column, edit) => {
    const standing = (work.schema ? work.standing : fresh).filter((warning) => warning.column !== column);
    void present(clean({ ...work, schema: withField(schema, column, edit), standing }));
  });
  replaceKeepingPlace(byId("result"), view, "rows");
}

/** Another sheet or encoding gives other columns, so the types are inferred again. */
function startOver(file: File, pins: FileOptions): void {
  byId("result").replaceChildren();
  setStatus(`Cleaning ${file.name}…`);
  void present(cleanFile(file, pins));
}

export function startFilePanel(): void {
  let current: File | undefined;
  function open(file: File | undefined): void {
    if (!file) return;
    current = file;
    resetPins();
    startOver(file, {});
  }
  startPins((pins) => current && startOver(current, pins));

  const picker = byId<HTMLInputElement>("picker");
  byId("choose").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    open(picker.files?.[0]);
    picker.value = "";
  });
  byId("example").addEventListener("click", async () =>
    open(new File([await (await fetch("orders.csv")).blob()], "orders.csv")),
  );

  // The whole page takes a drop, since a near miss would make the browser leave it for the file.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      byId("drop").classList.toggle("over", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files[0]);
    });
  }
}
