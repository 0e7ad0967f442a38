// The lines that are plainly above the table whatever its dialect, and that must have no say in finding it.

import { limits } from "../../../base/limits.ts";
import { introductionOf, isFence, linesOf } from "../../detect/fence.ts";
import { isComment, isDirective } from "../../detect/wording.ts";
import type { FileOptions } from "../../schema.ts";
import type { Text } from "../input/decode.ts";
import { headOf, skipped } from "../input/source.ts";
import { type Window, windowOver } from "../input/window.ts";
import { dialectOf } from "./dialect.ts";
import { sampleRows } from "./sample.ts";

export interface Top {
  /** The head, from the first line that may be part of the table. */
  readonly window: Window;
  readonly isFenced: boolean;
}

const HEAD_BYTES = 128 * 1024;
const FEWEST_ROWS = 3;

/**
 * The text from `start` bytes past an offset in the file. It is always the same bytes, however the file arrives, so
 * that every reading finds the same layout. It reaches a little past `line`.
 */
export async function readHead(text: Text, line = 1, offset?: number, start = 0): Promise<Window> {
  for (let length = HEAD_BYTES; ; length *= 4) {
    const content = await headOf(skipped(text.read(offset), start), length);
    const head = windowOver(content, content.length < length);
    const at = line > 1 ? firstLines(content.toString("latin1"), line - 1).join("").length : 0;
    const wanted = line > 1 ? 40 : FEWEST_ROWS;
    const hasRows = sampleRows({ ...head, at }, dialectOf(null, false), () => "text", wanted).length === wanted;
    if (hasRows || head.isLast || length > limits.rowBytes) return head;
  }
}

export function findTop(head: Window, { headerLine, keepAll }: FileOptions): Top {
  if (keepAll && !headerLine) return { window: head, isFenced: false };
  const text = head.text.bytes.toString("latin1", 0, head.end);
  const introduction = introductionOf(text);
  const isFenced = introduction.length > 0;
  const above = headerLine ? firstLines(text, headerLine - 1) : isFenced ? introduction : leadingComments(text);
  return { window: { ...head, at: above.join("").length, line: above.length + 1 }, isFenced };
}

/** The rows before the fence that closes the table. */
export function withinFence<Row extends { readonly raw: string }>(rows: readonly Row[], top: Top): readonly Row[] {
  const close = top.isFenced ? rows.findIndex(({ raw }) => isFence(raw)) : -1;
  return close < 0 ? rows : rows.slice(0, close);
}

function firstLines(text: string, count: number): string[] {
  const lines: string[] = [];
  for (const line of linesOf(text)) {
    if (lines.length === count) break;
    lines.push(line);
  }
  return lines;
}

/** Other programs start their comments otherwise, but so may a name or a row. It takes a few such lines. */
const OTHER_COMMENT = /^(?:[;%!\\*:]|\/\/)/;
const FEWEST_OTHER_COMMENTS = 3;

/** If nothing else follows, they are the data. */
function leadingComments(text: string): string[] {
  const mark = OTHER_COMMENT.exec(text)?.[0];
  const isOne = (line: string): boolean =>
    mark ? line.startsWith(mark) && !/^(?:;\S|.[,;\t])/.test(line) : isComment(line);
  const comments: string[] = [];
  for (const line of linesOf(text)) {
    if (isOne(line)) comments.push(line);
    else if (mark) return comments.length < FEWEST_OTHER_COMMENTS ? [] : comments;
    // The last may hold the names.
    else return line.trim() === "" || isDirective(comments.at(-1) ?? "") ? comments : comments.slice(0, -1);
  }
  return [];
}
