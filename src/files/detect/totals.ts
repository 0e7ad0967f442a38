// Telling totals from rows of data. A firm can be called Total, so a label alone is not enough.

import { show } from "../../base/issues.ts";
import type { Warning } from "../../base/warning.ts";
import type { FileOptions } from "../schema.ts";
import { type Evidence, weigh } from "./evidence.ts";
import { footerOf } from "./footer.ts";
import { ALL_ADD_UP, type Entry, isCandidate, type Proofs, prove } from "./proofs.ts";
import { addTerms, noTerms } from "./sums.ts";
import { type Candidate, isMarked } from "./total-marks.ts";

/** A total that is `unmarked` is shown by nothing but its figures. A `possible` one is kept as a row. */
export type TotalKind = "total" | "unmarked" | "possible";

export interface Finding {
  readonly kind: TotalKind;
  readonly candidate: Candidate;
}

interface Case extends Proofs {
  /** Of the rows in the same form, how many there are and how many add up. */
  alike: number;
  proved: number;
  /** What those prove together. */
  formBits: number;
  followsTotal: boolean;
  /** In several columns, no row has a larger figure, or hardly. */
  isLargest: boolean;
  /** In every column, some row has a larger one. */
  isSmall: boolean;
}

/** In bits, like the proof that they are added to. */
const TOTAL: readonly Evidence<Case>[] = [
  [1, ({ bits }) => bits],
  [16, ({ row }) => row.wording === "sure"],
  [8, ({ row }) => row.wording === "total" || row.wording === "summary"],
  // Total Care is a product, and Max a boy.
  [6, ({ row }) => row.wording === "qualified"],
  [3, ({ row }) => row.wording === "name"],
  [8, ({ row }) => row.hasColon],
  // No row of data has such words for its date or id. Other words may be a slip.
  [6, ({ row }) => row.hasLabelForKey && row.wording !== undefined],
  [4, ({ row }) => row.hasLabelForKey],
  [3, ({ row }) => row.lacksKey],
  [4, ({ row }) => row.lacksDate && (row.wording === "total" || row.wording === "summary")],
  [2, ({ row }) => row.isLast],
  [16, ({ row, isMean }) => isMean && !row.isDated && (row.isApart || row.hasTextForDate || row.wording === "summary")],
  [10, ({ isNearlyAll, bits }) => isNearlyAll && bits < POSSIBLE],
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
  // Ten and twenty make thirty by chance, so one such row in the midst of others needs more.
  [
    -4,
    (each) =>
      each.row.wording === "qualified" && isAmongRows(each.row) && each.alike > 0 && !isHabit(each) && !each.isLargest,
  ],
  // The one firm called Total has a country like the others, and figures like theirs.
  [-1, ({ row, isSmall, isMean, alike, bits }) => row.hasOtherKey && isSmall && !isMean && alike < 2 && bits === 0],
  [8, isHabit],
  [1, (each) => (isHabit(each) ? Math.min(ALL_ADD_UP, each.formBits) : 0)],
  [
    -6,
    ({ row, alike, proved }) => alike > 3 && 2 * proved < alike && row.wording !== "total" && row.wording !== "sure",
  ],
];

const SURE = 16;
const POSSIBLE = 10;
/** From this weight on, a marked row is left out of the sums that other rows are held against. */
const LIKELY = 13;
const MANY_TERMS = 8;

function isHabit({ alike, proved }: Case): boolean {
  return proved > 1 && 2 * proved >= alike;
}

function isAmongRows({ lacksKey, hasLabelForKey, isLast, isApart }: Candidate): boolean {
  return !lacksKey && !hasLabelForKey && !isLast && !isApart;
}

function caseOf(row: Candidate): Case {
  return {
    row,
    bits: 0,
    bitsInForm: 0,
    coversAll: false,
    sumsAllAbove: false,
    isMean: false,
    isNearlyAll: false,
    terms: 0,
    alike: 0,
    proved: 0,
    formBits: 0,
    followsTotal: false,
    isLargest: false,
    isSmall: false,
  };
}

/** Whether a row is a total whatever it adds up to. */
export function isSurelyTotal(row: Candidate): boolean {
  return row.wording !== "share" && weigh(TOTAL, caseOf(row)) >= SURE;
}

export function isSetAside(finding: Finding | undefined): boolean {
  return finding !== undefined && finding.kind !== "possible";
}

