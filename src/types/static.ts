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

/** What a name means unless a definition has it. */
interface Overridable extends Record<"float16" | "Half" | "number" | "integer", number> {
  boolean: boolean;
  int128: bigint;
  uint128: bigint;
  Int128: bigint;
  UInt128: bigint;
  uuid: string;
  version: string;
  Version: string;
  DayOfWeek: `${"Sun" | "Mon" | "Tues" | "Wednes" | "Thurs" | "Fri" | "Satur"}day`;
}

type ListName =
  | `${"" | "I" | "IReadOnly" | "Linked" | "Immutable" | "IImmutable"}List`
  | `${"" | "I" | "IReadOnly" | "ReadOnly" | "Observable"}Collection`
  | `${"Hash" | "I" | "IReadOnly" | "Sorted" | "Frozen" | `Immutable${"Hash" | "Sorted"}` | "IImmutable"}Set`
  | `${"" | "Concurrent" | "Immutable" | "IImmutable"}${"Queue" | "Stack"}`
  | ("IEnumerable" | "ImmutableArray" | "ConcurrentBag");
type DictionaryName =
  | `${"" | "I" | "IReadOnly" | "ReadOnly" | "Sorted" | "Concurrent" | "Frozen"}Dictionary`
  | `${"Immutable" | "ImmutableSorted" | "IImmutable"}Dictionary`
  | "SortedList";

type Trim<S extends string> = S extends ` ${infer Rest}` | `${infer Rest} ` ? Trim<Rest> : S;
type Bare<S extends string> = S extends `System.${infer Rest}`
  ? Rest extends `${`Collections.${"Generic" | "Immutable" | "ObjectModel" | "Concurrent" | "Frozen"}` | "Numerics"}.${infer Name}`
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
  ? { -readonly [K in keyof F as F[K] extends { readonly omit: true } ? never : K]: Value<FieldType<F[K]>, D, B> }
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

type BaseNames<R> = R extends { readonly extends: infer Bases }
  ? Bases extends readonly string[]
    ? Bases[number]
    : Bases
  : never;

/** The keys of the definitions that a record extends directly. */
type BaseKeys<R, D, Base = BaseNames<R>> = Base extends `${infer Name}<${string}`
  ? Extract<keyof D, `${Name}<${string}`>
  : Base extends string
    ? KeyFor<Base, D>
    : never;

/** The keys of all the definitions that extend one of `Keys`, directly or not. */
type Descendants<Keys, D, Found = never> = [Keys] extends [never]
  ? Found
  : Children<Keys, D> extends infer Next
    ? Descendants<Exclude<Next, Found>, D, Found | Next>
    : never;
type Children<Keys, D> = { [K in keyof D]: [BaseKeys<D[K], D> & Keys] extends [never] ? never : K }[keyof D];

type OwnDiscriminator<R, D> = R extends { readonly discriminator: infer Name extends string }
  ? Name
  : [BaseKeys<R, D>] extends [never]
    ? never
    : OwnDiscriminator<D[BaseKeys<R, D> & keyof D], D>;
type Discriminator<R, D> = [OwnDiscriminator<R, D>] extends [never] ? "$type" : OwnDiscriminator<R, D>;

type Fields<R, D, B> = (R extends { readonly extends: infer Bases } ? Inherited<Bases, D, B> : unknown) &
  OwnFields<R, D, B>;

/** One member of an abstract record's union. The closed forms of a generic one cannot be listed. */
type Subtype<Key, D, Shared> = Key extends keyof D
  ? D[Key] extends { readonly abstract: true }
    ? never
    : Key extends `${infer Name}<${string}`
      ? Flat<Record<Discriminator<D[Key], D>, `${Name}<${string}>`> & Shared>
      : Flat<
          Record<Discriminator<D[Key], D>, D[Key] extends { readonly tag: infer Tag } ? Tag : Key> &
            Fields<D[Key], D, unknown> &
            Shared
        >
  : never;

