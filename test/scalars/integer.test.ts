import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyUnits, decimalText, divide, holds, read, reads, refuses, roundings } from "./support.ts";

describe("whole numbers", () => {
  reads("int32", [
    [" +42 ", 42],
    ["-0", 0],
    ["007", 7],
    ["2.0", 2],
    ["1,234,567", 1234567],
    ["1.000,00", 1000],
    ["1000.000", 1000],
    ["300%", 3],
    ["-2147483648", -2147483648],
  ]);
  reads("int64", [["9007199254740993", 9007199254740993n]]);
  reads("bigint", [["123456789012345678901234567890", 123456789012345678901234567890n]]);
  refuses("int32", "syntax", ["12abc", "0x10", "1_000", "1e3", "1.23457E+11"]);
  refuses("int32", "precision", ["2.19", "1.500", "42%"]);
  refuses("int32", "ambiguous", ["1,234", "1.000", "-10.000"]);
  refuses("int32", "missing", ["", "  ", "N/A", "-"]);
  refuses("int32", "syntax", ["+1", "01", "1.0", "1,000", "NA"], { strict: true });
});

describe("hexadecimal and binary", () => {
  reads("int8", [
    ["1F", 31, { format: "X" }],
    ["0xff", -1, { format: "X" }],
    ["100", "!range", { format: "X" }],
    ["10000000", -128, { format: "B" }],
    ["12", "!syntax", { format: "B" }],
  ]);
  reads("bigint", [
    ["0FF", 255n, { format: "X" }],
    ["FF", -1n, { format: "X" }],
  ]);
});

describe.each([8, 16, 32, 64].flatMap((bits) => [`int${bits}`, `uint${bits}`]))("%s", (type) => {
  const bits = Number(/\d+/.exec(type)![0]);
  const size = 2n ** BigInt(bits);
  const min = type.startsWith("u") ? 0n : -size / 2n;
  const max = min + size - 1n;
  const held = bits <= 32 ? Number : BigInt;

  test("ends where its bits do", () => {
    const edges = [min - 1n, min, max, max + 1n].map((value) => read(String(value), type));
    expect(edges).toEqual(["!range", held(min), held(max), "!range"]);
  });

  test("agrees with BigInt arithmetic under every rounding and overflow", () => {
    const rounding = fc.constantFrom(undefined, ...roundings);
    const overflow = fc.constantFrom("issue", "wrap", "clamp");
    const expected = (whole: bigint | undefined, overflow: string) => {
      if (whole === undefined) return "!precision";
      if (whole >= min && whole <= max) return held(whole);
      if (overflow === "wrap") return held(((((whole - min) % size) + size) % size) + min);
      return overflow === "clamp" ? held(whole < min ? min : max) : "!range";
    };
    holds(
      fc.property(anyUnits(bits + 8), fc.nat(4), rounding, overflow, (units, places, rounding, overflow) => {
        const whole = divide(units, 10n ** BigInt(places), rounding);
        const options = { culture: "invariant", rounding, overflow };
        expect(read(decimalText(units, places), type, options)).toBe(expected(whole, overflow));
      }),
      1000,
    );
  });
});
