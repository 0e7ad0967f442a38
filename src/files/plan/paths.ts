// A field inside a record or a list is a column too. Each is named by its path, and gets a compiler of its own, so
// that the converters of `convert/` read it in its own spelling however they come to it.

import { lazy } from "../../base/cache.ts";
import { enforceLimit, limits } from "../../base/limits.ts";
import type { Settings } from "../../base/options.ts";
import { readerCache } from "../../convert/compiler.ts";
import type { Compiler, Reader } from "../../convert/reader.ts";
import type { RecordType, Type } from "../../types/type.ts";
import { isCollection, underlying } from "../../types/type.ts";
import type { SpellingKind } from "./spellings.ts";
import { spellingKindOf } from "./spellings.ts";

export interface ColumnPath {
  /** For people: `customer.balance`. The items of a list or a dictionary have the path of the whole. */
  readonly name: string;
  /** No other path has the same. */
  readonly key: string;
}

export function pathOf(steps: readonly string[]): ColumnPath {
  return { name: steps.join(".") || "value", key: JSON.stringify(steps) };
}

export interface PathCompiler extends Compiler {
  readonly path: ColumnPath;
}

/** Gives the reader for a number or a date at a path. */
export type SpelledReaderFor = (path: ColumnPath, type: Type, settings: Settings, kind: SpellingKind) => Reader;

export function pathCompiler(base: Compiler, root: Type, spelledReaderFor: SpelledReaderFor): PathCompiler {
  let count = 0;

  /** `above` has the compilers on the way here, by the name of the record that each reads. */
  function compilerAt(
    steps: readonly string[],
    type: Type | undefined,
    above: ReadonlyMap<string, PathCompiler>,
  ): PathCompiler {
    const record = type && recordIn(type);
    // A tree's branches are one column with its root, or there would be no end of columns.
    const known = record && above.get(record.name);
    if (known) return known;
    enforceLimit("fields", ++count, "the number of fields");

    const children = lazy(() => new Map<string, PathCompiler>());
    const below = lazy(() => (record ? new Map(above).set(record.name, compiler) : above));
    const containerFor = lazy(() => readerCache(() => compiler));
    const child = (step: string, childType?: Type): PathCompiler => {
      if (!children().has(step)) children().set(step, compilerAt([...steps, step], childType, below()));
      return children().get(step)!;
    };
    const compiler: PathCompiler = {
      ...base,
      path: pathOf(steps),
      readerFor(readType, settings) {
        if (settings.typed) return base.readerFor(readType, settings);
        const core = underlying(readType);
        if (core.kind === "record" || isCollection(core)) return containerFor()(readType, settings);
        const kind = spellingKindOf(readType);
        return kind ? spelledReaderFor(compiler.path, readType, settings, kind) : base.readerFor(readType, settings);
      },
      quickFor: (readType, settings) => (spellingKindOf(readType) ? undefined : base.quickFor(readType, settings)),
      forField: (_, field) => child(field.name, field.type),
      forKeys: () => child("(keys)"),
    };
    return compiler;
  }

  return compilerAt([], root, new Map());
}

/** The record in a type, under any lists and dictionaries. */
function recordIn(type: Type): RecordType | undefined {
  let core = underlying(type);
  // A wrapper may wrap a list of itself.
  for (let depth = 0; depth < limits.typeDepth && isCollection(core); depth++) core = underlying(core.element);
  return core.kind === "record" ? core : undefined;
}
