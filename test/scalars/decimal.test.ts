import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyUnits, decimalText, divide, holds, read, reads, refuses, roundings } from "./support.ts";

const LARGEST = 2n ** 96n - 1n;
const anyRounding = fc.constantFrom(undefined, ...roundings);
const sizeOf = (units: bigint) => (units < 0n ? -units : units);

describe("decimal", () => {
  reads("decimal", [
    ["12.50", "12.50"],
    ["-.18", "-0.18"],
    ["-0.00", "0.00"],
    ["1.5e3", "1500"],
    ["0.1000000000000000055511", "0.1000000000000000055511"],
    [`1.${"0".repeat(40)}`, `1.${"0".repeat(28)}`],
    [`${LARGEST}`, `${LARGEST}`],
    [`${LARGEST}.5`, "!range", { rounding: "half-up" }],
    ["-1e40", `-${LARGEST}`, { overflow: "clamp" }],
    ["1e40", "!range", { overflow: "wrap" }],
  ]);
  refuses("decimal", "range", [`${LARGEST + 1n}`, "1e29"]);
  refuses("decimal", "precision", ["1e-29", "7.9228162514264337593543950336"]);
  refuses("decimal", "syntax", ["Infinity"]);

  test("keeps the most places that fit 96 bits, as BigInt arithmetic finds them", () => {
    const expected = (units: bigint, places: number, rounding) => {
      for (let kept = Math.min(places, 28); kept >= 0; kept--) {
        const divisor = 10n ** BigInt(places - kept);
        if (sizeOf(divide(units, divisor, rounding ?? "truncate")!) > LARGEST) continue;
        const rounded = divide(units, divisor, rounding);
        return rounded === undefined ? "!precision" : decimalText(rounded, kept);
      }
      return "!range";
    };
    holds(
      fc.property(anyUnits(130), fc.nat(34), anyRounding, (units, places, rounding) => {
        expect(read(decimalText(units, places), "decimal", { rounding })).toBe(expected(units, places, rounding));
      }),
      3000,
    );
  });
});

describe("decimal(p,s)", () => {
  reads("decimal(5,2)", [
    ["1.5", "1.50"],
    ["1.500", "1.50"],
    ["1.005", "!precision"],
    ["1.005", "1.01", { rounding: "half-up" }],
    ["1000", "!range"],
    ["999.995", "!range", { rounding: "half-up" }],
  ]);

  test.each([
    [5, 2],
    [3, 3],
    [10, 0],
    [38, 18],
  ])("decimal(%i,%i) agrees with BigInt arithmetic under every rounding and overflow", (precision, scale) => {
    const largest = 10n ** BigInt(precision) - 1n;
    const anyOverflow = fc.constantFrom("issue", "wrap", "clamp");
    const expected = (units: bigint, places: number, { rounding, overflow }) => {
      const scaled = (mode) => divide(units * 10n ** BigInt(scale), 10n ** BigInt(places), mode);
      // Being too large outranks being too fine.
      if (sizeOf(scaled(rounding ?? "truncate")!) > largest) {
        return overflow === "clamp" ? decimalText(units < 0n ? -largest : largest, scale) : "!range";
      }
      return scaled(rounding) === undefined ? "!precision" : decimalText(scaled(rounding)!, scale);
    };
    holds(
      fc.property(
        anyUnits(precision * 4),
        fc.nat(scale + 3),
        anyRounding,
        anyOverflow,
        (units, places, rounding, overflow) => {
          const options = { rounding, overflow };
          const value = read(decimalText(units, places), `decimal(${precision},${scale})`, options);
          expect(value).toBe(expected(units, places, options));
        },
      ),
      1000,
    );
  });
});
