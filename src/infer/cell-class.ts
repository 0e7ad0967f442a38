// What one cell could be. A column's type is then whatever all of its cells could be.
import type { DateOrder, DecimalMark } from "../base/options.ts";

/** A `code` is digits that are an identifier, such as `02134`. */
export type CellFamily = "bool" | "number" | "code" | "moment" | "time" | "duration" | "guid" | "text" | "nested";

/** Something about a cell that bears on its column. */
export type Trait =
  | "trueOrFalse"
  | "yes"
  | "no"
  /** A number, and no code, that has a decimal mark. */
  | "fraction"
  | "bare"
  /** How a spreadsheet shortens a long id: `1.23457E+15`. */
  | "shortened"
  | "percent"
  /** Could be read with either decimal mark: `1.234`, `1,234`. */
  | "openPoint"
  | "openComma"
  /** Has such a comma, but in a currency with no third place: `£6,755`. */
  | "groupedMoney"
  /** Names its currency in a way that nothing else is written: by a sign, a well-known code, or with cents. */
  | "money"
  /** Can be read only with that decimal mark. */
  | "point"
  | "comma"
  /** Grouped in a way that neither en-US nor de-DE reads. */
  | "oddGroups"
  /** Under one decimal mark, it is a marker's number. */
  | "mayBeNull"
  /** Names its zone by an abbreviation that nothing settles. */
  | "openZone"
  | "needsOrder"
  | "openOrder"
  | "yearFirst"
  | "shortYear"
  | "zoned"
  | "unzoned";

export interface CellClass {
  readonly family: CellFamily;
  /** One bit for each type of the family, under each spelling, that holds the cell. */
  readonly fits: number;
  readonly traits: readonly Trait[];
  readonly currency?: string;
  /** The orders in which a date can be read, where it cannot in all. */
  readonly orders?: readonly DateOrder[];
}

/** Narrowest first. */
export const NUMBER_TYPES = ["int32", "int64", "bigint", "float64", "decimal"] as const;
export const MOMENT_TYPES = ["date", "datetime", "timestamp"] as const;

export const DECIMAL_MARKS: readonly DecimalMark[] = [".", ","];
export const DATE_ORDERS: readonly DateOrder[] = ["dmy", "mdy", "ymd"];

export const TEXT: CellClass = { family: "text", fits: 1, traits: [] };

/** The bits for the types that pass `holds`, under the spelling at place `spelling` in `DECIMAL_MARKS` or `DATE_ORDERS`. */
export function fitsOf<T>(types: readonly T[], spelling: number, holds: (type: T) => boolean): number {
  return types.reduce((bits, type, rank) => (holds(type) ? bits | (1 << (spelling * types.length + rank)) : bits), 0);
}

export function typesIn<T>(types: readonly T[], spelling: number, fits: number): T[] {
  return types.filter((_, rank) => fits & (1 << (spelling * types.length + rank)));
}
