// A spelling is settled for a whole column, never for one cell.

import type { DateOrder, DecimalMark } from "../base/options.ts";
import type { Warning } from "../base/warning.ts";
import type { Example, Profile } from "./profile.ts";

export interface Spelling {
  readonly decimalMark?: DecimalMark;
  readonly dateOrder?: DateOrder;
}

/** What the first cells that showed a spelling said. */
export function evidenceOf({ decimalMark, orders }: Profile): Spelling {
  return { decimalMark, dateOrder: orders.length === 1 ? orders[0] : undefined };
}

/** What a column with no evidence of its own may borrow: whatever all the columns that have some agree on. */
export function sharedSpelling(spellings: readonly Spelling[]): Spelling {
  const agreed = <T>(found: (T | undefined)[]): T | undefined => {
    const distinct = new Set(found.filter((item) => item !== undefined));
    return distinct.size === 1 ? [...distinct][0] : undefined;
  };
  return {
    decimalMark: agreed(spellings.map(({ decimalMark }) => decimalMark)),
    dateOrder: agreed(spellings.map(({ dateOrder }) => dateOrder)),
  };
}

export function cite({ line, text, file }: Example): string {
  return `${JSON.stringify(text)} (${file === undefined ? "" : `${file}, `}line ${line})`;
}

/** The warning that is due when a borrowed decimal comma overrides the machine form. */
export function borrowingWarnings(profile: Profile, borrowed: DecimalMark | undefined): Warning[] {
  const { openPoint } = profile.traits;
  if (profile.decimalMark || borrowed !== "," || !openPoint) return [];
  const message = `the point in ${cite(openPoint)} is read as grouping thousands, since the other columns have a decimal comma; set culture to be sure`;
  return [{ code: "borrowed", message }];
}

/** The warning that is due when nothing says which mark is the decimal one, and the file or a currency hints at a comma. */
export function machineFormWarnings(profile: Profile, shared: Spelling, hintsAtComma: boolean): Warning[] {
  const { decimalMark, traits, currencies } = profile;
  const isHinted = hintsAtComma || currencies.some(({ text }) => !/^[$£]$/.test(text));
  if (!isHinted || decimalMark || shared.decimalMark || !traits.openPoint) return [];
  const message = `the point in ${cite(traits.openPoint)} is read as a decimal point; if it groups thousands, set culture`;
  return [{ code: "machine-form", message }];
}
