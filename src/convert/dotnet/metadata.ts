// What .NET's serializers add to JSON to keep shared objects: `$id`, `$ref` and `$values`. A reader that meets one
// gives up, and the whole document is read again without them, so that a document with none pays nothing.

import { countBytes, countSteps } from "../../base/budget.ts";
import { Failure, fail, failWith } from "../../base/issues.ts";
import { limits, pastLimit } from "../../base/limits.ts";
import { entriesOf, getOwn, isObject, objectFrom, type PlainObject, sizeOf } from "../../base/values.ts";
import { type Reader, resumed } from "../reader.ts";

/** A count, or with a resolver of one's own, a GUID. JSON Schema's `$id` and `$ref` are addresses, and so are data. */
const ID = /^(?:\d{1,10}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/i;

/** `Shop.Lookup, Shop`: a name, and the assembly that it is in. */
const CLR_NAME = /^[^\s,]+(?:\[.*\])?, [\w.-]+(?:, Version=.*)?$/;

const IS_METADATA = "the value has a serializer's $id, $ref or $values where they cannot be read";
const IS_DANGLING = "refers to an $id that no earlier part of the document has";

export function isMetadata(key: string, value: unknown): boolean {
  if (key === "$values") return Array.isArray(value);
  return (key === "$id" || key === "$ref") && typeof value === "string" && ID.test(value);
}

export function hasMetadata(object: PlainObject): boolean {
  return isMetadata("$id", object.$id) || isMetadata("$ref", object.$ref) || isMetadata("$values", object.$values);
}

/** Whether an entry only says what class a dictionary was. */
export function isClassName(key: unknown, value: unknown): boolean {
  return key === "$type" && typeof value === "string" && value.length <= limits.typeNameLength && CLR_NAME.test(value);
}

/** Whether a `$type` names a collection or a scalar of .NET's own, and so no record. */
export function isSystemClass(name: unknown): boolean {
  return isClassName("$type", name) && (name as string).startsWith("System.");
}

export function metadataFailure(input: unknown): Failure {
  return failWith("shape", input, IS_METADATA);
}

export function danglingReference(id: unknown): Failure {
  return fail("missing", id, IS_DANGLING).under("$ref");
}

/** Whether a part of a document failed for what only the whole can tell. */
export function needsDocument({ issues }: Pick<Failure, "issues">): boolean {
  return issues.some(({ message }) => message === IS_METADATA || message.endsWith(IS_DANGLING));
}

/** `read` is given a whole document. */
export function documentReader(read: Reader): Reader {
  return (input, run) => {
    const result = read(input, run);
    if (!(result instanceof Failure) || !needsDocument(result)) return result;
    const plain = metadataRemover()(input);
    return plain instanceof Failure ? plain : read(plain, resumed(run));
  };
}

interface Target {
  /** Undefined once `value` is made. */
  given: PlainObject | undefined;
  value: unknown;
  /** With all that it refers to. */
  size: number;
  isOpen: boolean;
}

const TARGET_BYTES = 160;

/**
 * Gives a function that takes the metadata out of a value, and puts what each `$ref` refers to in its place. A
 * reference that cannot be followed becomes a `Failure` there. A value may refer to recent ones that came before it.
 */
export function metadataRemover(): (value: unknown) => unknown {
  const targets = new Map<string, Target>();
  let [size, sizeRead, sizeAdded, sizeKept] = [0, 0, 0, 0];
  let mostAdded = 0;

  function index(value: unknown, ids: Set<string>, depth: number): void {
    if (depth > limits.valueDepth || (!Array.isArray(value) && !isObject(value))) return;
    const id = isObject(value) && isMetadata("$id", value.$id) ? (value.$id as string) : undefined;
    if (id !== undefined) {
      countBytes(TARGET_BYTES);
      forget(id);
      const twice = ids.has(id) && fail("duplicate", id, "is the $id of two values").under("$ref");
      targets.set(id, { given: twice ? undefined : (value as PlainObject), value: twice, size: 0, isOpen: false });
      ids.add(id);
    }
    for (const part of Object.values(value)) index(part, ids, depth + 1);
  }

  function forget(id: string): void {
    sizeKept -= targets.get(id)?.size ?? 0;
    targets.delete(id);
  }

  function make(target: Target, depth: number): void {
    const before = size;
    target.isOpen = true;
    target.value = plainObject(target.given!, depth);
    Object.assign(target, { given: undefined, size: size - before, isOpen: false });
    sizeKept += target.size;
  }

  function follow(id: string, depth: number): unknown {
    const target = targets.get(id);
    if (!target) return danglingReference(id);
    if (target.isOpen)
      return fail("shape", id, "refers to a value that contains it; leave this field out").under("$ref");
    if (target.given) {
      make(target, depth);
      return target.value;
    }
    if (sizeAdded + target.size > mostAdded)
      return failWith("limit", id, `what $ref repeats ${pastLimit("madeValues")}`).under("$ref");
    size += target.size;
    sizeAdded += target.size;
    return target.value;
  }

  function plainObject(object: PlainObject, depth: number): unknown {
    if (isMetadata("$values", object.$values) && Object.keys(object).every((key) => /^\$(?:id|type|values)$/.test(key)))
      return plain(object.$values, depth);
    const isOfSystem = isSystemClass(object.$type);
    if (isOfSystem && getOwn(object, "$value") !== undefined) return plain(object.$value, depth);
    const entries = entriesOf(object).filter(
      ([key, part]) => !(key === "$id" && isMetadata(key, part)) && !(key === "$type" && isOfSystem),
    );
    countBytes(64 + 48 * entries.length);
    return objectFrom(entries.map(([key, part]) => [key, plain(part, depth + 1)]));
  }

  function plain(value: unknown, depth: number): unknown {
    countSteps(2);
    if (depth > limits.valueDepth)
      return failWith("limit", value, `the nesting of the value ${pastLimit("valueDepth")}`);
    const own = typeof value === "string" ? sizeOf(value) : 1;
    size += own;
    sizeRead += own;
    if (Array.isArray(value)) return value.map((item) => plain(item, depth + 1));
    if (!isObject(value)) return value;
    if (isMetadata("$ref", value.$ref) && Object.keys(value).length === 1)
      return follow(value.$ref as string, depth + 1);
    const target = typeof value.$id === "string" ? targets.get(value.$id) : undefined;
    if (target?.given !== value || target.isOpen) return plainObject(value, depth);
    make(target, depth);
    return target.value;
  }

  return (value) => {
    // Each value has its own allowance, but many small ones cannot each use all of it.
    mostAdded = limits.madeValues + Math.min(sizeAdded, limits.expansionRatio * sizeRead);
    index(value, new Set(), 0);
    const result = plain(value, 0);
    for (const oldest of targets.keys()) {
      if (sizeKept <= limits.referredValues) break;
      forget(oldest);
    }
    return result;
  };
}
