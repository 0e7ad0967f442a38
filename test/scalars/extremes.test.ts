// Input that would hang a grammar that backtracks, or one that writes an exponent out.
import { describe, expect, test } from "vitest";
import type { Options } from "../../src/index.ts";
import { builtInScalars } from "../../src/scalars/built-ins.ts";
import { read, reads } from "./support.ts";

describe("exponents", () => {
  reads("decimal", [
    ["1e999999999999", "!range"],
    ["1e-999999999999", "!precision"],
    ["0e999999999999", "0"],
    ["1e-999999999999", `0.${"0".repeat(27)}1`, { rounding: "ceiling" }],
  ]);
  reads("float32", [
    [`1e${"9".repeat(400)}`, "!range"],
    ["1e-999999999999", "!range"],
  ]);
  reads("int32", [
    ["1e999999999", "!range", { format: "E" }],
    ["1e999999999", 2147483647, { format: "E", overflow: "clamp" }],
    ["1e999999999", "!limit", { format: "E", overflow: "wrap" }],
  ]);
});

test("too many digits are a limit, and long text without any is no number", () => {
  expect(read("9".repeat(2000), "bigint")).toBe(10n ** 2000n - 1n);
  expect(read("9".repeat(2001), "bigint")).toBe("!limit");
  expect(read("x".repeat(5000), "bigint")).toBe("!syntax");
});

describe("a million characters are refused", () => {
  const texts = ["9", "0", "1,", "1 ", "1:", "(", "a", "P1", "@", "=", "١", "Jan "].map(
    (piece) => `${piece.repeat(1e6 / piece.length)}!`,
  );
  const cases: [string, Options][] = [
    ...builtInScalars
      .filter(([{ name }]) => name !== "string")
      .flatMap(([{ name }]): [string, Options][] => [
        [name, {}],
        [name, { culture: "de-DE", epoch: "excel" }],
      ]),
    ["int64", { format: ["X", "N", "000-00;(0)"] }],
    ["datetime", { format: ["F", "d MMMM yyyy"] }],
    ["date", { culture: "ar-EG" }],
    ["duration", { format: ["c", "h:mm"] }],
  ];

  test.each(cases)("%s %j", (type, options) => {
    for (const text of texts) expect(read(text, type, options)).toMatch(/^!(?:syntax|limit)$/);
  });
});
