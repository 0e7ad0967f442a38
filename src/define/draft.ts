// Definitions on their way from a source, each with the place that it came from.

import type { Warning } from "../base/warning.ts";

export interface Source {
  /** For warnings. Its extension says what it is, where its text does not. */
  readonly name: string;
  readonly text: string;
}

export interface Place {
  readonly file: string;
  /** A function, since finding a line in JSON takes a second parse. */
  line(): number;
}

export interface SourceWarning extends Warning {
  readonly file: string;
  readonly line: number;
}

export type WarningCode = "syntax" | "unknown-type" | "unsupported" | "left-out";

export type Warn = (code: WarningCode, place: Place, message: string) => void;

export interface FieldDraft {
  readonly name: string;
  readonly place: Place;
  type: string;
  default?: unknown;
  aliases?: string[];
  /** Each is given the way to write the field in an expression. */
  checks: ((subject: string) => string)[];
  description?: string;
}

export interface Draft {
  readonly name: string;
  readonly place: Place;
  parameters: { readonly name: string; variance?: string; constraints: string[] }[];
  /** The definition's members, but for `fields`. */
  members: Record<string, unknown> & { extends?: string[] };
  fields: FieldDraft[];
}

export function nullable(type: string): string {
  return type === "any" || type.endsWith("?") ? type : `${type}?`;
}

/** Each draft, followed by all that it extends. */
export function lineagesOf(drafts: readonly Draft[]): Map<Draft, Draft[]> {
  const byName = new Map<string, Draft[]>();
  for (const draft of drafts) if (!byName.get(draft.name)?.push(draft)) byName.set(draft.name, [draft]);
  const lineageOf = (draft: Draft): Draft[] => {
    const found = new Set([draft]);
    for (const { members } of found)
      for (const base of members.extends ?? []) {
        const named = byName.get(base.replace(/<.*/s, "")) ?? [];
        for (const other of named) if (other.parameters.length > 0 === base.includes("<")) found.add(other);
      }
    return [...found];
  };
  return new Map(drafts.map((draft) => [draft, lineageOf(draft)]));
}
