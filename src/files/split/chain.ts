// The proof that parts which were read at once add up to a single pass: each began where the one before it ended.

import type { Position } from "../read/table.ts";
import type { Task, TaskResult } from "./tasks.ts";

/** How far the proof has come. */
export interface Chain {
  /** The first part that is not proved, and where it must start. */
  index: number;
  start?: Position;
}

export interface Links {
  /** Where each part but the first is guessed to start. */
  readonly guesses: readonly Position[];
  readonly size: number;
  resultOf(index: number): Promise<TaskResult | undefined>;
  /** Takes the next proved result. False has that part done again. */
  accept(result: TaskResult): boolean;
}

export type Wanted = Pick<Task, "index" | "start" | "limit" | "isProved">;

/** Moves the chain on as far as the results prove, and gives the parts that are still to be done. */
export async function extendChain(chain: Chain, { guesses, size, resultOf, accept }: Links): Promise<Wanted[]> {
  const wanted: Wanted[] = [];
  let { start } = chain;
  for (let { index } = chain; index <= guesses.length; index++) {
    const [limit, isProved] = [guesses[index]?.offset ?? size + 1, index === chain.index];
    // A long row can reach past the whole of a part.
    if ((start?.offset ?? 0) < limit) {
      const found = await resultOf(index);
      const result = found && found.task.start?.offset === start?.offset ? found : undefined;
      const isAccepted = isProved && result !== undefined && accept(result);
      if (isAccepted && !result.end) index = guesses.length;
      if (!result || (isProved && !isAccepted)) wanted.push({ index, start, limit, isProved });
      // A part that began at a wrong place has nearly always found its way back to the rows by its end.
      start = isAccepted ? result.end : (found?.end ?? guesses[index]);
      if (!isAccepted) continue;
    }
    if (isProved) Object.assign(chain, { index: index + 1, start });
  }
  return wanted;
}