/** A value of an abstract record is of some other record, and names it. */
type AbstractValue<R, Key, D, B, Kinds = Subtype<Descendants<Key, D>, D, Fields<R, D, B>>> = [
  Descendants<Key, D>,
] extends [never]
  ? Flat<Partial<Record<Discriminator<R, D>, string>> & Fields<R, D, B>>
  : Kinds;

type RecordValue<R, Key, D, B, AsBase> = R extends { readonly extends: infer Base extends string }
  ? Value<Base, D, B, true> extends infer Whole extends unknown[]
    ? Whole
    : RecordOrKinds<R, Key, D, B, AsBase>
  : RecordOrKinds<R, Key, D, B, AsBase>;
type RecordOrKinds<R, Key, D, B, AsBase> = [R, AsBase] extends [{ readonly abstract: true }, false]
  ? AbstractValue<R, Key, D, B>
  : Flat<Fields<R, D, B>>;

type MemberName<Members> = Members extends readonly (infer Name)[] ? Name : `${keyof Members & (string | number)}`;
type EnumValue<R, Members> = true extends R["flags" & keyof R] ? string : MemberName<Members>;

type Defined<Key, D, B, AsBase, R = D[Key & keyof D]> = R extends {
  readonly parse: (text: string, options: never) => infer Custom;
}
  ? NonNullable<Custom>
  : R extends { readonly enum: infer Members }
    ? EnumValue<R, Members>
    : R extends { readonly wraps: infer Inner extends string }
      ? Value<Inner, D, B>
      : RecordValue<R, Key, D, B, AsBase>;

type Closed<
  Name extends string,
  Arguments extends string[],
  D,
  B,
  AsBase,
  Key = keyof D,
> = Key extends `${Name}<${infer Names}>` ? Defined<Key, D, Bind<Split<Names>, Arguments, D, B>, AsBase> : never;

type Tuple<Items extends string[], D, B> = {
  [I in keyof Items & `${number}` as `Item${[1, 2, 3, 4, 5, 6, 7][I & keyof [1, 2, 3, 4, 5, 6, 7]] & number}`]: Value<
    Items[I] & string,
    D,
    B
  >;
};

type Generic<Name extends string, Arguments extends string[], D, B, AsBase> = Arguments[0] extends ""
  ? unknown
  : [Extract<keyof D, `${Name}<${string}>`>] extends [never]
    ? BuiltInGeneric<Name, Arguments, D, B>
    : Closed<Name, Arguments, D, B, AsBase>;

type BuiltInGeneric<Name extends string, Arguments extends string[], D, B> = Name extends ListName
  ? Value<Arguments[0], D, B>[]
  : Name extends DictionaryName
    ? Record<string, Value<Arguments[1], D, B>>
    : Name extends "Nullable"
      ? Value<Arguments[0], D, B> | null
      : Name extends "KeyValuePair"
        ? { Key: Value<Arguments[0], D, B>; Value: Value<Arguments[1], D, B> }
        : Name extends "Tuple" | "ValueTuple"
          ? Tuple<Arguments, D, B>
          : unknown;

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
      ? Bare<S> extends keyof Overridable
        ? Overridable[Bare<S>]
        : unknown
      : Defined<KeyFor<S, D>, D, unknown, AsBase>
    : Named<Bare<S>>;

/** `D` is the definitions, `B` binds the type parameters in scope, and `AsBase` asks only for what is inherited. */
type Value<S extends string, D, B, AsBase = false> = string extends S
  ? unknown
  : S extends `${infer Inner}?`
    ? Value<Trim<Inner>, D, B> | null
    : S extends `${infer Element}[]`
      ? Value<Trim<Element>, D, B>[]
      : S extends `(${infer Items})`
        ? Tuple<Split<Items>, D, B>
        : S extends `${infer Name}<${infer Arguments}>`
          ? Generic<Bare<Name>, Split<Arguments>, D, B, AsBase>
          : S extends keyof B
            ? B[S]
            : Plain<S, D, AsBase>;

/** The type of a value of `Type`: `ValueOf<"List<int32?>">` is `(number | null)[]`. `Types` are the definitions. */
export type ValueOf<Type extends string, Types = unknown> = Value<Trim<Type>, Types, unknown>;
