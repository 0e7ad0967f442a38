import type { Settings } from "../base/options.ts";
import { DEFAULT_NULLS } from "../convert/absence.ts";
import { momentWords } from "../scalars/moments/grammar.ts";
import { NUMBER_WORDS } from "../scalars/numbers/grammar.ts";
import { BOOLS, PLACEHOLDER_WORDS } from "./classify.ts";
import { FLOAT_WORDS } from "./classify-number.ts";

/**
 * Every run of ASCII letters, in lower case, that a cell can have and yet be classed as something other than text.
 * A GUID's hex digits, and whatever follows an opening bracket, are not counted. It does not cover a `format`.
 */
export function vocabularyOf(settings: Settings): string[] {
  const words = [
    ...momentWords(settings),
    ...NUMBER_WORDS,
    ...FLOAT_WORDS,
    ...BOOLS.keys(),
    ...PLACEHOLDER_WORDS,
    ...(settings.nulls ?? DEFAULT_NULLS),
  ];
  return [...new Set(words.flatMap((word) => word.toLowerCase().match(/[a-z]+/g) ?? []))];
}
