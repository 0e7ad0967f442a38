// The rules that hold between types: constraints, variance, dictionary keys, and fields that a record inherits.

import { countSteps } from "../base/budget.ts";
import { lazy } from "../base/cache.ts";
import { forMember, RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import { enforceLimit } from "../base/limits.ts";
import { isAssignable } from "./assignable.ts";
import { type Bindings, type Builder, bindingsOf, type Generic } from "./build.ts";
import { isConstructible } from "./collections.ts";
import type { DeclaredRecord, DeclaredType } from "./definitions.ts";
import type { ParameterDeclaration, TypeExpression } from "./expression.ts";
import type { NameLookup } from "./names.ts";
import {
  acceptsNull,
  argumentsOf,
  freeParameter,
  isCollection,
  isReference,
  type ParameterType,
  type RecordType,
  type Type,
  underlying,
  type Variance,
  withoutNull,
} from "./type.ts";

const constraintKeywords = new Map<string, (type: Type) => boolean>([
  ["class", isReference],
  ["struct", (type) => type.kind !== "parameter" && !isReference(type) && !acceptsNull(type)],
  ["enum", (type) => type.kind === "enum"],
  ["notnull", (type) => type.kind !== "nullable"],
  ["new()", hasNew],
]);

function hasNew(given: Type): boolean {
  const type = withoutNull(given);
  if (type.kind === "parameter") return type.keywords.some((keyword) => keyword !== "class" && keyword !== "notnull");
  if (type.kind === "record") return !type.isAbstract;
  return isCollection(type) ? isConstructible(type) : type.kind !== "scalar" || !isReference(type);
}

const isKeyword = (constraint: TypeExpression): boolean => constraintKeywords.has(constraint.name);

export interface Verifier {
  /** Throws a `RequestError` unless every type argument in it is allowed. */
  verifyType(type: Type): void;
  /** A definition over its own parameters. What holds for it holds for any arguments that meet the constraints. */
  overParameters<D extends Generic>(declared: D): Extract<Type, Pick<D, "kind">>;
  /** Gives each record over its own parameters. */
  verifyDefinitions(declared: readonly DeclaredType[]): RecordType[];
}

export function createVerifier(lookUp: NameLookup, { build, close }: Builder): Verifier {
  function verifyType(type: Type): void {
    countSteps(1);
    for (const argument of argumentsOf(type)) verifyType(argument);
    if (type.kind === "dictionary") verifyKey(type.arguments[0]!);
    if ((type.kind !== "record" && type.kind !== "wrapper") || type.arguments.length === 0) return;
    const declared = lookUp(type.generic, type.arguments.length) as Generic;
    if (type.kind === "wrapper") verifyWrapping(type, declared.path);
    const bindings = bindingsOf(declared, type.arguments);
    for (const { name, constraints } of declared.parameters) {
      const argument = bindings.get(name)!;
      const broken = constraints.find((constraint) => !meets(argument, constraint, bindings));
      if (!broken) continue;
      const wanted = isKeyword(broken) ? broken.name : build(broken, bindings).name;
      throw new RequestError(`${type.name} is not allowed: ${argument.name} does not meet ${name} : ${wanted}`);
    }
  }

  function meets(argument: Type, constraint: TypeExpression, bindings: Bindings): boolean {
    if (argument.kind === "parameter" && argument.keywords.includes(constraint.name)) return true;
    return constraintKeywords.get(constraint.name)?.(argument) ?? isAssignable(argument, build(constraint, bindings));
  }

  function overParameters<D extends Generic>(declared: D): Extract<Type, Pick<D, "kind">> {
    verifyParameters(declared.parameters);
    const parameters = declared.parameters.map(({ name, variance, constraints }): ParameterType => {
      const bounds = lazy(() =>
        constraints.filter((bound) => !isKeyword(bound)).map((bound) => build(bound, bindings)),
      );
      return {
        kind: "parameter",
        name,
        variance,
        keywords: constraints.filter(isKeyword).map((bound) => bound.name),
        bounds() {
          // Parameters that bound one another can be walked in very many ways.
          countSteps(1 + constraints.length);
          return bounds();
        },
      };
    });
    const bindings = bindingsOf(declared, parameters);
    for (const parameter of parameters) parameter.bounds().forEach(verifyType);
    return close(declared, parameters);
  }

  function verifyUse(type: Type, path: string): void {
    forMember(path, () => {
      verifyType(type);
      verifyVariance(type, "out");
    });
  }

  function verifyRecord(declared: DeclaredRecord): RecordType {
    const record = forMember(declared.path, () => overParameters(declared));
    const bases = declared.bases.length > 0 ? record.ancestors().slice(0, declared.bases.length) : [];
    for (const base of bases) verifyUse(base, `${declared.path}.extends`);
    const fields = new Map(record.fields().map((field) => [field.name, field]));
    for (const { name, path } of declared.fields) verifyUse(fields.get(name)!.type, path);
    for (const inherited of bases.flatMap((base) => base.fields())) {
      const { type, path } = fields.get(inherited.name)!;
      if (isAssignable(type, inherited.type)) continue;
      throw new RequestError(
        `${path} is ${type.name}, but ${declared.name} inherits it as ${inherited.type.name}`,
        path,
      );
    }
    if (record.isStruct) verifyFinite(record, declared.path);
    if (fields.has(record.discriminator)) {
      throw new RequestError(
        `${declared.path} has a field named as its discriminator, ${show(record.discriminator)}`,
        declared.path,
      );
    }
    return record;
  }

  function verifyDefinitions(all: readonly DeclaredType[]): RecordType[] {
    const wrappers = all.filter((declared) => declared.kind === "wrapper");
    const unchecked = (declared: Generic): Type =>
      close(
        declared,
        declared.parameters.map(({ name }) => freeParameter(name)),
      );
    // First of all, since every other check looks through wrappers.
    for (const declared of wrappers) verifyWrapping(unchecked(declared), declared.path);
    for (const declared of wrappers) {
      const inner = forMember(declared.path, () => overParameters(declared)).inner();
      verifyUse(inner, `${declared.path}.${declared.isSubtype ? "extends" : "wraps"}`);
    }
    let fieldCount = 0;
    return all.flatMap((declared) => {
      if (declared.kind !== "record") return [];
      const record = verifyRecord(declared);
      fieldCount += record.fields().length;
      enforceLimit("fields", fieldCount, "the number of fields");
      return [record];
    });
  }

  return { verifyType, overParameters, verifyDefinitions };
}

function verifyParameters(parameters: readonly ParameterDeclaration[]): void {
  const later = new Set<string>();
  for (const { name, constraints } of parameters.toReversed()) {
    if (later.has(name)) throw new RequestError(`${show(name)} is declared twice`);
    later.add(name);
    // A parameter bounded by a later one, or by itself, could form a circle.
    if (constraints.some((bound) => later.has(bound.name) || bound.name === "?")) {
      throw new RequestError(
        `${show(name)} can be bounded only by a type that is not nullable, or an earlier parameter`,
      );
    }
  }
}

export function verifyKey(key: Type): void {
  if (key.kind !== "nullable" && ["scalar", "enum", "parameter"].includes(underlying(key).kind)) return;
  throw new RequestError(`a dictionary's key must be a scalar or an enum, and never null, so not ${key.name}`);
}

function verifyWrapping(wrapper: Type, path: string): void {
  const seen = new Set<string>();
  for (let type = wrapper; type.kind === "wrapper"; type = type.inner()) {
    if (seen.has(type.name)) throw new RequestError(`${path} wraps itself`, path);
    if (type.inner().kind === "nullable")
      throw new RequestError(`${path} wraps a nullable type; use ${type.name}? instead`, path);
    enforceLimit("typeDepth", seen.add(type.name).size, `the nesting of ${path}`);
  }
}

/** A struct's default holds that of each field, so one that held itself would have no end. */
function verifyFinite(root: RecordType, path: string): void {
  const done = new Set<string>();
  const visit = (struct: RecordType, depth: number): void => {
    if (depth > 0 && struct.name === root.name)
      throw new RequestError(`${path} is a struct that contains itself; make that field nullable`, path);
    enforceLimit("typeDepth", depth, `the nesting of ${path}`);
    if (done.size === done.add(struct.name).size) return;
    countSteps(struct.fields().length);
    for (const { type } of struct.fields()) {
      const core = underlying(type);
      if (!acceptsNull(type) && core.kind === "record" && core.isStruct) visit(core, depth + 1);
    }
  };
  visit(root, 0);
}

/** Fields are read, never written, so an `out` parameter may be one and an `in` parameter may not. */
function verifyVariance(type: Type, position: Variance): void {
  if (type.kind === "parameter" && type.variance && type.variance !== position) {
    const place = position === undefined ? "where it cannot vary, as in List<T>" : `as an ${position}put`;
    throw new RequestError(`${type.name} is declared "${type.variance}", but is used ${place}`);
  }
  for (const [index, argument] of argumentsOf(type).entries()) {
    const variance = "variances" in type ? type.variances[index] : "out";
    verifyVariance(argument, position && variance && (position === variance ? "out" : "in"));
  }
}
