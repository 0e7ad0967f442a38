import { countBytes, isOverBudget } from "../../base/budget.ts";
import { boundedCache } from "../../base/cache.ts";
import { LimitError, RequestError } from "../../base/errors.ts";
import { Failure, fail, failWith, show } from "../../base/issues.ts";
import { limits } from "../../base/limits.ts";
import { entriesOf, getOwn, Occurrences, objectFrom, type PlainObject, RepeatedKey } from "../../base/values.ts";
import { isAssignable } from "../../types/assignable.ts";
import { DEFAULT_DISCRIMINATOR } from "../../types/inheritance.ts";
import type { TypeRegistry } from "../../types/registry.ts";
import { type AnyType, isReference, type RecordType, type Type, underlying } from "../../types/type.ts";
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

const CONTRACT_KEY = "__type";
const CONTRACT_HINT = /^([^\s:]+):(?:#([\w.]*)|\w+:\S+)$/;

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
    underlying(declared).name === actual.name ? entries : [[actual.discriminator, actual.tag], ...entries],
  );
}

export function typeFinder(registry: TypeRegistry, declared: RecordType | AnyType): TypeFinder {
  const ownKey = declared.kind === "record" ? declared.discriminator : DEFAULT_DISCRIMINATOR;
  const fieldNames = new Set(declared.kind === "record" ? declared.fields().map((field) => field.name) : []);
  countBytes(FINDER_BYTES + 32 * fieldNames.size);
  const certainKeys = [...new Set([ownKey, DEFAULT_DISCRIMINATOR, CONTRACT_KEY])].filter((key) => !fieldNames.has(key));
  const known = boundedCache<RecordType | Failure>(limits.definitions);

  const lookUp = (name: string): RecordType | Failure =>
    orIssue(name, () => {
      const [tagged, rival] = registry.tagged(name).filter((type) => isAssignable(type, declared));
      if (rival)
        return fail("ambiguous", name, `is the tag of ${tagged!.name} and ${rival.name}; name their base type`);
      const type = tagged ?? registry.resolve(name);
      if (type.kind !== "record") return fail("unknown-type", name, "is not a record");
      if (type.arguments.length > 0 && clrNameOf(type) === clrNameOf(declared)) return declared as RecordType;
      return isAssignable(type, declared) ? type : fail("not-assignable", name, `is not a kind of ${declared.name}`);
    });

  function typeNamedBy(given: unknown): RecordType | Failure {
    const name = given instanceof Occurrences && given.values.length === 1 ? given.values[0] : given;
    const tag = typeof name === "number" && registry.tagged(String(name)).length > 0 ? String(name) : name;
    return typeof tag === "string" ? known(tag, () => lookUp(tag)) : notAName(tag);
  }

  /** The data contract serializer's hint, `Card:#Shop`. A generic type's name cannot be taken apart again. */
  function typeHintedBy(hint: string): RecordType | Failure {
    const [, name = "", space] = CONTRACT_HINT.exec(hint)!;
    if (declared.kind === "record" && declared.arguments.length > 0 && name.startsWith(`${declared.generic}Of`))
      return declared;
    return typeNamedBy(space && registry.tagged(name).length === 0 ? `${space}.${name}` : name);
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
      const isHint = key === CONTRACT_KEY && typeof given === "string" && CONTRACT_HINT.test(given);
      if (key === CONTRACT_KEY && key !== ownKey && !isHint) continue;
      const type = isHint ? typeHintedBy(given) : typeNamedBy(given);
      return type instanceof Failure
        ? new Failure(type.issues.map((issue) => ({ ...issue, path: [key] })))
        : { type, key };
    }
    return registry.discriminators.length > 1 ? namedByOtherKey(input) : undefined;
  };
}

/** The CLR's names do not say which references take null, and have one type for `bytes` and `byte[]`. */
function clrNameOf(type: Type): string {
  if (type.kind === "nullable" && isReference(type)) return clrNameOf(type.inner);
  if (type.name === "bytes") return "[]<uint8>";
  return "generic" in type ? `${type.generic}<${type.arguments.map(clrNameOf)}>` : type.name;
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
