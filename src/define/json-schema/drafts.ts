// JSON Schema, and OpenAPI's components, as definitions.

import { mapLeaves } from "../../base/leaves.ts";
import { limits } from "../../base/limits.ts";
import { isObject, JsonNumber } from "../../base/values.ts";
import { isReserved } from "../../types/names.ts";
import { type Draft, type FieldDraft, nullable, type Source, type Warn } from "../draft.ts";
import { follow, type Part, partsOf, readDocument } from "./document.ts";
import { checksFor, kindsOf, scalarFor, takesNull, valuesOf } from "./keywords.ts";
import { discriminatorOf, layersOf, mappedTag, unionOf } from "./unions.ts";

/** A schema as a field has it. */
type Use = Pick<FieldDraft, "type" | "checks">;

const ANY: Use = { type: "any", checks: [] };
const SHAPING = ["type", "properties", "enum", "const", "allOf", "anyOf", "oneOf", "items", "additionalProperties"];

const pascalCase = (text: string): string =>
  text.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, first: string) => first.toUpperCase());

const descriptionOf = ({ schema }: Part): string | undefined =>
  typeof schema.description === "string" ? schema.description : undefined;

/** The schemas that a document names: its components, its definitions, and itself. */
function namedParts(root: Part): [name: string, part: Part][] {
  const named = [root.at("components").at("schemas"), root.at("definitions"), root.at("$defs")].flatMap(partsOf);
  const title =
    typeof root.schema.title === "string" ? root.schema.title : root.place.file.replace(/^.*[\\/]|\..*$/g, "");
  return SHAPING.some((keyword) => keyword in root.schema) ? [[pascalCase(title), root], ...named] : named;
}

