// The rows at a path inside a wrapper, or inside each of many. The wrapper's other members are set aside.

import { failWith } from "../../../base/issues.ts";
import { CLOSE_LIST, CLOSE_OBJECT, COMMA, OPEN_LIST, OPEN_OBJECT, QUOTE } from "../../ascii.ts";
import type { SkippedLine } from "../../detect/reasons.ts";
import { rawText, type Window } from "../input/window.ts";
import { elementFraming, type Framing, isCommentAt, lineFraming, skipSpace } from "./framing.ts";
import { endOfMember, keyedPathOf, parseMember } from "./keyed-rows.ts";
import { type Level, pathIn, step } from "./walk.ts";

export interface PathFindings {
  isFound: boolean;
  /** The paths of the lists of objects that were set aside. */
  readonly otherLists: Set<string>;
}

/** A member that is being set aside, and how many levels were open at its start. */
interface Member extends SkippedLine {
  readonly depth: number;
}

const BACKTICK = 0x60;
const LONGEST_SHOWN = 200;
const MOST_OTHER_LISTS = 8;

export function pathFraming(path: string, findings: PathFindings): Framing {
  const elements = elementFraming(true);
  const levels: Level[] = [];
  const keyedPath = keyedPathOf(path);
  const endOfRow = keyedPath === undefined ? elements.endOf : endOfMember;
  let member: Member | undefined;
  const leadsToRows = (other: string): boolean => other === "" || other === path || path.startsWith(`${other}.`);

  function isAtRow(byte: number): boolean {
    const level = levels.at(-1);
    if (member || !level || byte === COMMA || byte === CLOSE_LIST) return false;
    if (keyedPath !== undefined) return !level.isList && level.path === keyedPath && byte !== CLOSE_OBJECT;
    // A list of one is often written as the object alone.
    return level.isList
      ? level.path === path
      : byte === OPEN_OBJECT && level.key !== undefined && pathIn(level) === path;
  }

  /** Passes a token of the wrapper. False if the window ends within it. */
  function passToken(window: Window, skipped: SkippedLine[]): boolean {
    const { at, line } = window;
    const byte = window.text.bytes[at]!;
    const [level, depth] = [levels.at(-1), levels.length];
    const valuePath = pathIn(level, byte === OPEN_LIST);
    const passed = step(window, levels);
    if (!passed) return false;
    const text = rawText(window, at, Math.min(window.at, at + LONGEST_SHOWN));
    if (member) {
      if (member.text.length < LONGEST_SHOWN) member.text += text;
      if (
        byte === OPEN_OBJECT &&
        level?.isList &&
        findings.otherLists.size < MOST_OTHER_LISTS &&
        levels.filter(({ isList }) => isList).length <= 1 + Number(levels[0]!.isList)
      )
        findings.otherLists.add(level.path);
    } else if (
      passed === "key"
        ? !leadsToRows(pathIn(level))
        : passed === "value" || (passed === "open" && !leadsToRows(valuePath))
    )
      member = {
        line,
        text: byte === QUOTE || level?.isList || valuePath === "" ? text : `${valuePath}: ${text}`,
        reason: "wrapper",
        depth,
      };
    findings.isFound ||=
      passed !== "key" && passed !== "mark" && passed !== "close" && valuePath === (keyedPath ?? path);
    if (member && levels.length <= member.depth && (passed === "value" || passed === "close")) {
      skipped.push({ line: member.line, text: member.text, reason: "wrapper" });
      member = undefined;
    }
    return true;
  }

  return {
    seek(window, skipped) {
      while (skipSpace(window)) {
        if (levels.length === 0 && (isCommentAt(window) || window.text.bytes[window.at] === BACKTICK)) return true;
        if (isAtRow(window.text.bytes[window.at]!)) {
          findings.isFound = true;
          return true;
        }
        if (!passToken(window, skipped)) break;
      }
      return false;
    },
    endOf: (window) => (levels.length === 0 ? lineFraming.endOf : endOfRow)(window),
    parse: keyedPath === undefined ? undefined : parseMember,
    pass(window, end) {
      if (levels.length > 0) levels.at(-1)!.key = undefined;
      elements.pass(window, end);
    },
    isInList: () => levels.at(-1)?.isList ?? false,
    unfinished: () =>
      levels.length > 0
        ? failWith("shape", null, "the file ends before its wrapper is closed, so rows may be missing")
        : undefined,
  };
}
