// All that a column has shown so far. It is small and plain JSON, so a long scan can save it and go on later.
import { cut, show } from "../base/issues.ts";
import type { DateOrder, DecimalMark } from "../base/options.ts";
import { type CellClass, type CellFamily, DATE_ORDERS, type Trait } from "./cell-class.ts";
import type { Gap } from "./classify.ts";

export interface Example {
  /** In a file, the cell's line; in a list of values, its place from 1. */
  readonly line: number;
  readonly text: string;
}

export interface FamilyProfile {
  count: number;
  fits: number;
  readonly examples: Example[];
}

export interface Profile {
  blanks: number;
  markers: number;
  markCells: number;
  readonly marks: string[];
  readonly families: Partial<Record<CellFamily, FamilyProfile>>;
  /** The first cell to show each trait. */
  readonly traits: Partial<Record<Trait, Example>>;
  readonly currencies: Example[];
  /** What the first evidence said. Later cells that contradict it do not change it. */
  mark?: DecimalMark;
  orders: readonly DateOrder[];
}

export const MOST_EXAMPLES = 3;
const MOST_MARKS = 20;

export function newProfile(): Profile {
  return {
    blanks: 0,
    markers: 0,
    markCells: 0,
    marks: [],
    families: {},
    traits: {},
    currencies: [],
    orders: DATE_ORDERS,
  };
}

export function observe(profile: Profile, seen: CellClass | Gap, cell: unknown, line: number): void {
  if (seen === "blank") profile.blanks++;
  else if (seen === "marker") profile.markers++;
  else if (seen !== "mark")
    observeValue(profile, seen, () => ({ line, text: typeof cell === "string" ? cut(cell.trim()) : show(cell) }));
  else {
    const mark = String(cell).trim();
    if (!profile.marks.includes(mark) && profile.marks.length < MOST_MARKS) profile.marks.push(mark);
    if (profile.marks.includes(mark)) profile.markCells++;
    else observeValue(profile, { family: "text", fits: 1, traits: [] }, () => ({ line, text: mark }));
  }
}

function observeValue(
  profile: Profile,
  { family, fits, traits, currency, orders }: CellClass,
  example: () => Example,
): void {
  profile.families[family] ??= { count: 0, fits, examples: [] };
  const seen = profile.families[family];
  seen.count++;
  seen.fits &= fits;
  if (seen.examples.length < MOST_EXAMPLES) seen.examples.push(example());
  for (const trait of traits) {
    profile.traits[trait] ??= example();
    if (trait === "point" || trait === "comma") profile.mark ??= trait === "point" ? "." : ",";
  }
  if (currency && profile.currencies.length < 2 && profile.currencies[0]?.text !== currency) {
    profile.currencies.push({ line: example().line, text: currency });
  }
  const shared = orders && profile.orders.filter((order) => orders.includes(order));
  if (shared?.length) profile.orders = shared;
}

export function familiesBySize({ families }: Profile): [CellFamily, FamilyProfile][] {
  return (Object.entries(families) as [CellFamily, FamilyProfile][]).sort(([, a], [, b]) => b.count - a.count);
}

export function valueCount(profile: Profile): number {
  return Object.values(profile.families).reduce((total, family) => total + family.count, 0);
}
