import { expect } from "vitest";
import { type DefineAnswer, type DefineOptions, define, type Source } from "../../src/define/index.ts";

/** The definitions of a source that must give no warning. */
export async function typesOf(source: string | Source[], options?: DefineOptions): Promise<DefineAnswer["value"]> {
  const { value, warnings } = await define(source, options);
  expect(warnings).toEqual([]);
  return value;
}

export function warningsOf({ warnings }: DefineAnswer): string[] {
  return warnings.map(({ file, line, code }) => `${file}:${line} ${code}`);
}
