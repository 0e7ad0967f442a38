// Whether a row's figures are the sums of the rows next to it, and how unlikely that would be by chance.

/** One row, or a run of rows that are no totals. Each list has one number for each measure. */
export interface Terms {
  readonly amounts: number[];
  /** How many of the rows have a figure other than zero there. */
  readonly counts: number[];
  /** The largest of them, whatever its sign. */
  readonly largest: number[];
}

/** A row that may be a total. */
export interface Figures extends Terms {
  /** The worth of each figure's last digit. */
  readonly units: readonly number[];
}

export interface Proof {
  /** Minus the logarithm of the chance that the figures agree by accident. */
  readonly bits: number;
  /** How many of its figures add up, of how many that could; and the most rows that any of them is the sum of. */
  readonly matched: number;
  readonly tried: number;
  readonly terms: number;
  readonly isExact: boolean;
  /** Each, or more than one, is larger than any of its terms, so that they are not just what remains where others cancel out. */
  readonly exceedsTerms: boolean;
}

export function noTerms(measures: number): Terms {
  return {
    amounts: new Array(measures).fill(0),
    counts: new Array(measures).fill(0),
    largest: new Array(measures).fill(0),
  };
}

export function addTerms(sum: Terms, more: Terms): void {
  for (let measure = 0; measure < sum.amounts.length; measure++) {
    sum.amounts[measure]! += more.amounts[measure]! || 0;
    sum.counts[measure]! += more.counts[measure]!;
    sum.largest[measure] = Math.max(sum.largest[measure]!, more.largest[measure]!);
  }
}

const MOST_BITS = 24;

/** Undefined if none of the figures is the sum of its column. */
export function proofOf({ amounts, units }: Figures, sum: Terms): Proof | undefined {
  let [bits, matched, tried, terms, isExact, larger] = [0, 0, 0, 0, true, 0];
  for (let measure = 0; measure < amounts.length; measure++) {
    const total = amounts[measure]!;
    if (!total) continue;
    tried++;
    const unit = units[measure]!;
    const noise = 1e-9 * Math.abs(total);
    const difference = Math.max(0, Math.abs(total - sum.amounts[measure]!) - noise);
    // Figures that were each rounded after the total was taken miss it by a little.
    const slack = Math.min((sum.counts[measure]! * unit) / 2, 0.005 * Math.abs(total));
    if (sum.counts[measure] === 0 || difference > slack) continue;
    // Beside a figure that is the total already, the others prove nothing.
    const count = Math.abs(Math.abs(total) - sum.largest[measure]!) <= difference + noise ? 1 : sum.counts[measure]!;
    matched++;
    terms = Math.max(terms, count);
    if (Math.abs(total) >= sum.largest[measure]!) larger++;
    isExact &&= difference === 0;
    // Any figures that go up in even steps from zero have the third as the sum of the first two.
    const isThirdStep = count === 2 && Math.abs(Math.abs(total) - 1.5 * sum.largest[measure]!) <= noise;
    // A column that copies another, or a figure that is only carried down, says nothing new.
    if (count > 1 && !isThirdStep && amounts.indexOf(total) === measure)
      bits += Math.min(MOST_BITS, Math.log2(1 + Math.abs(total) / (roundness(total, unit) + 2 * difference)));
  }
  const exceedsTerms = larger >= Math.min(2, matched);
  return matched === 0 ? undefined : { bits, matched, tried, terms, isExact, exceedsTerms };
}

/** Where figures are withheld or rounded to fives, a total misses the sum of its rows by more than their last digits. */
export function isNearly({ amounts }: Terms, sum: Terms): boolean {
  const near = amounts.filter(
    (amount, measure) =>
      sum.counts[measure]! > 4 &&
      amount > 2 * sum.largest[measure]! &&
      Math.abs(amount - sum.amounts[measure]!) < 0.02 * amount,
  );
  return near.length > 1;
}

/** Whether each figure is the mean of its column, to its last digit, and they have digits enough to rule out chance. */
export function isMean({ amounts, units }: Figures, sum: Terms): boolean {
  const given = [...amounts.keys()].filter((measure) => !Number.isNaN(amounts[measure]));
  // Zeros are not counted among a column's terms, so the fullest column may know the number of rows better.
  const fits = (measure: number): boolean =>
    [sum.counts[measure]!, Math.max(...sum.counts)].some(
      (count) => count > 2 && Math.abs(amounts[measure]! - sum.amounts[measure]! / count) <= 0.51 * units[measure]!,
    );
  const spread = (measure: number): number => (sum.largest[measure]! - Math.abs(amounts[measure]!)) / units[measure]!;
  return given.every(fits) && given.reduce((odds, measure) => odds * spread(measure), 1) > 1000;
}

/** 500 is no more telling than 5. */
function roundness(value: number, unit: number): number {
  let step = unit;
  for (let digits = Math.round(value / unit); digits !== 0 && digits % 10 === 0; digits /= 10) step *= 10;
  return step;
}

/** No single row is larger than this many others together. */
const MANY_ROWS = 100;

/** For where not all the rows can be added up: whether each figure is at least the sum of some of them. */
export function exceeds({ amounts }: Terms, sum: Terms): boolean {
  const measures = [...amounts.keys()].filter((measure) => amounts[measure] && sum.counts[measure]! >= MANY_ROWS);
  return measures.some((measure) => sum.amounts[measure]! > 0 && amounts[measure]! >= sum.amounts[measure]!);
}
