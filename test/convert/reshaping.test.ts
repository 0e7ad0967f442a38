import { parquetReadObjects } from "hyparquet";
import { describe, expect, test } from "vitest";
import { readRows } from "../../src/files/index.ts";
import { compile, convert, format } from "../../src/index.ts";
import { cleaned } from "../files/cleaned.ts";

const fields = {
  none: "decimal?",
  n: "decimal",
  word: "string",
  day: "date",
  clock: "time",
  at: "timestamp",
  local: "datetime",
  span: "duration",
  lines: "List<Line?>",
};
const given = {
  n: "2.50",
  word: " Straße ",
  day: "2024-01-31",
  clock: "09:30:00.5",
  at: "2024-03-31T01:30:00.25+01:00",
  local: "2024-01-01T00:00:00",
  span: "PT36H",
  lines: [{ price: "0.1" }, null, { price: "0.2" }],
};

function calculate(compute, type) {
  const types = { Line: { fields: { price: "decimal" } }, Row: { fields: { ...fields, result: { type, compute } } } };
  const answer = convert(given, "Row", { types });
  return answer.ok ? answer.value.result : answer.issues[0].code;
}

test.each([
  ["none ?? n", "decimal", "2.50"],
  ["(none ?? 0) - n", "decimal", "-2.50"],
  ["upper(trim(word)) + '!' + lower('É')", "string", "STRASSE!é"],
  ["replace('a.b.c', '.', '$&')", "string", "a$&b$&c"],
  ["replace('ab', '', 'x')", "string", "ab"],
  ["word + null", "string?", null],
  ["join('/', day, none, n)", "string", "2024-01-31/2.50"],
  ["join('/', none)", "string?", null],
  ["sum(lines.price)", "decimal", "0.3"],
  ["sum(n, none, lines.price)", "decimal", "2.80"],
  ["sum(none, none)", "decimal?", null],
  ["datetime(day, clock)", "datetime", "2024-01-31T09:30:00.5"],
  ["day + clock", "datetime", "2024-01-31T09:30:00.5"],
  ["day + 30", "date", "2024-03-01"],
  ["day - 'P31D'", "date", "2023-12-31"],
  ["day + 1.5", "date", "rule"],
  ["day + span", "date", "rule"],
  ["day + 1e30", "date", "range"],
  ["day - 738916", "date", "range"],
  ["addMonths(day, 1)", "date", "2024-02-29"],
  ["addMonths(at, -13)", "timestamp", "2023-02-28T01:30:00.25+01:00"],
  ["addMonths(day, 1) - day", "int32", 29],
  ["at + span", "timestamp", "2024-04-01T13:30:00.25+01:00"],
  ["local - 'PT0.000000001S'", "datetime", "2023-12-31T23:59:59.999999999"],
  ["local - datetime(day, clock)", "duration", "-PT729H30M0.5S"],
  ["span - 'PT37H'", "duration", "-PT1H"],
  ["clock + 'PT2H'", "time", "11:30:00.5"],
  ["clock - (clock - 'PT45M0.25S')", "duration", "PT45M0.25S"],
  ["clock - 'PT10H'", "time", "range"],
  ["clock + span", "time", "range"],
])("%s", (compute, type, expected) => expect(calculate(compute, type)).toBe(expected));

test.each([
  ["word + n", "join"],
  ["at + 1", "no meaning"],
  ["n ?? word", "cannot mix"],
  ["sum(word)", "needs number"],
  ["join('', lines)", "plain values"],
])("%s is a bad definition", (compute, message) => expect(() => calculate(compute, "string")).toThrow(message));

test("a quotient that never ends is shown by its true digits", () => {
  const types = { Row: { fields: { a: "decimal", third: { type: "decimal", compute: "a / 3" } } } };
  expect(convert({ a: 10 }, "Row", { types }).issues[0].message).toContain("gives 3.333333…, which never ends");
});

test("text that doubles at each step meets a limit", () => {
  expect(calculate(`${"replace(".repeat(30)}'a'${", 'a', 'aaaa')".repeat(30)}`, "string")).toBe("limit");
});

