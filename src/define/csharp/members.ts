// Which of a class's members are data, and what they are called.

import type { Warn } from "../draft.ts";
import { attributesAt } from "./attributes.ts";
import type { Constants } from "./constants.ts";
import type { Declaration, Member } from "./declarations.ts";
import type { Project } from "./project.ts";

export interface Context {
  readonly project: Project;
  readonly constants: Constants;
  readonly isNullableEnabled: boolean;
  readonly warn: Warn;
}

/** Each attribute that gives a name, with the argument that holds it. The first one found names the field. */
export const JSON_NAMES = { JsonPropertyName: "name", JsonProperty: "propertyname", DataMember: "name" };

/** Those that a serializer writes, but for those that only repeat what is inherited. */
export function dataMembers(owner: Declaration, context: Context): Member[] {
  const members = owner.members.flatMap((member) => {
    if (!isWritten(member, context)) return [];
    const base = overridden(owner, member, context);
    if (!base || !isWritten(base, context)) return [member];
    if (!member.value && member.attributes.length === 0) return [];
    const attributes = [...base.attributes, ...member.attributes];
    return [{ ...member, attributes, isComputed: base.isComputed, inheritedName: fieldNameOf(base, context) }];
  });
  // A record may declare a property of its own for one of its parameters.
  return [...new Map(members.map((member) => [member.name, member])).values()];
}

export function fieldNameOf(member: Member, { constants }: Context): string {
  return member.inheritedName ?? attributesAt(member, constants).texts(JSON_NAMES)[0] ?? member.name;
}

/** A record has every field of its base, under the same name. */
export function warnOfOverrides(owner: Declaration, context: Context): void {
  for (const member of owner.members) {
    const base = overridden(owner, member, context);
    if (!base || !isWritten(base, context)) continue;
    const name = fieldNameOf(base, context);
    const [own = name] = attributesAt(member, context.constants).texts(JSON_NAMES);
    const change = !isWritten(member, context) ? "ignored" : own === name ? undefined : "renamed";
    if (change)
      context.warn(
        "unsupported",
        member.place,
        `${owner.name}.${member.name} is ${change}, but stays the inherited field ${name}`,
      );
  }
}

function isWritten(member: Member, { constants }: Context): boolean {
  const { modifiers } = member;
  const attributes = attributesAt(member, constants);
  if (modifiers.includes("static") || modifiers.includes("const")) return false;
  if (attributes.has("JsonIgnore") && (attributes.word("JsonIgnore", "condition") ?? "Always") === "Always")
    return false;
  return modifiers.includes("public") || attributes.has("JsonInclude", "JsonProperty", "DataMember");
}

/** The first declaration of the property that a member overrides, or that a record's parameter passes on. */
function overridden(owner: Declaration, { name, modifiers }: Member, { project }: Context): Member | undefined {
  if (!modifiers.includes("override") && !modifiers.includes("positional")) return undefined;
  return project
    .ancestorsOf(owner)
    .filter(({ kind }) => kind === "class")
    .flatMap(({ members }) => members)
    .findLast((other) => other.name === name && other.modifiers.includes("public"));
}
