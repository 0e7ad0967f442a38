import { expect, test } from "vitest";
import { compare } from "../../src/index.ts";
import { cases, fails, gives } from "./ask.ts";

const types = {
  Point: { fields: { x: "decimal", tags: "HashSet<string>?" } },
  Pixel: { extends: "Point" },
};
const same = gives(true, { changes: [] });
const differ = (...changes) => gives(false, { changes });

cases("compare", { types }, [
  [{ type: "decimal", left: "1.5", right: "1.50" }, same],
  [{ type: "decimal", left: "1.234", right: 1.234, options: { culture: "de-DE" } }, same],
  [{ type: "timestamp", left: "2024-01-01T01:00:00+01:00", right: "2024-01-01T00:00:00Z" }, same],
  [{ type: "duration", left: "PT36H", right: "1.12:00:00" }, same],
  [{ type: "float64", left: "NaN", right: "NaN" }, same],
  [{ type: "float64", left: "-0", right: 0 }, same],
  [{ type: "HashSet<decimal>", left: ["1.0", 2], right: [2, 1] }, same],
  [{ type: "Dictionary<decimal, int>", left: { "1.5": 1, 2: 2 }, right: { 2: 2, "1.50": 1 } }, same],
  [{ type: "any", left: { a: [1], b: null }, right: { b: null, a: [1] } }, same],
  ['{"type":"any","left":1.50,"right":15e-1}', same],
  ['{"type":"any","left":9007199254740993,"right":9007199254740992}', gives(false)],
  [{ type: "any", left: 1, right: "1" }, differ({ path: [], left: 1, right: "1" })],
  [{ type: "any", left: [], right: {} }, differ({ path: [] })],
  [{ type: "int32?", left: null, right: 0 }, differ({ path: [], left: null, right: 0 })],
  [{ type: "string?", left: "", right: null }, differ({ path: [] })],
  [{ type: "int[]", left: [1, 2], right: [2] }, differ({ path: [0], left: 1, right: 2 }, { path: [1], left: 2 })],
  [
    { type: "Dictionary<string, int?>", left: { a: null }, right: { b: 1 } },
    differ({ path: ["a"], left: null }, { path: ["b"], right: 1 }),
  ],
  [
    { type: "Point[]", left: [{ x: 1, tags: ["a", "b"] }], right: [{ x: 2, tags: ["b", "a"] }] },
    differ({ path: [0, "x"] }),
  ],
  [{ type: "Point", left: { x: 1 }, right: { $type: "Pixel", x: 1 } }, differ({ path: [] })],
  [{ type: "Point", left: { x: 1 }, right: { x: "y" } }, fails("syntax", "right", "x")],
]);

test("maps and sets of any type are compared by what they hold", () => {
  expect(compare(new Map([["a", 1]]), new Map([["a", 2]]), "any")).toMatchObject(gives(false));
  expect(compare(new Set([1]), new Set([1]), "any")).toMatchObject(gives(true));
});
