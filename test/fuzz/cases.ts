import { bookTargets } from "./books.ts";
import { fileTargets } from "./files.ts";
import { randomFrom } from "./random.ts";
import { valueTargets } from "./values.ts";

export const targets = { ...valueTargets, ...fileTargets, ...bookTargets };

export type TargetName = keyof typeof targets;

/** Gives whether the input was accepted. An error names the case, so that it can be run again. */
export async function runCase(name: TargetName, seed: number): Promise<boolean> {
  let input: unknown;
  try {
    return await targets[name](randomFrom(seed), (noted) => {
      input = noted;
    });
  } catch (error) {
    throw new Error(
      `${name} ${seed}: ${JSON.stringify(input)?.slice(0, 1200)}\n${(error as Error).stack?.slice(0, 700)}`,
    );
  }
}
