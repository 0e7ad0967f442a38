import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { convert, createRegistry, describe as describeType, type Options } from "../../src/index.ts";
import { builtInScalars } from "../../src/scalars/built-ins.ts";
import { outcome } from "../scalars/support.ts";

const types = {
  Level: { enum: { Off: 0, Low: 4, High: 9 }, base: "uint8" },
  Size: { enum: { Small: 4, Low: 9 } },
  Degree: { wraps: "float64", check: "value >= 0 && value < 360" },
  Metre: { wraps: "float64" },
  Animal: { fields: { name: "string" } },
  Dog: { extends: ["Animal"] },
  Cat: { extends: ["Animal"] },
  Span: { fields: { min: "int32", max: "int32" }, text: "{min}..{max}" },
  Tree: { wraps: "Tree[][]" },
  Bush: { wraps: "Bush[][]" },
} as const;

const changed = (value: unknown, from: string, to: string, options?: Options) =>
  outcome(convert(value, to, { types, from, options }));
const between = (from: string, to: string) => describeType(to, { types, from }).value.conversion;

describe("a value converts by what it is", () => {
  const cases: [value: unknown, from: string, to: string, expected: unknown, options?: Options][] = [
    ["9007199254740993", "int64", "decimal", "9007199254740993"],
    ["9007199254740993", "int64", "float64", "!precision"],
    [300, "int32", "uint8", 44, { overflow: "wrap" }],
    [300, "uint8", "int32", "!range", { overflow: "wrap" }],
    [2.5, "float64", "int32", "!precision"],
    [2 ** 60, "float64", "int64", 2n ** 60n, { rounding: "truncate" }],
    [0.1, "float64", "decimal", "0.1"],
    [0.1, "float32", "float64", 0.10000000149011612],
    [0.1, "float64", "float32", 0.1],
    [-0, "float64", "float32", -0],
    [-0, "float64", "int32", 0],
    [16777217, "float64", "float32", "!precision"],
    ["NaN", "float64", "decimal", "!range"],
    ["1.000", "decimal", "int32", 1],
    ["1.5", "decimal", "float64", 1.5, { culture: "de-DE" }],
    ["1.500", "string", "float64", 1500, { culture: "de-DE" }],
    ["1.50", "decimal", "string", "1.50", { culture: "de-DE" }],
    ["7", "char", "int32", 55],
    ["7", "string", "int32", 7],
    [true, "bool", "decimal", "1"],
    [2, "int32", "bool", "!range"],
    ["High", "Level", "int32", 9],
    ["High", "Level", "string", "High"],
    ["High", "Level", "char", "\t"],
    ["Low", "Level", "Size", "Small"],
    [5, "int32", "Level", "!unknown-member"],
    [4.7, "float64", "Level", "Low", { rounding: "truncate" }],
    [260, "int32", "Level", "Low", { overflow: "wrap" }],
    ["2024-03-14", "date", "datetime", "2024-03-14T00:00:00"],
    ["2024-03-14", "date", "timestamp", "!ambiguous"],
    ["2024-03-14T00:30:00+01:00", "timestamp", "datetime", "2024-03-13T23:30:00Z"],
    ["86400", "int64", "date", "1970-01-02", { epoch: "seconds" }],
    ["2024-03-14", "date", "int32", "!no-conversion"],
    [null, "int32?", "int64?", null],
    [null, "int32?", "int64", "!missing"],
    [400, "int32", "Degree", "!rule"],
    [90, "Degree", "Metre", "!no-conversion"],
    [["Low", "High"], "Level[]", "HashSet<int32>", [4, 9]],
    [{ Low: "A" }, "Dictionary<Level, char>", "Dictionary<int32, int32>", { 4: 65 }],
    [{ min: 1, max: 2 }, "Span", "string", "1..2"],
    [{ name: "Rex" }, "Dog", "Animal", { $type: "Dog", name: "Rex" }],
    [{ $type: "Dog", name: "Rex" }, "Animal", "Dog", { name: "Rex" }],
    [{ $type: "Cat", name: "Tom" }, "Animal", "Dog", "!not-assignable"],
  ];

  for (const [value, from, to, expected, options] of cases) {
    test(`${JSON.stringify(value)} from ${from} to ${to} ${options ? JSON.stringify(options) : ""}`, () => {
      expect(changed(value, from, to, options)).toEqual(expected);
    });
  }
});

test.each([
  ["int32", "System.Int32", "identity"],
  ["int32", "int64?", "implicit"],
  ["int32?", "int64", "explicit"],
  ["int32", "decimal(12,2)", "implicit"],
  ["int32", "decimal(11,2)", "explicit"],
  ["decimal(5,2)", "decimal(6,3)", "implicit"],
  ["decimal(5,2)", "decimal(5,3)", "explicit"],
  ["float64", "Degree", "implicit"],
  ["Degree", "Metre", "none"],
  ["Dog", "Animal", "implicit"],
  ["Animal", "Dog", "explicit"],
  ["Dog", "Cat", "none"],
  ["List<Dog>", "IEnumerable<Animal>", "implicit"],
  ["List<Dog>", "List<Animal>", "explicit"],
  ["List<guid>", "List<int32>", "none"],
  ["List<int32>", "Dictionary<int32, int32>", "none"],
  ["Tree", "Bush[]", "explicit"],
])("from %s to %s is %s", (from, to, expected) => {
  expect(between(from, to)).toBe(expected);
});

test("a caller's conversion also serves the nullables and wrappers of its types", () => {
  const conversions = [{ from: "float64", to: "duration", convert: (seconds: number) => `PT${seconds}S` }];
  const registry = createRegistry({ types, conversions });
  for (const from of ["float64", "float64?", "Metre"]) {
    expect(outcome(convert(90, "duration?", { registry, from }))).toBe("PT1M30S");
  }
});

describe("the table in docs/conversions.md", () => {
  const lines = readFileSync("docs/conversions.md", "utf8").split("\n");
  const start = lines.findIndex((line) => line.startsWith("| From"));
  const [header, , ...rows] = lines.slice(start, lines.indexOf("", start)).map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("`", "")),
  );
  const names = rows.map(([name]) => (name === "enum" ? "Level" : name!));
  const marks = { identity: "=", implicit: "I", explicit: "E", none: "" };

  test("has every scalar, down and across", () => {
    expect(names).toEqual([...builtInScalars.map(([{ name }]) => name), "Level"]);
    expect(header!.slice(1)).toEqual(rows.map(([name]) => name));
  });

  test("says what describe says", () => {
    expect(rows.map((row) => row.slice(1))).toEqual(names.map((from) => names.map((to) => marks[between(from, to)!])));
  });

  test("is blank just where convert gives no-conversion", () => {
    const samples = { uri: "https://example.org", char: "a", string: "1", bytes: "QQ==", Level: "Low" };
    const zeros = new Map(builtInScalars.map(([{ name, zero }]) => [name, zero]));
    const isRefused = (from: string, to: string) =>
      changed(samples[from] ?? zeros.get(from), from, to) === "!no-conversion";
    expect(names.map((from) => names.map((to) => isRefused(from, to)))).toEqual(
      rows.map((row) => row.slice(1).map((mark) => mark === "")),
    );
  });
});
