import { fail } from "../base/issues.ts";
import { isZero, trimmed } from "./numbers/numeral.ts";
import type { Scalar } from "./scalar.ts";

export const boolWords: ReadonlyMap<string, boolean> = new Map([
  ...["true", "yes", "y", "t", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "n", "f", "off", "0"].map((word) => [word, false] as const),
]);

export const bool: Scalar<boolean> = {
  name: "bool",
  family: "bool",
  zero: false,
  jsonForm: /^(?:true|false)$/,
  schema: { type: "boolean" },
  textReader: () => (text) =>
    boolWords.get(text.toLowerCase()) ?? fail("syntax", text, "is not true/false, yes/no, y/n, t/f, on/off or 1/0"),
  numberReader: () => (numeral, input) => {
    if (isZero(numeral)) return false;
    const { negative, digits, scale } = trimmed(numeral);
    return (!negative && digits === "1" && scale === 0) || fail("range", input, "is neither 1 (true) nor 0 (false)");
  },
};
