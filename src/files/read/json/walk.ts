// A walk through JSON, one token at a time, that knows the path it is at. It can stop at a window's end and go on.

import { parseJson } from "../../../base/json-parse.ts";
import { enforceLimit } from "../../../base/limits.ts";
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
import { limitRow, rawText, type Window } from "../input/window.ts";

/** An object or a list that is open. */
export interface Level {
  readonly isList: boolean;
  /** The keys that lead to it, joined by dots. A list's items have its path, and a list in a list adds its place. */
  readonly path: string;
  /** In an object, the key whose value is due; in a list, how many items have started. */
  key: string | undefined;
  count: number;
}

/** What a step has passed: the start or the end of an object or a list, a key, any other value, or punctuation. */
export type Step = "open" | "close" | "key" | "value" | "mark";

export function pathIn(level: Level | undefined, isList = false): string {
  const step = level?.isList ? (isList ? String(level.count) : undefined) : level?.key;
  return step === undefined ? (level?.path ?? "") : level!.path === "" ? step : `${level!.path}.${step}`;
}

/** Passes the token at the window's place, which is no white space. Undefined if the window ends within it. */
export function step(window: Window, levels: Level[]): Step | undefined {
  const byte = window.text.bytes[window.at]!;
  const level = levels.at(-1);
  const end = tokenEnd(window);
  if (end === NO) return undefined;
  const start = window.at;
  window.at = end;
  if (byte === COMMA || byte === COLON) return "mark";
  if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
    levels.pop();
    return "close";
  }
  if (level && !level.isList && level.key === undefined && byte === QUOTE) {
    const text = rawText(window, start, end);
    const key = text.includes("\\") ? parseJson(text) : text.slice(1, -1);
    level.key = typeof key === "string" ? key : text;
    return "key";
  }
  const opens = byte === OPEN_LIST || byte === OPEN_OBJECT;
  if (opens) {
    levels.push({ isList: byte === OPEN_LIST, path: pathIn(level, byte === OPEN_LIST), key: undefined, count: 0 });
    enforceLimit("valueDepth", levels.length, "the nesting of the JSON");
  }
  if (level) {
    level.key = undefined;
    level.count++;
  }
  return opens ? "open" : "value";
}

function isPunctuation(byte: number): boolean {
  return byte === COMMA || byte === COLON || (byte | 0x20) === OPEN_OBJECT || (byte | 0x20) === CLOSE_OBJECT;
}

function tokenEnd(window: Window): number {
  const { bytes } = window.text;
  const { end } = window;
  let at = window.at + 1;
  if (isPunctuation(bytes[window.at]!)) return at;
  if (bytes[window.at] === QUOTE) {
    // JSON text cannot hold a line break, so an unclosed quote ends there.
    for (; at < end && bytes[at] !== QUOTE && bytes[at] !== LF && bytes[at] !== CR; at++)
      if (bytes[at] === BACKSLASH) at++;
    if (at < end && bytes[at] === QUOTE) return at + 1;
  } else while (at < end && bytes[at]! > SPACE && !isPunctuation(bytes[at]!)) at++;
  limitRow(window, at);
  return at < end ? at : window.isLast ? end : NO;
}
