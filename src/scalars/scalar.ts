import type { Failure } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import type { JsonSchema } from "../base/shapes.ts";
import type { Numeral } from "./numbers/numeral.ts";

export type TextReader<T> = (text: string) => T | Failure;

/** Declared through a method, so that a `Scalar<boolean>` is still a `Scalar<unknown>`. */
type Printer<T> = { print(value: T): string }["print"];

export type Family = "bool" | "integer" | "float" | "decimal" | "text" | "moment" | "duration" | "other";

/** One type without parts: its grammar, its range and its printing. `String(value)` is its JSON form as text. */
export interface Scalar<T = unknown> {
  readonly name: string;
  readonly family: Family;
  /** What a new instance holds; undefined where there is no empty value. */
  readonly zero: T | undefined;
  /** A reference type, in .NET's terms: `default(T)` is null, and variance applies to it. */
  readonly isReference?: boolean;
  /** The only text that `strict` takes. */
  readonly jsonForm?: RegExp;
  readonly schema: JsonSchema;
  /** The grammar. It is given trimmed text that is not blank, except in the text family. */
  textReader(settings: Settings): TextReader<T>;
  /** Reads by one .NET format string; undefined when that says nothing about this type. */
  patternReader?(pattern: string, settings: Settings): TextReader<T> | undefined;
  /** Reads a number that did not come as text. */
  numberReader?(settings: Settings): (numeral: Numeral, input: unknown, hasExponent?: boolean) => T | Failure;
  /** Reads anything that is not text, in place of the usual rules. Only a user's own scalar has it. */
  valueReader?(input: unknown): T | Failure;
  /** Prints by a .NET format string, or by the culture alone; undefined when the pattern does not suit. */
  printer?(pattern: string | undefined, settings: Settings): Printer<T> | undefined;
  /** Equal values have equal keys. Without this, the key is the value's text. */
  keyOf?(value: T): string;
}

export function isNumeric({ family }: Scalar): boolean {
  return family === "integer" || family === "float" || family === "decimal";
}
