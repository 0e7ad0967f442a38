// What a column's cells show holds for all of them, whichever way they come.
import { describe, expect, test } from "vitest";
import { limits } from "../../src/base/limits.ts";
import { cleaned, repeated, schemaOf } from "./cleaned.ts";

const lines = (...rows: object[]) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");
const withTypes = (fields: object, types: object) => ({
  version: 1,
  type: "Row",
  types: { ...types, Row: { fields } },
});

describe("a column's spelling is applied", () => {
  const Part = { fields: { sum: "decimal" } };
  test.each([
    ["in a record", "Part", (sum) => ({ sum })],
    ["in a list", "decimal[]", (sum) => [sum]],
    ["in a set", "HashSet<decimal>", (sum) => [sum]],
    ["in a dictionary", "Dictionary<string, decimal>", (sum) => ({ a: sum })],
    ["in a list of records", "Part[]", (sum) => [{ sum }]],
  ])("%s", async (_, type, around) => {
    const { rows } = await cleaned(lines({ a: around("1.234") }, { a: around("12,5") }), {
      schema: withTypes({ a: type }, { Part }),
    });
    expect(rows).toEqual([{ a: around("1234") }, { a: around("12.5") }]);
  });

  test("in JSON that a CSV cell holds", async () => {
    const { rows } = await cleaned('id,a\n1,"[""1.234""]"\n2,"[""12,5""]"\n', {
      schema: schemaOf({ id: "int32", a: "decimal[]" }),
    });
    expect(rows.map(({ a }) => a)).toEqual([["1234"], ["12.5"]]);
  });

  test("in rows that name their type", async () => {
    const schema = withTypes({ sum: "decimal" }, { Refund: { extends: "Row", fields: { day: "date" } } });
    const refund = (sum, day) => ({ $type: "Refund", sum, day });
    const { rows } = await cleaned(lines(refund("1.234", "03/04/2021"), { sum: "12,5" }, refund("7", "25/04/2021")), {
      schema,
    });
    expect(rows).toEqual([refund("1234", "2021-04-03"), { sum: "12.5" }, refund("7", "2021-04-25")]);
  });
});

test("a marker is no evidence of the date order", async () => {
  const options = { nulls: ["12/31/9999"] };
  const text = "id,day\n1,12/31/9999\n2,03/04/2021\n";
  const { rejects } = await cleaned(text, { schema: schemaOf({ id: "int32", day: "date?" }), options });
  expect(rejects).toMatchObject([{ line: 3, issues: [{ code: "ambiguous" }] }]);
  const { rows } = await cleaned(`${text}3,25/04/2021\n`, {
    schema: schemaOf({ id: "int32", day: { type: "date?", options } }),
  });
  expect(rows.map(({ day }) => day)).toEqual([null, "2021-04-03", "2021-04-25"]);
});

test("a repeated header is set aside, though its names are numbers", async () => {
  const body = repeated(3000, (index) => `north,${index},7`);
  const text = `region,2020,2021\n${body}region,2020,2021\n${body}`;
  const { rows, skipped } = await cleaned(text, {
    schema: schemaOf({ region: "string", 2020: "int32", 2021: "int32" }),
  });
  expect([rows.length, skipped]).toEqual([6000, [3002]]);
});

test.each([
  ["₹120", "₹95"],
  ["CHF 1’200.50", "CHF 95.00", { culture: "de-CH" }],
  ["25. Oktober 2021", "1. März 2021", { culture: "de-DE" }],
  ["2021年6月25日", "2021年7月1日"],
  ['"Friday, June 25, 2021"', '"Thursday, July 1, 2021"'],
])(
  "detection knows every value that the grammars do, so a first row with %s is kept",
  async (first, second, options = {}) => {
    const { rows, report } = await cleaned(`Ann,${first}\nBob,${second}\nCy,${second}\n`, { options });
    expect([rows.length, report.file.headerLine]).toEqual([3, null]);
  },
);

test("inference does not depend on the order of the rows", async () => {
  const days = ["25.06.21", "25.06.21", "25.06.21", "05/05/2021", "21-06-05"];
  const outcomes = new Set();
  for (const turn of days.keys()) {
    for (const order of [days, days.toReversed()]) {
      const { rows, report } = await cleaned(`day\n${[...order.slice(turn), ...order.slice(0, turn)].join("\n")}\n`);
      outcomes.add(JSON.stringify([report.schema, rows.map(({ day }) => day).sort()]));
    }
  }
  expect(outcomes.size).toBe(1);
});

test("keys that a schema drops do not count as columns, though a cell is ambiguous", async () => {
  const text = repeated(limits.columns + 10, (index) => JSON.stringify({ day: "03/04/2021", [`key${index}`]: 1 }));
  const { report } = await cleaned(text + lines({ day: "25/04/2021" }), { schema: schemaOf({ day: "date" }) });
  expect(report).toMatchObject({ cleaned: limits.columns + 11, rejected: 0 });
});

test.each([8, 16, 32, 64].flatMap((bits) => [`int${bits}`, `uint${bits}`]))(
  "%s ends where its range does",
  async (type) => {
    const size = 2n ** BigInt(type.replace(/\D+/, ""));
    const least = type.startsWith("u") ? 0n : -size / 2n;
    const cells = [1, least, least + size - 1n, least - 1n, least + size, least + size + 7n];
    const { rows, rejects } = await cleaned(`n\n${cells.join("\n")}\n`, { schema: schemaOf({ n: type }) });
    expect(rows.map(({ n }) => String(n))).toEqual(cells.slice(0, 3).map(String));
    expect(rejects.map(({ issues }) => issues[0].code)).toEqual(["range", "range", "range"]);
  },
);

test.each([
  ["2024-03-01T25:10:00", "2024-03-01T10:00:00"],
  ['"0,510.16"', '"6,238.50"'],
  ["31.04.2024", "30.04.2024"],
])("a mistyped value such as %s does not make its row a header", async (bad, good) => {
  const { names, rows } = await cleaned(`trip,left\nA1,${bad}\n\nB2,${bad}\nC3,${good}\nD4,${good}\nE5,${good}\n`);
  expect([names, rows.length]).toEqual([["trip", "left"], 5]);
});

test("one code among GUIDs gets the warning that any other stray does", async () => {
  const { warnings } = await cleaned(
    `id\n${repeated(9, (digit) => `0f8fad5b-d9cb-469f-a165-70867728950${digit}`)}007\n`,
  );
  expect(warnings).toEqual(["mixed"]);
});

test("a column's culture wins over what its cells seem to show, though another column has made the run look ahead", async () => {
  const fields = {
    sum: "decimal",
    day: { type: "date?", options: { culture: "en-GB" } },
    rate: { type: "decimal?", options: { culture: "de-DE" } },
  };
  const text = `sum;day;rate\n1.234;95-08-21;1.5\n${repeated(5, (digit) => `1.234;18-02-1${digit};2.50${digit}`)}12,5;;\n`;
  const { rows, rejects } = await cleaned(text, { schema: schemaOf(fields) });
  expect(rejects.map(({ line }) => line)).toEqual([2]);
  expect(rows.slice(0, 5)).toEqual(
    [0, 1, 2, 3, 4].map((digit) => ({ sum: "1234", day: `201${digit}-02-18`, rate: `250${digit}` })),
  );
});
