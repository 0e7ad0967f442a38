// A record's text form, such as `{min} {max}` or `{day:dd.MM.yyyy}/{number}`.

import { budgetedRead, countBytes, countSteps } from "../../base/budget.ts";
import { RequestError } from "../../base/errors.ts";
import { cut, Failure, fail, show } from "../../base/issues.ts";
import { enforceLimit } from "../../base/limits.ts";
import { didYouMean } from "../../base/suggest.ts";
import type { RecordType } from "../../types/type.ts";

export interface Slot {
  /** The place of its field. */
  readonly index: number;
  readonly format: string | undefined;
  /** The literal text that follows. */
  readonly after: string;
}

export interface Template {
  readonly source: string;
  readonly before: string;
  readonly slots: readonly Slot[];
}

/** Each way to cut a text is tried, so that two readings are noticed. Past this many, it is ambiguous anyway. */
const MOST_CUTS = 200;
const PIECE_BYTES = 32;

export function parseTemplate(type: RecordType, source: string): Template {
  const path = `types.${type.generic}.text`;
  const refuse = (reason: string): RequestError => new RequestError(`${path} ${reason}`, path);
  enforceLimit("patternLength", source.length, `the length of ${path}`);
  const names = type.fields().map((field) => field.name);
  countSteps(source.length + names.length);
  const literals = [""];
  const slots: Omit<Slot, "after">[] = [];
  for (const [piece, name, format] of source.matchAll(/\{\{|\}\}|\{([^{}:]*)(?::([^{}]+))?\}|./gs)) {
    if (piece === "{" || piece === "}") throw refuse(`has a lone ${piece}; write ${piece}${piece} for the character`);
    if (name === undefined) {
      literals.push(literals.pop() + piece[0]!);
      continue;
    }
    const index = names.indexOf(name);
    if (index < 0) throw refuse(`names no field ${show(name)}${didYouMean(name, names)}`);
    if (slots.some((slot) => slot.index === index)) throw refuse(`names ${show(name)} twice`);
    if (slots.length > 0 && literals.at(-1) === "")
      throw refuse(`needs some text before {${name}}, to tell where it starts`);
    slots.push({ index, format });
    literals.push("");
  }
  if (slots.length === 0) throw refuse("names no field");
  return {
    source,
    before: literals[0]!,
    slots: slots.map((slot, place) => ({ ...slot, after: literals[place + 1]! })),
  };
}

/** Reads text by a template. `read` is given one piece of text for each slot, and may fail. */
export function readTemplate(
  { source, before, slots }: Template,
  text: string,
  read: (pieces: string[]) => unknown,
): unknown {
  const readings = new Map<string, unknown>();
  let failure: Failure | undefined;
  let cuts = 0;

  function tryPieces(pieces: string[]): void {
    countBytes(PIECE_BYTES * pieces.length + text.length);
    const result = read(pieces);
    if (result instanceof Failure) failure ??= result;
    // Cuts that differ only in spaces are one reading.
    else readings.set(pieces.map((piece) => piece.trim()).join("\0"), result);
  }

  function cutFrom(at: number, pieces: string[]): void {
    const { after } = slots[pieces.length]!;
    if (pieces.length === slots.length - 1) {
      const end = text.length - after.length;
      if (end >= at && text.endsWith(after)) tryPieces([...pieces, text.slice(at, end)]);
      return;
    }
    countSteps(2 + text.length / 64);
    for (let end = text.indexOf(after, at); end >= 0 && readings.size < 2; end = text.indexOf(after, end + 1)) {
      if (++cuts > MOST_CUTS + slots.length) return;
      cutFrom(end + after.length, [...pieces, text.slice(at, end)]);
    }
  }

  // A piece may have a text form of its own, and then the ways to cut multiply.
  return budgetedRead(text, () => {
    if (text.startsWith(before)) cutFrom(before.length, []);
    if (readings.size > 1 || cuts > MOST_CUTS + slots.length) {
      return fail("ambiguous", text, `fits ${cut(source)} in more than one way`);
    }
    return readings.values().next().value ?? failure ?? fail("syntax", text, `does not have the form ${cut(source)}`);
  });
}
