import { describe, expect, test } from "vitest";
import { limits } from "../../src/base/limits.ts";
import { inferSchema } from "../../src/files/index.ts";
import { cleaned, inChunks, schemaOf } from "./cleaned.ts";

const ROWS = [
  { id: 1, name: "a]" },
  { id: 2, name: 'b"}' },
];
const json = JSON.stringify;

describe("the rows inside a wrapper", () => {
  test.each([
    ["data", json({ count: 2, data: ROWS, next: null }), 2],
    ["value", json({ "@odata.context": "x", value: ROWS }, null, 2), 1],
    ["d.results", json({ d: { results: ROWS } }), 0],
    ["orders", json({ orders: ROWS }), 0],
    ["1", json([{ page: 1 }, ROWS]), 1],
    ["items", ROWS.map((row) => json({ items: [row], nextPageToken: "t" })).join("\n"), 2],
    ["values", json({ range: "A1:B3", values: [["id", "name"], ...ROWS.map(Object.values)] }), 1],
    ["data", `Here:\n\`\`\`json\n${json({ data: ROWS }, null, 1)}\n\`\`\`\n`, 3],
  ])("at %s, in %j", async (path, text, skipped) => {
    const result = await cleaned(inChunks(Buffer.from(text), 3));
    expect(result).toMatchObject({ rows: ROWS, rejects: [], warnings: [], report: { file: { path } } });
    expect(result.skipped).toHaveLength(skipped);
  });

  test("what lies around them is listed", async () => {
    expect((await cleaned(json({ meta: { page: 1 }, data: ROWS }))).report.skipped).toEqual([
      { line: 1, text: '"meta":{"page":1}', reason: "wrapper" },
    ]);
  });

  test("are streamed, however large the wrapper", async () => {
    const data = Array.from({ length: limits.rowBytes / 100 }, (_, id) => ({ id, name: "x".repeat(100) }));
    expect((await cleaned(json({ data, included: data }))).report).toMatchObject({
      cleaned: data.length,
      rejected: 0,
      warnings: [{ code: "tables" }],
    });
  });

  test("are chosen among lists by the schema, by the pin, or else with a warning", async () => {
    const text = json({
      nodes: ROWS,
      links: [
        { from: 1, to: 2 },
        { from: 2, to: 1 },
        { from: 1, to: 1 },
      ],
    });
    expect(await cleaned(text)).toMatchObject({ names: ["from", "to"], warnings: ["tables"] });
    expect(await cleaned(text, { file: { path: "nodes" } })).toMatchObject({ rows: ROWS, warnings: [] });
    expect((await cleaned(text, { schema: schemaOf({ id: "int32", name: "string" }) })).rows).toEqual(ROWS);
    await expect(cleaned(text, { file: { path: "node" } })).rejects.toThrow(
      'nothing at "node"; choose "nodes" or "links"',
    );
  });

  test("do not look complete if the file is cut short", async () => {
    expect(await cleaned(json({ data: ROWS }).slice(0, -2))).toMatchObject({ rows: ROWS, rejects: [{}] });
  });

  test("may be none next month", async () => {
    const schema = await inferSchema(Buffer.from(json({ data: ROWS })));
    expect(await cleaned('{"data":[]}', { schema })).toMatchObject({ rows: [], rejects: [], warnings: ["empty"] });
  });

  test("stay where they are under a schema for the wrapper, or the pin for the top", async () => {
    for (const request of [{ schema: schemaOf({ data: "any" }) }, { file: { path: "$" } }])
      expect((await cleaned(json({ data: ROWS }), request)).rows).toEqual([{ data: ROWS }]);
  });

  test("are not the items of an order", async () => {
    const order = { id: 7, customer: "Ann", items: ROWS };
    expect(await cleaned(json(order))).toMatchObject({ rows: [order], warnings: ["one-row"] });
    expect(await cleaned(`${json(order)}\n${json(order)}`)).toMatchObject({ rows: [order, order], warnings: [] });
  });
});

describe("an object with a key for each row", () => {
  const users = { u1: ROWS[0], 'u"}2': ROWS[1] };
  const rows = [
    { _key: "u1", ...ROWS[0] },
    { _key: 'u"}2', ...ROWS[1] },
  ];
  const read = (input, path = "*") => cleaned(input, { file: { path } });

  test("is one row until a path says otherwise", async () => {
    expect(await cleaned(json(users))).toMatchObject({ rows: [users], warnings: ["one-row"] });
    expect(await read(json(users, null, 2))).toMatchObject({ rows, warnings: [], skipped: [] });
    expect(await read(json({ version: 3, users }), "users.*")).toMatchObject({ rows, skipped: [1] });
    expect((await read(json({ users: {} }), "users.*")).rows).toEqual([]);
  });

  test("may hold plain values", async () => {
    expect((await read('{"USD":\n1.5, "2024": 2}')).rows).toEqual([
      { _key: "USD", value: 1.5 },
      { _key: "2024", value: 2 },
    ]);
  });

  test("is streamed", async () => {
    const many = Object.fromEntries(Array.from({ length: 30_000 }, (_, id) => [`k${id}`, { id, tags: ["a", "b"] }]));
    const { rows } = await read(inChunks(Buffer.from(json(many)), 5000));
    expect(rows).toEqual(Object.entries(many).map(([_key, row]) => ({ _key, ...row })));
  });

  test("has its bad members rejected with their keys", async () => {
    const { rows, rejects } = await read('{\n"a": {"n": 1},\n"b": {"n": 2x},\n"c": {"_key": "d"},\n"e": {"n": 3');
    expect(rows).toMatchObject([{ _key: "a", n: 1 }]);
    expect(rejects.slice(0, 3)).toMatchObject([
      { line: 3, raw: '"b": {"n": 2x}' },
      { line: 4, raw: '"c": {"_key": "d"}' },
      { line: 5, raw: '"e": {"n": 3' },
    ]);
  });
});

