// Each decision adds up the evidence for it. A new kind of file adds a row to a table of evidence, and not a branch.

/** A weight, and how far it applies to a case: wholly, not at all, or by some factor. */
export type Evidence<Case> = readonly [weight: number, applies: (subject: Case) => boolean | number];

export function weigh<Case>(table: readonly Evidence<Case>[], subject: Case): number {
  return table.reduce((sum, [weight, applies]) => sum + weight * Number(applies(subject)), 0);
}
