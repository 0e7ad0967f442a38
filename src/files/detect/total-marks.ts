// What sets a row apart from those that it may be the total of, other than its figures.

import { type Measure, measuresOf, readAmount } from "./amounts.ts";
import { isTyped } from "./categories.ts";
import { COLUMNS_SEEN, type GridRow } from "./grid.ts";
import type { ColumnPattern, Pattern } from "./pattern.ts";
import { addTerms, type Figures, noTerms, type Terms } from "./sums.ts";
import { findTotals } from "./totals.ts";
import { isEverydayWord, type TotalWording, totalWordingOf } from "./wording.ts";

/** How to look at one table's rows for totals. */
export interface TotalsGuide {
  readonly pattern: Pattern;
  readonly measures: readonly Measure[];
  /** The columns that say what a row is about, and that every row of data fills. */
  readonly keys: readonly number[];
  /** Whether the first rows have totals among them, and what the others add up to. */
  readonly hasTotals: boolean;
  readonly sample: Terms;
  /** Most rows have `total` among their words, so that it means nothing. */
  readonly isWordy: boolean;
}

/** Where a row stands. */
export interface Standing {
  /** It is the first row, or no row of data follows it. */
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** A gap or a rule lies above it. */
  readonly isApart: boolean;
}

export interface Candidate extends Figures, Standing {
  readonly line: number;
  readonly text: string;
  readonly wording: TotalWording | undefined;
  readonly hasColon: boolean;
  readonly isLoneLabel: boolean;
  /** It has words where the other rows have a date or a number for their key. */
  readonly hasLabelForKey: boolean;
  readonly lacksKey: boolean;
  readonly lacksFirstKey: boolean;
  /** It has a date or the like of its own, as a total seldom has. */
  readonly isDated: boolean;
  readonly lacksDate: boolean;
  /** Its first key is text, where most rows have a date or a number. */
  readonly hasTextForDate: boolean;
  /** It has a date, and a value in a column where no two rows have the same. */
  readonly hasOwnId: boolean;
  /** Beside its label, it says what it is about as the other rows do, such as by a country. */
  readonly hasOtherKey: boolean;
  /** The same for rows that are marked in the same way. */
  readonly form: string;
}

export function totalsGuideOf(pattern: Pattern): TotalsGuide {
  const { rows, used, columns } = pattern;
  const measures = measuresOf(pattern);
  // Numbers in the first column are ids, though they may be figures too.
  const labels = used.filter(
    (column) =>
      columns[column]!.category !== "number" ||
      column === used[0] ||
      (columns[column]!.hasYears && !measures.some((measure) => measure.column === column)),
  );
  const isWorded = (row: GridRow): boolean => labels.some((column) => wordingAt(row, column) === "qualified");
  const isWordy = measures.length > 0 && rows.filter(isWorded).length > 0.6 * rows.length && rows.length > 2;
  const lacks = (row: GridRow, column: number): boolean => isMissing(row.cells[column]);
  const keys = labels.filter((column) => 2 * rows.filter((row) => lacks(row, column)).length < rows.length);
  const first = { pattern, measures, keys, isWordy, hasTotals: false, sample: noTerms(measures.length) };

  const candidates = rows.map((row, index) =>
    candidateOf(row, { isFirst: index === 0, isLast: index === rows.length - 1, isApart: false }, first),
  );
  const totals = candidates.some(isMarked) ? findTotals(candidates, undefined) : new Map();
  const plain = [...rows.keys()].filter(
    (index) => !totals.has(rows[index]!.line) && !(candidates[index]!.wording && candidates[index]!.lacksKey),
  );
  for (const index of plain) addTerms(first.sample, candidates[index]!);
  return {
    ...first,
    keys: keys.filter((column) => !plain.some((index) => lacks(rows[index]!, column))),
    hasTotals: totals.size > 0,
  };
}

/** Reports put a dash where a total has no key. */
function isMissing(cell = ""): boolean {
  return /^-{0,3}$/.test(cell);
}

function wordingAt(row: GridRow, column: number): TotalWording | undefined {
  const isText = row.categories()[column] === "text";
  return isText ? totalWordingOf(row.cells[column]!) : undefined;
}

