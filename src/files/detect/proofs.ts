// Looking for the rows that a candidate is the total of, among those on one side of it.

import { addTerms, isMean, isNearly, noTerms, type Proof, proofOf, type Terms } from "./sums.ts";
import { type Candidate, isMarked } from "./total-marks.ts";

/** A table's rows in order: those that may be totals one by one, and the others in runs. */
export type Entry = Candidate | Terms;

export function isCandidate(entry: Entry): entry is Candidate {
  return "line" in entry;
}

/** What is found out about a candidate. */
export interface Proofs {
  readonly row: Candidate;
  /** How far its figures show it to be a sum, in bits, less what so many tries would give by chance. */
  bits: number;
  /** The same for the rows since the last one in its form, which is a single try. */
  bitsInForm: number;
  /** It is the sum of all the rows on one side of it, and there are none on the other. */
  coversAll: boolean;
  /** It is the sum of all the several rows above it, as far as most of its figures show. */
  sumsAllAbove: boolean;
  /** It is the mean of all the rows above it, and near the end. Among many other rows, one would be so by chance. */
  isMean: boolean;
  /** It is within a fiftieth of the sum of all the rows on one side of it. */
  isNearlyAll: boolean;
  /** The most rows that all its figures are the sums of. */
  terms: number;
}

/** What it counts for that every figure of a marked row adds up; and that some do. */
export const ALL_ADD_UP = 10;
const SOME_ADD_UP = 4;
/** With fewer bits, and no word for a total, a row may be the third of 1, 2, 3 and have a slip in its key. */
const SMALL_FIGURES = 4;

/** So many rows may follow a table's grand total or its mean. */
const MOST_FOOTER_ROWS = 4;

/** A group starts after one of this many totals, or anywhere among this many rows. */
const MOST_STARTS = 64;
/** With more candidates than this, a group that starts just anywhere proves too little to be worth the search. */
const MANY_CANDIDATES = 4000;
const MOST_FORMS = 64;

/** A row that says `total` and is not proved may be one all the same, so rows are added up with and without such. */
type Sums = readonly [all: Terms, unworded: Terms];

/** The rows that could be a table's last total and what follows it. */
export function endingOf(entries: readonly Entry[]): Candidate[] {
  const last = entries.slice(-MOST_FOOTER_ROWS - 1);
  return last.slice(last.findLastIndex((entry) => !isCandidate(entry)) + 1) as Candidate[];
}

/** `isTotal` says which candidates are not to be added up themselves. */
export function prove<Case extends Proofs>(
  entries: readonly Entry[],
  cases: ReadonlyMap<Entry, Case>,
  isTotal: (each: Case) => boolean,
  isFromTop: boolean,
): void {
  const measures = entries[0]?.amounts.length ?? 0;
  const newSums = (): Sums => [noTerms(measures), noTerms(measures)];
  const isWorded = (entry: Entry): boolean => cases.get(entry)?.row.wording !== undefined;
  const unworded = [...cases.values()].filter(({ row }) => row.wording === undefined);
  const markedCount = unworded.filter(({ row }) => isMarked(row)).length;
  const whole = newSums();
  const groups: Sums[] = [];
  const sinceForm = new Map(recurringForms(unworded).map((form) => [form, noTerms(measures)]));
  const terms: Entry[] = [];
  const ending = endingOf(entries);
  let startsGroup = false;

  function tryGroups(each: Case): void {
    const { row } = each;
    const tries = row.wording ? 1 : isMarked(row) ? markedCount : unworded.length;
    const tryOut = (sum: Terms, isGroup: boolean, chances: number): Proof | undefined => {
      const proof = proofOf(row, sum);
      if (!proof) return undefined;
      each.bits = Math.max(each.bits, bitsOf(proof, row, isGroup, chances));
      if (proof.matched === proof.tried) each.terms = Math.max(each.terms, proof.terms);
      return proof;
    };
    const isAtEdge = row.isFirst || row.isLast;
    const [ofAll, ofUnworded] = whole.map((sum) => tryOut(sum, true, isAtEdge ? 1 : tries));
    each.coversAll ||= isAtEdge && (ofAll ?? ofUnworded) !== undefined;
    each.sumsAllAbove ||= isFromTop && ofAll !== undefined && ofAll.terms > 1 && 2 * ofAll.matched >= ofAll.tried;
    each.isMean ||= isFromTop && ending.includes(row) && isMean(row, whole[0]);
    each.isNearlyAll ||= isAtEdge && isNearly(row, whole[0]);
    for (const sums of groups) for (const sum of sums) tryOut(sum, true, tries);
    const recent = noTerms(measures);
    for (const term of tries > MANY_CANDIDATES ? [] : terms.slice(-MOST_STARTS).reverse()) {
      addTerms(recent, term);
      tryOut(recent, false, tries * MOST_STARTS);
    }
    const proof = sinceForm.has(row.form) ? proofOf(row, sinceForm.get(row.form)!) : undefined;
    if (proof && 2 * proof.matched > proof.tried) each.bitsInForm = Math.max(each.bitsInForm, proof.bits);
  }

  for (const entry of entries) {
    const each = cases.get(entry);
    if (each && (isMarked(each.row) || !each.row.isDated)) tryGroups(each);
    if (each && isTotal(each)) startsGroup = true;
    else {
      if ((startsGroup || each?.row.isApart) && groups.push(newSums()) > MOST_STARTS) groups.shift();
      for (const [all, plain] of [whole, ...groups]) {
        addTerms(all, entry);
        if (!isWorded(entry)) addTerms(plain, entry);
      }
      for (const sum of sinceForm.values()) addTerms(sum, entry);
      terms.push(entry);
      startsGroup = isWorded(entry);
    }
    if (each && sinceForm.has(each.row.form)) sinceForm.set(each.row.form, noTerms(measures));
  }
}

/** The commonest of those that several rows have. */
function recurringForms(cases: readonly Proofs[]): string[] {
  const counts = new Map<string, number>();
  for (const { row } of cases) counts.set(row.form, (counts.get(row.form) ?? 0) + 1);
  const recurring = [...counts].filter(([form, count]) => form !== "" && count > 1).sort(([, a], [, b]) => b - a);
  return recurring.slice(0, MOST_FORMS).map(([form]) => form);
}

/** `isGroup` if the rows run back to the top or to another total. `chances` is how many such tries there are. */
function bitsOf(proof: Proof, row: Candidate, isGroup: boolean, chances: number): number {
  const { bits, matched, tried, terms } = proof;
  const beyondChance = bits - Math.log2((chances * tried) / matched);
  const isComplete = isGroup && matched === tried;
  if (terms < 2 && [undefined, "name", "summary"].includes(row.wording)) return 0;
  // It is unlikely in itself that one row is as large as many others.
  const forSize = Math.min(4, Math.log2(Math.max(1, terms - 1)));
  if (row.wording)
    return Math.max(beyondChance, isComplete ? ALL_ADD_UP + forSize : isGroup && terms > 1 ? SOME_ADD_UP : 0);
  if (!(proof.exceedsTerms || isMarked(row)) || (matched === 1 && (!proof.isExact || tried > 3))) return 0;
  const forMark = row.hasLabelForKey && bits < SMALL_FIGURES ? SOME_ADD_UP : ALL_ADD_UP;
  return Math.max(beyondChance + forSize, isMarked(row) && isComplete ? forMark : 0);
}
