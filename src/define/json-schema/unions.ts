// A choice of objects that one key tells apart is an abstract record, and each choice a record with a tag.

import { type Part, partsOf } from "./document.ts";
import { valuesOf } from "./keywords.ts";

export interface Union {
  readonly key: string;
  readonly tags: readonly (string | number)[];
}

/** Gives what a part refers to, or the part itself. */
export type Resolve = (part: Part) => Part;

/** The parts whose properties an object has: those under `allOf`, and its own. */
export function layersOf(part: Part, resolve: Resolve, depth = 0): Part[] {
  const inner =
    depth < 8 ? partsOf(part.at("allOf")).flatMap(([, each]) => layersOf(resolve(each), resolve, depth + 1)) : [];
  return [...inner.slice(0, 64), part];
}

/** The tag that OpenAPI's `discriminator` on `base` gives a schema: by its `mapping`, or else the schema's own name. */
export function mappedTag(base: Part, choice: Part): string {
  const name = choice.path.at(-1) ?? "";
  const mapping = partsOf(base.at("discriminator").at("mapping"));
  return mapping.find(([, { value }]) => String(value).split("/").at(-1) === name)?.[0] ?? name;
}

export function discriminatorOf({ schema }: Part): string | undefined {
  const given = schema.discriminator as { propertyName?: unknown } | string | undefined;
  const key = typeof given === "string" ? given : given?.propertyName;
  return typeof key === "string" ? key : undefined;
}

export function unionOf(whole: Part, choices: readonly Part[], resolve: Resolve): Union | undefined {
  const constants = choices.map((choice) => {
    const properties = layersOf(choice, resolve).flatMap((layer) => partsOf(layer.at("properties")));
    return new Map(
      properties.map(([key, property]) => {
        const [only, other] = valuesOf(resolve(property).schema) ?? [];
        return [
          key,
          other === undefined && (typeof only === "string" || Number.isInteger(only))
            ? (only as string | number)
            : undefined,
        ];
      }),
    );
  });
  if (
    !choices.every((choice) =>
      layersOf(choice, resolve).some(({ schema }) => schema.properties || schema.type === "object"),
    )
  )
    return undefined;
  const named = discriminatorOf(whole);
  for (const key of named === undefined ? constants[0]!.keys() : [named]) {
    const tags = choices.map((choice, index) => constants[index]!.get(key) ?? (named && mappedTag(whole, choice)));
    if (!tags.includes(undefined) && new Set(tags).size === tags.length) return { key, tags: tags as Union["tags"] };
  }
  return undefined;
}
