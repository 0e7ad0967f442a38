// What can only be settled once every schema is a draft.

import { type Draft, lineagesOf } from "../draft.ts";

/** A discriminator is a property in a schema, but no field of a record. */
export function dropDiscriminatorFields(drafts: readonly Draft[]): void {
  for (const lineage of lineagesOf(drafts).values()) {
    const keys = new Set(lineage.map(({ members }) => members.discriminator));
    for (const member of lineage) member.fields = member.fields.filter(({ name }) => !keys.has(name));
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
