// The caller's definitions: their public shape, and reading them into one that is checked.

import { countBytes } from "../base/budget.ts";
import { boundedCache } from "../base/cache.ts";
import { forMember, RequestError } from "../base/errors.ts";
import { cut } from "../base/issues.ts";
import { enforceLimit, limits } from "../base/limits.ts";
import type { Options, optionChoices } from "../base/options.ts";
import {
  anything,
  checkMembers,
  checkShape,
  either,
  flag,
  list,
  object,
  required,
  text,
  texts,
  wholeNumber,
} from "../base/shapes.ts";
import { copyOf, entriesOf, isObject, type PlainObject } from "../base/values.ts";
import { checkOptions } from "../scalars/check-options.ts";
import { readEnum } from "./enum-definition.ts";
import { type Declaration, parseDeclaration, parseTypeExpression, type TypeExpression } from "./expression.ts";
import type { EnumType, FieldRules } from "./type.ts";

type EnumNumber = number | bigint | string;

export interface EnumDefinition {
  readonly enum:
    | readonly string[]
    | {
        readonly [name: string]:
          | EnumNumber
          | { readonly number?: EnumNumber; readonly label?: string; readonly aliases?: readonly string[] };
      };
  readonly flags?: boolean;
  /** The integer type that holds its numbers; `int32` unless named. */
  readonly base?: string;
  readonly description?: string;
}

export interface FieldDefinition<O = Options> {
  readonly type: string;
  readonly default?: unknown;
  readonly aliases?: readonly string[];
  readonly options?: O;
  readonly description?: string;
  /** An expression that gives the value when none is given. */
  readonly compute?: string;
  /** An expression that replaces the value, however it came. */
  readonly coerce?: string;
  /** An expression that the settled value must make true. */
  readonly check?: string;
  /** What the issue says when it does not. */
  readonly message?: string;
  /** It is read, and rules can use it, but it is left out of the record. */
  readonly omit?: boolean;
  /** In a file, a blank takes the value of the row above. */
  readonly fillDown?: boolean;
}

export interface RecordDefinition<O = Options> {
  readonly fields?: { readonly [name: string]: string | FieldDefinition<O> };
  /** Records, or one collection. */
  readonly extends?: string | readonly string[];
  readonly abstract?: boolean;
  /** The key that names a value's run-time type, in place of `$type`. */
  readonly discriminator?: string;
  /** What a value has under that key, in place of the record's name. */
  readonly tag?: string | number;
  /** Other names by which data names this record. */
  readonly aliases?: readonly string[];
  /** A value type: its default is not null, but has each field's default. */
  readonly struct?: boolean;
  readonly description?: string;
  /** A text form, such as `{min} {max}`. */
  readonly text?: string;
}

export interface WrapperDefinition<O = Options> {
  readonly wraps: string;
  readonly check?: string;
  readonly options?: O;
  readonly description?: string;
}

/** Types by name. A generic type's name declares its parameters: `Page<out T : Entity>`. */
export interface Definitions<O = Options> {
  readonly [name: string]: EnumDefinition | RecordDefinition<O> | WrapperDefinition<O>;
}

/** Definitions from a JSON file, or without `as const`, where TypeScript knows an option's word only as a string. */
export type LooseDefinitions = Definitions<{
  readonly [Name in keyof Options]: Options[Name] | (Name extends keyof typeof optionChoices ? string & {} : never);
}>;

interface Declared extends Declaration {
  /** Where it is written, for messages: `types.Order`. */
  readonly path: string;
}

export interface DeclaredRecord extends Declared {
  readonly kind: "record";
  readonly fields: readonly (FieldRules & { readonly type: TypeExpression })[];
  readonly bases: readonly TypeExpression[];
  readonly isAbstract: boolean;
  readonly isStruct: boolean;
  readonly isTuple: boolean;
  readonly discriminator: string | undefined;
  readonly tag: string | number | undefined;
  readonly aliases: readonly string[];
  readonly description: string | undefined;
  readonly text: string | undefined;
}

export interface DeclaredWrapper extends Declared {
  readonly kind: "wrapper";
  readonly isSubtype: boolean;
  readonly inner: TypeExpression;
  readonly check: string | undefined;
  readonly options: Options;
}

export type DeclaredType =
  DeclaredRecord | DeclaredWrapper | (Declared & { readonly kind: "enum"; readonly type: EnumType });

type TypeParser = (written: string) => TypeExpression;

const FIELD_BYTES = 160;

/** Shared by the fields that have none, which are most. */
const NO_ALIASES: readonly string[] = [];
const NO_OPTIONS: Options = {};

