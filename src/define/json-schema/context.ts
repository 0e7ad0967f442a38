// What the schemas of one call share.

import type { Draft, FieldDraft, Warn } from "../draft.ts";
import type { Part } from "./document.ts";

/** A schema as a field has it. */
export type Use = Pick<FieldDraft, "type" | "checks">;

export interface Context {
  readonly warn: Warn;
  /** Each schema is read once, so that it warns once. */
  readonly uses: Map<Part, Use>;
  /** The definition of a schema, named after `hint` if it is new. It is filled in later. */
  draftFor(part: Part, hint: string): Draft;
}

export function pascalCase(text: string): string {
  return text.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, first: string) => first.toUpperCase());
}

export function descriptionOf({ schema }: Part): string | undefined {
  return typeof schema.description === "string" ? schema.description : undefined;
}
