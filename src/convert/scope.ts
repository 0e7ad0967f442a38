// What a call brings besides its value: definitions and options. Both are checked and compiled once, then cached.
import { boundedCache } from "../base/cache.ts";
import { blaming, RequestError } from "../base/errors.ts";
import { enforceLimit, limits } from "../base/limits.ts";
import type { Options } from "../base/options.ts";
import { checkShape, text } from "../base/shapes.ts";
import { keysOf, type PlainObject } from "../base/values.ts";
import { checkOptions } from "../scalars/check-options.ts";
import type { Scalar } from "../scalars/scalar.ts";
import { createTypeRegistry, type TypeRegistry } from "../types/registry.ts";
import type { Type } from "../types/type.ts";
import { createCompiler } from "./compiler.ts";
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

// Definitions are cached by their content, so one caller's can never stand in for another's.
const catalogs = boundedCache<Catalog>(limits.cachedContexts, limits.cachedDefinitionBytes);
const scopes = boundedCache<Scope>(limits.cachedContexts, limits.cachedDefinitionBytes);
const owned = new WeakMap<object, (options: unknown) => Scope>();

export function createCatalog(definitions: unknown, scalars: readonly Scalar[] = []): Catalog {
  const registry = createTypeRegistry(definitions, scalars);
  const trusted = validateTypes(createCompiler(registry), registry.defined, new Set());
  const resolved = boundedCache<Type>(limits.cachedConverters);
  const resolve = (expression: string): Type => {
    const type = registry.resolve(expression);
    validateTypes(createCompiler(registry), [type], trusted);
    return type;
  };
  return {
    registry,
    conversions: new Map(),
    typeNamed(given, member = "type") {
      const expression = checkShape(given, text, member);
      return resolved(expression, () => blaming(member, () => resolve(expression)));
    },
  };
}

function createScope(catalog: Catalog, options: unknown): Scope {
  const remember = boundedCache(limits.cachedConverters) as Scope["remember"];
  return { ...catalog, compiler: createCompiler(catalog.registry), options: checkOptions(options), remember };
}

/** Makes `handle` stand for a catalog. What is compiled for it lives as long as the handle, in no shared cache. */
export function own(handle: object, catalog: Catalog): void {
  const ownScopes = boundedCache<Scope>(limits.cachedContexts);
  owned.set(handle, (options) => ownScopes(fingerprint(options), () => createScope(catalog, options)));
}

export function scopeOf({ types, options, registry }: GivenContext = {}): Scope {
  if (registry === undefined) {
    const key = fingerprint(types);
    return scopes(key + fingerprint(options), () =>
      createScope(
        catalogs(key, () => createCatalog(types ?? {})),
        options,
      ),
    );
  }
  if (types !== undefined)
    throw new RequestError("give types or a registry, not both; createRegistry takes types", "types");
  const scopeFor = owned.get(registry as object);
  if (!scopeFor) throw new RequestError("registry must come from createRegistry", "registry");
  return scopeFor(options);
}

/** Text that only equal values share. It tells `1` from `1n` and `"1"`, which JSON would not. */
export function fingerprint(value: unknown, depth = 0): string {
  if (typeof value === "string") return `${value.length}"${value}`;
  if (value === undefined) return "~";
  if (typeof value !== "object" || value === null)
    return `${typeof value}${Object.is(value, -0) ? "-0" : String(value)};`;
  enforceLimit("valueDepth", depth, "the nesting of the definitions");
  if (value instanceof Date) return `@${value.getTime()};`;
  if (Symbol.iterator in value)
    return `[${Array.from(value as Iterable<unknown>, (item) => fingerprint(item, depth + 1)).join("")}]`;
  const parts = keysOf(value).map((key) => fingerprint(key) + fingerprint((value as PlainObject)[key], depth + 1));
  return `${Object.getPrototypeOf(value) === Object.prototype ? "" : "#"}{${parts.join("")}}`;
}