export function schemaDrafts(sources: readonly Source[], others: readonly Draft[], warn: Warn): Draft[] {
  const documents = sources.map(readDocument);
  const taken = new Set(others.map(({ name }) => name));
  const drafts = new Map<string, Draft>();
  /** Named schemas are filled from a queue, so that a long chain of references is no deep recursion. */
  const waiting: [Draft, Part][] = [];
  const tagged: (() => void)[] = [];
  const idOf = ({ place, path }: Part): string => JSON.stringify([place.file, path]);

  function draftFor(part: Part, wanted: string, isQueued = true): Draft {
    const known = drafts.get(idOf(part));
    if (known) return known;
    const stem = wanted.slice(0, 70).replace(/[^\p{L}\p{N}_.]+/gu, "_") || "Value";
    let name = stem;
    for (let count = 2; taken.has(name) || isReserved(name, 0); count++) name = stem + count;
    const draft = {
      name,
      place: part.place,
      parameters: [],
      members: { description: descriptionOf(part) },
      fields: [],
    };
    taken.add(name);
    drafts.set(idOf(part), draft);
    if (isQueued) waiting.push([draft, part]);
    return draft;
  }

  function resolve(part: Part): Part {
    let target = part;
    for (let hops = 0; typeof target.schema.$ref === "string" && hops < limits.typeDepth; hops++)
      target = follow(target.schema.$ref, target, documents) ?? target;
    return target;
  }

  const choicesOf = (part: Part): Part[] =>
    [...partsOf(part.at("oneOf")), ...partsOf(part.at("anyOf"))].map(([, choice]) => choice);
  const isNull = ({ schema }: Part): boolean =>
    takesNull(schema) && kindsOf(schema).length === 0 && !schema.$ref && !schema.allOf;
  const isNullable = (part: Part): boolean => takesNull(part.schema) || choicesOf(part).some(isNull);
  const nameOfTarget = (target: Part, hint: string): string =>
    draftFor(target, pascalCase(target.path.at(-1) ?? hint)).name;

  function useOf(part: Part, hint: string): Use {
    const use = presentUseOf(part, hint);
    return isNullable(part) || isNullable(resolve(part)) ? { ...use, type: nullable(use.type) } : use;
  }

  /** Where there is no field to hold its checks, a wrapper does. */
  function typeOf(part: Part, hint: string): string {
    const { type, checks } = useOf(part, hint);
    if (checks.length === 0) return type;
    const draft = draftFor(part, hint, false);
    wrap(draft, { type, checks });
    return type.endsWith("?") ? nullable(draft.name) : draft.name;
  }

  function wrap(draft: Draft, { type, checks }: Use): void {
    Object.assign(draft.members, {
      wraps: type.replace(/\?$/, ""),
      check: checks.map((write) => write("value")).join(" && ") || undefined,
    });
  }

  function presentUseOf(part: Part, hint: string): Use {
    const { schema, place } = part;
    if (typeof schema.$ref === "string") {
      const target = resolve(part);
      if (target.schema.$ref === undefined) return { type: nameOfTarget(target, hint), checks: [] };
      warn("unknown-type", place, `${schema.$ref} is any, since it leads to no schema in the given files`);
      return ANY;
    }
    const choices = choicesOf(part).filter((choice) => !isNull(choice));
    const all = partsOf(part.at("allOf")).map(([, each]) => each);
    const [only, other] = [...choices, ...all];
    if (only && !other && !schema.properties) {
      const use = useOf(only, hint);
      return { ...use, checks: [...use.checks, ...checksFor(part, use.type.replace(/\?$/, ""), warn)] };
    }
    if (ownDefinition(part, hint)) return { type: draftFor(part, hint, false).name, checks: [] };

    const kinds = [...new Set([part, ...choices.map(resolve)].flatMap((each) => kindsOf(each.schema)))].sort();
    const type = plainTypeOf(part, kinds, choices.length > 0, hint);
    if (type === undefined && (kinds.length > 0 || choices.length > 0 || all.length > 0))
      warn("unsupported", place, `${hint} is any, since it may be of several types that no key tells apart`);
    return { type: type ?? "any", checks: checksFor(part, type ?? "any", warn) };
  }

  function plainTypeOf(part: Part, kinds: readonly string[], isChoice: boolean, hint: string): string | undefined {
    // That is how pydantic and .NET describe a number that may be quoted.
    const isQuotable =
      /^(?:integer|number),string$/.test(String(kinds)) &&
      (part.schema.pattern || choicesOf(part).some(({ schema }) => /\\d/.test(String(schema.pattern))));
    if (isQuotable) return isChoice ? "decimal" : scalarFor(kinds[0]!, part.schema);
    const kind = String(kinds) === "integer,number" ? "number" : kinds.length === 1 ? kinds[0]! : undefined;
    if (kind === undefined || (isChoice && (kind === "array" || kind === "object"))) return undefined;
    if (isChoice) warn("unsupported", part.place, `${hint} is any ${kind}: the rules of its choices are left out`);
    if (kind === "object") return `Dictionary<string, ${typeOf(part.at("additionalProperties"), `${hint}Value`)}>`;
    if (kind !== "array") return scalarFor(kind, part.schema);
    const items = partsOf(part.at(Array.isArray(part.schema.items) ? "items" : "prefixItems"));
    if (items.length > 0)
      return `Tuple<${items.map(([index, item]) => typeOf(item, `${hint}Item${Number(index) + 1}`)).join(", ")}>`;
    return `${part.schema.uniqueItems === true ? "HashSet" : "List"}<${typeOf(part.at("items"), `${hint}Item`)}>`;
  }

  /** Fills the definition of an enum, a union or a record, and says whether it is one. */
  function ownDefinition(part: Part, hint: string): boolean {
    const choices = choicesOf(part)
      .filter((choice) => !isNull(choice))
      .map(resolve);
    const words = (choices.length > 0 ? choices : [part])
      .flatMap(({ schema }) => valuesOf(schema) ?? [undefined])
      .filter((word) => word !== null);
    const isEnum =
      words.length > ("const" in part.schema ? 1 : 0) &&
      words.every((word) => typeof word === "string" && word !== "" && word === word.trim());
    const union = choices.length > 1 && !isEnum ? unionOf(part, choices, resolve) : undefined;
    const isRecord = layersOf(part, resolve).some(
      ({ schema }) => isObject(schema.properties) && Object.keys(schema.properties).length > 0,
    );
    if (!isEnum && !union && !isRecord) return false;

    const draft = draftFor(part, hint, false);
    if (isEnum) draft.members.enum = [...new Set(words)];
    else if (isRecord) fillRecord(draft, part);
    if (!union) {
      if (!isEnum && choices.length > 0)
        warn("unsupported", part.place, `the choices of ${draft.name} are left out, since no key tells them apart`);
      return true;
    }
    Object.assign(draft.members, { abstract: true, discriminator: union.key });
    for (const [index, choice] of choices.entries()) {
      const tag = union.tags[index]!;
      const member = draftFor(choice, draft.name + pascalCase(String(tag)));
      tagged.push(() =>
        Object.assign(member.members, { extends: [...new Set([...(member.members.extends ?? []), draft.name])], tag }),
      );
    }
    return true;
  }

  function fillRecord(draft: Draft, part: Part): void {
    const all = partsOf(part.at("allOf")).map(([, each]) => each);
    const [references, inline] = [all.filter(({ schema }) => schema.$ref), all.filter(({ schema }) => !schema.$ref)];
    const layers = [...inline, part];
    const required = new Set(layersOf(part, resolve).flatMap(({ schema }) => [schema.required ?? []].flat()));
    draft.members.extends = references
      .map((base) => presentUseOf(base, draft.name).type)
      .filter((base) => base !== "any");
    draft.members.discriminator = discriminatorOf(part);
    const parent = layersOf(part, resolve).find((layer) => layer !== part && discriminatorOf(layer));
    if (parent && mappedTag(parent, part) !== draft.name) draft.members.tag = mappedTag(parent, part);
    const properties = new Map(layers.flatMap((layer) => partsOf(layer.at("properties"))));
    for (const [name, property] of properties) {
      const { type, checks } = useOf(property, draft.name + pascalCase(name));
      const given =
        mapLeaves(property.schema.default, (leaf) => (leaf instanceof JsonNumber ? leaf.text : leaf)) ?? undefined;
      const isThere = required.has(name) || given !== undefined;
      draft.fields.push({
        name,
        place: property.place,
        type: isThere ? type : nullable(type),
        default: given,
        description: descriptionOf(property),
        checks,
      });
    }
    checksFor(part, "", warn);
    if (Object.keys(part.at("additionalProperties").schema).length > 0)
      warn(
        "left-out",
        part.place,
        `${draft.name} has no place for its additionalProperties; set unknownFields to keep them`,
      );
  }

  for (const [name, part] of documents.flatMap(namedParts)) draftFor(part, name);
  for (const [draft, part] of waiting) {
    const isAlias =
      !part.schema.properties &&
      [...choicesOf(part).filter((choice) => !isNull(choice)), ...partsOf(part.at("allOf"))].length === 1;
    const isSubtype = isAlias && layersOf(part, resolve).some((layer) => layer !== part && discriminatorOf(layer));
    if ((isAlias && !isSubtype) || part.schema.$ref || !ownDefinition(part, draft.name))
      wrap(draft, presentUseOf(part, draft.name));
  }
  for (const addTag of tagged) addTag();
  return withoutDiscriminatorFields([...drafts.values()]);
}

/** A discriminator is a property in a schema, but no field of a record. */
function withoutDiscriminatorFields(drafts: Draft[]): Draft[] {
  const byName = new Map(drafts.map((draft) => [draft.name, draft]));
  for (const draft of drafts) {
    const family = new Set([draft]);
    for (const { members } of family) for (const base of members.extends ?? []) family.add(byName.get(base) ?? draft);
    const keys = new Set([...family].map(({ members }) => members.discriminator));
    for (const member of family) member.fields = member.fields.filter(({ name }) => !keys.has(name));
  }
  return drafts;
}
