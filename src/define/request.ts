import { RequestError } from "../base/errors.ts";
import { checkMembers, checkShape, described, list, oneOf, required, text } from "../base/shapes.ts";
import type { Source } from "./draft.ts";

export const optionMembers = {
  to: described(oneOf(["json", "typescript"]), "with typescript, also give a module with as const"),
  nullable: described(oneOf(["enable", "disable"]), "the C# project's Nullable setting; enable unless set"),
};

export const sourceMembers = {
  source: described(text, "C#, a JSON Schema or an OpenAPI document, as text"),
  files: described(list, "several, each as { name, text }, in place of source"),
};

const fileShapes = { name: required(text), text: required(text) };

export function sourcesOf({ source, files }: { readonly source?: string; readonly files?: unknown }): Source[] {
  if ((source === undefined) === (files === undefined))
    throw new RequestError("give source or files, and only one of them", "source");
  if (source !== undefined) return [{ name: "source", text: source }];
  return checkShape(files, list, "files").map((file, index) => checkMembers(file, fileShapes, `files.${index}`));
}