describe("typed wrappers", () => {
  const item = {
    id: { S: "a" },
    n: { N: "9007199254740993" },
    ok: { BOOL: false },
    no: { NULL: true },
    m: { M: { l: { L: [{ N: "1.5" }] } } },
  };
  const plain = { id: "a", n: "9007199254740993", ok: false, no: null, m: { l: [1.5] } };
  const document = {
    _id: { $oid: "65f2" },
    at: { $date: { $numberLong: "86400000" } },
    in: [{ n: { $numberInt: "3" } }],
  };

  test.each([
    ["a DynamoDB export", json({ Item: item }), plain],
    ["a DynamoDB scan", json({ Items: [item], Count: 1 }), plain],
    ["MongoDB", json(document), { _id: "65f2", at: "1970-01-02T00:00:00Z", in: [{ n: 3 }] }],
  ])("of %s are taken off, under the inferred schema too", async (_, text, row) => {
    const { rows, report } = await cleaned(text);
    expect(rows).toEqual([row]);
    expect((await cleaned(text, { schema: report.schema })).rows).toEqual([row]);
  });

  test("stay under a schema that takes them whole, or by the pin", async () => {
    for (const request of [{ schema: schemaOf({ _id: "any", at: "any", in: "any" }) }, { file: { wrappers: "none" } }])
      expect((await cleaned(json(document), request)).rows).toEqual([document]);
  });
});

describe("nested", () => {
  const lines = (...rows) => rows.map((row) => `${json(row)}\n`).join("");

  test("infers a type for each record and list", async () => {
    const text = lines(
      { ship_to: { zip: "02134", at: "25/06/2021" }, items: [{ price: "1.234" }], tags: [] },
      { items: [{ price: "12,5", gift: true }], tags: ["a", null] },
    );
    const { rows, report } = await cleaned(text, { nested: true });
    expect(report.schema.types).toEqual({
      Row: { fields: { ship_to: "RowShipTo?", items: "RowItems[]", tags: "string?[]" } },
      RowShipTo: { fields: { zip: "string", at: { type: "date", options: { dateOrder: "dmy" } } } },
      RowItems: { fields: { price: { type: "float64", options: { culture: "de-DE" } }, gift: "bool?" } },
    });
    expect(rows[0]).toEqual({
      ship_to: { zip: "02134", at: "2021-06-25" },
      items: [{ price: 1234, gift: null }],
      tags: [],
    });
    expect((await cleaned(text)).types).toEqual(["any", "any", "any"]);
  });

  test.each([
    ["a record and text", { a: 1 }, "x"],
    ["a record and a list", { a: 1 }, [1]],
    ["empty lists", [], []],
    ["keys without end", { a: 1 }, Object.fromEntries(Array.from({ length: 300 }, (_, key) => [`k${key}`, 1]))],
  ])("leaves %s as any", async (_, first, second) => {
    expect(await cleaned(lines({ v: first }, { v: second }), { nested: true })).toMatchObject({
      types: ["any"],
      rows: [{ v: first }, { v: second }],
    });
  });
});

test("blank text stays apart from null, but not under a schema that does not say so", async () => {
  const text = '{"t":"k"}\n{"t":""}\n{"t":null}\n';
  expect((await cleaned(text)).rows.map(({ t }) => t)).toEqual(["k", "", null]);
  expect((await cleaned(text, { schema: schemaOf({ t: "string?" }) })).rows.map(({ t }) => t)).toEqual([
    "k",
    null,
    null,
  ]);
});

test.each([
  [["name", "city"]],
  [
    [
      { id: "name", type: "text" },
      { id: "city", type: "text" },
    ],
  ],
])("rows that are arrays are named by the list beside them: %j", async (columns) => {
  const text = json({
    columns,
    data: [
      ["Ann", "Oslo"],
      ["Bob", "Rome"],
      ["Cy", "Lima"],
    ],
  });
  const { rows, warnings, report } = await cleaned(text);
  expect([rows.length, rows[0], warnings]).toEqual([3, { name: "Ann", city: "Oslo" }, []]);
  expect(report.skipped).toMatchObject([{ reason: "wrapper" }]);
  expect((await cleaned(text, { schema: report.schema })).rows).toEqual(rows);
});

test("what DynamoDB calls text is no number", async () => {
  expect((await cleaned(json({ zip: { S: "10001" }, n: { N: "1" } }))).types).toEqual(["string", "int32"]);
});
