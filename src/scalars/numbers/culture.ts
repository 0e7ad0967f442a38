import { boundedCache, lazy } from "../../base/cache.ts";
import { limits } from "../../base/limits.ts";
import { currencyOf } from "./currencies.ts";
import { currencyWordsOf } from "./currency-words.ts";

/** The text before and after a number's digits. */
export type Affixes = readonly [prefix: string, suffix: string];

export interface UnitStyle {
  readonly symbol: string;
  readonly places: number;
  /** Austria groups money with points, and other numbers with spaces. Geneva writes 12,5 but 12.50 CHF. */
  readonly decimal: string;
  readonly group: string;
  readonly positive: Affixes;
  readonly negative: Affixes;
}

export interface NumberCulture {
  readonly name: string;
  readonly decimal: string;
  readonly group: string;
  /** The size of every group but the last: 2 in India, else 3. */
  readonly groupSize: number;
  readonly minus: string;
  /** How many places `N` and `F` print when they name none. */
  readonly places: number;
  /** What its people write for money. */
  currencyWords(): readonly string[];
  currency(): UnitStyle;
  percent(): UnitStyle;
}

const invariant: NumberCulture = {
  name: "invariant",
  decimal: ".",
  group: ",",
  groupSize: 3,
  minus: "-",
  places: 2,
  currencyWords: () => [],
  currency: () => ({ symbol: "¤", places: 2, decimal: ".", group: ",", positive: ["¤", ""], negative: ["(¤", ")"] }),
  percent: () => ({ symbol: "%", places: 2, decimal: ".", group: ",", positive: ["", " %"], negative: ["-", " %"] }),
};

const SAMPLE = -1234567890.5;

const cultures = boundedCache<NumberCulture>(limits.cachedLocales);

/** How a culture spells numbers. `Intl` is touched only when one is named. */
export function numberCulture(name: string | undefined): NumberCulture {
  return name === undefined || name === "invariant" ? invariant : cultures(name, () => load(name));
}

function load(name: string): NumberCulture {
  const plain = new Intl.NumberFormat(name, { numberingSystem: "latn" });
  const parts = plain.formatToParts(SAMPLE);
  return {
    name,
    decimal: partOf(parts, "decimal"),
    group: groupOf(parts),
    groupSize: parts.filter((part) => part.type === "integer").at(-2)?.value.length ?? 3,
    minus: partOf(parts, "minusSign"),
    places: plain.resolvedOptions().maximumFractionDigits ?? 2,
    currencyWords: lazy(() => currencyWordsOf(name)),
    currency: lazy(() => currencyStyle(name)),
    percent: lazy(() => unitStyle(name, { style: "percent" }, "%", 3)),
  };
}

function currencyStyle(name: string): UnitStyle {
  const currency = currencyOf(new Intl.Locale(name).region);
  const options = { style: "currency", currency: currency ?? "EUR" } as const;
  const format = new Intl.NumberFormat(name, options);
  const symbol = currency ? partOf(format.formatToParts(1), "currency") : "¤";
  return unitStyle(name, options, symbol, format.resolvedOptions().maximumFractionDigits ?? 2);
}

function unitStyle(name: string, options: Intl.NumberFormatOptions, symbol: string, places: number): UnitStyle {
  const format = new Intl.NumberFormat(name, { ...options, numberingSystem: "latn", maximumFractionDigits: 0 });
  const affixes = (sample: number): Affixes => {
    const parts = format.formatToParts(sample);
    const pieces = parts.map((part) => (part.type === "currency" ? symbol : part.value.replace(/\s/g, " ")));
    const digitsAt = parts.findIndex((part) => part.type === "integer");
    return [pieces.slice(0, digitsAt).join(""), pieces.slice(digitsAt + 1).join("")];
  };
  const fraction = new Intl.NumberFormat(name, { ...options, numberingSystem: "latn", minimumFractionDigits: 1 });
  const decimal = partOf(fraction.formatToParts(SAMPLE), "decimal");
  return {
    symbol,
    places,
    decimal,
    group: groupOf(format.formatToParts(SAMPLE)),
    positive: affixes(1),
    negative: affixes(-1),
  };
}

/** Releases of ICU disagree on the Swiss apostrophe, and a result may not depend on the release. */
function groupOf(parts: Intl.NumberFormatPart[]): string {
  return partOf(parts, "group").replace("'", "’");
}

function partOf(parts: Intl.NumberFormatPart[], type: string): string {
  return parts.find((part) => part.type === type)?.value ?? "";
}
