// What can only be settled once every schema is a draft.

import { type Draft, lineagesOf } from "../draft.ts";

/** A discriminator is a property in a schema, but no field of a record. */
export function dropDiscriminatorFields(drafts: readonly Draft[]): void {
  for (const lineage of lineagesOf(drafts).values()) {
    const keys = new Set(lineage.map(({ members }) => members.discriminator));
    for (const member of lineage) member.fields = member.fields.filter(({ name }) => !keys.has(name));
  }
}

/** A tag names one kind of a record, so what shares its base's tag has that base's fields without extending it. */
export function copyBasesWithSameTag(drafts: readonly Draft[]): void {
  const lineages = lineagesOf(drafts);
  for (const [draft, [, ...ancestors]] of lineages) {
    const { members } = draft;
    const rivals = ancestors.filter((base) => members.tag !== undefined && base.members.tag === members.tag);
    const bases = ancestors.filter(
      (base) => members.extends?.includes(base.name) && lineages.get(base)!.some((each) => rivals.includes(each)),
    );
    const fields = [...bases.flatMap((base) => lineages.get(base)!.toReversed()), draft].flatMap((each) => each.fields);
    draft.fields = [...new Map(fields.map((field) => [field.name, { ...field }])).values()];
    members.extends = members.extends?.filter((name) => !bases.some((base) => base.name === name));
  }
}

/** An enum that was made for a discriminator has no use left. */
export function withoutUnusedEnums(drafts: readonly Draft[], named: ReadonlySet<Draft>): Draft[] {
  const types = drafts.flatMap(({ members, fields }) => [
    String(members.wraps ?? ""),
    ...fields.map(({ type }) => type),
  ]);
  const used = new Set(types.flatMap((type) => type.split(/[<>,? ]/)));
  return drafts.filter((draft) => !draft.members.enum || named.has(draft) || used.has(draft.name));
}
