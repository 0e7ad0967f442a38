// C# declarations as definitions.

import { objectFrom } from "../../base/values.ts";
import { overridableCollections, reservedCollections } from "../../types/collections.ts";
import type { DefineOptions } from "../define.ts";
import { type Draft, nullable, type Source, type Warn } from "../draft.ts";
import { attributesAt, descriptionIn } from "./attributes.ts";
import { constantsOf, plainValueOf } from "./constants.ts";
import { type Declaration, declarationsIn, isData } from "./declarations.ts";
import { fieldOf, warnOfConverter } from "./fields.ts";
import { type Context, dataMembers, fieldNameOf, warnOfOverrides } from "./members.ts";
import { projectOf } from "./project.ts";
import type { TypeName } from "./syntax.ts";
import { typeExpressionOf } from "./type-expressions.ts";

const TYPE_NAMES = { XmlRoot: "elementname", XmlType: "typename", DataContract: "name" };
const MEMBER_NAMES = { JsonStringEnumMemberName: "name", EnumMember: "value", XmlEnum: "name" };

export async function csharpDrafts(
  sources: readonly Source[],
  options: DefineOptions,
  warn: Warn,
  checkTime: () => void,
): Promise<Draft[]> {
  const all: Declaration[][] = [];
  for (const source of sources) {
    all.push(await declarationsIn(source, warn));
    checkTime();
  }
  const project = projectOf(all.flat(), warn);
  const context = { project, constants: constantsOf(project), isNullableEnabled: options.nullable !== "disable", warn };
  const drafts = new Map<Declaration, Draft>();
  for (const declaration of project.declarations.filter(isData)) {
    drafts.set(
      declaration,
      declaration.kind === "enum" ? enumDraft(declaration, context) : recordDraft(declaration, context),
    );
    checkTime();
  }
  for (const declaration of drafts.keys()) addTags(declaration, drafts, context);
  for (const [declaration, draft] of drafts) {
    const ancestors = project.ancestorsOf(declaration);
    const draftsOf = (declarations: readonly Declaration[]): Draft[] =>
      declarations.flatMap((each) => drafts.get(each) ?? []);
    const family = [draft, ...draftsOf(ancestors)];
    dropTakenAliases(draft, family);
    loosenInterfaces(family, draftsOf(ancestors.filter(({ kind }) => kind === "interface")));
  }
  return [...drafts.values()];
}

function enumDraft(declaration: Declaration, { project, constants, warn }: Context): Draft {
  const { place, members, bases } = declaration;
  const draft = { name: project.nameOf(declaration), place, parameters: [], fields: [] };
  const base = bases[0]?.type.name ?? "int";
  const numbers = members.map((member) => constants.memberValue(declaration, member));
  if (members.length === 0 || numbers.some((number) => typeof number !== "bigint")) {
    warn("unsupported", place, `${draft.name} is a plain ${base}, since its members' numbers cannot be worked out`);
    return { ...draft, members: { wraps: base } };
  }
  const bits = /long|64/.test(base) ? 64 : /short|16/.test(base) ? 16 : /byte/i.test(base) ? 8 : 32;
  const wrap = /(?:^|\.)(?:u|byte)/i.test(base) ? BigInt.asUintN : BigInt.asIntN;
  const entries = members.map((member, index): [string, unknown] => {
    const attributes = attributesAt(member, constants);
    const number = plainValueOf(wrap(bits, numbers[index] as bigint));
    const [label] = attributes.texts({ Display: "name", Description: "description" });
    const aliases = [...new Set(attributes.texts(MEMBER_NAMES))].filter((alias) => alias !== member.name);
    return [
      member.name,
      label || aliases.length > 0
        ? { number, ...(label && { label }), ...(aliases.length > 0 && { aliases }) }
        : number,
    ];
  });
  const attributes = attributesAt(declaration, constants);
  const flags = attributes.has("Flags");
  const isCounted = !flags && entries.every(([, details], index) => details === index);
  const listed = isCounted ? members.map(({ name }) => name) : objectFrom(entries);
  return {
    ...draft,
    members: { enum: listed, flags, base: base === "int" ? undefined : base, description: descriptionIn(attributes) },
  };
}

