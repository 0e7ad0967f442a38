import { type Failure, fail } from "../base/issues.ts";
import type { Scalar } from "./scalar.ts";

const SCHEME = /^([a-z][a-z\d+.-]*):./i;
const FORBIDDEN = /[^!-~\u00a1-\uffff]|[\s"<>\\]|%(?![\da-f]{2})/i;
const AUTHORITY = /^(?:[^@]*@)?(\[[\da-f:.]+\]|[^:@[\]{}|^`]*)(?::(\d*))?$/i;
const NEEDS_HOST = /^(?:https?|wss?|ftp)$/i;

/** An absolute URI is kept as written: normalizing one can change what it points to. */
function readUri(text: string): string | Failure {
  const scheme = SCHEME.exec(text)?.[1];
  if (!scheme) return fail("syntax", text, "is not an absolute URI, which starts with a scheme such as https:");
  if (FORBIDDEN.test(text)) return fail("syntax", text, "has a character that a URI must percent-encode");
  const authority = /^\/\/([^/?#]*)/.exec(text.slice(scheme.length + 1))?.[1] ?? "";
  const [, host, port = ""] = AUTHORITY.exec(authority) ?? [];
  if (host === undefined || (!host && NEEDS_HOST.test(scheme))) return fail("syntax", text, "has no valid host");
  return Number(port) > 65535 ? fail("syntax", text, "has a port above 65535") : text;
}

export const uri: Scalar<string> = {
  name: "uri",
  family: "other",
  zero: undefined,
  isReference: true,
  schema: { type: "string", pattern: "^[A-Za-z][A-Za-z0-9+.-]*:" },
  textReader: () => readUri,
};
