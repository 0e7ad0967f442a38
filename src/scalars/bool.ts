import { type Failure, fail, show } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import { listChoices } from "../base/suggest.ts";
import { boolWordsOf, foldWord } from "./bool-words.ts";
import { isZero, magnitude, plainText, trimmed } from "./numbers/numeral.ts";
import { plainCharacters } from "./plain-text.ts";
import type { Scalar } from "./scalar.ts";

function wordReader(settings: Settings): (text: string, input?: unknown) => boolean | Failure {
  const words = boolWordsOf(settings);
  const reason = settings.booleans
    ? `is not ${listChoices([...settings.booleans.true, ...settings.booleans.false].map(show))}, which booleans names`
    : "is not true/false, yes/no, y/n, t/f, on/off or 1/0; for other words, set culture or booleans";
  return (text, input = text) =>
    words.get(foldWord(text)) ?? words.get(foldWord(plainCharacters(text))) ?? fail("syntax", input, reason);
}

export const bool: Scalar<boolean> = {
  name: "bool",
  family: "bool",
  zero: false,
  jsonForm: /^(?:true|false)$/,
  schema: { type: "boolean" },
  textReader: wordReader,
  numberReader(settings) {
    const read = settings.booleans && wordReader(settings);
    return (numeral, input) => {
      if (read) return read(Math.abs(magnitude(numeral)) < 30 ? plainText(trimmed(numeral)) : "∞", input);
      if (isZero(numeral)) return false;
      const { negative, digits, scale } = trimmed(numeral);
      return (!negative && digits === "1" && scale === 0) || fail("range", input, "is neither 1 (true) nor 0 (false)");
    };
  },
};
