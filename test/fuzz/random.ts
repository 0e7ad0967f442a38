/** Seeded, so that a case is named by one number. */
export function randomFrom(seed: number) {
  let state = seed;
  function below(limit: number): number {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit;
  }
  const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
  const times = <T>(most: number, make: (index: number) => T): T[] =>
    Array.from({ length: below(most + 1) }, (_, index) => make(index));

  /** Up to `most` edits: a piece put in, a stretch taken out, or a stretch repeated, at times very often. */
  function mutate(text: string, pieces: readonly string[], most = 3): string {
    let result = text;
    for (let edits = below(most + 1); edits > 0; edits--) {
      const at = below(result.length + 1);
      const stretch = result.slice(at, at + below(5));
      const replacement = pick([
        pick(pieces),
        pick(pieces) + stretch,
        "",
        stretch.repeat(below(40) === 0 ? below(1500) : 2),
      ]);
      result = result.slice(0, at) + replacement + result.slice(at + stretch.length);
    }
    return result;
  }
  return { below, pick, times, mutate };
}

export type Random = ReturnType<typeof randomFrom>;

/** Checks one case, and throws if a promise is broken. It gives whether the input was accepted. `note` names the input. */
export type Target = (random: Random, note: (input: unknown) => void) => boolean | Promise<boolean>;

export const words = (text: string): string[] =>
  text
    .trim()
    .split(/\s+/)
    .map((word) => word.replaceAll("␣", " "));

export const ODD_CHARACTERS = [..."\0\t\n\r \"'\\\u00a0\u202f−’é٣１😀\ufeff", "\ud800"];
