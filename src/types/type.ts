import type { Options } from "../base/options.ts";
import type { IntegerScalar } from "../scalars/integer.ts";
import type { Scalar } from "../scalars/scalar.ts";

/** A resolved type. Two types are the same type exactly when their names are equal. */
export type Type =
  AnyType | ScalarType | NullableType | CollectionType | EnumType | RecordType | WrapperType | ParameterType;

export type Variance = "in" | "out" | undefined;

export interface AnyType {
  readonly kind: "any";
  readonly name: "any";
}

export interface ScalarType {
  readonly kind: "scalar";
  readonly name: string;
  readonly scalar: Scalar;
}

export interface NullableType {
  readonly kind: "nullable";
  readonly name: string;
  readonly inner: Type;
}

/** A generic definition, closed over its arguments. A plain record is one with none. */
export interface Closed {
  readonly name: string;
  /** The definition's own name: `List`, `Page`, or `[]` for an array. */
  readonly generic: string;
  readonly arguments: readonly Type[];
  readonly variances: readonly Variance[];
  /** It is `Page<>`, which stands for every type that closes it. No value has this type itself. */
  readonly isOpen?: boolean;
}

export interface CollectionType extends Closed {
  readonly kind: "list" | "set" | "dictionary";
  readonly element: Type;
  readonly isSorted: boolean;
}

export interface EnumMember {
  readonly name: string;
  readonly number: bigint;
  readonly label: string | undefined;
  readonly aliases: readonly string[];
}

export interface EnumType {
  readonly kind: "enum";
  readonly name: string;
  readonly members: readonly EnumMember[];
  readonly isFlags: boolean;
  readonly base: IntegerScalar;
}

export interface FieldRules {
  readonly name: string;
  /** Where it is written, for messages: `types.Order.fields.amount`. */
  readonly path: string;
  readonly default: unknown;
  readonly aliases: readonly string[];
  readonly options: Options;
  readonly description: string | undefined;
  readonly compute: string | undefined;
  readonly coerce: string | undefined;
  readonly check: string | undefined;
  readonly message: string | undefined;
  readonly isOmitted: boolean;
  readonly fillsDown: boolean;
}

export interface Field extends FieldRules {
  readonly type: Type;
}

/** Its parts are functions because a record may refer to itself. */
export interface RecordType extends Closed {
  readonly kind: "record";
  readonly isAbstract: boolean;
  readonly isStruct: boolean;
  /** It also reads from a list of its fields' values. */
  readonly isTuple: boolean;
  readonly description: string | undefined;
  readonly text: string | undefined;
  /** The key that names a value's run-time type. */
  readonly discriminator: string;
  /** What a value of this type has under that key: its `tag`, or else its name. */
  readonly tag: string | number;
  /** Every record it extends, directly or not, nearest first. */
  ancestors(): readonly RecordType[];
  /** Inherited fields first. */
  fields(): readonly Field[];
}

export interface WrapperType extends Closed {
  readonly kind: "wrapper";
  /** It `extends` a collection, and so is one. */
  readonly isSubtype: boolean;
  readonly check: string | undefined;
  readonly options: Options;
  inner(): Type;
}

/** Stands for a type argument while a generic definition is checked. No value ever has this type. */
export interface ParameterType {
  readonly kind: "parameter";
  readonly name: string;
  readonly variance: Variance;
  readonly keywords: readonly string[];
  bounds(): readonly Type[];
}

export const anyType: AnyType = { kind: "any", name: "any" };

export function scalarType(scalar: Scalar): ScalarType {
  return { kind: "scalar", name: scalar.name, scalar };
}

/** A parameter with no constraints. */
export function freeParameter(name: string): ParameterType {
  return { kind: "parameter", name, variance: undefined, keywords: [], bounds: () => [] };
}

export function nullableOf(type: Type): Type {
  return acceptsNull(type) ? type : { kind: "nullable", name: `${type.name}?`, inner: type };
}

export function acceptsNull(type: Type): boolean {
  return type.kind === "nullable" || type.kind === "any";
}

export function withoutNull(type: Type): Type {
  return type.kind === "nullable" ? type.inner : type;
}

/** The type that decides what a value looks like, under any `?` and `wraps`. */
export function underlying(type: Type): Type {
  const present = withoutNull(type);
  return present.kind === "wrapper" ? underlying(present.inner()) : present;
}

export function scalarOf(type: Type): Scalar | undefined {
  const core = underlying(type);
  return core.kind === "scalar" ? core.scalar : undefined;
}

export function isCollection(type: Type): type is CollectionType {
  return type.kind === "list" || type.kind === "set" || type.kind === "dictionary";
}

export function argumentsOf(type: Type): readonly Type[] {
  if (type.kind === "nullable") return [type.inner];
  return "arguments" in type ? type.arguments : [];
}

/** In .NET's terms: its default is null, and variance applies to it. */
export function isReference(type: Type): boolean {
  const present = withoutNull(type);
  if (present.kind === "scalar") return present.scalar.isReference === true;
  if (present.kind === "parameter") return present.keywords.includes("class") || present.bounds().some(isReference);
  if (present.kind === "wrapper") return present.isSubtype;
  return present.kind === "record" ? !present.isStruct : present.kind !== "enum";
}

export function isOpenGeneric(type: Type): boolean {
  return "isOpen" in type && type.isOpen === true;
}

/** `byte[]`, which .NET writes as base64 where it writes any other list as an array. */
export function isByteArray(type: Type): boolean {
  return type.kind === "list" && type.generic === "[]" && type.element.name === "uint8";
}
