import { forMember, RequestError } from "../base/errors.ts";
import { cut } from "../base/issues.ts";
import type { Options } from "../base/options.ts";
import { callable, checkMembers, checkShape, flag, list, object, required, text } from "../base/shapes.ts";
import { conversionKey } from "../convert/convertible.ts";
import { attempt, type CustomScalar, customScalar } from "../convert/custom-scalar.ts";
import {
  attachCatalog,
  type Catalog,
  createCatalog,
  type GivenContext,
  type Scope,
  scopeOf,
} from "../convert/scope.ts";
import { optionShapes } from "../scalars/check-options.ts";
import type { Scalar } from "../scalars/scalar.ts";
import type { LooseDefinitions } from "../types/definitions.ts";
import { parseDeclaration } from "../types/expression.ts";

declare const knownTypes: unique symbol;

/** Definitions, scalars and conversions of your own, checked once. Nothing else can see or change them. */
export interface Registry<Types = unknown> {
  readonly [knownTypes]?: Types;
}

/** What a call brings besides its value. */
export interface Context<Types = unknown> {
  readonly types?: Types & LooseDefinitions;
  /** In place of `types`. */
  readonly registry?: Registry<Types>;
  readonly options?: Options;
}

/** The scope of a library call. An option put beside `options` would be passed over in silence, so it is refused. */
export function scopeFor(context: GivenContext): Scope {
  for (const name in checkShape(context, object, "context")) {
    if (Object.hasOwn(optionShapes, name))
      throw new RequestError(`${name} is an option; write { options: { ${name} } }`, name);
  }
  return scopeOf(context);
}

export interface CustomConversion {
  readonly from: string;
  readonly to: string;
  /** Whether `describe` calls it implicit. `convert` uses both kinds. */
  readonly implicit?: boolean;
  /** Gives undefined, or throws, for a value that does not convert. */
  convert(value: never): unknown;
}

type CustomScalars<Values> = { readonly [Name in keyof Values]: CustomScalar<Values[Name]> };

export interface RegistryParts<Types, Values> {
  readonly types?: Types;
  readonly scalars?: CustomScalars<Values>;
  readonly conversions?: readonly CustomConversion[];
}

type NoNames = Record<never, never>;

const partShapes = { types: object, scalars: object, conversions: list };
const conversionShapes = { from: required(text), to: required(text), implicit: flag, convert: required(callable) };

function readScalar(name: string, given: unknown): Scalar {
  const path = `scalars.${cut(name)}`;
  const declared = forMember(path, () => parseDeclaration(name));
  if (declared.name !== name) throw new RequestError(`${path} must be a plain name`, path);
  const custom = given as CustomScalar | undefined;
  if (typeof custom?.parse === "function" && typeof custom.format === "function") return customScalar(name, custom);
  throw new RequestError(`${path} needs a parse and a format function`, path);
}

function addConversion(catalog: Catalog, given: unknown, path: string): void {
  const conversion = checkMembers(given, conversionShapes, path);
  const from = catalog.typeNamed(conversion.from, `${path}.from`);
  const to = catalog.typeNamed(conversion.to, `${path}.to`);
  const key = conversionKey(from, to);
  if (from.name === to.name) throw new RequestError(`${path} is from ${from.name} to itself`, path);
  if (catalog.conversions.has(key))
    throw new RequestError(`${path} is a second one from ${from.name} to ${to.name}`, path);
  catalog.conversions.set(key, {
    isImplicit: conversion.implicit ?? false,
    convert: (value) => attempt("no-conversion", value, `cannot become ${to.name}`, () => conversion.convert(value)),
  });
}

/** Checks definitions once, with scalars and conversions of your own. Give the result as `registry` in any context. */
export function createRegistry<const Types extends LooseDefinitions = NoNames, Values = NoNames>(
  parts: RegistryParts<Types, Values>,
): Registry<Types & CustomScalars<Values>> {
  const { types = {}, scalars = {}, conversions = [] } = checkMembers(parts, partShapes, "");
  const catalog = createCatalog(
    types,
    Object.entries(scalars).map(([name, custom]) => readScalar(name, custom)),
  );
  for (const [index, conversion] of conversions.entries()) addConversion(catalog, conversion, `conversions.${index}`);
  const registry = Object.freeze({});
  attachCatalog(registry, catalog);
  return registry;
}
