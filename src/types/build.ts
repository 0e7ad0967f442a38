// From a type expression to a type. Constraints are checked afterwards, since `Node<T : Node<T>>` needs the result.
import { boundedCache, lazy } from "../base/cache.ts";
import { blaming, RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import { enforceLimit, limits } from "../base/limits.ts";
import { decimal, fixedDecimal } from "../scalars/decimal.ts";
import { collectionOf, genericName } from "./collections.ts";
import type { DeclaredRecord } from "./definitions.ts";
import type { TypeExpression } from "./expression.ts";
import type { NameLookup } from "./names.ts";
import { argumentsOf, type Field, nullableOf, type RecordType, scalarType, type Type } from "./type.ts";

/** What each type parameter in scope stands for. */
export type Bindings = ReadonlyMap<string, Type>;

export interface Builder {
  build(expression: TypeExpression, bindings?: Bindings): Type;
  close(declared: DeclaredRecord, typeArguments: readonly Type[]): RecordType;
}

export function bindingsOf(declared: DeclaredRecord, typeArguments: readonly Type[]): Bindings {
  return new Map(declared.parameters.map(({ name }, index) => [name, typeArguments[index]!]));
}

export function createBuilder(lookUp: NameLookup, discriminatorOf: (declared: DeclaredRecord) => string): Builder {
  const made = boundedCache<Type>(limits.definitions + limits.genericInstantiations);

  function build(expression: TypeExpression, bindings?: Bindings): Type {
    const bound = expression.arguments.length === 0 && bindings?.get(expression.name);
    if (bound) return bound;
    const meaning = lookUp(expression.name, expression.arguments.length);
    if (expression.size) {
      if (meaning.kind === "plain" && meaning.type.name === decimal.name)
        return scalarType(fixedDecimal(...expression.size));
      throw new RequestError(`${show(expression.name)} takes no precision; only decimal does`);
    }
    const typeArguments = expression.arguments.map((argument) => build(argument, bindings));
    switch (meaning.kind) {
      case "plain":
      case "enum":
        return meaning.type;
      case "nullable":
        return nullableOf(typeArguments[0]!);
      case "collection":
        return bounded(collectionOf(meaning.name, typeArguments));
      case "record":
        return close(meaning, typeArguments);
      case "wrapper": {
        const { name, check, options, path } = meaning;
        const inner = (): Type => blaming(`${path}.wraps`, () => build(meaning.inner));
        return made(name, () => ({ kind: "wrapper", name, check, options, inner: lazy(inner) }));
      }
    }
  }

  function close(declared: DeclaredRecord, typeArguments: readonly Type[]): RecordType {
    const name = genericName(declared.name, typeArguments);
    const make = (): RecordType => bounded(record(name, declared, typeArguments));
    // Each definition has its own `T`, so a name with a parameter in it is not the name of one type.
    return typeArguments.some(isOpen) ? make() : (made(name, make) as RecordType);
  }

  function record(name: string, declared: DeclaredRecord, typeArguments: readonly Type[]): RecordType {
    const bindings = bindingsOf(declared, typeArguments);
    const bases = lazy(() =>
      blaming(`${declared.path}.extends`, () => declared.bases.map((base) => build(base, bindings) as RecordType)),
    );
    const ownFields = (): Field[] =>
      declared.fields.map((field) => ({ ...field, type: blaming(field.path, () => build(field.type, bindings)) }));
    return {
      kind: "record",
      name,
      generic: declared.name,
      arguments: typeArguments,
      variances: declared.parameters.map((parameter) => parameter.variance),
      isAbstract: declared.isAbstract,
      text: declared.text,
      discriminator: discriminatorOf(declared),
      ancestors: lazy(() => {
        const ancestors = lastOfEachName([...bases(), ...bases().flatMap((base) => base.ancestors())]);
        enforceLimit("ancestors", ancestors.length, `the number of types that ${declared.path} extends`);
        return ancestors;
      }),
      fields: lazy(() => lastOfEachName([...bases().flatMap((base) => base.fields()), ...ownFields()])),
    };
  }

  return { build, close };
}

/** One item for each name: the last given, in the place of the first. */
function lastOfEachName<T extends { readonly name: string }>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [item.name, item])).values()];
}

function isOpen(type: Type): boolean {
  return type.kind === "parameter" || argumentsOf(type).some(isOpen);
}

function depthOf(type: Type): number {
  return 1 + Math.max(0, ...argumentsOf(type).map(depthOf));
}

/** A generic definition can build types far larger than any that is written. */
function bounded<T extends Type>(type: T): T {
  enforceLimit("typeNameLength", type.name.length, "the length of a type's name");
  enforceLimit("typeDepth", depthOf(type), "the nesting of a type");
  return type;
}
