/** The part of Lambda's context that the jobs use. */
export interface Clock {
  getRemainingTimeInMillis(): number;
}

/** A function that times out loses its answer, and then the records that were done come again too. */
const MARGIN_MILLIS = 2000;

/**
 * Waits for the work, but no longer than leaves time to answer. Lambda freezes work that is left over, and thaws it in
 * some later invocation, so `timeUp` is for stopping whatever could do harm then.
 */
export async function beforeTimeout(clock: Clock, work: (timeUp: AbortSignal) => Promise<unknown>): Promise<void> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), clock.getRemainingTimeInMillis() - MARGIN_MILLIS);
  const timeUp = new Promise((resolve) => controller.signal.addEventListener("abort", resolve));
  await Promise.race([work(controller.signal), timeUp]).finally(() => clearTimeout(timer));
}