/** Where most of the other labels have a colon, it sets none apart. */
function hasColons(column: ColumnPattern | undefined): boolean {
  const texts = [...(column?.texts.keys() ?? [])].filter((text) => !totalWordingOf(text));
  return texts.length > 2 && 2 * texts.filter((text) => text.includes(":")).length > texts.length;
}

export function isMarked({ wording, lacksKey, hasLabelForKey }: Candidate): boolean {
  return wording !== undefined || lacksKey || hasLabelForKey;
}

const WORDINGS: readonly TotalWording[] = ["sure", "total", "summary", "share", "qualified", "name"];

export function candidateOf(
  row: GridRow,
  standing: Standing,
  { pattern, measures, keys, isWordy }: TotalsGuide,
): Candidate {
  const categories = row.categories();
  const amounts = measures.map(({ column, mark }) => {
    const bytes = Buffer.from(categories[column] === "number" ? row.cells[column]! : "");
    return readAmount(bytes, 0, bytes.length, mark, { value: 0, unit: 1 });
  });
  const lacking = keys.filter((column) => isMissing(row.cells[column]));
  const wordings = Array.from({ length: Math.min(row.span, COLUMNS_SEEN) }, (_, column) => wordingAt(row, column)).map(
    (kind) => (isWordy && kind === "qualified" ? undefined : kind),
  );
  // Words in a column that is seldom filled are a remark on the row, unless they stand in for its keys.
  const isRemark = (column: number): boolean =>
    (pattern.columns[column]?.filled ?? 0) < 0.5 && lacking.length === 0 && column > (measures[0]?.column ?? 0);
  const isValue = (column: number): boolean =>
    column > row.first && lacking.length === 0 && isEverydayWord(row.cells[column]!);
  const wording = WORDINGS.find((kind) =>
    wordings.some((other, column) => other === kind && !isRemark(column) && !isValue(column)),
  );
  const place = wording ? wordings.indexOf(wording) : row.first;
  const typedKeys = keys.filter((column) => isTyped(pattern.columns[column]!.category));
  const isOverValues = (column: number): boolean =>
    categories[column] === "text" &&
    pattern.typed.includes(column) &&
    (pattern.columns[column]!.texts.size < 3 || wording !== undefined);
  const isDated = typedKeys.some(
    (column) => categories[column] === pattern.columns[column]!.category && !pattern.columns[column]!.hasYears,
  );
  const isId = (column: number): boolean =>
    categories[column] === "text" && pattern.columns[column]!.texts.size >= 0.9 * pattern.rows.length;
  const isOtherKey = (column: number): boolean =>
    categories[column] === "text" && wordings[column] === undefined && pattern.columns[column]!.texts.size > 2;
  return {
    ...standing,
    line: row.line,
    text: row.cells.slice(0, COLUMNS_SEEN).filter(Boolean).join(", ").slice(0, 200),
    amounts: amounts.map(({ value }) => value),
    units: amounts.map(({ unit }) => unit),
    counts: amounts.map(({ value }) => (value ? 1 : 0)),
    largest: amounts.map(({ value }) => Math.abs(value) || 0),
    wording,
    hasColon:
      wording !== undefined &&
      wording !== "qualified" &&
      /\D:/.test(row.cells[place]!) &&
      !hasColons(pattern.columns[place]),
    isLoneLabel: row.filled === 1 && categories[row.first] === "text",
    hasLabelForKey: isOverValues(place) && (wording !== undefined || typedKeys.includes(place)),
    lacksKey: lacking.length > 0,
    lacksFirstKey: lacking.includes(pattern.used[0]!),
    lacksDate: lacking.some((column) => typedKeys.includes(column)),
    hasTextForDate: typedKeys.includes(row.first) && categories[row.first] === "text",
    isDated,
    hasOwnId: isDated && keys.some(isId),
    hasOtherKey: lacking.length === 0 && keys.some(isOtherKey),
    form:
      wording || lacking.length > 0
        ? `${wording} ${place} ${lacking}`
        : (keys.map((column) => (categories[column] === "text" ? row.cells[column] : "")).findLast(Boolean) ?? ""),
  };
}
