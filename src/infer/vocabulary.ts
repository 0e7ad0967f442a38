import type { Settings } from "../base/options.ts";
import { DEFAULT_NULLS, namedNulls, PANDAS_NULLS } from "../convert/absence.ts";
import { momentWords } from "../scalars/moments/grammar.ts";
import { numberCulture } from "../scalars/numbers/culture.ts";
import { NUMBER_WORDS } from "../scalars/numbers/grammar.ts";
import { boolClasses, PLACEHOLDER_WORDS } from "./classify.ts";
import { FLOAT_WORDS } from "./classify-number.ts";

/** The markers and the words for true and false that the options name. */
export function optionWords(settings: Settings): string[] {
  return [...namedNulls(settings), ...Object.values(settings.booleans ?? {}).flat()];
}

/**
 * Every run of ASCII letters, in lower case, that a cell can have and be anything but text. The exceptions are a GUID,
 * and a zone's name after a time.
 */
export function vocabularyOf(settings: Settings): string[] {
  const words = [
    ...momentWords(settings),
    ...NUMBER_WORDS,
    ...numberCulture(settings.culture).currencyWords(),
    ...FLOAT_WORDS,
    ...boolClasses(settings).keys(),
    ...PLACEHOLDER_WORDS,
    ...DEFAULT_NULLS,
    ...PANDAS_NULLS,
    ...optionWords(settings),
  ];
  return [...new Set(words.flatMap((word) => word.toLowerCase().match(/[a-z]+/g) ?? []))];
}
