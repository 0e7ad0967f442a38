// Telling totals from rows of data. A firm can be called Total, so a label alone is not enough.

import { show } from "../../base/issues.ts";
import type { Warning } from "../../base/warning.ts";
import type { FileOptions } from "../schema.ts";
import { type Evidence, weigh } from "./evidence.ts";
import { addTerms, noTerms, type Proof, proofOf, type Terms } from "./sums.ts";
import { type Candidate, isMarked } from "./total-marks.ts";

/** A table's rows in order: those that may be totals one by one, and the others in runs. */
export type Entry = Candidate | Terms;

/** A total that is `unmarked` is shown by nothing but its figures. A `possible` one is kept as a row. */
export type Verdict = "total" | "unmarked" | "possible";

export interface Finding {
  readonly verdict: Verdict;
  readonly candidate: Candidate;
}

interface Case {
  readonly row: Candidate;
  /** How far its figures show it to be a sum, in bits. */
  bits: number;
  /** Of the rows in the same form, how many there are and how many add up. */
  alike: number;
  proved: number;
  followsTotal: boolean;
  /** In several columns, no row has a larger figure, or hardly. */
  isLargest: boolean;
}

/** In bits, like the proof that they are added to. */
const TOTAL: readonly Evidence<Case>[] = [
  [1, ({ bits }) => bits],
  [8, ({ row }) => row.wording === "total" || row.wording === "summary"],
  // Total Care is a product, and Max a boy.
  [6, ({ row }) => row.wording === "qualified"],
  [3, ({ row }) => row.wording === "name"],
  [8, ({ row }) => row.hasColon],
  // No row of data has such words for its date or id. Other words may be a slip.
  [7, ({ row }) => row.hasLabelForKey && row.wording !== undefined],
  [3, ({ row }) => row.hasLabelForKey],
  [3, ({ row }) => row.lacksKey],
  [4, ({ row }) => row.lacksDate && (row.wording === "total" || row.wording === "summary")],
  [2, ({ row }) => row.isLast],
  // Where the rows are of several years or kinds, a total is not the sum of those next to it.
  [4, ({ row, isLargest, bits }) => isLargest && row.wording !== undefined && bits === 0],
  [8, ({ row, bits }) => row.isLast && row.isApart && (row.wording !== undefined || bits > 0)],
  // An average or a count goes with the total above it.
  [
    11,
    ({ row, followsTotal }) =>
      followsTotal &&
      row.wording !== undefined &&
      (row.wording !== "qualified" || row.lacksKey) &&
      (row.wording !== "name" || row.isLast),
  ],
  [8, ({ alike, proved }) => proved > 1 && 2 * proved >= alike],
  [-6, ({ row, alike, proved }) => alike > 3 && 2 * proved < alike && row.wording !== "total"],
];

const SURE = 16;
const POSSIBLE = 10;
/** What it counts for that every figure of a marked row adds up, however small they are; and that some do. */
const ALL_ADD_UP = 10;
const SOME_ADD_UP = 4;
/** A group is looked for among this many rows, and between any two totals. */
const LONGEST_WALK = 64;

function isCandidate(entry: Entry): entry is Candidate {
  return "line" in entry;
}

function caseOf(row: Candidate): Case {
  return { row, bits: 0, alike: 0, proved: 0, followsTotal: false, isLargest: false };
}

/** Whether a row is a total whatever it adds up to. */
export function isSurelyTotal(row: Candidate): boolean {
  return weigh(TOTAL, caseOf(row)) >= SURE;
}

/** By line. */
export function findTotals(entries: readonly Entry[], pin: FileOptions["totals"]): Map<number, Finding> {
  const cases = new Map(entries.filter(isCandidate).map((row) => [row as Entry, caseOf(row)]));
  const unworded = [...cases.values()].filter(({ row }) => row.wording === undefined);
  const trials = [unworded.length, unworded.filter(({ row }) => isMarked(row)).length] as const;
  // A total stands below its rows, or above them.
  for (const ordered of [entries, entries.toReversed()]) prove(ordered, cases, trials);

  const forms = new Map<string, Case[]>();
  for (const each of cases.values())
    forms
      .set(each.row.form, forms.get(each.row.form) ?? [])
      .get(each.row.form)!
      .push(each);
  for (const group of forms.values()) {
    const proved = group.filter(({ bits }) => bits >= ALL_ADD_UP).length;
    for (const each of group) Object.assign(each, { alike: group.length, proved });
  }

  const all = noTerms(entries[0]?.amounts.length ?? 0);
  for (const entry of entries) addTerms(all, entry);
  const isLargest = ({ amounts }: Candidate): boolean =>
    amounts.filter(
      (amount, measure) =>
        all.counts[measure]! > 8 &&
        amount >= 0.9 * all.largest[measure]! &&
        amount * all.counts[measure]! > 4 * all.amounts[measure]!,
    ).length > 1;

  const findings = new Map<number, Finding>();
  let followsTotal = false;
  for (const entry of entries) {
    const each = cases.get(entry);
    const verdict: Verdict | undefined =
      each && verdictOf({ ...each, followsTotal, isLargest: isLargest(each.row) }, pin);
    if (verdict) findings.set(each!.row.line, { verdict, candidate: each!.row });
    followsTotal = verdict === "total";
  }
  return findings;
}

