// Setting totals aside. The table is added up in a pass of its own, and only once some row may be one.

import { lazy } from "../../../base/cache.ts";
import { limits } from "../../../base/limits.ts";
import type { Warning } from "../../../base/warning.ts";
import { ROW_CELL } from "../../codes.ts";
import { readAmount } from "../../detect/amounts.ts";
import { groupHeadings } from "../../detect/group-headings.ts";
import { type Entry, isCandidate } from "../../detect/proofs.ts";
import { addTerms, exceeds, noTerms, type Terms } from "../../detect/sums.ts";
import { type Candidate, isMarked } from "../../detect/total-marks.ts";
import { type Finding, findTotals, isSetAside, isSurelyTotal, lateKindOf, totalWarning } from "../../detect/totals.ts";
import { type CellBatch, setAside } from "../cells.ts";
import { type Body, type BodyBatch, bodyBatches } from "./body.ts";
import type { Grid } from "./grid.ts";

export interface Totals {
  setAside(rows: BodyBatch): Promise<void>;
  warnings(): Warning[];
}

interface Sums {
  readonly findings: ReadonlyMap<number, Finding>;
  readonly headingLines: ReadonlySet<number>;
  /** The last line that was added up, what all came to, and the forms of the rows that proved to be totals. */
  readonly lastLine: number;
  readonly sum: Terms;
  readonly provedForms: ReadonlySet<string>;
}

const MOST_CANDIDATES = 50_000;

/** In a small table, each row is tried as a total. */
export function totalsOf(grid: Grid, body: Body, isSmall: boolean): Totals {
  const sums = lazy(() => addUp(grid, body, isSmall));
  const warnings = new Map<string, Warning>();
  const hasTotals = body.guide.measures.length > 0 && body.pinned.totals !== "keep" && !body.pinned.keepAll;

  function isTotal(
    { findings, lastLine, sum, provedForms }: Sums,
    line: number,
    candidate: Candidate | undefined,
  ): boolean {
    const kind =
      line > lastLine && candidate && lateKindOf(candidate, provedForms, exceeds(candidate, sum), body.pinned.totals);
    const finding = kind ? { kind, candidate } : findings.get(line);
    const warning = finding && totalWarning(finding);
    if (warning && !warnings.has(warning.code)) warnings.set(warning.code, warning);
    return isSetAside(finding);
  }

  return {
    async setAside({ batch, candidates }) {
      if (!hasTotals || (!isSmall && candidates.size === 0)) return;
      const known = isSmall || ![...candidates.values()].every(isSurelyTotal) ? await sums() : undefined;
      setAside(batch, (row) => {
        const line = batch.lines[row]!;
        if (known?.headingLines.has(line)) return "heading";
        return (known ? isTotal(known, line, candidates.get(line)) : candidates.has(line)) ? "total" : undefined;
      });
    },
    warnings: () => [...warnings.values()],
  };
}

async function addUp(grid: Grid, body: Body, suspectsAll: boolean): Promise<Sums> {
  const { layout, guide } = body;
  const mostRows = limits.summedCells / layout.width;
  const entries: Entry[] = [];
  let [rowCount, lastLine] = [0, 0];
  const isFull = (): boolean => rowCount >= mostRows || entries.length >= 2 * MOST_CANDIDATES;
  for await (const { batch, candidates } of bodyBatches(grid, body, { suspectsAll })) {
    for (let row = 0; row < batch.rowCount && !isFull(); row++, rowCount++) {
      lastLine = batch.lines[row]!;
      const candidate = candidates.size > 0 ? candidates.get(lastLine) : undefined;
      if (candidate) entries.push(candidate);
      else {
        if (entries.length === 0 || isCandidate(entries.at(-1)!)) entries.push(noTerms(guide.measures.length));
        addRow(entries.at(-1)!, batch, batch.rows[row]!, body);
      }
    }
    if (isFull()) break;
  }

  const findings = findTotals(entries, body.pinned.totals);
  const sum = noTerms(guide.measures.length);
  for (const entry of entries) if (!(isCandidate(entry) && findings.has(entry.line))) addTerms(sum, entry);
  const proved = [...findings.values()].filter(({ kind, candidate }) => kind === "total" && isMarked(candidate));
  const headings =
    body.pinned.notes === "keep" ? [] : groupHeadings(entries, ({ line }) => isSetAside(findings.get(line)));
  return {
    findings,
    headingLines: new Set(headings.map(({ line }) => line)),
    lastLine,
    sum,
    provedForms: new Set(proved.map(({ candidate }) => candidate.form)),
  };
}

const amount = { value: 0.5, unit: 0.5 };

function addRow(sum: Terms, { kinds, text, starts, ends }: CellBatch, row: number, { layout, guide }: Body): void {
  if (kinds[row] !== ROW_CELL) return;
  for (let measure = 0; measure < guide.measures.length; measure++) {
    const { column, mark } = guide.measures[measure]!;
    const cell = row + 1 + column - layout.margin;
    const { value } = readAmount(text.bytes, starts[cell]!, ends[cell]!, mark, amount);
    if (!value) continue;
    sum.amounts[measure]! += value;
    sum.counts[measure]!++;
    sum.largest[measure] = Math.max(sum.largest[measure]!, Math.abs(value));
  }
}
