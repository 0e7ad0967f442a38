// Other systems write a month as `mm` and a minute as `MM`. Read as .NET's, such a format would give wrong values.

/** Quoted or escaped text, or a run of one letter. */
const PIECES = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\\.|([yYMmdDhHsS])\1*/gs;

/** The pattern with its months and minutes put right; undefined where they are right already. */
export function respelt(pattern: string): string | undefined {
  const letters = [...pattern.matchAll(PIECES)].flatMap(([, letter]) => letter ?? []);
  let place = -1;
  const swapped = eachRun(pattern, (run, at) => {
    const [before = "", after = ""] = [letters[place++], letters[place + 1]];
    if (run === "MM" && /[hH]:$/.test(pattern.slice(0, at))) return "mm";
    const isInDate = /[yYdD]/.test(before + after) && !/[hH]/.test(before) && !/[sS]/.test(after);
    return run[0] === "m" && isInDate && !/M/.test(pattern.replace(/[hH]:MM/, "")) ? run.toUpperCase() : run;
  });
  return swapped === pattern ? undefined : withSmallLetters(swapped);
}

/** `YYYY`, `DD` and `SS` are no letters of .NET's, and would be taken for text. */
export function withSmallLetters(pattern: string): string {
  return eachRun(pattern, (run) => (/^[YDS]{2}/.test(run) ? run.toLowerCase() : run));
}

function eachRun(pattern: string, change: (run: string, at: number) => string): string {
  return pattern.replace(PIECES, (piece, letter: string | undefined, at: number) =>
    letter ? change(piece, at) : piece,
  );
}

export function misspeltMessage(pattern: string): string {
  return `in a format, MM is the month and mm the minutes; for ${JSON.stringify(pattern)}, write ${JSON.stringify(respelt(pattern))}`;
}
