// What a name stands for: a built-in, one of the caller's definitions, and never anything else.

import { countSteps } from "../base/budget.ts";
import { lazy } from "../base/cache.ts";
import { RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import { didYouMean } from "../base/suggest.ts";
import { builtInScalars, overridableScalars } from "../scalars/built-ins.ts";
import type { Scalar } from "../scalars/scalar.ts";
import { overridableCollections, reservedCollections } from "./collections.ts";
import type { DeclaredType } from "./definitions.ts";
import { libraryTypes } from "./library.ts";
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

const CLR_NAMESPACE = /^System\.(?:Collections\.(?:Generic|Immutable|ObjectModel|Concurrent|Frozen)\.|Numerics\.)?/;

/** Data can name any number of unknown types, and each error takes a stack trace. */
const ERROR_STEPS = 200;

const reserved = meaningsOf(builtInScalars, reservedCollections);
for (const name of ["any", "object", "Object"]) add(reserved, name, 0, { kind: "plain", type: anyType });
for (const name of ["?", "Nullable"]) add(reserved, name, 1, { kind: "nullable" });

const overridable = lazy(() => {
  const meanings = meaningsOf(overridableScalars, overridableCollections);
  for (const type of libraryTypes()) add(meanings, type.name, type.parameters.length, type);
  return meanings;
});

function meaningsOf(scalars: typeof builtInScalars, collections: typeof reservedCollections): Meanings {
  const meanings: Meanings = new Map();
  for (const [scalar, ...aliases] of scalars) {
    const meaning = { kind: "plain", type: scalarType(scalar) } as const;
    for (const name of [scalar.name, ...aliases]) add(meanings, name, 0, meaning);
  }
  for (const [name, { variances }] of collections) add(meanings, name, variances.length, { kind: "collection", name });
  return meanings;
}

/** Whether no definition can have this name. */
export function isReserved(name: string, arity: number): boolean {
  return reserved.get(name)?.has(arity) ?? false;
}

/** Whether the name means something with no definitions at all. */
export function isBuiltIn(name: string, arity: number): boolean {
  return isReserved(name, arity) || (overridable().get(name)?.has(arity) ?? false);
}

function add(meanings: Meanings, name: string, arity: number, meaning: Meaning): void {
  meanings.set(name, (meanings.get(name) ?? new Map<number, Meaning>()).set(arity, meaning));
}

const shortName = (name: string): string => name.slice(Math.max(name.lastIndexOf("."), name.lastIndexOf("+")) + 1);

export function nameLookup(declared: readonly DeclaredType[], scalars: readonly Scalar[]): NameLookup {
  const own: Meanings = new Map();
  const define = (name: string, arity: number, meaning: Meaning, path: string): void => {
    if (isReserved(name, arity)) throw new RequestError(`${path} has the name of a built-in type; rename it`, path);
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

  const ownByShortName = (name: string): (Map<number, Meaning> | undefined)[] => [
    own.get(name.replaceAll("+", ".")),
    own.get(shortName(name)),
    byShortName.get(name),
  ];

  /** Two types cannot share a name, so a built-in whose own name the caller has taken is gone under its others too. */
  function isOverridden(meaning: Meaning, arity: number): boolean {
    const name = meaning.kind === "plain" ? meaning.type.name : "name" in meaning ? meaning.name : "";
    return !isReserved(name, arity) && ownByShortName(name).some((meanings) => meanings?.has(arity));
  }

  return (name, arity) => {
    const bare = name.replace(CLR_NAMESPACE, "");
    const candidates = [own.get(name), reserved.get(bare), ...(bare === name ? ownByShortName(name) : [])];
    const meaning = candidates.find((meanings) => meanings?.has(arity))?.get(arity);
    if (meaning) return meaning;
    const builtIn = overridable().get(bare)?.get(arity);
    if (builtIn && !isOverridden(builtIn, arity)) return builtIn;
    if (builtIn) throw new RequestError(`${show(name)} is hidden by a definition of the same name; rename that one`);
    const [wanted] = (candidates.find((meanings) => meanings) ?? overridable().get(bare))?.keys() ?? [];
    if (wanted !== undefined) throw new RequestError(`${show(name)} takes ${wanted} type argument(s), not ${arity}`);
    countSteps(ERROR_STEPS);
    const hint = [own, reserved, overridable()].map((known) => didYouMean(shortName(name), known.keys())).find(Boolean);
    throw new RequestError(`${show(name)} is not a known type${hint ?? "; define it in types"}`);
  };
}
