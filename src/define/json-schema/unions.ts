// A choice of objects that one key tells apart is an abstract record, and each choice a record with a tag.

import type { Draft } from "../draft.ts";
import { type Part, partsOf } from "./document.ts";
import { valuesOf } from "./keywords.ts";
import { choicesOf, layersOf, resolve } from "./structure.ts";

type Tag = string | number;

export interface Union {
  readonly key: string;
  readonly members: readonly { readonly part: Part; readonly tags: readonly Tag[] }[];
}

/** The tags that OpenAPI's `discriminator` on `base` gives a schema: by its `mapping`, or else the schema's own name. */
export function mappedTags(base: Part, choice: Part): string[] {
  const name = choice.path.at(-1) ?? "";
  const tags = partsOf(base.at("discriminator").at("mapping"))
    .filter(([, { value }]) => String(value).split("/").at(-1) === name)
    .map(([tag]) => tag);
  return tags.length > 0 ? tags : [name];
}

export function discriminatorOf({ schema }: Part): string | undefined {
  const given = schema.discriminator as { propertyName?: unknown } | string | undefined;
  const key = typeof given === "string" ? given : given?.propertyName;
  return typeof key === "string" ? key : undefined;
}

/** For each property that lists its values, those values. The layer that extends has the last word. */
function tagsByKey(choice: Part): Map<string, Tag[]> {
  const isTag = (value: unknown): value is Tag => typeof value === "string" || Number.isInteger(value);
  return new Map(
    layersOf(choice)
      .flatMap((layer) => partsOf(layer.at("properties")))
      .flatMap(([key, property]): [string, Tag[]][] => {
        const values = valuesOf(resolve(property).schema);
        return values?.length && values.every(isTag) ? [[key, values]] : [];
      }),
  );
}

export function unionOf(whole: Part): Union | undefined {
  const choices = choicesOf(whole).map(resolve);
  const isObject = (choice: Part): boolean =>
    layersOf(choice).some(({ schema }) => schema.properties || schema.type === "object");
  const named = discriminatorOf(whole);
  if (choices.length < (named === undefined ? 2 : 1) || !choices.every(isObject)) return undefined;

  const listed = choices.map(tagsByKey);
  const byValues = (key: string): Union => ({
    key,
    members: choices.map((part, index) => ({ part, tags: listed[index]!.get(key) ?? [] })),
  });
  const byMapping = (key: string): Union => ({
    key,
    members: choices.map((part) => ({ part, tags: mappedTags(whole, part) })),
  });
  const candidates = named === undefined ? [...listed[0]!.keys()].map(byValues) : [byValues(named), byMapping(named)];
  const tagCount = ({ members }: Union): number => members.flatMap(({ tags }) => tags).length;
  const isDistinct = (union: Union): boolean =>
    union.members.every(({ tags }) => tags.length > 0) &&
    new Set(union.members.flatMap(({ tags }) => tags)).size === tagCount(union);
  const distinct = candidates.filter(isDistinct);
  // A key with one value for each choice is the likelier one to be meant.
  return distinct.find((union) => named === undefined && tagCount(union) === choices.length) ?? distinct[0];
}

/** The first tag that a record is given is written; the others are only read. */
export function addTags({ members }: Draft, tags: readonly Tag[]): void {
  members.tag ??= tags[0];
  const others = tags.filter((tag) => tag !== members.tag).map(String);
  members.aliases = [...new Set([...((members.aliases as string[] | undefined) ?? []), ...others])];
}