describe("a bank statement", () => {
  const types = {
    Entry: {
      fields: {
        day: { type: "date", fillDown: true },
        debit: { type: "decimal?", omit: true, check: "value > 0", message: "must be more than nothing" },
        credit: { type: "decimal?", omit: true },
        amount: { type: "decimal(9,2)", compute: "(credit ?? 0) - (debit ?? 0)" },
      },
    },
  };
  const schema = { version: 1, type: "Entry", types };
  const csv = `day,debit,credit\n${"2024-01-01,1.50,\n,,2\n,0,\n".repeat(1500)}`;
  const rows = Array(1500)
    .fill([
      { day: "2024-01-01", amount: "-1.50" },
      { day: "2024-01-01", amount: "2.00" },
    ])
    .flat();

  test("has its two columns merged, its days filled down, and its own message", async () => {
    const result = await cleaned(csv, { schema });
    expect(result.rows).toEqual(rows);
    expect(result.rejects[0].issues).toMatchObject([
      { code: "rule", path: ["debit"], message: "must be more than nothing" },
    ]);
  });

  test("is the same in every format, from JSON too", async () => {
    expect(await Array.fromAsync(readRows(Buffer.from(csv), { schema, rejects() {} }))).toEqual(rows);
    expect(String((await cleaned(csv, { schema, to: "csv" })).bytes)).toMatch(/^day,amount\n2024-01-01,-1.50\n/);
    const file = Uint8Array.from((await cleaned(csv, { schema, to: "parquet" })).bytes).buffer;
    expect((await parquetReadObjects({ file }))[1]).toEqual({ day: new Date("2024-01-01"), amount: 2 });
    expect((await cleaned('{"Day":"2024-01-01","debit":"1.50"}\n{"credit":2}\n', { schema })).rows).toEqual(
      rows.slice(0, 2),
    );
  });

  test("fills nothing down past a row that cannot be read", async () => {
    const { rejects } = await cleaned("day,debit,credit\n2024-01-01,1,\n2024-01-02,1,,,9\n,1,\n2024-01-03,1,\n", {
      schema,
    });
    expect(rejects.map(({ issues }) => issues[0].code)).toEqual(["shape", "missing"]);
  });

  test("leaves the same out of a single value, which can then be used as it is", () => {
    const read = compile("Entry", { types });
    for (let count = 0; count < 200; count++) expect(read({ day: "2024-01-01", credit: "2" }).value).toEqual(rows[1]);
    expect(JSON.parse(format(rows[1], "Entry", { types }).value)).toEqual(rows[1]);
    expect(read({}).issues[0]).toMatchObject({ path: ["day"], message: "is required" });
  });
});

describe("text that an expression makes for a number", () => {
  async function weights(cells, kg, options) {
    const fields = { id: "int32", weight: { type: "string?", omit: true }, kg: { type: "decimal", ...kg } };
    const schema = { version: 1, type: "Row", types: { Row: { fields } }, options };
    const { rows, rejects } = await cleaned(`id;weight\n${cells.map((cell, id) => `${id};${cell}\n`).join("")}`, {
      schema,
    });
    return [...rows.map((row) => row.kg), ...rejects.map(({ issues }) => issues[0].code)];
  }
  const german = { culture: "de-DE" };
  const compute = "replace(weight, ' kg', '')";

  test.each([german, {}])("is read where it has one meaning, under %j", async (options) => {
    const cells = ["12,5 kg", "1,234 kg", "1.234 kg"];
    expect(await weights(cells, { compute }, options)).toEqual(["12.5", "1.234", "ambiguous"]);
  });

  test("is settled by the field's own culture", async () => {
    expect(await weights(["1.234 kg"], { compute, options: german })).toEqual(["1234"]);
    const respelled = { compute: "replace(weight, ',', '.')", options: { culture: "invariant" } };
    expect(await weights(["1,250"], respelled, german)).toEqual(["1.250"]);
  });

  test("is in the JSON form if it is one of the expression's literals", async () => {
    expect(await weights(["a"], { compute: "weight == 'a' ? '1.250' : '2'" }, german)).toEqual(["1.250"]);
  });
});

describe("fillDown", () => {
  const fields = { region: { type: "string", fillDown: true }, shop: "string?", n: "int32" };
  async function regions(text) {
    const { rows, rejects } = await cleaned(`region,shop,n\n${text}`, {
      schema: { version: 1, type: "Row", types: { Row: { fields } } },
    });
    return [rows.map(({ region }) => region).join(), rejects.map(({ line }) => line)];
  }

  test("takes a group's name from a subtotal that is set aside", async () => {
    const text = "North,,6612\n,a,1001\n,b,2104\n,c,3507\nSouth,,9931\n,d,4712\n,e,5219\n";
    expect(await regions(text)).toEqual(["North,North,North,South,South", []]);
  });

  test.each(["Total,,31", ",b,21,x"])("does not reach past %s", async (line) => {
    const [names, rejected] = await regions(`North,a,10\n,b,21\n${line}\n,c,35\nSouth,d,47\n,e,52\n`);
    expect([names, rejected.at(-1)]).toEqual(["North,North,South,South", 5]);
  });

  test("is said to have no effect in a nested record", async () => {
    const types = { Row: { fields: { ...fields, inner: "Inner" } }, Inner: { fields } };
    const { report } = await cleaned("[]", { schema: { version: 1, type: "Row", types } });
    expect(report.warnings.filter(({ code }) => code === "unused-pin")).toMatchObject([
      { message: expect.stringContaining("Inner.region") },
    ]);
  });
});
