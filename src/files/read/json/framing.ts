// Finding where each JSON row lies without parsing it, so that a bad one costs only itself.

import { type Failure, failWith } from "../../../base/issues.ts";
import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  CR,
  LF,
  NO,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
} from "../../ascii.ts";
import { isFence } from "../../detect/fence.ts";
import type { SkippedLine } from "../../detect/reasons.ts";
import { limitRow, lineEnd, pastLineBreak, rawText, type Window } from "../input/window.ts";

export interface Framing {
  /** Moves the window to where a row starts; false if there is none in it yet. What it passes may be `skipped`. */
  seek(window: Window, skipped: SkippedLine[]): boolean;
  /** Where the row at the window's place ends; `NO` if that is not in the window yet. */
  endOf(window: Window): number;
  /** Moves the window past a row. */
  pass(window: Window, end: number): void;
  /** For a row whose text is not a JSON value by itself. */
  readonly parse?: ((text: string) => unknown) | undefined;
  /** Whether the row at the window's place is a line of words around the rows. */
  isProse?(window: Window): boolean;
  /** False for a row that no others follow. */
  isInList?(): boolean;
  /** At the end of the file, what is missing. */
  unfinished(): Failure | undefined;
}

const [BACKTICK, TILDE, HASH, SLASH] = [0x60, 0x7e, 0x23, 0x2f];

export function isCommentAt({ text: { bytes }, at }: Window): boolean {
  return bytes[at] === HASH || bytes[at] === SLASH;
}

/** Steps over white space, counting lines; false if the window ends first. */
export function skipSpace(window: Window): boolean {
  for (const { bytes } = window.text; window.at < window.end; ) {
    const byte = bytes[window.at]!;
    if (byte > SPACE || byte === 0) return true;
    const next = byte === LF || byte === CR ? pastLineBreak(window, window.at) : window.at + 1;
    if (next === NO) return false;
    if (byte === LF || byte === CR) window.line++;
    window.at = next;
  }
  return false;
}

function endOfLine(window: Window): number {
  const end = lineEnd(window, window.at);
  limitRow(window, end);
  return end < window.end || window.isLast ? end : NO;
}

/** JSON Lines. */
export const lineFraming: Framing = {
  seek: skipSpace,
  endOf: endOfLine,
  pass(window, end) {
    window.at = end;
  },
  unfinished: () => undefined,
};

/** The elements of an array; or with `isBare`, values that simply follow each other. */
export function elementFraming(isBare: boolean): Framing {
  let isOpen = false;
  return {
    seek(window) {
      for (; skipSpace(window); window.at++) {
        const byte = window.text.bytes[window.at];
        if (!isBare && byte === (isOpen ? CLOSE_LIST : OPEN_LIST)) isOpen = !isOpen;
        else if (byte !== COMMA) return true;
      }
      return false;
    },
    endOf: (window) =>
      window.text.bytes[window.at] === BACKTICK || isCommentAt(window) ? endOfLine(window) : endOfValue(window),
    pass(window, end) {
      const { bytes } = window.text;
      for (let at = window.at; at < end; at++)
        if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) window.line++;
      window.at = end;
    },
    unfinished: () =>
      isOpen ? failWith("shape", null, "the file ends before its array is closed, so rows may be missing") : undefined,
  };
}

/** Rows between fences, the first of which is on `fenceLine`. Outside them, each line is prose. */
export function fencedFraming(rows: Framing, fenceLine: number): Framing {
  let isInside = false;
  const isAtFence = ({ text: { bytes }, at }: Window): boolean => bytes[at] === BACKTICK || bytes[at] === TILDE;
  const isProse = (window: Window): boolean => !isInside || isAtFence(window);
  return {
    isProse,
    parse: rows.parse,
    seek: (window, skipped) => (isInside ? rows : lineFraming).seek(window, skipped),
    endOf: (window) => (isProse(window) ? lineFraming : rows).endOf(window),
    pass(window, end) {
      if (window.line >= fenceLine && isAtFence(window) && isFence(rawText(window, window.at, end)))
        isInside = !isInside;
      rows.pass(window, end);
    },
    unfinished: rows.unfinished,
  };
}

/** An object that starts a line where a key is due shows that the row was never closed. Gives where that ends. */
function endOfUnclosed({ text: { bytes }, at: start }: Window, at: number): number | undefined {
  let last = at - 1;
  while (bytes[last]! <= SPACE) last--;
  const startsLine = bytes.subarray(last, at).some((byte) => byte === LF || byte === CR);
  return bytes[start] === OPEN_OBJECT && bytes[last] !== COLON && startsLine ? last + 1 : undefined;
}

function endOfValue(window: Window): number {
  const { bytes } = window.text;
  const { end } = window;
  let depth = 0;
  let isInText = false;
  let at = window.at;
  for (; at < end; at++) {
    const byte = bytes[at]!;
    if (isInText) {
      // JSON text cannot hold a line break, so an unclosed quote ends there.
      if (byte === BACKSLASH) at++;
      else isInText = byte !== QUOTE && byte !== LF && byte !== CR;
    } else if (byte === QUOTE) isInText = true;
    else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      const unclosedEnd = depth === 1 && byte === OPEN_OBJECT ? endOfUnclosed(window, at) : undefined;
      if (unclosedEnd !== undefined) return unclosedEnd;
      depth++;
    } else if (depth > 0 && (byte === CLOSE_OBJECT || byte === CLOSE_LIST) && --depth === 0) break;
    else if (depth === 0 && at > window.at && (byte === COMMA || byte === CLOSE_LIST || byte === LF || byte === CR))
      return at;
  }
  limitRow(window, at);
  return at < end ? at + 1 : window.isLast ? end : NO;
}
