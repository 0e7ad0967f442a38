// Writes Parquet with the CLI, and has DuckDB read it back: each column must have its true type and its exact value.
// After `npm run build`, and `npm ci` in this folder:  node test/bench/parquet-check.ts
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";

/** Castiron's type, a cell, DuckDB's type, and the value as DuckDB prints it where that differs from the cell. */
const COLUMNS = [
  ["bool", "yes", "BOOLEAN", "true"],
  ["int8", "-128", "TINYINT"],
  ["int32", "-2147483648", "INTEGER"],
  ["uint32", "4294967295", "UINTEGER"],
  ["int64", "9007199254740993", "BIGINT"],
  ["uint64", "18446744073709551615", "UBIGINT"],
  ["bigint", "-123456789012345678901234567890", "DECIMAL(38,0)"],
  ["float32", "0.1", "FLOAT"],
  ["float64", "0.1", "DOUBLE"],
  ["decimal(12,2)", "-1234.5", "DECIMAL(12,2)", "-1234.50"],
  ["decimal(4,1)", "-999.9", "DECIMAL(4,1)"],
  ["decimal", "7922816251426433759354395.0335", "DECIMAL(38,4)"],
  ["date", "0001-01-01", "DATE"],
  ["time", "23:59:59.123456", "TIME"],
  ["datetime", "1969-12-31 23:59:59.5", "TIMESTAMP"],
  ["datetime", "2021-06-25 09:30:00.123456789", "TIMESTAMP_NS"],
  ["timestamp", "2021-06-25T09:30:00+02:00", "TIMESTAMP WITH TIME ZONE", "2021-06-25 07:30:00+00"],
  ["guid", "0f8fad5b-d9cb-469f-a165-70867728950e", "UUID"],
  ["bytes", "aGk=", "BLOB", "hi"],
  ["duration", "PT36H", "VARCHAR"],
  ["string", "Zoë 🙂", "VARCHAR"],
];
/** The same under `--portable`, for the types that it changes. */
const PORTABLE_COLUMNS = [
  ["uint8", "255", "SMALLINT"],
  ["uint32", "4294967295", "BIGINT"],
  ["uint64", "18446744073709551615", "DECIMAL(20,0)"],
  ["time", "23:59:59.123456789", "VARCHAR"],
  ["datetime", "1969-12-31 23:59:59.5", "TIMESTAMP"],
  ["guid", "0f8fad5b-d9cb-469f-a165-70867728950e", "VARCHAR"],
  ["List<List<int32?>?>", "[[1, null], [], null]", "INTEGER[][]", "[[1, NULL], [], NULL]"],
  ["Point[]", '[{"x": 1.5}]', "STRUCT(x DECIMAL(4,2), y DATE)[]", "[{'x': 1.50, 'y': NULL}]"],
  ["Dictionary<string, bool?>", '{"a": true, "b": null}', "MAP(VARCHAR, BOOLEAN)", "{a=true, b=NULL}"],
];
const Point = { fields: { x: "decimal(4,2)", y: "date?" } };

/** Enough for two row groups. Every second row is null throughout. */
const ROWS = 300_000;

const folder = mkdtempSync(join(tmpdir(), "castiron-"));
const [schemaFile, parquetFile] = [join(folder, "schema.json"), join(folder, "rows.parquet")];
const duck = await (await DuckDBInstance.create()).connect();
await duck.run("set TimeZone = 'UTC'");

async function check(columns: string[][], flags: string[]): Promise<void> {
  const fields = { id: "int32", ...Object.fromEntries(columns.map(([type], place) => [`c${place}`, `${type}?`])) };
  writeFileSync(schemaFile, JSON.stringify({ version: 1, type: "Row", types: { Point, Row: { fields } } }));
  const cells = columns.map(([, cell]) => `"${cell!.replaceAll('"', '""')}"`);
  const rows = Array.from({ length: ROWS }, (_, id) => [id, ...cells.map((cell) => (id % 2 ? "" : cell))]);
  const input = [Object.keys(fields), ...rows].join("\n");
  const cli = join(import.meta.dirname, "../../dist/cli/castiron.cjs");
  execFileSync(process.execPath, [cli, "clean", "--schema", schemaFile, "--out", parquetFile, ...flags], { input });

  for (const [place, [type, cell, duckType, printed = cell]] of columns.entries()) {
    const column = `c${place}`;
    const query = `select typeof(${column}), ${column}::varchar, count(*)::int from read_parquet($1) group by all order by 2 nulls last`;
    const found = (await duck.runAndReadAll(query, [parquetFile])).getRows();
    assert.deepEqual(found, [
      [duckType, printed, ROWS / 2],
      [duckType, null, ROWS / 2],
    ]);
    console.log(`${type!.padEnd(26)} ${duckType!.padEnd(34)} ${printed}`);
  }
  console.log(`DuckDB read all ${columns.length} columns of ${ROWS} rows exactly.`);
}

try {
  await check(COLUMNS, []);
  await check(PORTABLE_COLUMNS, ["--portable"]);
} finally {
  rmSync(folder, { recursive: true });
}
