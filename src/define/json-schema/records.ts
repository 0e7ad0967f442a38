// An object's properties as fields.

import { mapLeaves } from "../../base/leaves.ts";
import { JsonNumber } from "../../base/values.ts";
import { type Draft, type FieldDraft, nullable } from "../draft.ts";
import { type Context, descriptionOf, pascalCase, type Use } from "./context.ts";
import { follow, type Part, partsOf } from "./document.ts";
import { checksFor } from "./keywords.ts";
import { choicesOf, conjunctsOf, isNullable, isRecord, layersOf, namesType, resolve } from "./structure.ts";
import { addTags, discriminatorOf, mappedTags, unionOf } from "./unions.ts";
import { addedChecks, hasStructure, useOf } from "./uses.ts";

const requiredIn = ({ schema }: Part): string[] =>
  [schema.required ?? []].flat().filter((name) => typeof name === "string");

export function fillRecord(draft: Draft, part: Part, context: Context): void {
  const layers = layersOf(part);
  const bases = basesOf(part);
  const inherited = new Set(bases.flatMap(layersOf));
  const own = layers.filter((layer) => layer === part || !inherited.has(layer));
  draft.members.extends = bases.map((base) => context.draftFor(base, pascalCase(base.path.at(-1) ?? "Base")).name);
  draft.members.discriminator = own.map(discriminatorOf).find(Boolean);
  const parent = [...inherited].find(discriminatorOf);
  // A union tags its own members.
  const tags = parent && !unionOf(parent) ? mappedTags(parent, part) : [];
  if (tags.some((tag) => tag !== draft.name)) addTags(draft, tags);

  const required = new Set(layers.flatMap(requiredIn));
  const names = [
    ...own.flatMap((layer) => partsOf(layer.at("properties")).map(([name]) => name)),
    ...own.flatMap(requiredIn),
  ];
  for (const name of new Set(names)) {
    const properties = layers
      .map((layer) => layer.at("properties").at(name))
      .filter(({ value }) => value !== undefined);
    if (properties.length > 0) draft.fields.push(fieldOf(draft, name, properties, required.has(name), context));
  }
  for (const layer of own) warnOfLosses(draft, part, layer, context);
}

/** The records that it refers to under `allOf`. What is written in place is its own. */
function basesOf(part: Part): Part[] {
  const isInPlace = (each: Part): boolean =>
    each === part.at("allOf").at(each.path.at(-1) ?? "") && resolve(each) === each;
  const bases = conjunctsOf(part).flatMap((each) =>
    isInPlace(each) ? basesOf(each) : [resolve(each)].filter(isRecord),
  );
  return [...new Set(bases)];
}

/** `properties` has what each layer says of it, the base's first. A value must fit them all. */
function fieldOf(
  owner: Draft,
  name: string,
  properties: readonly Part[],
  isRequired: boolean,
  context: Context,
): FieldDraft {
  const { type, checks } = combinedUseOf(properties, `${owner.name}.${name}`, owner.name + pascalCase(name), context);
  const written = properties.flatMap((each) => [resolve(each), each]).findLast(({ schema }) => "default" in schema);
  const given =
    mapLeaves(written?.schema.default, (leaf) => (leaf instanceof JsonNumber ? leaf.text : leaf)) ?? undefined;
  return {
    name,
    place: properties.at(-1)!.place,
    type: isRequired || given !== undefined ? type : nullable(type),
    default: given,
    description: properties.map(descriptionOf).findLast(Boolean),
    checks,
  };
}

/** The first type stands, so that it suits the base, unless a later one extends it. The others add their rules. */
function combinedUseOf(properties: readonly Part[], label: string, hint: string, context: Context): Use {
  const typed = properties.filter(namesType);
  const first = typed[0] ?? properties[0]!;
  const main =
    typed.findLast((each) => isRecord(resolve(each)) && layersOf(resolve(each)).includes(resolve(first))) ?? first;
  const { type, checks } = useOf(main, hint, context);
  const others = properties.filter((each) => each !== main && !layersOf(resolve(main)).includes(resolve(each)));
  const present = typed.length > 1 && !typed.every(isNullable) ? type.replace(/\?$/, "") : type;
  for (const each of others.filter((other) => hasStructure(other) && structureOf(other) !== structureOf(main)))
    context.warn("unsupported", each.place, `${label} stays ${present}, and what this adds to that type is left out`);
  return {
    type: present,
    checks: [...checks, ...others.flatMap((each) => addedChecks(each, main, context))],
  };
}

/** As text, so that a layer that only repeats another can be told. Whether it takes null does not count. */
function structureOf(part: Part): string {
  const [only, other] = choicesOf(part);
  const { schema } = only && !other ? only : part;
  return JSON.stringify([
    schema.$ref,
    schema.items,
    schema.prefixItems,
    schema.properties,
    schema.allOf,
    schema.anyOf,
    schema.oneOf,
  ]);
}

function warnOfLosses({ name }: Draft, whole: Part, layer: Part, { warn }: Context): void {
  const { place, schema } = layer;
  checksFor(layer, "", warn);
  if (typeof schema.$ref === "string" && !follow(layer))
    warn("unknown-type", place, `${name} lacks the fields of ${schema.$ref}; add the file that has it`);
  const union = unionOf(layer);
  const isKept = union && (layer === whole || union.members.some(({ part }) => part === whole));
  if (choicesOf(layer).length > 0 && !isKept)
    warn(
      "unsupported",
      place,
      `the choices of ${name} are left out, since ${union ? "they are under allOf" : "no key tells them apart"}`,
    );
  if (Object.keys(layer.at("additionalProperties").schema).length > 0)
    warn("left-out", place, `${name} has no place for its additionalProperties; set unknownFields to keep them`);
}
