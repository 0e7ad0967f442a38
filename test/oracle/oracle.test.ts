import { readFileSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { describe as describeType } from "../../src/index.ts";
import { type Printed, printedIn, readBack as readInCulture } from "./cultures.ts";
import { differences } from "./differences.ts";
import { type Entry, isEnum, isFloat, isInteger, recording, recordingFile, types } from "./recording.ts";
import { type Outcome, outcomeOf, readBack, respelled } from "./replay.ts";

const outcomes = recording.filter(({ op }) => op !== "name").map((entry) => outcomeOf(entry));
const differing = outcomes.filter(({ ours, theirs }) => ours !== theirs);
const kindsOf = (outcome: Outcome) => Object.keys(differences).filter((name) => differences[name]!(outcome));
const explained = differing.map((outcome) => ({ outcome, kinds: kindsOf(outcome) }));

test("the recording is large, and covers every operation, scalar and culture", () => {
  expect(recording.length).toBeGreaterThanOrEqual(20_000);
  expect(new Set(recording.map(({ op }) => op)).size).toBe(9);
  for (const op of ["parse", "print"]) {
    const pairs = recording.filter((entry) => entry.op === op && !isEnum(entry.type));
    expect(new Set(pairs.map(({ type, culture }) => `${type} ${culture}`)).size).toBe(23 * 5);
  }
});

describe("Castiron answers as .NET does, but for the named kinds", () => {
  const ops = ["parse", "print", "checked", "unchecked", "change", "implicit", "default", "assignable"];

  test.each(ops)("%s", (op) => {
    const unexplained = explained.filter(({ outcome, kinds }) => outcome.op === op && kinds.length === 0);
    expect(unexplained.slice(0, 10)).toEqual([]);
  });

  test.each(Object.keys(differences))("%s occurs, and explains what no other kind does", (name) => {
    expect(explained.some(({ kinds }) => kinds.join() === name)).toBe(true);
  });

  test("text that both read has the same value, but for three kinds", () => {
    const bothRead = explained.filter(
      ({ outcome: { op, ours, theirs } }) => op === "parse" && ours !== null && theirs !== null,
    );
    const kinds = new Set(bothRead.flatMap(({ kinds }) => kinds));
    expect(kinds).toEqual(new Set(["hours-past-23", "nanoseconds", "utc-mark-kept"]));
  });
});

describe("what .NET prints in a lossless format reads back", () => {
  const losslessFormats = (type: string): (string | null)[] => {
    if (isInteger(type)) return [null, "G", "R", "D", "D8", "N", "N0", "F2", "C", "P0", "X", "x4", "B", "#,##0.00"];
    if (isFloat(type)) return [null, "G", "R", "E16", type === "Single" ? "G9" : "G17"];
    if (isEnum(type)) return [null, "G", "D", "X"];
    const formats: Record<string, (string | null)[]> = {
      Decimal: [null, "G"],
      DateOnly: [null, "d", "D", "O", "R", "yyyy-MM-dd", "dd.MM.yyyy", "yyyyMMdd", "ddd d MMM yyyy"],
      TimeOnly: ["O", "H:m:s.FFFFFFF"],
      DateTime: ["O", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"],
      DateTimeOffset: ["O", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"],
      TimeSpan: [null, "c", "g", "G"],
      Guid: [null, "N", "D", "B", "P", "X"],
    };
    return formats[type] ?? [null];
  };
  const lossless = recording.filter(
    ({ op, type, format, text }) => op === "print" && text !== null && losslessFormats(type).includes(format),
  );
  const misread = (entries: Entry[]) =>
    entries
      .map((entry) => outcomeOf({ ...entry, op: "parse", result: entry.value }, readBack))
      .filter((outcome) => outcome.ours !== respelled(outcome.value, outcome.type));

  test("by its culture and format", () => {
    expect(lossless.length).toBeGreaterThan(3000);
    expect(misread(lossless).slice(0, 10)).toEqual([]);
  });

  test("by its culture alone, unless the format is X, B, G9, G17 or a custom one", () => {
    const plain = lossless.filter(({ format }) => /^(?!G\d)(?:[^XxB]\d*)?$/.test(format ?? ""));
    expect(plain.length).toBeGreaterThan(2000);
    expect(misread(plain.map((entry) => ({ ...entry, format: null }))).slice(0, 10)).toEqual([]);
  });
});

test("every name that .NET has for a type names that type", () => {
  const nameOf = (type: string) => describeType(type, { types }).value.name;
  const named = recording.filter(({ op }) => op === "name");
  expect(named.length).toBeGreaterThan(400);
  for (const { type, names } of named) expect(names.map(nameOf)).toEqual(names.map(() => nameOf(type)));
});

describe("docs/csharp.md", () => {
  const page = () => readFileSync("docs/csharp.md", "utf8");

  test("lists the named kinds", () => {
    const section = page().split("## Where Castiron differs")[1]!;
    const listed = [...section.matchAll(/^\| `([a-z\d-]+)` +\|/gm)].map(([, name]) => name);
    expect(listed).toEqual(Object.keys(differences));
  });

  test("gives the recording's size", () => {
    const count = (number: number) => number.toLocaleString("en-US");
    expect(page()).toContain(`${count(recording.length)} answers`);
    expect(page()).toContain(`${Math.round(statSync(recordingFile).size / 1000)} kB`);
    expect(page()).toContain(`${count(recording.length - differing.length)} are the same`);
  });
});

describe("what .NET prints in many cultures", () => {
  const all = printedIn(new URL("cultures.jsonl.gz", import.meta.url)).flatMap(readInCulture);

  test("is never read as another value", () => {
    expect(new Set(all.map(({ culture }) => culture)).size).toBeGreaterThanOrEqual(45);
    expect(all.filter(({ outcome }) => outcome === "different").slice(0, 10)).toEqual([]);
  });

  test("is read, but for dates in other calendars, and in an order or with a month's name that ICU has since changed", () => {
    const isKnown = ({ culture, type }: Printed) =>
      /^(?:th-TH|fa-IR|en-CA|bn-BD|hi-IN)$/.test(culture) && type.startsWith("Date");
    expect(all.filter((each) => each.outcome === "issue" && !isKnown(each)).slice(0, 10)).toEqual([]);
  });
});
