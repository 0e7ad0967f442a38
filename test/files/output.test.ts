import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { describe, expect, test } from "vitest";
import { cleaned, repeated, schemaOf } from "./cleaned.ts";

test("bareNumbers leaves the quotes off 64-bit and decimal numbers, and on text", async () => {
  const { bytes } = await cleaned('id,sum,code\n9007199254740993,"$1,234.50",007\n', { bareNumbers: true });
  expect(bytes.toString()).toBe('{"id":9007199254740993,"sum":1234.50,"code":"007"}\n');
});

describe("CSV", () => {
  test("text that a spreadsheet would run stays text, and numbers stay numbers", async () => {
    const { bytes, report } = await cleaned("=name,sum\n=1+1,-$5\n@SUM(A1),$6\n-x,$7\n+y,$8\n", { to: "csv" });
    expect(bytes.toString()).toBe(`"'=name",sum\n"'=1+1",-5\n"'@SUM(A1)",6\n"'-x",7\n"'+y",8\n`);
    expect(report.warnings).toMatchObject([{ code: "formula" }, { code: "formula", column: "=name" }]);
  });

  test("it reads back as the same rows", async () => {
    const text = 'id;note;day\n1;"a, ""b""\nc";25.06.2021\n2;" x ";\n3;;01.07.2021\n';
    const { bytes } = await cleaned(text, { to: "csv" });
    expect((await cleaned(bytes)).rows).toEqual((await cleaned(text)).rows);
  });

  test("a null in the only column is still a row", async () => {
    expect((await cleaned("n\n1\nNA\n", { to: "csv" })).bytes.toString()).toBe('n\n1\n""\n');
  });
});

describe("Parquet", () => {
  async function written(text, request = {}) {
    const { bytes, warnings } = await cleaned(text, { ...request, to: "parquet" });
    const file = Uint8Array.from(bytes).buffer;
    const { schema, row_groups: groups } = parquetMetadata(file);
    return { rows: await parquetReadObjects({ file }), columns: schema.slice(1), groups, warnings };
  }

  test("each column has its true type", async () => {
    const schema = schemaOf({
      id: "int64",
      sum: "decimal(12,2)?",
      day: "date",
      at: "timestamp",
      ok: "bool",
      note: "string?",
    });
    const text =
      "id,sum,day,at,ok,note\n9007199254740993,-12.5,2021-06-25,2021-06-25T09:30:00+02:00,yes,é\n1,,1969-12-31,1969-12-31T23:59:59Z,no,\n";
    const { rows, columns } = await written(text, { schema });
    expect(columns).toMatchObject([
      { type: "INT64" },
      { converted_type: "DECIMAL", precision: 12, scale: 2 },
      { converted_type: "DATE" },
      { logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true } },
      { type: "BOOLEAN" },
      { converted_type: "UTF8" },
    ]);
    expect(rows).toEqual([
      {
        id: 9007199254740993n,
        sum: -12.5,
        day: new Date("2021-06-25"),
        at: new Date("2021-06-25T07:30Z"),
        ok: true,
        note: "é",
      },
      { id: 1n, sum: null, day: new Date("1969-12-31"), at: new Date(-1000), ok: false, note: null },
    ]);
  });

  test("a decimal's scale is the largest in its column, even past the first row group", async () => {
    const { rows, columns, groups } = await written(`sum,note\n${repeated(270_000, () => "$1.50,x")}$0.0625,y\n`);
    expect(groups.length).toBeGreaterThan(1);
    expect([columns[0].scale, rows.length, rows.at(-1).sum]).toEqual([4, 270_001, 0.0625]);
  });

  test("what no Parquet type holds is text, with a warning", async () => {
    const n = "9".repeat(40);
    expect(await written(`n\n${n}\n`)).toMatchObject({ rows: [{ n }], warnings: ["parquet-text"] });
  });

  test("a header alone gives a file with no rows", async () => {
    expect(await written("a,b\n")).toMatchObject({ rows: [], columns: [{ name: "a" }, { name: "b" }] });
  });
});
