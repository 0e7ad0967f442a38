// From drafts to definitions that load. Whatever the loader refuses is given up, a little at a time, with a warning.

import { LimitError, RequestError } from "../base/errors.ts";
import { cut } from "../base/issues.ts";
import { objectFrom, type PlainObject } from "../base/values.ts";
import { createCatalog } from "../convert/scope.ts";
import { quoted } from "./checks.ts";
import { type Draft, type FieldDraft, lineagesOf, nullable, type Warn } from "./draft.ts";

export function loadable(drafts: readonly Draft[], warn: Warn, checkTime: () => void): PlainObject {
  for (;;) {
    const types = definitionsOf(drafts);
    try {
      createCatalog(types);
      return types;
    } catch (error) {
      if (!(error instanceof RequestError) || !giveUp(drafts, error, warn)) throw error;
    }
    checkTime();
  }
}

function keyOf({ name, parameters }: Draft): string {
  const written = parameters.map(({ name, variance, constraints }) =>
    [variance, name, constraints.length > 0 && `: ${constraints.join(" & ")}`].filter(Boolean).join(" "),
  );
  return written.length > 0 ? `${name}<${written.join(", ")}>` : name;
}

function definitionsOf(drafts: readonly Draft[]): PlainObject {
  // In an expression, a field that is called `value` takes that word.
  const hasValue = ({ fields }: Draft): boolean => fields.some(({ name }) => name === "value");
  const valueTakers = new Set([...lineagesOf(drafts).values()].filter((lineage) => lineage.some(hasValue)).flat());
  const fieldOf = (owner: Draft, { name, place, checks, aliases, ...members }: FieldDraft): [string, unknown] => {
    const subject = valueTakers.has(owner) ? `this[${quoted(name)}]` : "value";
    const check = [...new Set(checks.map((write) => write(subject)))].join(" && ");
    const field = withoutEmpty({ ...members, aliases, check: check || undefined }, "default");
    return [name, Object.keys(field).length === 1 ? field.type : field];
  };
  return objectFrom(
    drafts.map((draft) => {
      const { extends: bases, ...members } = draft.members;
      const fields =
        draft.fields.length > 0 ? objectFrom(draft.fields.map((field) => fieldOf(draft, field))) : undefined;
      return [keyOf(draft), withoutEmpty({ extends: bases?.length === 1 ? bases[0] : bases, ...members, fields })];
    }),
  );
}

function withoutEmpty(members: PlainObject, kept?: string): PlainObject {
  const isEmpty = (value: unknown): boolean => value === false || (Array.isArray(value) && value.length === 0);
  return Object.fromEntries(
    Object.entries(members).filter(([key, value]) => value !== undefined && (key === kept || !isEmpty(value))),
  );
}

/** Gives false where there is nothing that giving up would mend. */
function giveUp(drafts: readonly Draft[], error: RequestError, warn: Warn): boolean {
  const longestAt = <T>(all: readonly T[], pathOf: (item: T) => string): T | undefined =>
    all
      .filter((item) => `${error.member}.`.startsWith(`${pathOf(item)}.`))
      .sort((a, b) => pathOf(b).length - pathOf(a).length)[0];
  const pathOf = (draft: Draft): string => `types.${cut(keyOf(draft))}`;
  const draft = longestAt(drafts, pathOf);
  if (!draft) return error instanceof LimitError && withoutEndlessGenerics(drafts, warn);
  const field = longestAt(draft.fields, ({ name }) => `${pathOf(draft)}.fields.${cut(name)}`);
  const member = error.member!.slice(error.member!.lastIndexOf(".") + 1);
  const loss = (field && weakenField(drafts, draft, field, member)) || weakenType(draft, member);
  if (loss) warn("unsupported", (field ?? draft).place, `${loss}, since ${error.message.replace(/^types\./, "")}`);
  return loss !== undefined;
}

function asAny(field: FieldDraft): void {
  Object.assign(field, { type: "any", default: undefined, checks: [] });
}

/** Gives what was lost. */
function weakenField(drafts: readonly Draft[], owner: Draft, field: FieldDraft, member: string): string | undefined {
  const name = `${owner.name}.${field.name}`;
  if (member === "default" && field.default !== undefined) {
    // The source lets it be absent, and so must the definition.
    Object.assign(field, { type: nullable(field.type), default: undefined });
    return `${name} has null in place of its default`;
  }
  if (member === "check" && field.checks.length > 0) {
    field.checks = [];
    return `${name} is not checked`;
  }
  const inherited = lineagesOf(drafts)
    .get(owner)!
    .slice(1)
    .flatMap(({ fields }) => fields)
    .filter((other) => other.name === field.name && other.type !== "any");
  if (inherited.length > 0) {
    inherited.forEach(asAny);
    return `the base's field that ${name} hides is any`;
  }
  if (field.aliases?.splice(0).length) return `${name} has no aliases`;
  if (field.type === "any") return undefined;
  asAny(field);
  return `${name} is any`;
}

function weakenType(draft: Draft, member: string): string | undefined {
  const { name, members, parameters } = draft;
  const drop = (key: string): string | undefined => {
    const given = members[key];
    delete members[key];
    return given === undefined || given === false || (given as unknown[]).length === 0
      ? undefined
      : `${name} has no ${key}`;
  };
  if ("enum" in members || "wraps" in members) {
    if (member === "check" && "check" in members) return drop("check");
    if (members.wraps === "any") return undefined;
    draft.members = { wraps: "any" };
    return `${name} is any`;
  }
  if (member === "extends" && members.extends?.length) return `${name} does not extend ${members.extends.pop()}`;
  if (parameters.some(({ variance, constraints }) => variance || constraints.length > 0)) {
    draft.parameters = parameters.map((parameter) => ({ name: parameter.name, constraints: [] }));
    return `${name} has no constraints`;
  }
  const loss = drop("aliases") ?? drop("discriminator") ?? drop("struct") ?? drop("extends") ?? drop("tag");
  return loss ?? (draft.fields.splice(0).length > 0 ? `${name} has no fields` : undefined);
}

/** `Node<T>` with a `Node<List<T>>` in it names new types without end, and the loader cannot say which one does. */
function withoutEndlessGenerics(drafts: readonly Draft[], warn: Warn): boolean {
  const growing = drafts
    .filter(({ parameters }) => parameters.length > 0)
    .flatMap(({ fields }) => fields.filter(({ type }) => /<.*(?:<|\[\])/.test(type)));
  for (const field of growing) {
    warn("unsupported", field.place, `${field.name} is any, since generic types nest without end`);
    asAny(field);
  }
  return growing.length > 0;
}
