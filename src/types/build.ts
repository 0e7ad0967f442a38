// From a type expression to a type. Constraints are checked afterwards, since `Node<T : Node<T>>` needs the result.

import { countBytes, countSteps } from "../base/budget.ts";
import { boundedCache, lazy } from "../base/cache.ts";
import { forMember, RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import { enforceLimit, limits } from "../base/limits.ts";
import { decimal, fixedDecimal } from "../scalars/decimal.ts";
import { collectionOf, genericName } from "./collections.ts";
import type { DeclaredRecord, DeclaredWrapper } from "./definitions.ts";
import type { TypeExpression } from "./expression.ts";
import type { NameLookup } from "./names.ts";
import {
  argumentsOf,
  type Closed,
  type Field,
  nullableOf,
  type RecordType,
  scalarType,
  type Type,
  type WrapperType,
} from "./type.ts";

/** What each type parameter in scope stands for. */
export type Bindings = ReadonlyMap<string, Type>;

/** A definition that can have type parameters. */
export type Generic = DeclaredRecord | DeclaredWrapper;

export interface Builder {
  build(expression: TypeExpression, bindings?: Bindings): Type;
  close<D extends Generic>(declared: D, typeArguments: readonly Type[]): Extract<Type, Pick<D, "kind">>;
}

const TYPE_BYTES = 160;
const RECORD_BYTES = 900;
const FIELD_BYTES = 100;

export function bindingsOf(declared: Generic, typeArguments: readonly Type[]): Bindings {
  return new Map(declared.parameters.map(({ name }, index) => [name, typeArguments[index]!]));
}

export function createBuilder(lookUp: NameLookup, discriminatorOf: (declared: DeclaredRecord) => string): Builder {
  const made = boundedCache<Type>(limits.definitions + limits.genericInstantiations);

  function build(expression: TypeExpression, bindings?: Bindings): Type {
    if (expression.arity !== undefined) {
      const wayOut = "give its type arguments; only cast, describe and dispatch take an open generic, and only alone";
      throw new RequestError(`${show(expression.name)} is left open; ${wayOut}`);
    }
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
      default:
        return close(meaning, typeArguments);
    }
  }

  function close(declared: Generic, typeArguments: readonly Type[]): Type {
    const name = genericName(declared.name, typeArguments);
    countSteps(1 + name.length / 8);
    const make = (): Type =>
      bounded(
        declared.kind === "record" ? record(name, declared, typeArguments) : wrapper(name, declared, typeArguments),
      );
    // Each definition has its own `T`, so a name with a parameter in it is not the name of one type.
    return typeArguments.some(hasParameter) ? make() : made(name, make);
  }

  function wrapper(name: string, declared: DeclaredWrapper, typeArguments: readonly Type[]): WrapperType {
    const { check, options, isSubtype, path } = declared;
    return {
      kind: "wrapper",
      ...closed(name, declared, typeArguments),
      isSubtype,
      check,
      options,
      inner: lazy(() =>
        forMember(`${path}.${isSubtype ? "extends" : "wraps"}`, () =>
          build(declared.inner, bindingsOf(declared, typeArguments)),
        ),
      ),
    };
  }

  function record(name: string, declared: DeclaredRecord, typeArguments: readonly Type[]): RecordType {
    const bindings = bindingsOf(declared, typeArguments);
    const bases = lazy(() =>
      forMember(`${declared.path}.extends`, () => declared.bases.map((base) => build(base, bindings) as RecordType)),
    );
    const ancestors = lazy(() => {
      const all = lastOfEachName([bases(), ...bases().map((base) => base.ancestors())]);
      enforceLimit("ancestors", all.length, `the number of types that ${declared.path} extends`);
      return all;
    });
    const ownFields = (): Field[] => {
      countBytes(declared.fields.length * FIELD_BYTES);
      return declared.fields.map((field) => ({
        ...field,
        type: forMember(field.path, () => build(field.type, bindings)),
      }));
    };
    countBytes(RECORD_BYTES);
    return {
      kind: "record",
      ...closed(name, declared, typeArguments),
      isAbstract: declared.isAbstract,
      isStruct: declared.isStruct,
      isTuple: declared.isTuple,
      description: declared.description,
      tag: declared.tag ?? name,
      text: declared.text,
      discriminator: discriminatorOf(declared),
      ancestors() {
        // Whoever asks is about to search them.
        countSteps(1 + ancestors().length / 16);
        return ancestors();
      },
      fields: lazy(() => lastOfEachName([...bases().map((base) => base.fields()), ownFields()])),
    };
  }

  return { build, close: close as Builder["close"] };
}

function closed(name: string, declared: Generic, typeArguments: readonly Type[]): Closed {
  const variances = declared.parameters.map((parameter) => parameter.variance);
  return { name, generic: declared.name, arguments: typeArguments, variances };
}

/** One item for each name: the last given, in the place of the first. */
function lastOfEachName<T extends { readonly name: string }>(lists: readonly (readonly T[])[]): T[] {
  const byName = new Map<string, T>();
  for (const list of lists) {
    countSteps(list.length);
    for (const item of list) byName.set(item.name, item);
  }
  countBytes(byName.size * 8);
  return [...byName.values()];
}

function hasParameter(type: Type): boolean {
  return type.kind === "parameter" || argumentsOf(type).some(hasParameter);
}

function depthOf(type: Type): number {
  return 1 + Math.max(0, ...argumentsOf(type).map(depthOf));
}

/** A generic definition can build types far larger than any that is written. */
function bounded<T extends Type>(type: T): T {
  enforceLimit("typeNameLength", type.name.length, "the length of a type's name");
  countBytes(TYPE_BYTES + 2 * type.name.length);
  enforceLimit("typeDepth", depthOf(type), "the nesting of a type");
  return type;
}
