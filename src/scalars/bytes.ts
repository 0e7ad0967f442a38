import { ambiguous, type Failure, fail } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import type { Scalar, TextReader } from "./scalar.ts";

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

/** With a prefix, or in pairs as .NET's `BitConverter` and MAC addresses have it. */
const HEX = /^(?:[0\\]x)?(?:[\da-f]{2})*$|^[\da-f]{2}(?:[-: ][\da-f]{2})+$/i;
/** Hex digits are base64's too, but base64 is seldom made of nothing else. `AAA` is its zeros. */
const LOOKS_LIKE_HEX = /^(?:0[xX][\da-fA-F]+|[\da-f]{8,}|(?!.*AAA)[\dA-F]{8,}|[\da-fA-F]{2}(?:-[\da-fA-F]{2})+)$/;

function readHex(text: string): string | Failure {
  if (!HEX.test(text)) return fail("syntax", text, "is not hex, with two digits for each byte");
  const pairs = text.replace(/^[0\\]x/i, "").match(/[\da-f]{2}/gi) ?? [];
  return btoa(pairs.map((pair) => String.fromCharCode(Number.parseInt(pair, 16))).join(""));
}

function textReader({ format, strict, typed }: Settings): TextReader<string> {
  const formats = [format].flat();
  if (formats.includes("hex")) return readHex;
  if (strict || typed || formats.includes("base64")) return readBase64;
  return (text) => {
    // No base64 has a backslash, so PostgreSQL's form has one meaning.
    if (text.startsWith("\\x")) return readHex(text);
    if (!LOOKS_LIKE_HEX.test(text)) return readBase64(text);
    return ambiguous(text, "looks like hex, and bytes are read as base64; set format to hex or base64", "format");
  };
}

export const bytes: Scalar<string> = {
  name: "bytes",
  family: "other",
  zero: "",
  isReference: true,
  jsonForm: JSON_FORM,
  schema: { type: "string", contentEncoding: "base64", pattern: JSON_FORM.source },
  textReader,
};
