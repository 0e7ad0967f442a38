import { describe, expect, test } from "vitest";
import { inferSchema } from "../../src/files/index.ts";
import { infer } from "../../src/operations/infer.ts";
import { cleaned, repeated, schemaOf } from "../files/cleaned.ts";

const fileOf = (cells) => `key|cell\n${cells.map((cell) => `k|${cell}\n`).join("")}`;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe("a column gets the narrowest type that loses nothing", () => {
  test.each(
    [
      [["1", "-2"], "int32"],
      [["1", "3000000000"], "int64"],
      [["1", "9".repeat(20)], "bigint"],
      [["1", "2.5", "1e-3"], "float64"],
      [["2.5", "9007199254740993"], "decimal"],
      [["$5", "$1,234.50"], "decimal"],
      [["5%", "7.5%"], "float64"],
      [["1", "", "N/A"], "int32?"],
      [["true", "FALSE"], "bool"],
      [["yes", "No"], "bool"],
      [["2021-06-25", "5 June 2021"], "date"],
      [["2021-06-25", "2021-06-25 09:30"], "datetime"],
      [["2021-06-25T09:30Z", "2021-06-25T09:30+02:00"], "timestamp"],
      [["09:30", "5:00 pm"], "time"],
      [["0f8fad5b-d9cb-469f-a165-70867728950e"], "guid"],
      [["02134", "10001"], "string"],
      [["5500E1", "12"], "string"],
      [["192.168.100.200", "172.217.169.110"], "string"],
      [["192.168.100.200", "1.500.000"], "int64"],
      [["+4930123456"], "string"],
      [["no", "no"], "string"],
      [["Y", "N"], "string"],
      [["1.2.10"], "string"],
      [["NA", "DE"], "string"],
      [["", ""], "string?"],
      [["1", "***"], "int32?", "nulls"],
      [["25/06/21"], "date", "short-year"],
      [["1.23457E+15"], "float64", "shortened"],
      [["$5", "€6"], "string", "mixed"],
      [["5%", "6"], "string", "mixed"],
      [["1", "2", "3", "four"], "string", "mixed"],
      [["1.5", "2.5", "007"], "string", "mixed"],
      [["1,234"], "string", "ambiguous"],
      [["1.5", "1,5"], "string", "ambiguous"],
      [["-144,75 kr", "2 500,00 kr"], "string", "ambiguous"],
      [["DIN 912", "DIN 933"], "string"],
      [["03/04/2021"], "string", "ambiguous"],
      [["25/06/2021", "06/25/2021"], "string", "ambiguous"],
      [["2021-06-25T09:30Z", "2021-06-25T09:30"], "string", "ambiguous"],
    ].map(([cells, type, ...warnings]) => [cells, type, warnings]),
  )("%j is %s", async (cells, type, warnings) => {
    const answer = infer(cells);
    expect([answer.type, codesOf(answer)]).toEqual([type, warnings]);

    // A file's scan counts plain cells without looking at them closely, and must come to the same.
    const file = await cleaned(fileOf(cells.flatMap((cell) => Array(20).fill(cell))));
    expect([file.types[1], file.warnings, file.rejects]).toEqual([type, warnings, []]);
  });

  test("the last row of a long file has its say, and the warning cites it", async () => {
    const { types, report } = await cleaned(`a,b\n${repeated(50_000, (n) => `${n},${n}`)}0.5,many\n1,1\n`);
    expect(types).toEqual(["float64", "string"]);
    expect(report.warnings).toEqual([
      {
        code: "mixed",
        column: "b",
        type: "decimal",
        misfits: 1,
        input: "many",
        message: expect.stringContaining('"many" (line 50002)'),
      },
    ]);
  });
});

describe("spelling is settled for a column", () => {
  const schema = schemaOf({ a: "float64", b: "float64" });
  const dates = schemaOf({ a: "date", b: "date" });
  const money = schemaOf({ a: "decimal", b: "int32" });

  test.each([
    ["by a later cell", "a|b\n1.234|1.234\n12,5|12.5\n", schema, { a: 1234, b: 1.234 }, []],
    ["by the other columns", "a|b\n1,234|12.5\n", schema, { a: 1234, b: 12.5 }, []],
    ["with a warning, against the machine form", "a|b\n1.234|12,5\n", schema, { a: 1234, b: 12.5 }, ["borrowed"]],
    ["as the machine form, where semicolons hint otherwise", "a;b\n1.234;5\n", schema, { a: 1.234 }, ["machine-form"]],
    ["as the machine form, where euros hint otherwise", "a|b\n1.234 €|5\n", money, { a: "1.234" }, ["machine-form"]],
    ["as the machine form, for dollars", "a|b\n$3.459|5\n", money, { a: "3.459" }, []],
    [
      "for dates",
      "a|b\n03/04/2021|03/04/2021\n25/06/2021|06/25/2021\n",
      dates,
      { a: "2021-04-03", b: "2021-03-04" },
      [],
    ],
    ["for dates, by the other columns", "a|b\n03/04/2021|25/06/2021\n", dates, { a: "2021-04-03" }, []],
  ])("%s", async (_, text, given, first, warnings) => {
    for (const request of [{}, { schema: given }]) {
      const result = await cleaned(text, request);
      expect(result.rows[0]).toMatchObject(first);
      expect([result.warnings, result.rejects]).toEqual([warnings, []]);
    }
  });

  test("nothing is borrowed where the other columns disagree", async () => {
    expect((await cleaned("a|b|c\n1,234|12.5|12,5\n")).rows).toEqual([{ a: "1,234", b: 12.5, c: 12.5 }]);
  });

  test("with a schema, the first evidence holds however late it comes, and what contradicts it is rejected", async () => {
    const text = fileOf([...Array(30_000).fill("03/04/2021"), "25/06/2021", "06/25/2021"]);
    const { rows, rejects } = await cleaned(text, { schema: schemaOf({ cell: "date" }) });
    expect([rows[0].cell, rows.length]).toEqual(["2021-04-03", 30_001]);
    expect(rejects).toMatchObject([{ line: 30_003 }]);
  });

  test("with a schema and no evidence, the cells are ambiguous", async () => {
    const { rejects } = await cleaned(fileOf(["03/04/2021"]), { schema: schemaOf({ cell: "date" }) });
    expect(rejects).toMatchObject([{ issues: [{ code: "ambiguous" }] }]);
  });

  test("the inferred schema writes the spelling down", async () => {
    expect((await inferSchema(Buffer.from("day;sum\n25.06.2021;12,5\n"))).types.Row.fields).toEqual({
      day: { type: "date", options: { dateOrder: "dmy" } },
      sum: { type: "float64", options: { culture: "de-DE" } },
    });
  });
});
