// From a type expression to a type. Constraints are checked afterwards, since `Node<T : Node<T>>` needs the result.

import { charge, hold } from "../base/budget.ts";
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

const TYPE_BYTES = 160;
const RECORD_BYTES = 900;
const FIELD_BYTES = 100;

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
      if (meaning.kind !== "plain" || meaning.type.name !== decimal.name) {
        throw new RequestError(`${show(expression.name)} takes no precision; only decimal does`);
      }
      const { size } = expression;
      return made(`decimal(${size})`, () => scalarType(fixedDecimal(...size)));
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
    charge(1 + name.length / 8);
    const make = (): RecordType => bounded(record(name, declared, typeArguments));
    // Each definition has its own `T`, so a name with a parameter in it is not the name of one type.
    return typeArguments.some(isOpen) ? make() : (made(name, make) as RecordType);
  }

  function record(name: string, declared: DeclaredRecord, typeArguments: readonly Type[]): RecordType {
    const bindings = bindingsOf(declared, typeArguments);
    const bases = lazy(() =>
      blaming(`${declared.path}.extends`, () => declared.bases.map((base) => build(base, bindings) as RecordType)),
    );
    const ancestors = lazy(() => {
      const all = lastOfEachName([bases(), ...bases().map((base) => base.ancestors())]);
      enforceLimit("ancestors", all.length, `the number of types that ${declared.path} extends`);
      return all;
    });
    const ownFields = (): Field[] => {
      hold(declared.fields.length * FIELD_BYTES);
      return declared.fields.map((field) => ({
        ...field,
        type: blaming(field.path, () => build(field.type, bindings)),
      }));
    };
    hold(RECORD_BYTES);
    return {
      kind: "record",
      name,
      generic: declared.name,
      arguments: typeArguments,
      variances: declared.parameters.map((parameter) => parameter.variance),
      isAbstract: declared.isAbstract,
      text: declared.text,
      discriminator: discriminatorOf(declared),
      ancestors() {
        // Whoever asks is about to search them.
        charge(1 + ancestors().length / 16);
        return ancestors();
      },
      fields: lazy(() => lastOfEachName([...bases().map((base) => base.fields()), ownFields()])),
    };
  }

  return { build, close };
}

/** One item for each name: the last given, in the place of the first. */
function lastOfEachName<T extends { readonly name: string }>(lists: readonly (readonly T[])[]): T[] {
  const byName = new Map<string, T>();
  for (const list of lists) {
    charge(list.length);
    for (const item of list) byName.set(item.name, item);
  }
  hold(byName.size * 8);
  return [...byName.values()];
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
  hold(TYPE_BYTES + 2 * type.name.length);
  enforceLimit("typeDepth", depthOf(type), "the nesting of a type");
  return type;
}
