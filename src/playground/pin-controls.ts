// The fields that choose a sheet or an encoding. They lie outside the result, so that they outlast a refusal.
import type { Report } from "../files/report.ts";
import type { FileOptions } from "../files/schema.ts";
import { byId, element } from "./dom.ts";

const PINS = ["sheet", "encoding"] as const;
type Pin = (typeof PINS)[number];

const ENCODINGS = `utf-8 utf-16le utf-16be windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255
  windows-1256 windows-1257 windows-874 macintosh ibm850 ibm866 koi8-r gb18030 big5 shift_jis euc-jp euc-kr`.split(
  /\s+/,
);

const fieldOf = (pin: Pin): HTMLInputElement => byId<HTMLInputElement>(pin);

function suggest(listId: string, values: readonly string[]): void {
  byId(listId).replaceChildren(...values.map((value) => element("option", { value })));
}

function showOnly(shown: Pin | undefined): void {
  for (const pin of PINS) fieldOf(pin).parentElement!.hidden = pin !== shown;
}

export function startPins(onChange: (pins: FileOptions) => void): void {
  suggest("encodings", ENCODINGS);
  // A sheet's name may end in a space, so it is not trimmed.
  byId("pins").addEventListener("change", () =>
    onChange({ sheet: fieldOf("sheet").value || undefined, encoding: fieldOf("encoding").value.trim() || undefined }),
  );
}

export function resetPins(): void {
  for (const pin of PINS) Object.assign(fieldOf(pin), { value: "", placeholder: "" });
  suggest("sheets", []);
  showOnly(undefined);
}

export function showPins({ file, warnings }: Report): void {
  const pin = file.sheet !== undefined ? "sheet" : "encoding";
  const field = fieldOf(pin);
  showOnly(pin);
  if (field.value === "") field.placeholder = String(file[pin] ?? "");
  // Only this warning names the sheets, and only until one is chosen.
  const names = warnings.find(({ code }) => code === "sheet")?.message.match(/"(?:[^"\\]|\\.)*"/g);
  if (names)
    suggest(
      "sheets",
      names.map((name) => JSON.parse(name) as string),
    );
}

/** A file that is refused has no report, though the refusal may ask for an encoding. */
export function showPinsForRefusal(message: string): void {
  if (message.includes("set encoding")) showOnly("encoding");
}
