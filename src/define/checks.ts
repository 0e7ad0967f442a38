// The rules that both kinds of source can state, as expressions.

import { RE2JS } from "re2js";
import type { FieldDraft } from "./draft.ts";

type Check = FieldDraft["checks"][number];

export function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

export function bound(operator: string, limit: string, of: "value" | "length" = "value"): Check {
  return (subject) => `${of === "length" ? `len(${subject})` : subject} ${operator} ${limit}`;
}

export function oneOf(literals: readonly string[]): Check {
  return (subject) => `(${[...literals, "null"].map((literal) => `${subject} == ${literal}`).join(" || ")})`;
}

/** Undefined for a pattern that RE2 lacks a part of, such as looking ahead. */
export function matching(given: string): Check | undefined {
  const pattern = given.replace(/\\(?:u([\da-f]{4})|.)/gis, (escaped, code) => (code ? `\\x{${code}}` : escaped));
  try {
    RE2JS.compile(pattern);
  } catch {
    return undefined;
  }
  return (subject) => `matches(${subject}, ${quoted(pattern)})`;
}
