import { gunzipSync } from "node:zlib";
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

  test("bareFormulas leaves such text as it is, for a database", async () => {
    const { bytes, warnings } = await cleaned("name,sum\n=1+1,5\n-x,7\n", { to: "csv", bareFormulas: true });
    expect([bytes.toString(), warnings]).toEqual(["name,sum\n=1+1,5\n-x,7\n", []]);
  });

  test("TSV has tabs, and a .gz format is the same bytes in gzip", async () => {
    const text = 'id,note\n1,"a\tb"\n2,c\n';
    expect(String((await cleaned(text, { to: "tsv" })).bytes)).toBe('id\tnote\n1\t"a\tb"\n2\tc\n');
    expect(String(gunzipSync((await cleaned(text, { to: "csv.gz" })).bytes))).toBe(text);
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

  test("a type that came from the values gets a warning that says how to fix it", async () => {
    const { report } = await cleaned("sum\n1.5\n2.25\n", { schema: schemaOf({ sum: "decimal" }), to: "parquet" });
    expect(report.warnings).toMatchObject([
      { code: "parquet-type", column: "sum", message: expect.stringContaining("decimal(18,2)") },
    ]);
  });

  test("statistics bound each column, in its own order", async () => {
    const schema = schemaOf({ n: "int32?", u: "uint64", x: "float64", sum: "decimal(30,1)", name: "string" });
    const text = "n,u,x,sum,name\n-5,1,-0.5,-1.5,abcdefghb\n,18446744073709551615,-2,3,é\n3,2,1e9,-20,abcdefgha\n";
    const { groups } = await written(text, { schema });
    expect(groups[0].columns.map(({ meta_data }) => meta_data.statistics)).toMatchObject([
      { min_value: -5, max_value: 3, null_count: 1n },
      { min_value: 1n, max_value: 2n ** 64n - 1n },
      { min_value: -2, max_value: 1e9 },
      { min_value: -20, max_value: 3 },
      { min_value: "abcdefgha", max_value: "é" },
    ]);
  });

  describe("portable", () => {
    const portable = (text, fields) => written(text, { schema: schemaOf(fields), portable: true });

    test("the types follow from the schema alone, and are those that Spark and Athena read", async () => {
      const fields = { id: "guid", opens: "time", at: "datetime", count: "uint32", big: "uint64", tags: "string[]" };
      const row = {
        id: "0f8fad5b-d9cb-469f-a165-70867728950e",
        opens: "09:30:00",
        at: "2021-06-25T09:30",
        count: 1,
        big: 2,
        tags: ["a"],
      };
      const { columns, warnings } = await portable(JSON.stringify(row), fields);
      expect(columns.map(({ converted_type, type }) => converted_type ?? type)).toEqual([
        "UTF8",
        "UTF8",
        "TIMESTAMP_MICROS",
        "INT_64",
        "DECIMAL",
        "LIST",
        undefined,
        "UTF8",
      ]);
      expect(warnings).toEqual([]);
      expect((await portable(`${Object.keys(fields)}\n`, fields)).columns).toEqual(columns);
    });

    test("finer than a microsecond is precision, unless rounding is set", async () => {
      const text = "at\n2021-06-25T09:30:00.1234567Z\n2021-06-25T09:30:00.123456Z\n";
      const request = { schema: schemaOf({ at: "timestamp" }), to: "parquet", portable: true };
      expect((await cleaned(text, request)).rejects).toMatchObject([{ line: 2, issues: [{ code: "precision" }] }]);
      const { bytes } = await cleaned(text, { ...request, options: { rounding: "half-up" } });
      const parsers = { timestampFromMicroseconds: (micros) => micros % 1_000_000n };
      expect(await parquetReadObjects({ file: Uint8Array.from(bytes).buffer, parsers })).toEqual([
        { at: 123457n },
        { at: 123456n },
      ]);
    });

    test("a plain decimal is a bad schema, and another format a bad request", async () => {
      await expect(portable("sum\n1.5\n", { sum: "decimal" })).rejects.toThrow(/sum.*decimal\(/);
      await expect(cleaned("sum\n1.5\n", { portable: true })).rejects.toThrow("portable is for Parquet");
    });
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
