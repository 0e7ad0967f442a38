import { expect, test } from "vitest";
import { ask, refuses } from "../operations/ask.ts";

const fields = {
  n: "int32",
  price: "decimal",
  f: "float64",
  none: "int32?",
  s: "string",
  day: "date",
  level: "Level",
  items: "int[]",
  inner: "Inner",
  "unit price": "int32",
};
const value = {
  n: 7,
  price: "1.50",
  f: 0.1,
  s: "AB-12",
  day: "2024-03-14",
  level: "High",
  items: [1, 2],
  inner: { x: 4 },
  "unit price": 3,
};

function computed(compute, type, options) {
  const types = {
    Level: { enum: ["Low", "High"] },
    Inner: { fields: { x: "int" } },
    R: { fields: { ...fields, out: { type, compute } } },
  };
  return ask("convert", { type: "R", types, value, options });
}

test.each([
  ["0.1 + 0.2", "decimal", "0.3"],
  ["f * 3", "float64", 0.3],
  ["price + 1", "decimal", "2.50"],
  ["n / 3 * 3", "int32", 7],
  ["1 / 8", "decimal", "0.125"],
  ["1 / 3", "float64", 1 / 3],
  ["-n % 4", "int32", -3],
  ["9007199254740992 + 1", "int64", "9007199254740993"],
  ["round(2.5) + round(0.125, 2, 'half-up')", "decimal", "2.13"],
  ["abs(1 - n) + min(n, 2, 3) + max(0, -1)", "int32", 8],
  ["len(s) + len(items)", "int32", 7],
  ["inner.x + this['unit price']", "int32", 7],
  ["none + 1", "int32?", null],
  ["none == null ? 'no' : 'yes'", "string", "no"],
  ["none > 1 || n > 1", "bool", true],
  ["none > 1 && n > 1", "bool?", null],
  ["n == 7 || 1 / 0 > 1", "bool", true],
  ["1 / 3 < 0.3334 && !(price != 1.5)", "bool", true],
  ["level > 'Low' && day < '2024-12-01'", "bool", true],
  ["max(day, '2025-01-01')", "date", "2025-01-01"],
  ["matches(s, '^[A-Z]+-\\d+$')", "bool", true],
  ["matches('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!', '^(a+)+$')", "bool", false],
])("%s, as %s, is %j", (source, type, result) => {
  expect(computed(source, type).value.out).toEqual(result);
});

test.each([
  ["n / 2", "int32", "precision"],
  ["1 / 3", "decimal", "precision"],
  ["n * 100", "int8", "range"],
  ["n / 0", "decimal", "rule"],
  ["none", "int32", "missing"],
  ["1e1500 * 1e1500", "bigint", "limit"],
])("%s, as %s, has the issue %s", (source, type, code) => {
  expect(computed(source, type).issues).toMatchObject([{ code, path: ["out"] }]);
});

test("a result is rounded only by the option, and no culture applies to it", () => {
  expect(computed("2 / 3", "decimal(5,2)", { rounding: "half-even" }).value.out).toBe("0.67");
  expect(computed("'1.234'", "decimal", { culture: "en-US" }).value.out).toBe("1.234");
});

test.each([
  ["prise", 'did you mean "price"'],
  ["n +", "not an expression"],
  ["n; n", "not one expression"],
  ["n & 1", "no operator &"],
  ["s + 1", "joins text only to text"],
  ["n > 1", "gives bool"],
  ["level == 'Hihg' ? 1 : 0", "not a member"],
  ["s.constructor", "no field"],
  ["constructor('return 1')()", "no function"],
  ["process", "no field"],
  ["matches(s, '(?=a)') ? 1 : 0", "not an RE2 pattern"],
])("%s is a bad definition", (source, message) => {
  expect(computed(source, "int32")).toMatchObject(refuses("types.R.fields.out.compute", message));
});
