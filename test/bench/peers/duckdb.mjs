// node duckdb.mjs INPUT OUTPUT [SCHEMA]: DuckDB on one thread, with the schema's types or with its own detection.
import { readFileSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";

const [input, output, schemaFile] = process.argv.slice(2);
const text = (value) => `'${value.replaceAll("'", "''")}'`;

// TIMESTAMP is faster in DuckDB than TIMESTAMPTZ, and every time in the table is in UTC.
const TYPES = {
  int32: "INTEGER",
  int64: "BIGINT",
  string: "VARCHAR",
  float64: "DOUBLE",
  bool: "BOOLEAN",
  guid: "UUID",
};

function columnsOf({ types }) {
  const typeOf = (name) => (types[name] ? `ENUM(${types[name].enum.map(text)})` : (TYPES[name] ?? name));
  return Object.entries(types.Row.fields).map(
    ([name, type]) => `${text(name)}: ${text(typeOf(type.replace("?", "")))}`,
  );
}

const given = schemaFile
  ? `, header = true, auto_detect = false, quote = '"', escape = '"', columns = {${columnsOf(JSON.parse(readFileSync(schemaFile, "utf8")))}}`
  : "";
const connection = await (
  await DuckDBInstance.create(":memory:", { threads: "1", autoinstall_known_extensions: "false" })
).connect();
await connection.run(`COPY (SELECT * FROM read_csv(${text(input)}${given})) TO ${text(output)} (FORMAT json)`);
