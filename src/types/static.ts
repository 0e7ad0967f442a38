// The TypeScript type that a literal type string stands for. Anything it cannot follow is `unknown`.

interface Scalars {
  boolean: "bool" | "Boolean";
  number:
    | `${"int" | "uint" | "Int" | "UInt"}${16 | 32}`
    | `${"int" | "uint"}8`
    | `float${32 | 64}`
    | ("sbyte" | "byte" | "short" | "ushort" | "int" | "uint" | "float" | "double")
    | ("SByte" | "Byte" | "Single" | "Double");
  bigint: `${"int" | "uint" | "Int" | "UInt"}64` | "long" | "ulong" | "bigint" | "BigInteger";
  string:
    | ("decimal" | `decimal(${string})` | "char" | "string" | "uri" | "guid" | "bytes")
    | ("date" | "time" | "datetime" | "timestamp" | "duration")
    | ("Decimal" | "Char" | "String" | "Uri" | "Guid")
    | ("DateOnly" | "TimeOnly" | "DateTime" | "DateTimeOffset" | "TimeSpan");
}

type ListName = "List" | "HashSet" | "IEnumerable" | `I${"" | "ReadOnly"}${"List" | "Collection"}`;
type DictionaryName = `${"" | "I" | "IReadOnly"}Dictionary`;

type Trim<S extends string> = S extends ` ${infer Rest}` | `${infer Rest} ` ? Trim<Rest> : S;
type Bare<S extends string> = S extends `System.${infer Rest}`
  ? Rest extends `${"Collections.Generic" | "Numerics"}.${infer Name}`
    ? Name
    : Rest
  : S;

type Count<S extends string, C extends string, Seen extends 0[] = []> = S extends `${string}${C}${infer Rest}`
  ? Count<Rest, C, [...Seen, 0]>
  : Seen["length"];
type IsBalanced<S extends string> = [Count<S, "<">, Count<S, "(">] extends [Count<S, ">">, Count<S, ")">]
  ? true
  : false;

/** Splits at the commas that are not inside brackets. */
type Split<S extends string, Head extends string = ""> = S extends `${infer First},${infer Rest}`
  ? IsBalanced<`${Head}${First}`> extends true
    ? [Trim<`${Head}${First}`>, ...Split<Rest>]
    : Split<Rest, `${Head}${First},`>
  : [Trim<`${Head}${S}`>];

type ParameterName<S> = S extends `${"in" | "out"} ${infer Rest}`
  ? ParameterName<Rest>
  : S extends `${infer Name}:${string}`
    ? Trim<Name>
    : S;

/** Each parameter's name, to its argument's value type. */
type Bind<Names extends string[], Arguments extends string[], D, B> = {
  [I in keyof Names & keyof Arguments & `${number}` as ParameterName<Names[I]> & string]: Value<
    Arguments[I] & string,
    D,
    B
  >;
};

type Flat<T> = { [K in keyof T]: T[K] } & {};

type FieldType<F> = F extends string ? F : F extends { readonly type: infer T extends string } ? T : string;
type OwnFields<R, D, B> = R extends { readonly fields: infer F }
  ? { -readonly [K in keyof F]: Value<FieldType<F[K]>, D, B> }
  : unknown;
type Inherited<Bases, D, B> = Bases extends string
  ? string extends Bases
    ? UnknownFields
    : Value<Bases, D, B, true>
  : Bases extends readonly [infer First extends string, ...infer Rest]
    ? Value<First, D, B, true> & Inherited<Rest, D, B>
    : Bases extends readonly []
      ? unknown
      : UnknownFields;
type UnknownFields = Record<string, unknown>;

/** A value of an abstract record is of some other record, and names it. */
type Tag<R> = R extends { readonly abstract: true }
  ? { [Key in R extends { readonly discriminator: infer Name extends string } ? Name : "$type"]?: string }
  : unknown;

type RecordValue<R, D, B, AsBase> = Flat<
  (AsBase extends true ? unknown : Tag<R>) &
    (R extends { readonly extends: infer Bases } ? Inherited<Bases, D, B> : unknown) &
    OwnFields<R, D, B>
>;

type MemberName<Members> = Members extends readonly (infer Name)[] ? Name : `${keyof Members & (string | number)}`;
type EnumValue<R, Members> = true extends R["flags" & keyof R] ? string : MemberName<Members>;

type Defined<R, D, B, AsBase> = R extends { readonly parse: (text: string, options: never) => infer Custom }
  ? NonNullable<Custom>
  : R extends { readonly enum: infer Members }
    ? EnumValue<R, Members>
    : R extends { readonly wraps: infer Inner extends string }
      ? Value<Inner, D, B>
      : RecordValue<R, D, B, AsBase>;

type Closed<
  Name extends string,
  Arguments extends string[],
  D,
  B,
  AsBase,
  Key = keyof D,
> = Key extends `${Name}<${infer Names}>`
  ? Defined<D[Key & keyof D], D, Bind<Split<Names>, Arguments, D, B>, AsBase>
  : never;

type Generic<Name extends string, Arguments extends string[], D, B, AsBase> = Name extends ListName
  ? Value<Arguments[0], D, B>[]
  : Name extends DictionaryName
    ? Record<string, Value<Arguments[1], D, B>>
    : Name extends "Nullable"
      ? Value<Arguments[0], D, B> | null
      : [Extract<keyof D, `${Name}<${string}>`>] extends [never]
        ? unknown
        : Closed<Name, Arguments, D, B, AsBase>;

type Named<S extends string> = S extends Scalars["boolean"]
  ? boolean
  : S extends Scalars["number"]
    ? number
    : S extends Scalars["bigint"]
      ? bigint
      : S extends Scalars["string"]
        ? string
        : unknown;

/** The definitions that a name can mean: `Order` also finds `Shop.Order`. */
type KeyFor<S extends string, D> = string extends keyof D
  ? never
  : S extends keyof D
    ? S
    : Extract<keyof D, `${string}.${S}`>;

type Plain<S extends string, D, AsBase> =
  unknown extends Named<Bare<S>>
    ? [KeyFor<S, D>] extends [never]
      ? unknown
      : Defined<D[KeyFor<S, D> & keyof D], D, unknown, AsBase>
    : Named<Bare<S>>;

/** `D` is the definitions, `B` binds the type parameters in scope, and `AsBase` asks only for what is inherited. */
type Value<S extends string, D, B, AsBase = false> = string extends S
  ? unknown
  : S extends `${infer Inner}?`
    ? Value<Trim<Inner>, D, B> | null
    : S extends `${infer Element}[]`
      ? Value<Trim<Element>, D, B>[]
      : S extends `${infer Name}<${infer Arguments}>`
        ? Generic<Bare<Name>, Split<Arguments>, D, B, AsBase>
        : S extends keyof B
          ? B[S]
          : Plain<S, D, AsBase>;

/** The type of a value of `Type`: `ValueOf<"List<int32?>">` is `(number | null)[]`. `Types` are the definitions. */
export type ValueOf<Type extends string, Types = unknown> = Value<Trim<Type>, Types, unknown>;
