// The library's messages name options as a request does. At a terminal they are flags.
import { fileShapes } from "../files/schema.ts";
import { optionShapes } from "../scalars/check-options.ts";

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

const NAMES = [...Object.keys(optionShapes), ...Object.keys(fileShapes)].join("|");

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** As in `set headerLine to null (--no-header)`. */
const WITH_FLAGS = String.raw`(?:(?<=\bset )[\w ,]+?|\b\w+) \((--[^()]*)\)`;
/** `culture` is also a plain word, so a name counts only in a list of what to set. */
const LISTED = String.raw`\b(?:set|in|or else) (?![\w ,]+ \(--)(?:${NAMES})(?:(?:, | or | and )(?:${NAMES}))*\b`;
/** Quoted text is matched so as to be left alone: it is the user's. */
const ADVICE = new RegExp(`${QUOTED}|${WITH_FLAGS}|${LISTED}`, "g");

export function withFlagNames(message: string): string {
  // What comes before the advice may be a column's name.
  const start = message.indexOf("; ") + 1;
  const advice = (text: string): string => text.replace(new RegExp(`\\b(?:${NAMES})\\b`, "g"), flagOf);
  return message.replace(ADVICE, (found: string, flags: string | undefined, at: number) =>
    found.startsWith('"') || start === 0 || at < start ? found : (flags ?? advice(found)),
  );
}
