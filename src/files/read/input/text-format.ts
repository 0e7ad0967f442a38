// What format some text is in, by its first lines.

import { isFence } from "../../detect/fence.ts";
import { FileError } from "../../file-error.ts";

const ARRAY_OF_ROWS = /^\[\s*(?:[[{]|\]\s*$)/;
const ARRAY_OF_VALUES = /^\[\s*(?:"[^"\n]*"|-?[\d.]+|true|false|null)\s*(?:,|\]\s*(?:\n\s*\[|$))/;
const OBJECT = /^\{\s*"[^\n]*"\s*:/;
const OBJECT_OF_LINES = /^\{\s*(?:\n\s*"|\}$)/;
const OBJECT_LINE = /^\s*\{\s*(?:".*)?\}\s*$/;
/** Objects that a comma joins, or nothing at all, as a delivery stream writes them. */
const RUNS_ON = /\},\s*$|\}\{"/;

const HTML =
  /^(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*<(?:!doctype html|html|head|body|meta|style|div|table[^>]*>\s*<(?:tr|thead|tbody|caption|col)\b)/is;
/** A declaration or a comment; or a tag, and then another that is not just the next name of a header. */
const XML = /^<(?:\?xml|!--|!doctype|[\p{L}_][\p{L}\d_.:-]*(?:\s[^<>]*)?(?:\/>\s*$|>\s*<[\p{L}_/!]))/iu;

/** Without the comments that some programs put before JSON. */
export function withoutComments(text: string): string {
  return text.replace(/^(?:(?:#|\/\/)[^\r\n{]*[\r\n]\s*)+/, "");
}

/** The format of decoded text. */
export function textFormatOf(head: string): "csv" | "json" | "jsonl" | "xml" {
  const text = head.trimStart();
  if (HTML.test(text)) throw new FileError("the file is HTML, as some exports named .xls are; save it as .xlsx or CSV");
  if (XML.test(text)) return "xml";
  if (isBinary(text)) {
    throw new FileError(
      "the file is not text, or is in an encoding that was not recognized; set encoding (--encoding)",
      "file.encoding",
    );
  }
  const lines = withoutComments(text)
    .split(/\r\n?|\n/, 40)
    .filter((line) => line.trim() !== "" && !isFence(line));
  const body = lines.join("\n");
  if (ARRAY_OF_ROWS.test(body) || OBJECT_OF_LINES.test(body)) return "json";
  if (OBJECT.test(body) && RUNS_ON.test(lines[0]!)) return "json";
  const objectLines = lines.filter((line) => OBJECT_LINE.test(line)).length;
  if (objectLines > 0 && 2 * objectLines >= lines.length) return "jsonl";
  if (OBJECT.test(body)) return objectLines === 0 && lines.length > 1 ? "json" : "jsonl";
  // A file that was cut out of a larger one starts in the middle of a row.
  if (2 * lines.filter((line) => OBJECT.test(line)).length > lines.length) return "jsonl";
  return ARRAY_OF_VALUES.test(body) ? "json" : "csv";
}

/** Text has few zeros, but some exports fill their cells or their last block with them. */
function isBinary(text: string): boolean {
  const runs = text.match(/\0+/g)?.length ?? 0;
  return runs > Math.max(1, text.length / 100) || /^\0/.test(text);
}
