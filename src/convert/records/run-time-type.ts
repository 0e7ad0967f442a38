import { hold, isOverBudget } from "../../base/budget.ts";
import { boundedCache } from "../../base/cache.ts";
import { LimitError, RequestError } from "../../base/errors.ts";
import { Failure, fail, failWith, show } from "../../base/issues.ts";
import { limits } from "../../base/limits.ts";
import { entriesOf, getOwn, Occurrences, objectFrom, type PlainObject, RepeatedKey } from "../../base/values.ts";
import { isAssignable } from "../../types/assignable.ts";
import { DEFAULT_DISCRIMINATOR } from "../../types/inheritance.ts";
import type { TypeRegistry } from "../../types/registry.ts";
import { type AnyType, type RecordType, type Type, underlying } from "../../types/type.ts";
import { repeated } from "../any-reader.ts";

/** A run-time type, and the key that named it. */
export interface Named {
  readonly type: RecordType;
  readonly key: string;
}

/** Gives undefined for a value that names no type. */
export type TypeFinder = (input: PlainObject) => Named | Failure | undefined;

/** Runs work on a type that the data named. What would be the caller's mistake is then an issue with the data. */
export function orIssue<T>(name: string, work: () => T): T | Failure {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RequestError) || isOverBudget(error)) throw error;
    return failWith(error instanceof LimitError ? "limit" : "unknown-type", name, error.message);
  }
}

const FINDER_BYTES = 1000;
const finders = new WeakMap<RecordType, TypeFinder>();

/** The type that a value names, which must be assignable to `declared`. */
export function typeNamedIn(
  registry: TypeRegistry,
  declared: RecordType,
  input: PlainObject,
): Named | Failure | undefined {
  if (!finders.has(declared)) finders.set(declared, typeFinder(registry, declared));
  return finders.get(declared)!(input);
}

/** The record that a converted value is, which may be one derived from its declared type. */
export function recordOf(registry: TypeRegistry, declared: RecordType, value: PlainObject): RecordType {
  const named = typeNamedIn(registry, declared, value);
  return named && !(named instanceof Failure) ? named.type : declared;
}

/** A converted record as a value of `declared`: it names its type exactly when that is another. */
export function asValueOf(declared: Type, actual: RecordType, value: PlainObject): PlainObject {
  const entries = entriesOf(value).filter(([key]) => key !== actual.discriminator);
  return objectFrom(
    underlying(declared).name === actual.name ? entries : [[actual.discriminator, actual.name], ...entries],
  );
}

export function typeFinder(registry: TypeRegistry, declared: RecordType | AnyType): TypeFinder {
  const ownKey = declared.kind === "record" ? declared.discriminator : DEFAULT_DISCRIMINATOR;
  const fieldNames = new Set(declared.kind === "record" ? declared.fields().map((field) => field.name) : []);
  hold(FINDER_BYTES + 32 * fieldNames.size);
  const certainKeys = [...new Set([ownKey, DEFAULT_DISCRIMINATOR])].filter((key) => !fieldNames.has(key));
  const known = boundedCache<RecordType | Failure>(limits.definitions);

  const lookUp = (name: string): RecordType | Failure =>
    orIssue(name, () => {
      const type = registry.resolve(name);
      if (type.kind !== "record") return fail("unknown-type", name, "is not a record");
      return isAssignable(type, declared) ? type : fail("not-assignable", name, `is not a kind of ${declared.name}`);
    });

  function typeNamedBy(given: unknown): RecordType | Failure {
    const name = given instanceof Occurrences && given.values.length === 1 ? given.values[0] : given;
    return typeof name === "string" ? known(name, () => lookUp(name)) : notAName(name);
  }

  /** Another family's discriminator is an ordinary key, unless it names a type of that family. */
  function namedByOtherKey(input: PlainObject): Named | undefined {
    for (const key of Object.keys(input)) {
      if (!registry.isDiscriminator(key) || fieldNames.has(key)) continue;
      const type = typeNamedBy(input[key]);
      if (!(type instanceof Failure) && type.discriminator === key) return { type, key };
    }
    return undefined;
  }

  return (input) => {
    for (const key of certainKeys) {
      const given = getOwn(input, key);
      if (given === undefined) continue;
      const type = typeNamedBy(given);
      return type instanceof Failure
        ? new Failure(type.issues.map((issue) => ({ ...issue, path: [key] })))
        : { type, key };
    }
    return registry.discriminators.length > 1 ? namedByOtherKey(input) : undefined;
  };
}

function notAName(given: unknown): Failure {
  return given instanceof RepeatedKey || given instanceof Occurrences
    ? repeated(given)
    : fail("unknown-type", given, "is not a type's name");
}

export function abstractFailure(type: RecordType, named: Named | undefined): Failure {
  const { discriminator, name } = type;
  if (named) return fail("unknown-type", name, "is abstract; name a type that extends it").under(named.key);
  return failWith(
    "missing",
    null,
    `${name} is abstract, so a value must name its type in ${show(discriminator)}`,
  ).under(discriminator);
}
