// Reads back what Cultures.cs recorded. Run as a program with a recording's path, it prints what does not come back.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { compare, parse, RequestError } from "../../src/index.ts";

export interface Printed {
  culture: string;
  type: string;
  format: string | null;
  value: string;
  text: string;
}

export interface ReadBack extends Printed {
  /** Whether the format was given too, or only the culture. */
  byFormat: boolean;
  outcome: "same" | "issue" | "different";
  ours: unknown;
}

export function printedIn(path: string | URL): Printed[] {
  const lines = gunzipSync(readFileSync(path)).toString().trimEnd().split("\n");
  const isKnown = (culture: string) => Intl.NumberFormat.supportedLocalesOf(culture).length > 0;
  const all: Printed[] = lines.map((line) => JSON.parse(line));
  const known = new Set([...new Set(all.map(({ culture }) => culture))].filter(isKnown));
  return all.filter(({ culture }) => known.has(culture));
}

export function readBack(printed: Printed): ReadBack[] {
  const { culture, type, format, value, text } = printed;
  const expected = parse(value, type);
  if (!expected.ok) throw new RequestError(expected.issues[0]!.message);
  return (format === null ? [false] : [false, true]).map((byFormat) => {
    const answer = parse(text, type, { options: { culture, format: byFormat ? format! : undefined } });
    if (!answer.ok) return { ...printed, byFormat, outcome: "issue", ours: answer.issues[0]!.message };
    const isSame = answer.value === expected.value || (type === "Decimal" && isEqual(answer.value, expected.value));
    return { ...printed, byFormat, outcome: isSame ? "same" : "different", ours: answer.value };
  });
}

function isEqual(ours: unknown, theirs: unknown): boolean {
  const answer = compare(ours, theirs, "decimal");
  return answer.ok && answer.value;
}

if (import.meta.filename === process.argv[1]) {
  const all = printedIn(process.argv[2]!).flatMap(readBack);
  for (const each of all) if (each.outcome !== "same") console.log(JSON.stringify(each));
  const counts = Object.entries(Object.groupBy(all, ({ outcome }) => outcome)).map(
    ([name, some]) => `${some!.length} ${name}`,
  );
  console.error(`${new Set(all.map(({ culture }) => culture)).size} cultures: ${counts.join(", ")}`);
}