function recordDraft(declaration: Declaration, context: Context): Draft {
  const { project, constants, warn } = context;
  const { kind, place, modifiers } = declaration;
  const draft = { name: project.nameOf(declaration), place, parameters: parametersOf(declaration, context) };
  const attributes = attributesAt(declaration, constants);
  warnOfConverter(draft.name, declaration, attributes, warn);
  const written = ({ type, scope }: Declaration["bases"][number]): string =>
    typeExpressionOf(type, {
      project,
      owner: declaration,
      scope,
      onUnknown: (name) => warn("unknown-type", place, `${name} in the base of ${draft.name} is any`),
    });

  const collection = declaration.bases.find((base) => isCollection(base, context));
  if (collection) {
    const [lost] = dataMembers(declaration, context).filter(({ isComputed }) => !isComputed);
    if (lost)
      warn(
        "left-out",
        lost.place,
        `${draft.name} is a collection, so only its items are written, and not ${lost.name}`,
      );
    return { ...draft, members: { extends: [written(collection)] }, fields: [] };
  }

  const bases = declaration.bases.filter(({ type, scope }) => {
    const base = project.find(type, scope);
    // An interface adds no data to the class that implements it.
    if (!base && !/(?:^|\.)(?:I[A-Z]\w*|[oO]bject)$/.test(type.name))
      warn("unknown-type", place, `${draft.name} lacks the fields of ${type.name}; add the file that declares it`);
    return base !== undefined && isData(base);
  });
  const members = dataMembers(declaration, context).filter(
    (member) => kind !== "interface" || isImplemented(declaration, fieldNameOf(member, context), context),
  );
  warnOfOverrides(declaration, context);
  const fields = members.flatMap((member) => fieldOf(declaration, member, context) ?? []);
  return {
    ...draft,
    members: {
      extends: [...new Set(bases.map(written))],
      abstract: kind === "interface" || modifiers.includes("abstract"),
      struct: kind === "struct",
      discriminator: attributes.texts({ JsonPolymorphic: "typediscriminatorpropertyname" })[0],
      aliases:
        draft.parameters.length > 0
          ? []
          : [...new Set(attributes.texts(TYPE_NAMES))].filter((alias) => alias !== draft.name),
      description: descriptionIn(attributes),
    },
    fields: [...new Map(fields.map((field) => [field.name, field])).values()],
  };
}

function isCollection({ type, scope }: Declaration["bases"][number], { project }: Context): boolean {
  const base = project.find(type, scope);
  const all = base ? [base, ...project.ancestorsOf(base)].flatMap(({ bases }) => bases) : [{ type, scope }];
  return all.some((each) => {
    const name = (!project.find(each.type, each.scope) && project.builtInFor(each.type)) || "";
    return reservedCollections.has(name) || overridableCollections.has(name);
  });
}

/** A class may hide an interface's property, or write it under another name, and must not inherit it then. */
function isImplemented(contract: Declaration, name: string, context: Context): boolean {
  const { project } = context;
  const hasField = (owner: Declaration): boolean =>
    owner.kind !== "interface" && dataMembers(owner, context).some((member) => fieldNameOf(member, context) === name);
  return project.declarations
    .filter((other) => other.kind !== "interface" && project.ancestorsOf(other).includes(contract))
    .every((other) => [other, ...project.ancestorsOf(other)].some(hasField));
}

function parametersOf(owner: Declaration, { project }: Context): Draft["parameters"] {
  const constraintOf = (given: TypeName): string[] => {
    const type = given.name === "?" ? given.arguments[0]! : given;
    const keyword = /^(class|struct|notnull|new\(\))\??$/.exec(type.name)?.[1];
    if (keyword) return [keyword];
    if (/^(?:System\.)?Enum$/.test(type.name)) return ["enum"];
    let isKnown = project.find(type, owner.scope) !== undefined;
    const written = typeExpressionOf(type, {
      project,
      owner,
      scope: owner.scope,
      onUnknown: () => {
        isKnown = false;
      },
    });
    return isKnown ? [written] : [];
  };
  return owner.parameters.map(({ name, variance, constraints }) => ({
    name,
    variance,
    constraints: constraints.flatMap(constraintOf),
  }));
}

function addTags(
  base: Declaration,
  drafts: ReadonlyMap<Declaration, Draft>,
  { project, constants, warn }: Context,
): void {
  for (const {
    name,
    arguments: [type, given],
  } of base.attributes) {
    if (name !== "JsonDerivedType" || type?.kind !== "typeof") continue;
    const derived = drafts.get(project.find(type.type, base.scope)!);
    const value = constants.valueOf(given, base.scope);
    const tag = typeof value === "bigint" ? Number(value) : value;
    if (!derived)
      warn(
        "unknown-type",
        base.place,
        `${base.name} has the derived type ${type.type.name}; add the file that declares it`,
      );
    else if (!given || tag === derived.name || tag === derived.members.tag) continue;
    else if (tag !== undefined && derived.members.tag === undefined && derived.parameters.length === 0)
      derived.members.tag = tag;
    else
      warn(
        "unsupported",
        base.place,
        `the discriminator that ${base.name} gives ${derived.name} is left out: a record has one, fixed, and none if it is generic`,
      );
  }
}

/** A class may leave out a property that its interface has, and must still be assignable to it. */
function loosenInterfaces(family: readonly Draft[], interfaces: readonly Draft[]): void {
  const all = family.flatMap(({ fields }) => fields);
  const optional = new Set(all.filter(({ type }) => type.endsWith("?")).map(({ name }) => name));
  for (const field of interfaces.flatMap(({ fields }) => fields))
    if (optional.has(field.name)) field.type = nullable(field.type);
}

/** With `[JsonPropertyName("B")] A` beside a `B`, the name is the other field's. */
function dropTakenAliases(draft: Draft, family: readonly Draft[]): void {
  const names = new Set(family.flatMap(({ fields }) => fields.map(({ name }) => name)));
  for (const field of draft.fields)
    field.aliases = field.aliases?.filter((alias) => names.size < names.add(alias).size);
}
