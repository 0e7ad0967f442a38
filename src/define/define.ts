import { RequestError } from "../base/errors.ts";
import { cut } from "../base/issues.ts";
import { printJson } from "../base/json-print.ts";
import { enforceLimit } from "../base/limits.ts";
import type { Definitions } from "../types/definitions.ts";
import type { Draft, Source, SourceWarning, Warn } from "./draft.ts";
import { loadable } from "./loadable.ts";

export interface DefineOptions {
  /** With `typescript`, the answer also has the text of a module. */
  readonly to?: "json" | "typescript";
  /** As in a C# project file. With `disable`, every reference type takes null unless its file says otherwise. */
  readonly nullable?: "enable" | "disable";
}

export interface DefineAnswer {
  ok: true;
  value: Definitions;
  /** What became `any`, or was left out. */
  warnings: SourceWarning[];
  typescript?: string;
}

function isSchema({ name, text }: Source): boolean {
  if (/\.cs$/i.test(name)) return false;
  return (
    /\.(?:json|ya?ml)$/i.test(name) ||
    /^\s*\{/.test(text) ||
    /^(?:openapi|swagger|\$schema|components|properties):/m.test(text)
  );
}

export async function defineSources(given: readonly Source[], options: DefineOptions): Promise<DefineAnswer> {
  enforceLimit("sourceFiles", given.length, "the number of files");
  const size = given.reduce((bytes, { text }) => bytes + Buffer.byteLength(text), 0);
  enforceLimit("sourceBytes", size, "the size of the source");
  const sources = given.map(({ name, text }) => ({ name, text: text.replace(/^\ufeff/, "") }));

  const started = Date.now();
  const checkTime = (): void =>
    enforceLimit("sourceSeconds", (Date.now() - started) / 1000, "the time that the source takes");
  const [warnings, said] = [[] as SourceWarning[], new Set<string>()];
  const warn: Warn = (code, place, message) => {
    const warning = { code, file: place.file, line: place.line(), message };
    if (said.size < said.add(JSON.stringify(warning)).size) warnings.push(warning);
  };

  const [schemas, code] = [sources.filter(isSchema), sources.filter((source) => !isSchema(source))];
  const drafts: Draft[] = [];
  if (code.length > 0)
    drafts.push(...(await (await import("./csharp/drafts.ts")).csharpDrafts(code, options, warn, checkTime)));
  if (schemas.length > 0)
    drafts.push(...(await import("./json-schema/drafts.ts")).schemaDrafts(schemas, drafts, warn, checkTime));
  if (drafts.length === 0) {
    const [first] = warnings;
    const cause = first ? ` (${cut(first.file)}:${first.line}: ${first.message})` : "";
    throw new RequestError(
      `the source defines no type${cause}; give C# classes, a JSON Schema or an OpenAPI document`,
      "source",
    );
  }

  const value = loadable(drafts, warn, checkTime) as Definitions;
  const order = new Map(sources.map(({ name }, index) => [name, index]));
  warnings.sort((a, b) => order.get(a.file)! - order.get(b.file)! || a.line - b.line);
  return { ok: true, value, warnings, ...(options.to === "typescript" && { typescript: moduleOf(value) }) };
}

/** In a literal, the key `__proto__` sets the prototype unless it is computed. */
function moduleOf(types: Definitions): string {
  const literal = printJson(types, "  ").replace(/^( *)"__proto__":/gm, '$1["__proto__"]:');
  return `export const types = ${literal} as const;\n`;
}
