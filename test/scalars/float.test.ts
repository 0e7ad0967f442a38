import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { holds, read, reads, refuses } from "./support.ts";

describe("float64", () => {
  reads("float64", [
    ["42.42", 42.42],
    ["1e3", 1000],
    ["-0", -0],
    ["4.9e-324", 5e-324],
    ["100000000000000000000000", 1e23],
    ["nan", Number.NaN],
    ["-inf", -Infinity],
    ["∞", Infinity],
    ["1e999", Number.MAX_VALUE, { overflow: "clamp" }],
    ["1e-999", 0, { rounding: "half-even" }],
    ["9007199254740993", 9007199254740992, { rounding: "half-even" }],
  ]);
  refuses("float64", "range", ["1.8e308", "-1e999", "2e-324"]);
  refuses("float64", "precision", ["9007199254740993", "9007199254740993.0", "123456789012345678"]);
  refuses("float64", "syntax", ["0x1p3", "1f", "1e", "infinite"]);
  refuses("float64", "syntax", ["inf", ".5", "1."], { strict: true });

  test("is the nearest double, however many digits are given", () => {
    holds(
      fc.property(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.integer({ min: 16, max: 60 }),
        (value, digits) => {
          expect(read(value.toExponential(digits), "float64")).toBe(value + 0);
        },
      ),
    );
  });
});

describe("float32", () => {
  reads("float32", [
    ["0.1", 0.1],
    ["0.10000000149", 0.1],
    ["16777216", 16777216],
    ["3.4028235e38", 3.4028235e38],
    ["1e-45", 1e-45],
    ["123456792", 123456790, { format: "G9" }],
    ["123456793", "!precision", { format: "G9" }],
    // Through a double, this one would be rounded twice and end one step too high.
    ["1.00000017881393432617187499", 1.0000001],
    // Both 4073337.2 and 4073337.3 read back, and .NET takes the even one.
    ["4073337.25", 4073337.2],
  ]);
  refuses("float32", "range", ["1e39", "3.4028236e38", "7e-46"]);
  refuses("float32", "precision", ["16777217", "123456792"]);

  test("gives at most nine digits, which stand for the same single", () => {
    holds(
      fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (single) => {
        const value = read(single.toExponential(20), "float32") as number;
        expect(Math.fround(value)).toBe(single + 0);
        expect(Number(value.toPrecision(9))).toBe(value);
      }),
    );
  });
});
