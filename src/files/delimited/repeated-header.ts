// Files that were joined end to end, and reports printed in pages, have their header again among the rows.
import type { Window } from "../input/window.ts";
import type { Layout } from "./layout.ts";
import { isTyped } from "./looks.ts";

const BYTE_ORDER_MARK = Buffer.from("\ufeff");

/** Among columns of text, a row that reads like the header could be data. */
function headerBytes({ header, columns, looks }: Layout): Buffer | undefined {
  return header && columns.length > 1 && looks.some(isTyped) ? Buffer.from(header.raw) : undefined;
}

/** Gives a test of whether the row from the window's place to `end` is the header again. */
export function headerTest(window: Window, layout: Layout): (end: number) => boolean {
  const plain = headerBytes(layout);
  const forms = plain ? [plain, Buffer.concat([BYTE_ORDER_MARK, plain])] : [];
  return (end) =>
    forms.some((form) => form.length === end - window.at && form.compare(window.bytes, window.at, end) === 0);
}

/** Gives a function that says how far the rows from the window's place on are sure not to be the header. */
export function headerFinder(window: Window, layout: Layout): () => number {
  const header = headerBytes(layout);
  // As offsets in the whole text, which stay true when the window slides.
  let [found, searched] = [-1, 0];
  return () => {
    if (!header) return window.end;
    const { at, end, passed } = window;
    if (found < passed + at && searched < passed + end) {
      const place = window.bytes.subarray(at, end).indexOf(header);
      [found, searched] = place < 0 ? [-1, passed + end] : [passed + at + place, 0];
    }
    return found < passed + at ? end : found - passed - BYTE_ORDER_MARK.length;
  };
}
