// From the profiles of a file's columns to a schema.

import type { Options } from "../../base/options.ts";
import { objectFrom } from "../../base/values.ts";
import { aboutColumn, type Warning } from "../../base/warning.ts";
import { type InferredColumn, inferColumns } from "../../infer/infer-columns.ts";
import { markCount, type Profile, valueCount } from "../../infer/profile.ts";
import type { Spelling } from "../../infer/spelling.ts";
import type { Definitions, FieldDefinition } from "../../types/definitions.ts";
import { DEFAULT_DISCRIMINATOR } from "../../types/inheritance.ts";
import type { Contents, Part } from "./nested-profile.ts";
import { pathOf } from "./paths.ts";
import type { TableProfile } from "./profile-columns.ts";

export interface InferredRows {
  readonly types: Definitions;
  readonly spellings: Record<string, Spelling>;
  readonly warnings: Warning[];
}

export interface InferenceContext {
  readonly options: Options;
  readonly hintsAtComma: boolean;
  /** The format tells blank text from no value, as JSON does. */
  readonly keepsBlanks: boolean;
}

/** A column, or a path inside one, whose type is not made of others. */
interface Leaf {
  readonly steps: readonly string[];
  readonly profile: Profile;
}

export const ROW_TYPE = "Row";

export function inferRows(
  { columns, profiles, contents, rows }: TableProfile,
  context: InferenceContext,
): InferredRows {
  const parts = columns.map(
    (name, column): Part => ({
      name,
      profile: profiles[column]!,
      count: rows,
      contents: contents[column] ?? undefined,
    }),
  );
  // All the leaves are inferred together, since one may lend its spelling to another.
  const leaves = new Map(parts.flatMap((part) => leavesOf(part, [part.name], rows)));
  const results = inferColumns(
    [...leaves.values()].map(({ profile }) => profile),
    context.options,
    context.hintsAtComma,
  );
  const inferred = new Map([...leaves.keys()].map((part, index): [Part, InferredColumn] => [part, results[index]!]));
  const types = new Map<string, Definitions[string]>();

  function defineRecord(stem: string, fields: readonly Part[], count: number): string {
    let name = stem;
    for (let repeat = 2; types.has(name); repeat++) name = `${stem}${repeat}`;
    types.set(name, recordOf([]));
    types.set(name, recordOf(fields.map((part) => [part.name, fieldOf(part, name + typeWordOf(part.name), count)])));
    return name;
  }

  /** `count` is how many values there could have been. */
  function fieldOf(part: Part, stem: string, count: number): { type: string; options: Options } {
    const leaf = inferred.get(part);
    if (leaf) {
      const keepsBlanks =
        context.keepsBlanks &&
        leaf.type === "string?" &&
        part.profile.hasBlankText &&
        context.options.blanks === undefined;
      return { type: leaf.type, options: keepsBlanks ? { ...leaf.options, blanks: "keep" } : leaf.options };
    }
    const { records, lists, fields, items } = part.contents!;
    const mark = records + lists < count ? "?" : "";
    if (records > 0) return { type: defineRecord(stem, fields!, records) + mark, options: {} };
    const { type, options } = fieldOf(items!, stem, items!.count);
    return { type: `${type}[]${mark}`, options };
  }

  defineRecord(ROW_TYPE, parts, rows);
  const paths = [...leaves].map(([part, { steps }]) => [pathOf(steps), inferred.get(part)!] as const);
  return {
    types: Object.fromEntries(types),
    spellings: Object.fromEntries(paths.map(([{ key }, { spelling }]) => [key, spelling])),
    warnings: paths.flatMap(([{ name }, { warnings }]) => aboutColumn(name, warnings)),
  };
}

/** A column has a record or a list for its type only if it holds nothing else. */
function isOfOneKind({ records, lists, fields, items }: Contents, profile: Profile): boolean {
  const others = valueCount(profile) - records - lists + markCount(profile);
  return fields !== undefined && others === 0 && (records === 0 ? items!.count > 0 : lists === 0 && fields.length > 0);
}

function leavesOf(part: Part, steps: readonly string[], count: number): [Part, Leaf][] {
  const { profile, contents } = part;
  if (!contents || !isOfOneKind(contents, profile)) return [[part, { steps, profile: withBlanks(profile, count) }]];
  const { records, fields, items } = contents;
  return records > 0
    ? fields!.flatMap((field) => leavesOf(field, [...steps, field.name], records))
    : leavesOf(items!, steps, items!.count);
}

/** Every row that gave a column nothing counts as a blank in it. */
function withBlanks(profile: Profile, count: number): Profile {
  const blank = { count: count - valueCount(profile) - markCount(profile) };
  return { ...profile, gaps: { ...profile.gaps, blank } };
}

/** `ship_to` is `ShipTo`. */
function typeWordOf(name: string): string {
  const words = name.match(/[a-z\d]+/gi) ?? ["part"];
  return words
    .map((word) => word[0]!.toUpperCase() + word.slice(1))
    .join("")
    .slice(0, 40);
}

export function recordOf(entries: readonly [string, { type: string; options?: Options }][]): Definitions[string] {
  const fields = objectFrom(
    entries.map(([name, { type, options = {} }]): [string, string | FieldDefinition] => [
      name,
      Object.keys(options).length === 0 ? type : { type, options },
    ]),
  );
  let discriminator = DEFAULT_DISCRIMINATOR;
  while (Object.hasOwn(fields, discriminator)) discriminator = `$${discriminator}`;
  return discriminator === DEFAULT_DISCRIMINATOR ? { fields } : { discriminator, fields };
}
