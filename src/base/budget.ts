// Limits on single things do not bound their product: a wide record times a long list, a big enum times many fields.
// So the work whose amount a caller's definitions decide is counted as it is done, against one budget for the request.
// All of that work is synchronous, which is why the count can live here and need not be passed to every function.
import { LimitError } from "./errors.ts";
import { type Failure, failWith } from "./issues.ts";
import { enforceLimit } from "./limits.ts";

/** Filling memory takes time too. */
const BYTES_PER_STEP = 16;

let current: { steps: number; bytes: number } | undefined;
let bytesEverCounted = 0;

/** Runs `work` on a fresh budget, or on the one that is already open. */
export function budgeted<T>(work: () => T): T {
  if (current) return work();
  current = { steps: 0, bytes: 0 };
  try {
    return work();
  } finally {
    current = undefined;
  }
}

/** Like `budgeted`, for reading one input: outside a request, going past the budget is an issue with that input. */
export function budgetedRead<T>(input: unknown, read: () => T): T | Failure {
  if (current) return read();
  try {
    return budgeted(read);
  } catch (error) {
    if (isOverBudget(error)) return failWith("limit", input, error.message);
    throw error;
  }
}

export function isBudgeted(): boolean {
  return current !== undefined;
}

export function isOverBudget(error: unknown): error is LimitError {
  return error instanceof LimitError && (error.limit === "workSteps" || error.limit === "workBytes");
}

/** Counts time. A step is about what it takes to read one small value. */
export function countSteps(steps: number): void {
  if (!current) return;
  current.steps += steps;
  enforceLimit("workSteps", current.steps, "the work that is asked for");
}

/** Counts memory, by an estimate of what is about to be built. */
export function countBytes(bytes: number): void {
  bytesEverCounted += bytes;
  if (!current) return;
  current.bytes += bytes;
  enforceLimit("workBytes", current.bytes, "the memory that is asked for");
  countSteps(bytes / BYTES_PER_STEP);
}

/** Runs work that keeps nothing of what it builds, and gives its memory back to the budget. */
export function withScratchMemory(work: () => void): void {
  const before = current?.bytes ?? 0;
  work();
  if (current) current.bytes = before;
}

/** Never falls. No cache can have grown by more than this has. */
export function totalBytesCounted(): number {
  return bytesEverCounted;
}
