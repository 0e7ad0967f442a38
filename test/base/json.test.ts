import fc from "fast-check";
import { expect, test } from "vitest";
import { Failure } from "../../src/base/issues.ts";
import { parseJson } from "../../src/base/json-parse.ts";
import { printJson } from "../../src/base/json-print.ts";

const seeded = { seed: 11, numRuns: 1000 };

test("what JSON.stringify writes is parsed and printed back the same, at any indent", () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: "binary" }), fc.constantFrom("", "  "), (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      expect(printJson(parseJson(text), indent)).toBe(text);
    }),
    seeded,
  );
});

test("a text is accepted exactly when JSON.parse accepts it, and means the same", () => {
  const pieces = fc.constantFrom(...'{}[],:"\\ \n-+.e01', '"a"', '"a":', "true", "nul", "\\u00e9", "\u00a0");
  const meaningOf = (text) => {
    try {
      return JSON.parse(text);
    } catch {
      return "refused";
    }
  };
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 7 }), (text) => {
      const parsed = parseJson(text);
      expect(parsed instanceof Failure ? "refused" : JSON.parse(printJson(parsed))).toEqual(meaningOf(text));
    }),
    { ...seeded, numRuns: 10_000 },
  );
});

test.each([
  "[9007199254740993,1.50,-0,1e400,0.1000000000000000055]",
  '{"b":1,"999":2,"7":3}',
  '{"a":1,"a":2}',
  '{"__proto__":{"toJSON":1}}',
])("%s loses nothing", (text) => {
  expect(printJson(parseJson(text))).toBe(text);
});

test.each([4095, 4096, 4097, 8192])("a list of %i is printed whole", (length) => {
  const list = Array.from({ length }, (_, index) => index);
  expect(printJson(list, " ")).toBe(JSON.stringify(list, null, " "));
});

test("values that JSON.stringify loses or refuses are printed", () => {
  const value = [1n, Number.NaN, -Infinity, new Set([1]), new Map([["a", 1]]), new Date(0), { a: undefined }];
  expect(printJson(value)).toBe('["1","NaN","-Infinity",[1],{"a":1},"1970-01-01T00:00:00.000Z",{}]');
});

test.each([
  ['{"a":1,}', "syntax", "character 8"],
  ['"a', "syntax", "a closing quote"],
  ["[".repeat(100_000), "limit", "valueDepth"],
])("a failure names its place or its limit: %#", (text, code, words) => {
  expect(parseJson(text).issues).toMatchObject([{ code, message: expect.stringContaining(words) }]);
});
