// castiron/define: definitions from C#, JSON Schema or OpenAPI. It needs Node, and loads a parser for C# when it meets some.

import { checkMembers } from "../base/shapes.ts";
import type { DefineAnswer, DefineOptions } from "./define.ts";
import type { Source } from "./draft.ts";
import { optionMembers, sourcesOf } from "./request.ts";

export type { DefineAnswer, DefineOptions, Source };

/** The `types` that a source declares. What cannot be expressed becomes `any` or is left out, with a warning. */
export async function define(source: string | readonly Source[], options: DefineOptions = {}): Promise<DefineAnswer> {
  const sources = sourcesOf(typeof source === "string" ? { source } : { files: source });
  return (await import("./define.ts")).defineSources(sources, checkMembers(options, optionMembers, ""));
}
