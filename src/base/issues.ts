import type { Options } from "./options.ts";
import { isObject, JsonNumber, Occurrences, RepeatedKey } from "./values.ts";

export const issueCodes = [
  "syntax",
  "range",
  "precision",
  "ambiguous",
  "missing",
  "duplicate",
  "unknown-member",
  "unknown-field",
  "unknown-type",
  "not-assignable",
  "no-conversion",
  "no-handler",
  "rule",
  "shape",
  "encoding",
  "limit",
] as const;

export type IssueCode = (typeof issueCodes)[number];

export type Path = (string | number)[];

export interface Issue {
  code: IssueCode;
  path: Path;
  message: string;
  /** What was given, cut to a readable length. */
  input: string | number | boolean | null;
  /** For an `ambiguous` value, the option that would settle it, if one would. */
  option?: string;
}

/** The exact value, or the issues that name the cause. `issues` come with a value only when a fallback stood in. */
export type Answer<T = unknown, Extras = unknown> =
  ({ ok: true; value: T; issues?: Issue[] } & Extras) | { ok: false; issues: Issue[] };

/** What the core returns in place of a value. It is no `Error`: taking a stack trace would make bad data slow. */
export class Failure {
  readonly issues: Issue[];

  constructor(issues: Issue[]) {
    this.issues = issues;
  }

  /** It can stand for a value in an input, and must not pass for an object there. */
  get [Symbol.toStringTag](): string {
    return "Failure";
  }

  /** For one that stands in an input, where it may be met more than once. */
  copy(): Failure {
    return new Failure(this.issues.map((issue) => ({ ...issue })));
  }

  /** Moves the issues under a field or index, as a failure travels outwards. */
  under(step: string | number): this {
    for (const issue of this.issues) issue.path = issue.path.length === 0 ? [step] : [step, ...issue.path];
    return this;
  }
}

/** A failure whose message is the input followed by `reason`: `"12abc"` + `is not a number`. */
export function fail(code: IssueCode, input: unknown, reason: string): Failure {
  return failWith(code, input, `${show(input)} ${reason}`);
}

/** A value with several readings, among which `option` would choose. */
export function ambiguous(input: unknown, reason: string, option: keyof Options): Failure {
  const failure = fail("ambiguous", input, reason);
  failure.issues[0]!.option = option;
  return failure;
}

/** A failure whose message is given whole. */
export function failWith(code: IssueCode, input: unknown, message: string): Failure {
  return new Failure([{ code, path: [], message, input: excerpt(input) }]);
}

export function toAnswer<T>(result: T | Failure): Answer<T> {
  return result instanceof Failure ? { ok: false, issues: result.issues } : { ok: true, value: result };
}

/** A value as a message quotes it. */
export function show(input: unknown): string {
  if (typeof input !== "string") return String(excerpt(input));
  // Every bad cell comes through here, and most have nothing to escape.
  const text = cut(input);
  return /^[ !#-[\]-~]*$/.test(text) ? `"${text}"` : JSON.stringify(text).replace(UNSEEN, escaped);
}

/** What looks like nothing, or like a plain space. It is often the very reason why a value is refused. */
const UNSEEN = /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu;

function escaped(character: string): string {
  return character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const READABLE_LENGTH = 80;

export function cut(text: string): string {
  if (text.length <= READABLE_LENGTH) return text;
  const splitsPair = text.codePointAt(READABLE_LENGTH - 1)! > 0xffff;
  return `${text.slice(0, splitsPair ? READABLE_LENGTH - 1 : READABLE_LENGTH)}…`;
}

function excerpt(input: unknown): Issue["input"] {
  if (typeof input === "string") return cut(input);
  if (input === undefined || input === null) return null;
  if (typeof input === "boolean" || Number.isFinite(input)) return input as boolean | number;
  if (typeof input === "number" || typeof input === "bigint") return cut(String(input));
  if (input instanceof JsonNumber) return cut(input.text);
  if (input instanceof Occurrences || input instanceof RepeatedKey) return excerpt(input.values[0]);
  if (Array.isArray(input)) return input.length === 0 ? "[]" : "[…]";
  return isObject(input) ? "{…}" : Object.prototype.toString.call(input);
}
