// What a call brings besides its value: definitions and options. Both are checked and compiled once, then cached.

import { budgeted, totalBytesCounted } from "../base/budget.ts";
import { boundedCache, type Cache } from "../base/cache.ts";
import { forMember, RequestError } from "../base/errors.ts";
import { limits } from "../base/limits.ts";
import type { Options } from "../base/options.ts";
import { checkShape, text } from "../base/shapes.ts";
import { checkOptions } from "../scalars/check-options.ts";
import type { Scalar } from "../scalars/scalar.ts";
import { createTypeRegistry, type TypeRegistry } from "../types/registry.ts";
import { isOpenGeneric, type Type } from "../types/type.ts";
import { createCompiler } from "./compiler.ts";
import { fingerprint } from "./fingerprint.ts";
import type { Compiler } from "./reader.ts";
import { validateTypes } from "./validate.ts";

/** A conversion that the user wrote, between two types by their resolved names. */
export interface UserConversion {
  readonly isImplicit: boolean;
  convert(value: unknown): unknown;
}

/** One set of definitions, checked. */
export interface Catalog {
  readonly registry: TypeRegistry;
  /** By `conversionKey`. */
  readonly conversions: Map<string, UserConversion>;
  /** The type that a member of the request names, or a `RequestError` that blames that member. */
  typeNamed(expression: unknown, member?: string): Type;
  /** The same, but it may also be an open generic, such as `Page<>`. */
  openTypeNamed(expression: unknown, member?: string): Type;
}

export interface Scope extends Catalog {
  readonly compiler: Compiler;
  readonly options: Options;
  /** Keeps what was prepared for these definitions and options, under a key that says what it is. */
  remember<T>(key: string, make: () => T): T;
}

export interface GivenContext {
  readonly types?: unknown;
  readonly options?: unknown;
  readonly registry?: unknown;
}

interface SharedCaches {
  readonly catalogs: Cache<Catalog>;
  readonly scopes: Cache<Scope>;
  /** `totalBytesCounted` when they were new. */
  readonly since: number;
}

let shared: SharedCaches | undefined;

/**
 * Definitions are cached by their content, so one caller's can never stand in for another's. A scope grows as values
 * reach more of its types, so counting scopes does not bound their memory: all are let go once enough has been built.
 */
function sharedCaches(): SharedCaches {
  if (shared && totalBytesCounted() - shared.since <= limits.cachedBytes) return shared;
  const cache = <T>(): Cache<T> => boundedCache(limits.cachedContexts, limits.cachedDefinitionBytes);
  shared = { catalogs: cache(), scopes: cache(), since: totalBytesCounted() };
  return shared;
}

const owned = new WeakMap<object, (options: unknown) => Scope>();

export function createCatalog(definitions: unknown, scalars: readonly Scalar[] = []): Catalog {
  const registry = budgeted(() => createTypeRegistry(definitions, scalars));
  const trusted = budgeted(() => validateTypes(createCompiler(registry), registry.defined, new Set()));
  const cached = (resolve: (expression: string) => Type): Catalog["typeNamed"] => {
    const resolved = boundedCache<Type>(limits.cachedConverters);
    const validated = (type: Type): Type => {
      if (!isOpenGeneric(type)) validateTypes(createCompiler(registry), [type], trusted);
      return type;
    };
    return (given, member = "type") => {
      const expression = checkShape(given, text, member);
      return resolved(expression, () => forMember(member, () => budgeted(() => validated(resolve(expression)))));
    };
  };
  return {
    registry,
    conversions: new Map(),
    typeNamed: cached(registry.resolve),
    openTypeNamed: cached(registry.resolveOpen),
  };
}

function createScope(catalog: Catalog, options: unknown): Scope {
  const remember = boundedCache(limits.cachedConverters) as Scope["remember"];
  return { ...catalog, compiler: createCompiler(catalog.registry), options: checkOptions(options), remember };
}

/** Makes `handle` stand for a catalog. What is compiled for it lives as long as the handle, in no shared cache. */
export function attachCatalog(handle: object, catalog: Catalog): void {
  const ownScopes = boundedCache<Scope>(limits.cachedContexts);
  owned.set(handle, (options) => ownScopes(fingerprint(options), () => createScope(catalog, options)));
}

export function scopeOf({ types, options, registry }: GivenContext = {}): Scope {
  if (registry === undefined) {
    const { catalogs, scopes } = sharedCaches();
    const key = fingerprint(types);
    const catalog = (): Catalog => catalogs(key, () => createCatalog(types ?? {}));
    return scopes(key + fingerprint(options), () => createScope(catalog(), options));
  }
  if (types !== undefined)
    throw new RequestError("give types or a registry, not both; createRegistry takes types", "types");
  const scopeFor = owned.get(registry as object);
  if (!scopeFor) throw new RequestError("registry must come from createRegistry", "registry");
  return scopeFor(options);
}
