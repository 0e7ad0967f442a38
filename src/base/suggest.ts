import { countSteps } from "./budget.ts";
import { cut, show } from "./issues.ts";

/** Past these, looking for a near miss would cost more than the hint is worth. */
const LONGEST_WORD = 40;
const MOST_CANDIDATES = 300;

/** `; did you mean "culture"?`, or nothing when no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const best = nearest(word, candidates);
  return best === undefined ? "" : `; did you mean ${show(best)}?`;
}

export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const lower = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = word.length < 6 ? 2 : 3;
  let seen = 0;
  for (const candidate of candidates) {
    if (++seen > MOST_CANDIDATES) break;
    countSteps(0.1);
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    countSteps(2 + (word.length * candidate.length) / 8);
    const distance = editDistance(lower, candidate.toLowerCase());
    if (distance < bestDistance && distance < word.length) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Insertions, deletions, substitutions and swaps of neighbours, each counting one. */
function editDistance(left: string, right: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: right.length + 1 }, (_, index) => index);
  for (let i = 1; i <= left.length; i++) {
    const row = [i];
    for (let j = 1; j <= right.length; j++) {
      const substituted = previous[j - 1]! + (left[i - 1] === right[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && left[i - 1] === right[j - 2] && left[i - 2] === right[j - 1];
      row.push(Math.min(substituted, previous[j]! + 1, row[j - 1]! + 1, isSwap ? older[j - 2]! + 1 : Infinity));
    }
    [older, previous] = [previous, row];
  }
  return previous[right.length]!;
}

/** `a, b or c`; a long list is cut short. */
export function listChoices(choices: readonly string[], most = 8): string {
  const shown = choices.slice(0, most).map(cut);
  if (choices.length > most) return `${shown.join(", ")} or one of ${choices.length - most} more`;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}`;
}