const recordShapes = {
  fields: object,
  extends: either(text, texts),
  abstract: flag,
  struct: flag,
  discriminator: text,
  tag: either(text, wholeNumber(-(2 ** 31), 2 ** 31 - 1)),
  aliases: texts,
  text,
  description: text,
};
const wrapperShapes = { wraps: required(text), check: text, options: object, description: text };
const enumShapes = { enum: required(either(list, object)), flags: flag, base: text, description: text };
const textOrObject = either(text, object);
const fieldShapes = {
  type: required(text),
  default: anything,
  aliases: texts,
  options: object,
  description: text,
  compute: text,
  coerce: text,
  check: text,
  message: text,
  omit: flag,
  fillDown: flag,
};

/** Checks each definition on its own. The result shares nothing with `given`, so later changes cannot reach it. */
export function readDefinitions(given: unknown): DeclaredType[] {
  const entries = entriesOf(checkShape(given, object, "types"));
  enforceLimit("definitions", entries.length, "the number of definitions");
  const fieldCount = entries.reduce((count, [, definition]) => count + fieldCountOf(definition), 0);
  enforceLimit("fields", fieldCount, "the number of fields");
  const parsed = boundedCache<TypeExpression>(limits.cachedConverters);
  const parseType: TypeParser = (written) => parsed(written, () => parseTypeExpression(written));
  return entries.map(([key, definition]) => {
    const path = `types.${cut(key)}`;
    const declared = { ...forMember(path, () => parseDeclaration(key)), path };
    const members = checkShape(definition, object, path);
    if (members.enum === undefined && members.wraps === undefined) return readRecord(members, declared, parseType);
    if (members.enum !== undefined) {
      if (declared.parameters.length > 0)
        throw new RequestError(`${path} has type parameters, which no enum can`, path);
      return {
        ...declared,
        kind: "enum",
        type: readEnum(declared.name, checkMembers(members, enumShapes, path), path),
      };
    }
    const { wraps, check, options } = checkMembers(members, wrapperShapes, path);
    const inner = forMember(`${path}.wraps`, () => parseTypeExpression(wraps));
    return { ...declared, kind: "wrapper", isSubtype: false, inner, check, options: innerOptions(options, path) };
  });
}

function innerOptions(given: unknown, owner: string): Options {
  const options = checkOptions(given, `${owner}.options`);
  if (options.jsonForm === undefined) return options;
  const path = `${owner}.options.jsonForm`;
  throw new RequestError(`${path} is for a whole value; set it in the options of the request or the schema`, path);
}

function fieldCountOf(definition: unknown): number {
  return isObject(definition) && isObject(definition.fields) ? Object.keys(definition.fields).length : 0;
}

function readRecord(given: PlainObject, declared: Declared, parseType: TypeParser): DeclaredRecord {
  const { path } = declared;
  // `enum` and `wraps` are listed only so that a misspelling of either gets its hint.
  const members = checkMembers(given, { ...recordShapes, enum: anything, wraps: anything }, path);
  const bases = [members.extends ?? []].flat();
  enforceLimit("ancestors", bases.length, `the number of types that ${path} extends`);
  if (members.struct && members.abstract) throw new RequestError(`${path} is a struct, which cannot be abstract`, path);
  if (declared.parameters.length > 0 && (members.tag !== undefined || members.aliases))
    throw new RequestError(`${path} is generic, so no tag or alias can name one type of it`, path);
  countBytes(FIELD_BYTES * (members.aliases?.length ?? 0));
  return {
    ...declared,
    kind: "record",
    fields: entriesOf(members.fields ?? {}).map(([name, field]) =>
      readField(name, field, `${path}.fields.${cut(name)}`, parseType),
    ),
    bases: forMember(`${path}.extends`, () => bases.map(parseType)),
    isAbstract: members.abstract ?? false,
    isStruct: members.struct ?? false,
    isTuple: false,
    discriminator: members.discriminator,
    tag: members.tag,
    aliases: members.aliases ? [...members.aliases] : NO_ALIASES,
    description: members.description,
    text: members.text,
  };
}

function readField(
  name: string,
  given: unknown,
  path: string,
  parseType: TypeParser,
): DeclaredRecord["fields"][number] {
  checkShape(given, textOrObject, path);
  const members = checkMembers(isObject(given) ? given : { type: given }, fieldShapes, path);
  if (members.default !== undefined && members.compute !== undefined) {
    throw new RequestError(`${path} has both default and compute; keep one`, path);
  }
  if (members.message !== undefined && members.check === undefined)
    throw new RequestError(`${path} has a message, but no check to give it for`, path);
  enforceLimit("patternLength", members.message?.length ?? 0, `the length of ${path}.message`);
  countBytes(FIELD_BYTES);
  return {
    name,
    path,
    type: forMember(path, () => parseType(members.type)),
    default: copyOf(members.default),
    aliases: members.aliases ? [...members.aliases] : NO_ALIASES,
    options: members.options ? innerOptions(members.options, path) : NO_OPTIONS,
    description: members.description,
    compute: members.compute,
    coerce: members.coerce,
    check: members.check,
    message: members.message,
    isOmitted: members.omit ?? false,
    fillsDown: members.fillDown ?? false,
  };
}
