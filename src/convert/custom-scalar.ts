import { fail, type IssueCode } from "../base/issues.ts";
import type { Options } from "../base/options.ts";
import type { Scalar } from "../scalars/scalar.ts";

/** A type of the user's own, given by its text form. */
export interface CustomScalar<T = unknown> {
  /** Gives undefined, or throws, for text that is no such value. */
  parse(text: string, options: Options): T | undefined;
  format(value: T, options: Options): string;
}

/** Calls a function of the user's. Its undefined, or what it throws, becomes an issue. */
export function attempt(code: IssueCode, input: unknown, reason: string, work: () => unknown): unknown {
  try {
    return work() ?? fail(code, input, reason);
  } catch (error) {
    return fail(code, input, `${reason}: ${error instanceof Error ? error.message : String(error)}`);
  }
}

export function customScalar(name: string, custom: CustomScalar): Scalar {
  return {
    name,
    family: "other",
    zero: undefined,
    isReference: true,
    schema: { type: "string" },
    textReader: (settings) => (text) => attempt("syntax", text, `is not ${name}`, () => custom.parse(text, settings)),
    // Anything else is a value of the type if it survives being printed and read.
    valueReader: (input) =>
      attempt("no-conversion", input, `cannot become ${name}`, () => custom.parse(custom.format(input, {}), {})),
    printer: (format, settings) => (value) => custom.format(value, { ...settings, format }),
    keyOf: (value) => custom.format(value, {}),
  };
}