/** By line. */
export function findTotals(entries: readonly Entry[], pin: FileOptions["totals"]): Map<number, Finding> {
  const cases = new Map(entries.filter(isCandidate).map((row) => [row as Entry, caseOf(row)]));
  const isTotal = (each: Case): boolean =>
    each.row.wording === "summary" ||
    each.row.wording === "share" ||
    weigh(TOTAL, each) >= (isMarked(each.row) ? LIKELY : SURE);
  const totalCount = (): number => [...cases.values()].filter(isTotal).length;
  // A total stands below its rows, or above them. Subtotals that stand above must be known before one below can add up.
  prove(entries, cases, isTotal, true);
  const foundBelow = totalCount();
  prove(entries.toReversed(), cases, isTotal, false);
  if (totalCount() > foundBelow) prove(entries, cases, isTotal, true);

  const forms = new Map<string, Case[]>();
  for (const each of cases.values()) if (!forms.get(each.row.form)?.push(each)) forms.set(each.row.form, [each]);
  for (const group of forms.values()) {
    const proved = group.filter(({ bits, bitsInForm }) => bits >= ALL_ADD_UP || bitsInForm > 0).length;
    const formBits = group.reduce((sum, { bitsInForm }) => sum + bitsInForm, 0) - Math.log2(forms.size) - group.length;
    // A total of zero proves nothing either way.
    const alike = group.filter(({ row }) => row.amounts.some(Boolean)).length;
    for (const each of group) Object.assign(each, { alike, proved, formBits: Math.max(0, formBits) });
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

  const isSmall = ({ amounts }: Candidate): boolean =>
    amounts.every((amount, measure) => Math.abs(amount) < all.largest[measure]!);

  const findings = new Map<number, Finding>();
  let followsTotal = false;
  for (const entry of entries) {
    const each = cases.get(entry);
    const kind: TotalKind | undefined =
      each && kindOf({ ...each, followsTotal, isLargest: isLargest(each.row), isSmall: isSmall(each.row) }, pin);
    if (kind) findings.set(each!.row.line, { kind, candidate: each!.row });
    followsTotal = kind === "total";
  }
  // One line of an account is often the sum of a few others. A total covers all the rows or many, or has others like it.
  const [lone, other] = [...findings.values()].filter(({ kind }) => kind === "unmarked");
  const proofs = lone && !other ? cases.get(lone.candidate) : undefined;
  if (proofs && !proofs.coversAll && !proofs.isMean && proofs.terms < MANY_TERMS)
    findings.set(proofs.row.line, { candidate: proofs.row, kind: "possible" });

  const isAside = ({ line }: Candidate): boolean => isSetAside(findings.get(line));
  const rows = [...cases.values()].map(({ row }) => row);
  // Where the other rows add up without them, rows of shares are worked out from those.
  const shares = rows.some(isAside) ? rows.filter(({ wording }) => wording === "share") : [];
  for (const candidate of shares) findings.set(candidate.line, { kind: kindInDoubt(pin), candidate });
  const footer = footerOf(entries, isAside, (row) => cases.get(row)!);
  for (const candidate of footer.rows)
    findings.set(candidate.line, { kind: footer.isSure ? "total" : kindInDoubt(pin), candidate });
  return findings;
}

/** For a row past those that were added up. `provedForms` are those of the totals among them, and `isLarge` says it exceeds their sum. */
export function lateKindOf(
  row: Candidate,
  provedForms: ReadonlySet<string>,
  isLarge: boolean,
  pin: FileOptions["totals"],
): TotalKind | undefined {
  const proved = isMarked(row) && provedForms.has(row.form) ? 2 : 0;
  return kindOf(
    { ...caseOf(row), bits: isLarge && row.isLast ? ALL_ADD_UP : 0, alike: proved, proved, formBits: ALL_ADD_UP },
    pin,
  );
}

function kindInDoubt(pin: FileOptions["totals"]): TotalKind {
  return pin === "skip" ? "total" : "possible";
}

function kindOf(each: Case, pin: FileOptions["totals"]): TotalKind | undefined {
  const { row } = each;
  const weight = weigh(TOTAL, each);
  if (weight < POSSIBLE || row.wording === "share") return undefined;
  // A payment that settles some invoices is their sum too.
  if (row.hasOwnId && row.wording === undefined) return kindInDoubt(pin);
  if (weight >= SURE) return isMarked(row) || pin === "skip" ? "total" : "unmarked";
  const hasFigures = row.amounts.some((amount) => !Number.isNaN(amount));
  if (!hasFigures || !(isMarked(row) || row.isFirst || row.isLast)) return undefined;
  return kindInDoubt(pin);
}

export function totalWarning({ kind, candidate: { line, text } }: Finding): Warning | undefined {
  const row = `line ${line}, ${show(text)},`;
  if (kind === "possible") {
    const message = `${row} may be a total of other rows, but too little shows it, so it is kept as a row; to settle it, set totals (--totals skip or keep)`;
    return { code: "possible-total", message, option: "totals" };
  }
  const message = `${row} is the sum or the mean of the rows next to it, and is set aside though it is not called a total; to settle it, set totals (--totals skip or keep)`;
  return kind === "unmarked" ? { code: "unmarked-total", message, option: "totals" } : undefined;
}
