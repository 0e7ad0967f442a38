// The fields that choose a sheet, an encoding or a table. They lie outside the result, so that they outlast a refusal.
import type { Report } from "../files/report.ts";
import { byId, count, element } from "./dom.ts";
import { type Apply, pinning, type Work } from "./work.ts";

const ENCODINGS = `utf-8 utf-16le utf-16be windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255
  windows-1256 windows-1257 windows-874 macintosh ibm850 ibm866 koi8-r gb18030 big5 shift_jis euc-jp euc-kr`.split(
  /\s+/,
);

const fieldOf = (pin: "sheet" | "encoding"): HTMLInputElement => byId<HTMLInputElement>(pin);

function suggest(listId: string, values: readonly string[]): void {
  byId(listId).replaceChildren(...values.map((value) => element("option", { value })));
}

export function startPins(apply: Apply): void {
  suggest("encodings", ENCODINGS);
  const onChange = (id: string, pinsOf: (value: string) => Work["file"]): void =>
    byId(id).addEventListener("change", () => apply(pinning(pinsOf(byId<HTMLInputElement>(id).value))));
  // A sheet's name may end in a space, so it is not trimmed.
  onChange("sheet", (name) => ({ sheet: name || undefined }));
  onChange("encoding", (name) => ({ encoding: name.trim() || undefined }));
  onChange("table", (place) => ({ table: Number(place) }));
}

/** A file that is refused has no report, but the refusal may name the `member` at fault. */
export function showPins(work: Work, report: Report | undefined, member?: string): void {
  for (const pin of ["sheet", "encoding"] as const) {
    const [pinned, found] = [work.file[pin], report?.file[pin]];
    Object.assign(fieldOf(pin), { value: pinned ?? "", placeholder: found ?? "" });
    fieldOf(pin).parentElement!.hidden = (pinned ?? found) === undefined && member !== `file.${pin}`;
  }
  // Only this warning names the sheets, and only until one is chosen.
  if (report && work.file.sheet === undefined) {
    const others = report.warnings.find(({ option }) => option === "sheet")?.choices ?? [];
    suggest("sheets", [String(report.file.sheet), ...others]);
  }

  const tables = (report?.tables ?? []).map(({ firstLine, lastLine, columns, isRead }, place) => {
    const label = `Lines ${firstLine} to ${lastLine}: ${columns.slice(0, 3).join(", ")}`;
    return element("option", { value: String(place + 1), ...(isRead && { selected: "" }) }, label);
  });
  byId("table").replaceChildren(...tables);
  byId("table").parentElement!.hidden = tables.length === 0;
  byId("changes").textContent = changesOf(work).join(", ");
}

/** Those that no field shows. */
function changesOf({ file: { sheet, encoding, table, ...pins }, edits, dropped }: Work): string[] {
  const rows = `${count(edits.length)} row${edits.length === 1 ? "" : "s"} changed by hand`;
  return [
    ...Object.entries(pins).flatMap(([pin, value]) => (value === undefined ? [] : `${pin}: ${value}`)),
    ...(edits.length > 0 ? [rows] : []),
    ...(dropped ? [`your earlier ${dropped} do not apply here; Undo goes back to them`] : []),
  ];
}