/** For a row past those that were added up. `found` are the totals among those, and `isLarge` says it exceeds their sum. */
export function lateVerdict(
  row: Candidate,
  provedForms: ReadonlySet<string>,
  isLarge: boolean,
  pin: FileOptions["totals"],
): Verdict | undefined {
  const proved = isMarked(row) && provedForms.has(row.form) ? 2 : 0;
  return verdictOf(
    { ...caseOf(row), bits: isLarge && row.isLast ? ALL_ADD_UP : proved * 3, alike: proved, proved },
    pin,
  );
}

function verdictOf(each: Case, pin: FileOptions["totals"]): Verdict | undefined {
  const { row } = each;
  const weight = weigh(TOTAL, each);
  if (weight < POSSIBLE) return undefined;
  if (weight >= SURE) return isMarked(row) || pin === "skip" ? "total" : "unmarked";
  const hasFigures = row.amounts.some((amount) => !Number.isNaN(amount));
  if (!hasFigures || !(isMarked(row) || row.isFirst || row.isLast)) return undefined;
  return pin === "skip" ? "total" : "possible";
}

/** Gives each case the bits of the best group of rows before it that it is the sum of. */
function prove(
  entries: readonly Entry[],
  cases: ReadonlyMap<Entry, Case>,
  trials: readonly [all: number, marked: number],
): void {
  const measures = entries[0]?.amounts.length ?? 0;
  const isTotal = (entry: Entry): boolean => {
    const each = cases.get(entry);
    return (
      each !== undefined &&
      (each.row.wording === "summary" || weigh(TOTAL, each) >= (isMarked(each.row) ? ALL_ADD_UP + 3 : SURE))
    );
  };
  /** The rows so far that are no totals, each with whether a group may start at it. */
  const terms: { entry: Entry; isWorded: boolean; startsGroup: boolean }[] = [];
  // A row that says `total` and is not proved may be one all the same, so sums are tried with and without such rows.
  const [all, unworded] = [noTerms(measures), noTerms(measures)];
  let [startsGroup, hasWorded] = [true, false];

  for (const [index, entry] of entries.entries()) {
    const each = cases.get(entry);
    if (each && !isTotal(entry) && (isMarked(each.row) || !each.row.isDated)) {
      const { row } = each;
      const isEdge = (row.isFirst || row.isLast) && index > 0;
      const tries = row.wording ? 1 : trials[isMarked(row) ? 1 : 0];
      const tryOut = (sum: Terms, isGroup: boolean, isWhole: boolean): void => {
        const proof = proofOf(row, sum);
        if (proof) each.bits = Math.max(each.bits, bitsOf(proof, row, isGroup, isWhole && isEdge ? 1 : tries));
      };
      for (const keepsWorded of hasWorded ? [true, false] : [true]) {
        tryOut(keepsWorded ? all : unworded, true, true);
        const sum = noTerms(measures);
        for (
          let back = terms.length - 1, steps = 0;
          back > 0 && steps < (isMarked(row) ? 32 : 1) * LONGEST_WALK;
          back--, steps++
        ) {
          const term = terms[back]!;
          if (keepsWorded || !term.isWorded) addTerms(sum, term.entry);
          if (term.startsGroup || steps < LONGEST_WALK) tryOut(sum, term.startsGroup, false);
          if (term.startsGroup && steps > LONGEST_WALK && tries > LONGEST_WALK) break;
        }
      }
    }
    if (isTotal(entry)) startsGroup = true;
    else {
      const isWorded = each?.row.wording !== undefined;
      terms.push({ entry, isWorded, startsGroup: startsGroup || Boolean(each?.row.isApart) });
      addTerms(all, entry);
      if (!isWorded) addTerms(unworded, entry);
      [startsGroup, hasWorded] = [isWorded, hasWorded || isWorded];
    }
  }
}

/** `isGroup` if the rows run back to the top or to another total. `tries` is how many rows had the same chance. */
function bitsOf(
  { bits, matched, tried, terms, isExact, exceedsTerms }: Proof,
  row: Candidate,
  isGroup: boolean,
  tries: number,
): number {
  const byChance = Math.log2(tries) + (isGroup ? 0 : Math.log2(LONGEST_WALK)) + Math.log2(tried / matched);
  if (terms < 2 && (row.wording === "name" || row.wording === "summary")) return 0;
  if (row.wording)
    return Math.max(bits - byChance, isGroup ? (matched === tried ? ALL_ADD_UP : terms > 1 ? SOME_ADD_UP : 0) : 0);
  if (terms < 2 || !(exceedsTerms || isMarked(row)) || (matched === 1 && (!isExact || tried > 3))) return 0;
  // It is unlikely in itself that one row is as large as many others.
  const proved = bits + Math.min(4, Math.log2(terms - 1)) - byChance;
  return Math.max(proved, isMarked(row) && isGroup && matched === tried ? ALL_ADD_UP : 0);
}

export function totalWarning({ verdict, candidate: { line, text } }: Finding): Warning | undefined {
  const row = `line ${line}, ${show(text)},`;
  if (verdict === "possible") {
    const message = `${row} may be a total of other rows, but too little shows it, so it is kept as a row; to settle it, set totals (--totals skip or keep)`;
    return { code: "possible-total", message };
  }
  const message = `${row} is the sum of the rows next to it, and is set aside though it is not called a total; to settle it, set totals (--totals skip or keep)`;
  return verdict === "unmarked" ? { code: "unmarked-total", message } : undefined;
}
