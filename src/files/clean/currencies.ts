// A number is read without its currency, so a column that has two of them needs a warning.

import { aboutColumn, type Warning } from "../../base/warning.ts";
import { isSameCurrency } from "../../scalars/numbers/currencies.ts";
import { ownCurrencyOf } from "../../scalars/numbers/currency-words.ts";
import { numberSplitter } from "../../scalars/numbers/grammar.ts";
import type { SpelledReaderFor } from "../plan/paths.ts";
import { innerSettings } from "../plan/spellings.ts";

/** A column's name, and a sign or a code that it has. */
export type Currency = readonly [column: string, unit: string];

/** The first cell of each shape comes to its column's reader, so that sees every currency, whatever reads the others. */
export function notingCurrencies(readerFor: SpelledReaderFor, found: Currency[]): SpelledReaderFor {
  return (path, type, settings, kind) => {
    const read = readerFor(path, type, settings, kind);
    if (kind !== "decimalMark") return read;
    const inner = innerSettings(type, settings);
    const split = numberSplitter(inner);
    const seen = new Set(["", "%"]);
    return (input, run) => {
      const unit = typeof input === "string" && /[^\d\s.,+-]/.test(input) ? split(input.trim())?.unit : "";
      if (unit && seen.size < seen.add(unit).size)
        found.push([path.name, (unit === "¤" && inner.culture && ownCurrencyOf(inner.culture)) || unit]);
      return read(input, run);
    };
  };
}

export function currencyWarnings(found: readonly Currency[]): Warning[] {
  const byColumn = new Map<string, Set<string>>();
  for (const [column, unit] of found) byColumn.set(column, (byColumn.get(column) ?? new Set()).add(unit));
  return [...byColumn.keys()].sort().flatMap((column) => {
    const units = [...byColumn.get(column)!].sort();
    const rivals = units.filter((unit) => units.some((other) => !isSameCurrency(unit, other)));
    const message = `it has amounts in ${rivals.slice(0, 5).join(" and ")}, but only their numbers are read; to keep them apart, give it the type string`;
    return rivals.length > 0 ? aboutColumn(column, [{ code: "currencies", message }]) : [];
  });
}
