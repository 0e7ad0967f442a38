import { expect, test } from "vitest";
import { budgeted, budgetedRead, countBytes, countSteps, withScratchMemory } from "../../src/base/budget.ts";
import { boundedCache } from "../../src/base/cache.ts";
import { limits } from "../../src/base/limits.ts";

test("a cache lets its oldest entry go, by count and by the length of its keys", () => {
  const made = [];
  const cache = boundedCache(2, 5);
  for (const key of ["a", "b", "a", "c", "a", "long!", "a", "longer", "longer"]) cache(key, () => made.push(key));
  expect(made).toEqual(["a", "b", "c", "a", "long!", "a", "longer", "longer"]);
});

test("work inside other work shares its budget, and the next request starts afresh", () => {
  const most = () => budgeted(() => countSteps(limits.workSteps));
  expect(() => budgeted(() => [most(), most()])).toThrow("workSteps");
  expect(most).not.toThrow();
});

test("memory that was held briefly can be held again", () => {
  const most = () => countBytes(limits.workBytes);
  expect(() => budgeted(() => [withScratchMemory(most), most()])).not.toThrow();
  expect(() => budgeted(() => [most(), most()])).toThrow("workBytes");
});

test("going past the budget is an issue for one input, and a refusal for a request", () => {
  const read = () => budgetedRead("input", () => countSteps(limits.workSteps + 1));
  expect(read().issues).toMatchObject([{ code: "limit", input: "input" }]);
  expect(() => budgeted(read)).toThrow("workSteps");
});
