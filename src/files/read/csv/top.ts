// The lines that are plainly above the table whatever its dialect, and that must have no say in finding it.

import { introductionOf, isFence, linesOf } from "../../detect/fence.ts";
import { isComment } from "../../detect/grid.ts";
import type { Window } from "../input/window.ts";

export interface Top {
  /** The head, from the first line that may be part of the table. */
  readonly window: Window;
  readonly isFenced: boolean;
}

export function findTop(head: Window, headerLine: number | null | undefined): Top {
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

/** All but the last, which may hold the names. If nothing else follows, they are the data. */
function leadingComments(text: string): string[] {
  const comments: string[] = [];
  for (const line of linesOf(text)) {
    if (!isComment(line)) return line.trim() === "" ? comments : comments.slice(0, -1);
    comments.push(line);
  }
  return [];
}
