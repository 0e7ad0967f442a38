// A type and its settings, compiled once into a reader.

import { countBytes, countSteps } from "../base/budget.ts";
import { boundedCache, lazy } from "../base/cache.ts";
import { Failure, failWith, show } from "../base/issues.ts";
import { limits } from "../base/limits.ts";
import type { Settings } from "../base/options.ts";
import { Converted, Occurrences, RepeatedKey } from "../base/values.ts";
import { isNumeric } from "../scalars/scalar.ts";
import type { TypeRegistry } from "../types/registry.ts";
import {
  acceptsNull,
  isByteArray,
  scalarOf,
  type Type,
  underlying,
  type WrapperType,
  withoutNull,
} from "../types/type.ts";
import { absenceTest, namedNulls } from "./absence.ts";
import { readAny, repeated } from "./any-reader.ts";
import { collectionReader } from "./collection-reader.ts";
import { finiteOnly } from "./dotnet/json-form.ts";
import { enumReader } from "./enum-reader.ts";
import { instanceMaker } from "./instances.ts";
import { hasShapes, learningReader } from "./learned/learning-reader.ts";
import { quickReader } from "./quick.ts";
import { type Compiler, countGenerated, type Maker, nested, type Reader } from "./reader.ts";
import { recordReader } from "./records/record-reader.ts";
import { type Check, check } from "./rules/rule.ts";
import { scalarReader } from "./scalar-reader.ts";
import { normalized, within } from "./settings.ts";

/** What a reader takes: itself, each enum member or marker that it looks up, and each character of its formats. */
const READER_BYTES = 2000;
const WORD_BYTES = 48;
const FORMAT_BYTES = 200;

export function createCompiler(registry: TypeRegistry): Compiler {
  const makers = boundedCache<Maker>(limits.cachedConverters);
  const compiler: Compiler = {
    registry,
    readerFor: readerCache(() => compiler),
    quickFor: quickReader,
    makerFor: (type, settings) => makers(keyOf(type, settings), () => instanceMaker(compiler, type, settings)),
    forField: () => compiler,
    forKeys: () => compiler,
  };
  return compiler;
}

/** Compiles each type once for each of its settings, and asks `compiler` for the readers of its parts. */
export function readerCache(compiler: () => Compiler): Compiler["readerFor"] {
  const readers = boundedCache<Reader>(limits.cachedConverters);
  return (type, settings) => readers(keyOf(type, settings), () => compile(compiler(), type, normalized(settings)));
}

function keyOf(type: Type, settings: Settings): string {
  const key = JSON.stringify(settings) + type.name;
  countSteps(4 + key.length / 32);
  return key;
}

function compile(compiler: Compiler, type: Type, settings: Settings): Reader {
  const present = withoutNull(type);
  const wordCount =
    (present.kind === "enum" ? present.members.length : 0) +
    namedNulls(settings).length +
    Object.values(settings.booleans ?? {}).flat().length;
  countBytes(READER_BYTES + wordCount * WORD_BYTES + String(settings.format ?? "").length * FORMAT_BYTES);
  const general = generalReader(compiler, type, settings);
  const hasLearning = present.kind === "scalar" && hasShapes(present.scalar);
  const slow = hasLearning ? learningReader(present.scalar, settings, general) : general;
  const quick = quickReader(type, settings);
  return quick ? (input, run) => quick(input) ?? slow(input, run) : slow;
}

/** The reader that defines what a type takes. Every faster path is held to it by tests. */
export function generalReader(compiler: Compiler, type: Type, settings: Settings): Reader {
  const present = withoutNull(type);
  const isAbsent = absenceTest(type, present.kind === "wrapper" ? within(settings, present.options) : settings);
  const readPresent = presentReader(compiler, present, settings);
  const readAbsent = absentReader(compiler, type, settings, readPresent);
  const core = underlying(type);
  const isList = core.kind === "list" || core.kind === "set";
  const takesMany = isList || core.kind === "any" || (core.kind === "enum" && core.isFlags);
  const item = isList ? scalarOf(core.element) : undefined;
  const wholeList = item && isNumeric(item) ? /^\[.*\]$|^\{.*\}$/s : /^\[.*\]$/s;

  const read: Reader = (input, run) => {
    if (isAbsent(input)) return readAbsent(input, run);
    if (typeof input !== "object") return readPresent(input, run);
    if (input instanceof RepeatedKey) return repeated(input);
    if (input instanceof Failure) return input.copy();
    if (input instanceof Converted) return input.value;
    if (!(input instanceof Occurrences)) return readPresent(input, run);
    const { values } = input;
    // `ids=` is no list of one blank, and `ids=[1,2]` is a whole list.
    const isWhole = values.length === 1 && (!isList || values[0] === "" || wholeList.test(String(values[0])));
    if (isWhole) return read(values[0], run);
    if (core.name === "bool" && isCheckedBox(values)) return true;
    return takesMany ? readPresent(isList ? input : values, run) : repeated(input);
  };
  return read;
}

/** ASP.NET puts a hidden `false` after a checkbox, since one that is not ticked is not sent. */
function isCheckedBox(values: readonly unknown[]): boolean {
  return values.length === 2 && /^true,false$/i.test(values.join());
}

function presentReader(compiler: Compiler, type: Type, settings: Settings): Reader {
  switch (type.kind) {
    case "scalar": {
      const read = scalarReader(type, settings);
      return settings.jsonForm === "dotnet" && type.scalar.family === "float" ? finiteOnly(read) : read;
    }
    case "enum":
      return enumReader(type, settings);
    case "list":
    case "set":
    case "dictionary":
      return collectionReader(compiler, type, settings);
    case "record":
      return recordReader(compiler, type, settings);
    case "wrapper":
      return wrapperReader(compiler, type, settings);
    default:
      return readAny;
  }
}

function absentReader(compiler: Compiler, type: Type, settings: Settings, readPresent: Reader): Reader {
  if (acceptsNull(type)) return () => null;
  // A wrapper has its own options and its check to apply.
  if (type.kind === "wrapper") return readPresent;
  if (settings.missing === "default") {
    const make = compiler.makerFor(type, settings);
    return (_, run) => countGenerated(run, 1) ?? make(run);
  }
  // No bytes at all are written as no text.
  const hasEmptyText = type.name === "bytes" || isByteArray(type);
  return (input, run) => {
    if (input === "" && hasEmptyText) return readPresent(input, run);
    const isMarker = input !== undefined && input !== null && String(input).trim() !== "";
    return failWith("missing", input, isMarker ? `is required, and ${show(input)} means no value` : "is required");
  };
}

export function wrapperCheck(compiler: Compiler, type: WrapperType): Check | undefined {
  if (type.check === undefined) return undefined;
  const value = { index: 0, type: type.inner() };
  const names = { find: (name: string) => (name === "value" ? value : undefined), all: () => ["value"] };
  return check({ compiler, names, path: `types.${type.generic}.check` }, type.check);
}

function wrapperReader(compiler: Compiler, type: WrapperType, settings: Settings): Reader {
  // Not before a value comes, since a wrapper may wrap a list of itself.
  const parts = lazy(() => ({
    read: compiler.readerFor(type.inner(), within(settings, type.options)),
    check: wrapperCheck(compiler, type),
  }));
  const read: Reader = (input, run) => {
    countSteps(1);
    const value = parts().read(input, run);
    return value instanceof Failure ? value : (parts().check?.faultOf([value], value) ?? value);
  };
  // A chain of wrappers at every level of a deep value would otherwise use up the stack.
  return type.inner().kind === "wrapper" ? nested(read) : read;
}
