// All that a column has shown so far. It is small and plain JSON, so a long scan can save it and go on later.

import { cut, show } from "../base/issues.ts";
import type { DateOrder, DecimalMark } from "../base/options.ts";
import { PANDAS_NULLS } from "../convert/absence.ts";
import { trimMarks } from "../scalars/plain-text.ts";
import { type CellClass, type CellFamily, DATE_ORDERS, type Trait } from "./cell-class.ts";
import type { Gap } from "./classify.ts";
import { type Lookalikes, noteDecimalText } from "./lookalikes.ts";

export interface Example {
  /** In a file, the cell's line; in a list of values, its place from 1. */
  readonly line: number;
  readonly text: string;
  /** Where several files are read as one. */
  readonly file?: string;
}

export interface Counter {
  count: number;
}

export interface FamilyProfile extends Counter {
  fits: number;
  readonly examples: Example[];
}

export interface Profile {
  readonly gaps: Record<Gap, Counter>;
  /** The different placeholders, such as `***`, up to one more than a typed column may have. */
  readonly placeholders: string[];
  /** Those of `PANDAS_NULLS` that it has. */
  readonly pandasMarkers: string[];
  readonly families: Partial<Record<CellFamily, FamilyProfile>>;
  /** The first cell to show each trait. */
  readonly traits: Partial<Record<Trait, Example>>;
  readonly currencies: Example[];
  readonly lookalikes: Lookalikes;
  /** Some blank cell is text, and not null. */
  hasBlankText?: true;
  /** What the first evidence said, which is all that a schema's column waits for. Inference weighs every cell. */
  decimalMark?: DecimalMark;
  orders: readonly DateOrder[];
}

const MOST_EXAMPLES = 3;
export const MOST_PLACEHOLDERS = 20;

export function newProfile(): Profile {
  const gaps = { blank: { count: 0 }, marker: { count: 0 }, placeholder: { count: 0 }, nan: { count: 0 } };
  return {
    gaps,
    placeholders: [],
    pandasMarkers: [],
    families: {},
    traits: {},
    currencies: [],
    lookalikes: [[], []],
    orders: DATE_ORDERS,
  };
}

/** Gives a counter if the same cell again, or another value of the same class, would do nothing but add one to it. */
export function observe(profile: Profile, found: CellClass | Gap, cell: unknown, line: number): Counter | undefined {
  if (typeof cell === "string" && cell.length < 12) noteDecimalText(profile.lookalikes, cell.trim());
  if (typeof found !== "string")
    return observeValue(profile, found, () => ({
      line,
      text: typeof cell === "string" ? cut(cell.trim()) : show(cell),
    }));
  const { placeholders, gaps } = profile;
  const text = found === "placeholder" ? trimMarks(String(cell)) : undefined;
  if (text && !placeholders.includes(text) && placeholders.length <= MOST_PLACEHOLDERS) placeholders.push(text);
  if (typeof cell === "string" && cell.trim() === "") profile.hasBlankText = true;
  const marker = found === "marker" || found === "nan" ? trimMarks(String(cell)) : "";
  if (PANDAS_NULLS.includes(marker) && !profile.pandasMarkers.includes(marker)) profile.pandasMarkers.push(marker);
  gaps[found].count++;
  return gaps[found];
}

function observeValue(
  profile: Profile,
  { family, fits, traits, currency, orders }: CellClass,
  example: () => Example,
): Counter | undefined {
  profile.families[family] ??= { count: 0, fits, examples: [] };
  const seen = profile.families[family];
  seen.count++;
  seen.fits &= fits;
  if (seen.examples.length < MOST_EXAMPLES) seen.examples.push(example());
  for (const trait of traits) {
    profile.traits[trait] ??= example();
    if (trait === "point" || trait === "comma") profile.decimalMark ??= trait === "point" ? "." : ",";
  }
  if (currency && profile.currencies.length < 2 && profile.currencies[0]?.text !== currency) {
    profile.currencies.push({ line: example().line, text: currency });
  }
  const shared = orders && profile.orders.filter((order) => orders.includes(order));
  if (shared?.length) profile.orders = shared;
  return counterWithExamples(profile, family);
}

/** Adds what the cells after `total`'s have shown. False if their dates must be seen again, in the light of the earlier ones. */
export function addProfile(total: Profile, later: Profile): boolean {
  for (const gap of Object.keys(total.gaps) as Gap[]) total.gaps[gap].count += later.gaps[gap].count;
  const addNew = (list: string[], more: readonly string[], most: number): void => {
    for (const text of more) if (!list.includes(text) && list.length < most) list.push(text);
  };
  addNew(total.placeholders, later.placeholders, MOST_PLACEHOLDERS + 1);
  addNew(total.pandasMarkers, later.pandasMarkers, PANDAS_NULLS.length);
  for (const [family, { count, fits, examples }] of Object.entries(later.families) as [CellFamily, FamilyProfile][]) {
    total.families[family] ??= { count: 0, fits, examples: [] };
    const seen = total.families[family];
    seen.count += count;
    seen.fits &= fits;
    seen.examples.push(...examples.slice(0, MOST_EXAMPLES - seen.examples.length));
  }
  for (const [trait, example] of Object.entries(later.traits) as [Trait, Example][]) total.traits[trait] ??= example;
  for (const currency of later.currencies)
    if (total.currencies.length < 2 && total.currencies[0]?.text !== currency.text) total.currencies.push(currency);
  for (const [places, bits] of total.lookalikes.entries())
    for (const [word, more] of later.lookalikes[places]!.entries()) bits[word] = (bits[word] ?? 0) | more;
  total.hasBlankText ??= later.hasBlankText;
  total.decimalMark ??= later.decimalMark;
  const orders = total.orders.filter((order) => later.orders.includes(order));
  if (orders.length > 0) total.orders = orders;
  return orders.length > 0 || total.orders.length === 1;
}

/** A family's counter, once it has all its examples. */
export function counterWithExamples({ families }: Profile, family: CellFamily): Counter | undefined {
  const seen = families[family];
  return seen && seen.examples.length >= MOST_EXAMPLES ? seen : undefined;
}

export function familiesBySize({ families }: Profile): [CellFamily, FamilyProfile][] {
  return (Object.entries(families) as [CellFamily, FamilyProfile][]).sort(([, a], [, b]) => b.count - a.count);
}

export function valueCount(profile: Profile): number {
  return Object.values(profile.families).reduce((total, family) => total + family.count, 0);
}

/** The cells that have no value, but are not blank. */
export function markCount({ gaps }: Profile): number {
  return gaps.marker.count + gaps.placeholder.count + gaps.nan.count;
}
