// The two kinds of empty value: C#'s `default(T)`, and a new instance.

import { countBytes } from "../base/budget.ts";
import { lazy } from "../base/cache.ts";
import { failWith } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import { objectBytes, objectFrom } from "../base/values.ts";
import { acceptsNull, isReference, type Type } from "../types/type.ts";
import { enumCodec } from "./enum-codec.ts";
import { type Compiler, type Maker, nested } from "./reader.ts";
import { assemble, readFields } from "./records/fields.ts";
import { planRecord } from "./records/plan.ts";

export function defaultValueOf(type: Type): unknown {
  if (acceptsNull(type) || isReference(type)) return null;
  if (type.kind === "wrapper") return defaultValueOf(type.inner());
  if (type.kind === "scalar") return type.scalar.zero ?? null;
  if (type.kind === "record") {
    countBytes(objectBytes(type.fields().map(({ name }) => name)));
    return objectFrom(type.fields().map((field) => [field.name, defaultValueOf(field.type)]));
  }
  return type.kind === "enum" ? (enumCodec(type).nameOf(0n) ?? enumCodec(type).asBase(0n)) : null;
}

/** Like `new T()`, it runs no checks: a blank form is not expected to be valid. */
export function instanceMaker(compiler: Compiler, type: Type, settings: Settings): Maker {
  const none =
    (reason: string): Maker =>
    () =>
      failWith("missing", null, `${type.name} ${reason}, so there is no new instance of it`);
  switch (type.kind) {
    case "scalar":
      return type.scalar.zero === undefined ? none("has no empty value") : () => type.scalar.zero;
    case "list":
    case "set":
      return () => [];
    case "dictionary":
      return () => ({});
    case "wrapper":
      return instanceMaker(compiler, type.inner(), settings);
    case "record": {
      if (type.isAbstract) return none("is abstract");
      const plan = lazy(() => planRecord(compiler, type, settings));
      const make = nested((_, run) =>
        assemble(plan(), readFields(plan(), [], run, { fillsBlanks: true, skipsChecks: true }), [], run),
      );
      return (run) => make(null, run);
    }
    default:
      return () => defaultValueOf(type);
  }
}
