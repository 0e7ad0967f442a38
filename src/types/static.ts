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
  ? Value<Bases, D, B>
  : Bases extends readonly [infer First extends string, ...infer Rest]
    ? Value<First, D, B> & Inherited<Rest, D, B>
    : unknown;

type Defined<R, D, B> = R extends { readonly parse: (text: string) => infer Custom }
  ? Exclude<Custom, undefined>
  : R extends { readonly enum: infer Members }
    ? R extends { readonly flags: true }
      ? string
      : Members extends readonly (infer Name)[]
        ? Name
        : `${keyof Members & (string | number)}`
    : R extends { readonly wraps: infer Inner extends string }
      ? Value<Inner, D, B>
      : Flat<(R extends { readonly extends: infer Bases } ? Inherited<Bases, D, B> : unknown) & OwnFields<R, D, B>>;

type Closed<
  Name extends string,
  Arguments extends string[],
  D,
  B,
  Key = keyof D,
> = Key extends `${Name}<${infer Names}>` ? Defined<D[Key & keyof D], D, Bind<Split<Names>, Arguments, D, B>> : never;

type Generic<Name extends string, Arguments extends string[], D, B> = Name extends ListName
  ? Value<Arguments[0], D, B>[]
  : Name extends DictionaryName
    ? Record<string, Value<Arguments[1], D, B>>
    : Name extends "Nullable"
      ? Value<Arguments[0], D, B> | null
      : [Extract<keyof D, `${Name}<${string}>`>] extends [never]
        ? unknown
        : Closed<Name, Arguments, D, B>;

type Named<S extends string> = S extends Scalars["boolean"]
  ? boolean
  : S extends Scalars["number"]
    ? number
    : S extends Scalars["bigint"]
      ? bigint
      : S extends Scalars["string"]
        ? string
        : unknown;

type Value<S extends string, D, B> = string extends S
  ? unknown
  : S extends `${infer Inner}?`
    ? Value<Inner, D, B> | null
    : S extends `${infer Element}[]`
      ? Value<Element, D, B>[]
      : S extends `${infer Name}<${infer Arguments}>`
        ? Generic<Bare<Name>, Split<Arguments>, D, B>
        : S extends keyof B
          ? B[S]
          : S extends (string extends keyof D ? never : keyof D)
            ? Defined<D[S & keyof D], D, unknown>
            : Named<Bare<S>>;

/** The type of a value of `Type`: `ValueOf<"List<int32?>">` is `(number | null)[]`. `Types` are the definitions. */
export type ValueOf<Type extends string, Types = unknown> = Value<Trim<Type>, Types, unknown>;
