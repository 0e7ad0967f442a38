import { RequestError } from "../base/errors.ts";
import { cut } from "../base/issues.ts";
import type { Options } from "../base/options.ts";
import { conversionKey } from "../convert/convertible.ts";
import { attempt, type CustomScalar, customScalar } from "../convert/custom-scalar.ts";
import { createCatalog, own } from "../convert/scope.ts";
import type { Definitions } from "../types/definitions.ts";
import { parseDeclaration } from "../types/expression.ts";

declare const knownTypes: unique symbol;

/** Definitions, scalars and conversions of your own, checked once. Nothing else can see or change them. */
export interface Registry<Types = unknown> {
  readonly [knownTypes]?: Types;
}

/** What a call brings besides its value. */
export interface Context<Types = unknown> {
  readonly types?: Types & Definitions;
  /** In place of `types`. */
  readonly registry?: Registry<Types>;
  readonly options?: Options;
}

export interface CustomConversion {
  readonly from: string;
  readonly to: string;
  /** Whether `describe` calls it implicit. `convert` uses both kinds. */
  readonly implicit?: boolean;
  /** Gives undefined, or throws, for a value that does not convert. */
  convert(value: never): unknown;
}

export interface RegistryParts<Types, Scalars> {
  readonly types?: Types;
  readonly scalars?: Scalars;
  readonly conversions?: readonly CustomConversion[];
}

type NoNames = Record<never, never>;

export function createRegistry<
  const Types extends Definitions = NoNames,
  Scalars extends Record<string, CustomScalar> = NoNames,
>(parts: RegistryParts<Types, Scalars>): Registry<Types & Scalars> {
  const scalars = Object.entries<CustomScalar>(parts.scalars ?? {}).map(([name, custom]) => {
    const path = `scalars.${cut(name)}`;
    if (parseDeclaration(name).name !== name) throw new RequestError(`${path} must be a plain name`, path);
    if (typeof custom.parse === "function" && typeof custom.format === "function") return customScalar(name, custom);
    throw new RequestError(`${path} needs a parse and a format function`, path);
  });
  const catalog = createCatalog(parts.types ?? {}, scalars);

  for (const [index, conversion] of (parts.conversions ?? []).entries()) {
    const path = `conversions.${index}`;
    const [from, to] = [
      catalog.typeNamed(conversion.from, `${path}.from`),
      catalog.typeNamed(conversion.to, `${path}.to`),
    ];
    if (from.name === to.name) throw new RequestError(`${path} is from ${from.name} to itself`, path);
    if (catalog.conversions.has(conversionKey(from, to)))
      throw new RequestError(`${path} is a second one from ${from.name} to ${to.name}`, path);
    catalog.conversions.set(conversionKey(from, to), {
      isImplicit: conversion.implicit ?? false,
      convert: (value) =>
        attempt("no-conversion", value, `cannot become ${to.name}`, () => conversion.convert(value as never)),
    });
  }

  const registry = Object.freeze({});
  own(registry, catalog);
  return registry;
}
