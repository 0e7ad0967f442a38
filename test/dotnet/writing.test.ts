import { expect, test } from "vitest";
import { readMessageConfig } from "../../src/aws/messages/config.ts";
import { convertRecord } from "../../src/aws/messages/records.ts";
import { parseJson } from "../../src/base/json-parse.ts";
import { reviver } from "../../src/client/revive.ts";
import { ConversionError, convert, toJson } from "../../src/index.ts";
import { operations } from "../../src/operations/table.ts";
import { cleaned } from "../files/cleaned.ts";
import { cases, fails, gives, refuses } from "../operations/ask.ts";

const options = { jsonForm: "dotnet" };
const types = {
  Level: { enum: { Low: 1, High: 9 } },
  Part: { fields: { level: "Level?", raw: "byte[]" } },
  Row: {
    fields: {
      id: "long",
      sum: "decimal",
      span: "duration",
      parts: "List<Part?>",
      by: "Dictionary<duration, Level>",
      of: "Dictionary<Level, int>",
    },
  },
};
const given =
  '{"id":"9007199254740993","sum":"1.50","span":"-PT26H0.5S","parts":[null,{"level":"High","raw":[1,2,250]}],"by":{"PT1H":"Low"},"of":{"Low":1}}';
const written =
  '{"id":9007199254740993,"sum":1.50,"span":"-1.02:00:00.5000000","parts":[null,{"level":9,"raw":"AQL6"}],"by":{"01:00:00":1},"of":{"Low":1}}';
const { value: row } = convert(given, "Row", { types });
const answerText = (name, request) =>
  operations.find((each) => each.name === name).answer({ types, options, ...request });

test("toJson", () => {
  expect(toJson(row, { type: "Row", types, options })).toBe(written);
  expect(toJson(row)).toBe(given);
  expect(toJson({ id: 1n }, { jsonForm: "dotnet", indent: " " })).toBe('{\n "id": 1\n}');
  expect(() => toJson(row, { types, options })).toThrow("type is required");
  expect(() => toJson("10:00:00.123456789", { type: "time", options })).toThrow(ConversionError);
});

test("the library's values do not change, and the form reads back", () => {
  expect(convert(written, "Row", { types, options }).value).toEqual(row);
});

test.each([
  ["convert", { type: "Row", value: given }, `"value":${written}`],
  ["bind", { type: "Part", query: "level=low&raw=1" }, '"value":{"level":1,"raw":"AQ=="}'],
  [
    "cast",
    { type: "Part", action: "ofType", value: [{ $type: "Part", level: 9, raw: [] }] },
    '[{"$type":"Part","level":9,"raw":""}]',
  ],
  ["compare", { type: "decimal[]", left: ["1.50"], right: ["2"] }, '"left":1.50,"right":2'],
  ["default", { type: "long" }, '"value":0'],
  ["dispatch", { handlers: { Part: "a" }, value: "<Part><level>Low</level><raw/></Part>" }, '"level":1'],
  ["infer", { values: ["9007199254740993"] }, '"value":[9007199254740993]'],
])("the answer of %s has it, and the client revives it", (name, request, expected) => {
  const text = answerText(name, request);
  expect(text).toContain(expected);
  const revived = (more) =>
    reviver(name, { types, ...request, ...more })(parseJson(answerText(name, { ...request, ...more })));
  expect(revived({ options })).toEqual(revived({ options: {} }));
});

test("a file's rows have it, on every path", async () => {
  const { bytes } = await cleaned(Buffer.from(`${given}\n`.repeat(3000)), {
    schema: { version: 1, type: "Row", types, options },
  });
  expect(String(bytes)).toBe(`${written}\n`.repeat(3000));
});

test("a row that .NET could not read is a reject, however late it comes", async () => {
  const fine = "2024-01-01T00:00:00.123456700Z,00:00:01.123456700,1.5\n";
  const bad = [fine.replace("700Z", "789Z"), fine.replace("700,", "789,"), fine.replace("1.5", "NaN")];
  const schema = {
    version: 1,
    type: "R",
    types: { R: { fields: { at: "timestamp", span: "duration", x: "double" } } },
    options,
  };
  const { rejects } = await cleaned(Buffer.from(`at,span,x\n${fine.repeat(2000)}${bad.join("")}`), { schema });
  expect(rejects.map(({ issues }) => issues[0].code)).toEqual(["precision", "precision", "range"]);
});

test("messages have it", () => {
  const config = readMessageConfig(JSON.stringify({ type: "Row", types, options }));
  expect(convertRecord(config, "1", Buffer.from(given))).toEqual([`{"$type":"Row",${written.slice(1)}\n`]);
});

cases("parse", { options }, [
  [{ type: "double", value: "NaN" }, fails("range")],
  [{ type: "double?", value: "NaN", options: { ...options, moreNulls: ["NaN"] } }, gives(null)],
  [{ type: "duration", value: "PT0.00000015S" }, fails("precision")],
  [
    { type: "duration", value: "PT0.00000015S", options: { ...options, rounding: "truncate" } },
    gives("00:00:00.0000001"),
  ],
  [{ type: "A", types: { A: { wraps: "int", options } }, value: "1" }, refuses("types.A.options.jsonForm")],
]);
cases("describe", { options, types }, [
  [
    { type: "Level" },
    { ok: true, value: expect.objectContaining({ schema: expect.objectContaining({ type: "integer" }) }) },
  ],
]);
