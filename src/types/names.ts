// What a name stands for: a built-in, one of the caller's definitions, and never anything else.

import { charge } from "../base/budget.ts";
import { RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import { didYouMean } from "../base/suggest.ts";
import { builtInScalars } from "../scalars/built-ins.ts";
import type { Scalar } from "../scalars/scalar.ts";
import { collections } from "./collections.ts";
import type { DeclaredType } from "./definitions.ts";
import { anyType, scalarType, type Type } from "./type.ts";

export type Meaning =
  | { readonly kind: "plain"; readonly type: Type }
  | { readonly kind: "nullable" }
  | { readonly kind: "collection"; readonly name: string }
  | DeclaredType;

/** Gives a name's meaning with that many type arguments, or throws a `RequestError`. */
export type NameLookup = (name: string, arity: number) => Meaning;

/** One name may have a meaning for each number of type arguments, as in C#. */
type Meanings = Map<string, Map<number, Meaning>>;

const CLR_NAMESPACE = /^System\.(?:Collections\.Generic\.|Numerics\.)?/;

/** Data can name any number of unknown types, and each error takes a stack trace. */
const ERROR_STEPS = 200;

const builtIns: Meanings = new Map();
for (const [scalar, ...aliases] of builtInScalars) {
  const meaning = { kind: "plain", type: scalarType(scalar) } as const;
  for (const name of [scalar.name, ...aliases]) add(builtIns, name, 0, meaning);
}
for (const name of ["any", "object", "Object"]) add(builtIns, name, 0, { kind: "plain", type: anyType });
for (const name of ["?", "Nullable"]) add(builtIns, name, 1, { kind: "nullable" });
for (const [name, { variances }] of collections) add(builtIns, name, variances.length, { kind: "collection", name });

function add(meanings: Meanings, name: string, arity: number, meaning: Meaning): void {
  meanings.set(name, (meanings.get(name) ?? new Map<number, Meaning>()).set(arity, meaning));
}

const shortName = (name: string): string => name.slice(Math.max(name.lastIndexOf("."), name.lastIndexOf("+")) + 1);

export function nameLookup(declared: readonly DeclaredType[], scalars: readonly Scalar[]): NameLookup {
  const own: Meanings = new Map();
  const define = (name: string, arity: number, meaning: Meaning, path: string): void => {
    if (builtIns.get(name)?.has(arity))
      throw new RequestError(`${path} has the name of a built-in type; rename it`, path);
    if (own.get(name)?.has(arity)) throw new RequestError(`${path} is defined twice`, path);
    add(own, name, arity, meaning);
  };
  for (const type of declared) define(type.name, type.parameters.length, type, type.path);
  for (const scalar of scalars)
    define(scalar.name, 0, { kind: "plain", type: scalarType(scalar) }, `scalars.${scalar.name}`);

  // `Order` finds `Shop.Order`, unless there is a `Depot.Order` too.
  const byShortName = new Map<string, Map<number, Meaning> | undefined>();
  for (const [name, meanings] of own)
    byShortName.set(shortName(name), byShortName.has(shortName(name)) ? undefined : meanings);

  return (name, arity) => {
    const candidates = CLR_NAMESPACE.test(name)
      ? [own.get(name), builtIns.get(name.replace(CLR_NAMESPACE, ""))]
      : [own.get(name), builtIns.get(name), own.get(shortName(name)), byShortName.get(name)];
    const meaning = candidates.find((meanings) => meanings?.has(arity))?.get(arity);
    if (meaning) return meaning;
    const [wanted] = candidates.find((meanings) => meanings)?.keys() ?? [];
    if (wanted !== undefined) throw new RequestError(`${show(name)} takes ${wanted} type argument(s), not ${arity}`);
    charge(ERROR_STEPS);
    const hint = didYouMean(shortName(name), own.keys()) || didYouMean(shortName(name), builtIns.keys());
    throw new RequestError(`${show(name)} is not a known type${hint || "; define it in types"}`);
  };
}
