import { expect, test } from "vitest";
import { operations } from "../../src/operations/table.ts";
import { cases, fails, gives, refuses } from "./ask.ts";

test.each(operations)("the example of $name gives its answer", async ({ answer, example }) => {
  expect(JSON.parse(await answer(example.request))).toMatchObject(example.answer);
});

cases("parse", { type: "int32" }, [
  [{ values: ["1", "x", null] }, { results: [gives(1), fails("syntax"), fails("missing")] }],
  [{ values: [] }, { results: [] }],
  [{ value: "x", fallback: -1 }, gives(-1, { issues: [{ code: "syntax", input: "x" }] })],
  [{ value: "x", fallback: null }, gives(null)],
  [{}, refuses("value", "required")],
  [{ value: "1", values: [] }, refuses("values", "not both")],
  [{ vaule: "1" }, refuses("vaule", 'did you mean "value"')],
  [{ value: "1", type: "int23" }, refuses("type", 'did you mean "int32"')],
  [{ value: "1", type: "List<int" }, refuses("type", "at character 9")],
  [{ value: "1", type: "constructor" }, refuses("type", "not a known type")],
  [{ value: "1", type: 5 }, refuses("type", "must be text")],
  [{ value: "1", options: { cultrue: "de" } }, refuses("options.cultrue", 'did you mean "culture"')],
  [{ value: "1", options: { rounding: "half-evn" } }, refuses("options.rounding", 'did you mean "half-even"')],
  [{ value: "1", options: { toString: 1 } }, refuses("options.toString")],
  [{ value: "1", types: [] }, refuses("types", "must be an object")],
  ['{"type":"int32","value":"1","value":"2"}', refuses("value", "more than once")],
  ["[]", refuses("the request", "must be an object")],
]);

cases("infer", {}, [
  [{ value: "42" }, gives(42, { type: "int32" })],
  [{ value: "02134" }, gives("02134", { type: "string" })],
  [{ values: ["1", "", "2.5"] }, gives([1, null, 2.5], { type: "float64?" })],
  [{ values: ["1.234", "12,5"] }, gives([1234, 12.5])],
  [{ values: ["1,234"], options: { culture: "de-DE" } }, gives([1.234])],
  [{ values: [1, 3_000_000_000] }, gives(["1", "3000000000"], { type: "int64" })],
]);
