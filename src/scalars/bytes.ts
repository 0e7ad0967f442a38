import { type Failure, fail } from "../base/issues.ts";
import type { Scalar } from "./scalar.ts";

const JSON_FORM = /^[A-Za-z0-9+/]*={0,2}$/;

/** Reads either alphabet, with or without padding and line breaks, and gives the standard form. */
function readBase64(text: string): string | Failure {
  const joined = text.replace(/[\r\n]/g, "");
  const standard = /[+/]/.test(joined) ? joined : joined.replaceAll("-", "+").replaceAll("_", "/");
  if (!JSON_FORM.test(standard)) return fail("syntax", text, "is not base64");
  const digits = standard.replace(/={1,2}$/, "");
  const padded = digits.padEnd(Math.ceil(digits.length / 4) * 4, "=");
  // Bits left over after the last byte must be zero, or two texts would stand for the same bytes.
  const endsWhole = /(?:^|[^=]|[AQgw]==|[AEIMQUYcgkosw048]=)$/.test(padded.slice(-3));
  const isPaddedRight = standard === digits || standard === padded;
  return digits.length % 4 !== 1 && endsWhole && isPaddedRight
    ? padded
    : fail("syntax", text, "is not base64: it does not end on a whole byte");
}

export const bytes: Scalar<string> = {
  name: "bytes",
  family: "other",
  zero: "",
  isReference: true,
  jsonForm: JSON_FORM,
  schema: { type: "string", contentEncoding: "base64", pattern: JSON_FORM.source },
  textReader: () => readBase64,
};
