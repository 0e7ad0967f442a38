// JSON Schema, and OpenAPI's components, as definitions.

import { isReserved } from "../../types/names.ts";
import type { Draft, Source, Warn } from "../draft.ts";
import { type Context, descriptionOf, pascalCase } from "./context.ts";
import { type Part, partsOf, readDocuments } from "./document.ts";
import { fillRecord } from "./records.ts";
import { isRecord, isReference, namesType, wordsOf } from "./structure.ts";
import { copyBasesWithSameTag, dropDiscriminatorFields, withoutUnusedEnums } from "./tidy.ts";
import { addTags, type Union, unionOf } from "./unions.ts";
import { presentUseOf } from "./uses.ts";

const LONGEST_NAME = 70;

/** The schemas that a document names: its components, its definitions, and itself. */
function namedParts(root: Part): [name: string, part: Part][] {
  const named = [root.at("components").at("schemas"), root.at("definitions"), root.at("$defs")].flatMap(partsOf);
  const title =
    typeof root.schema.title === "string" ? root.schema.title : root.place.file.replace(/^.*[\\/]|\..*$/g, "");
  return namesType(root) && !isReference(root) ? [[pascalCase(title), root], ...named] : named;
}

function freeName(wanted: string, taken: ReadonlySet<string>): string {
  const stem = wanted.slice(0, LONGEST_NAME).replace(/[^\p{L}\p{N}_.]+/gu, "_") || "Value";
  let name = stem;
  for (let count = 2; taken.has(name) || isReserved(name, 0); count++) name = stem + count;
  return name;
}

export function schemaDrafts(
  sources: readonly Source[],
  others: readonly Draft[],
  warn: Warn,
  checkTime: () => void,
): Draft[] {
  const taken = new Set(others.map(({ name }) => name));
  const drafts = new Map<Part, Draft>();
  const context: Context = {
    warn,
    uses: new Map(),
    draftFor(part, hint) {
      if (drafts.has(part)) return drafts.get(part)!;
      const name = freeName(hint, taken);
      const draft = {
        name,
        place: part.place,
        parameters: [],
        members: { description: descriptionOf(part) },
        fields: [],
      };
      taken.add(name);
      drafts.set(part, draft);
      return draft;
    },
  };

  const named = new Set(
    readDocuments(sources)
      .flatMap(namedParts)
      .map(([name, part]) => context.draftFor(part, name)),
  );
  const unions = new Map<Draft, Union>();
  // The map grows while it is walked, so a long chain of references is no deep recursion.
  for (const [part, draft] of drafts) {
    const union = fill(draft, part, context);
    if (union) unions.set(draft, union);
    checkTime();
  }
  for (const [draft, union] of unions) joinMembers(draft, union, context);
  const all = [...drafts.values()];
  dropDiscriminatorFields(all);
  copyBasesWithSameTag(all);
  return withoutUnusedEnums(all, named);
}

/** Gives the union that it is, whose members can be joined to it once they are filled too. */
function fill(draft: Draft, part: Part, context: Context): Union | undefined {
  const [words, union] = isReference(part) ? [] : [wordsOf(part), unionOf(part)];
  if (words) draft.members.enum = words;
  else if (isRecord(part)) fillRecord(draft, part, context);
  else if (!union) {
    const { type, checks } = presentUseOf(part, draft.name, context);
    draft.members.wraps = type.replace(/\?$/, "");
    draft.members.check = checks.map((write) => write("value")).join(" && ") || undefined;
  }
  for (const { part: member, tags } of union?.members ?? [])
    context.draftFor(member, draft.name + pascalCase(String(tags[0])));
  return union;
}

function joinMembers(union: Draft, { key, members }: Union, context: Context): void {
  Object.assign(union.members, { abstract: true, discriminator: key });
  for (const { part, tags } of members) {
    const member = context.draftFor(part, union.name);
    // An object with no properties is a dictionary elsewhere.
    const { wraps, check, ...kept } = member.members;
    member.members = { ...kept, extends: [...new Set([...(kept.extends ?? []), union.name])] };
    addTags(member, tags);
  }
}
