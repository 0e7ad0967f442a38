import type { Settings } from "../base/options.ts";
import { JsonNumber } from "../base/values.ts";
import { acceptsNull, type Type, underlying } from "../types/type.ts";
import { enumCodec } from "./enum-codec.ts";

export const DEFAULT_NULLS = ["NA", "N/A", "#N/A", "null", "None", "\\N", "-"];

/** Whether trimmed text is one of the markers that mean "no value", in any letter case. */
export function markerTest(markers: readonly string[] = DEFAULT_NULLS): (text: string) => boolean {
  const lower = new Set(markers.map((marker) => marker.trim().toLowerCase()));
  const longest = Math.max(0, ...markers.map((marker) => marker.length));
  return (text) => text.length <= longest && lower.has(text.toLowerCase());
}

/** Whether an input means "no value" for a type. */
export function absenceTest(type: Type, settings: Settings): (input: unknown) => boolean {
  const core = underlying(type);
  const isText = core.kind === "any" || (core.kind === "scalar" && core.scalar.family === "text");
  const isMarker = markerTest(settings.nulls ?? (isText || settings.strict ? [] : undefined));
  const isMember = core.kind === "enum" ? enumCodec(core).isWord : () => false;
  const isChar = core.name === "char";
  const keepsBlank =
    core.kind === "any" || (isText && !isChar && (settings.typed || settings.blanks === "keep" || !acceptsNull(type)));
  const marksNumbers = settings.nulls !== undefined;

  return (input) => {
    if (typeof input === "string") {
      const text = input.trim();
      if (isMarker(text)) return !isMember(text);
      return text === "" && !keepsBlank && !(isChar && input.length === 1);
    }
    if (input === undefined || input === null) return true;
    // A file from a spreadsheet holds its -999 as a number.
    if (marksNumbers && typeof input === "number") return isMarker(String(input));
    return marksNumbers && input instanceof JsonNumber && isMarker(input.text);
  };
}
