// How each column of a file spells its numbers and dates, and the readers that wait until that is known.

import { lazy } from "../../base/cache.ts";
import type { Settings } from "../../base/options.ts";
import { getOwn } from "../../base/values.ts";
import { markerTest, namedNulls } from "../../convert/absence.ts";
import type { Compiler, Reader } from "../../convert/reader.ts";
import { patternsFor } from "../../convert/scalar-reader.ts";
import { normalized, within } from "../../convert/settings.ts";
import type { Spelling } from "../../infer/spelling.ts";
import { momentSplitter } from "../../scalars/moments/grammar.ts";
import { plainCharacters } from "../../scalars/plain-text.ts";
import { isNumeric } from "../../scalars/scalar.ts";
import type { Type } from "../../types/type.ts";
import { scalarOf, withoutNull } from "../../types/type.ts";
import type { ColumnPath, SpelledReaderFor } from "./paths.ts";

export type SpellingKind = keyof Spelling;

/** Plain JSON, so that the parts of a split file can share it. */
export interface Spellings {
  /** What each column's own cells have shown, by the key of its path. */
  readonly own: Readonly<Record<string, Spelling>>;
  /** What a column with no evidence borrows. It is undefined until the whole file has been seen. */
  readonly shared?: Spelling;
}

/** Stops the work on a batch, which is done again once the rows ahead have shown the spelling. */
export class UnknownSpelling {
  readonly path: ColumnPath;
  readonly kind: SpellingKind;

  constructor(path: ColumnPath, kind: SpellingKind) {
    this.path = path;
    this.kind = kind;
  }
}

export function spellingKindOf(type: Type): SpellingKind | undefined {
  const scalar = scalarOf(type);
  if (scalar && isNumeric(scalar)) return "decimalMark";
  return scalar?.family === "moment" && scalar.name !== "time" ? "dateOrder" : undefined;
}

/** A type's settings under all of its wrappers. */
export function innerSettings(type: Type, settings: Settings): Settings {
  const present = withoutNull(type);
  return present.kind === "wrapper"
    ? innerSettings(present.inner(), within(settings, present.options))
    : normalized(settings);
}

/** Whether no option says how a number or a date is spelled. */
export function isLeftOpen(type: Type, outer: Settings, kind: SpellingKind): boolean {
  const settings = innerSettings(type, outer);
  if (settings.strict || settings.culture !== undefined || patternsFor(scalarOf(type)!, settings).length > 0)
    return false;
  return kind === "decimalMark" || !settings.dateOrder;
}

/** Undefined while it is not known. */
export function spellingAt({ own, shared }: Spellings, { key }: ColumnPath, kind: SpellingKind): Spelling | undefined {
  const found = getOwn(own, key)?.[kind];
  return found || shared ? { [kind]: found ?? shared![kind] } : undefined;
}

/** What a column's reader goes by, as far as that is known. */
export function spelledSettings(
  spellings: Spellings,
  { path, type, settings }: { path: ColumnPath; type: Type; settings: Settings },
): Settings {
  const kind = spellingKindOf(type);
  return kind && isLeftOpen(type, settings, kind)
    ? normalized({ ...spellingAt(spellings, path, kind), ...settings })
    : settings;
}

const splitMoment = lazy(() => momentSplitter({}));

function dependsOn(kind: SpellingKind, given: string): boolean {
  const text = plainCharacters(given);
  if (kind === "decimalMark") return /\d/.test(text) && /[.,]/.test(text);
  return splitMoment()(text.trim())?.day?.readings.some(({ order }) => order) ?? false;
}

/** Each reader throws an `UnknownSpelling` at the first text that it cannot read without one. */
export function spelledReaders(base: Compiler, spellings: () => Spellings): SpelledReaderFor {
  return (path, type, settings, kind) => {
    const unspelled = base.readerFor(type, settings);
    if (!isLeftOpen(type, settings, kind)) return unspelled;
    const isMarker = lazy(() => markerTest(namedNulls(innerSettings(type, settings))));
    let spelled: Reader | undefined;
    return (input, run) => {
      const spelling = spelled ? undefined : spellingAt(spellings(), path, kind);
      if (spelling) spelled = base.readerFor(type, { ...spelling, ...settings });
      if (spelled) return spelled(input, run);
      if (typeof input === "string" && dependsOn(kind, input) && !isMarker()(input.trim()))
        throw new UnknownSpelling(path, kind);
      return unspelled(input, run);
    };
  };
}
