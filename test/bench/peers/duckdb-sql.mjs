// DuckDB on one thread, and its SQL for reading a file by one of Castiron's schemas.

export const text = (value) => `'${value.replaceAll("'", "''")}'`;

// TIMESTAMP is faster in DuckDB than TIMESTAMPTZ, and every time in the tables is in UTC.
const TYPES = { int32: "INTEGER", int64: "BIGINT", string: "VARCHAR", float64: "DOUBLE", guid: "UUID" };

export function columnsOf({ types }, name = "Row") {
  const typeOf = (given) => {
    const type = (given.type ?? given).replace("?", "");
    if (type.endsWith("[]")) return `${typeOf(type.slice(0, -2))}[]`;
    if (!types[type]) return TYPES[type] ?? type;
    return types[type].enum
      ? `ENUM(${types[type].enum.map(text)})`
      : `STRUCT(${columnsOf({ types }, type).map((column) => column.join(" "))})`;
  };
  return Object.entries(types[name].fields).map(([field, type]) => [`"${field}"`, typeOf(type)]);
}

/** With no schema, DuckDB detects the types. */
export function reading(file, schema) {
  if (file.endsWith(".parquet")) return `read_parquet(${text(file)})`;
  if (!schema) return `read_csv(${text(file)})`;
  const columns = `columns = {${columnsOf(schema).map(([name, type]) => `${name}: ${text(type)}`)}}`;
  return file.endsWith(".csv")
    ? `read_csv(${text(file)}, header = true, auto_detect = false, quote = '"', escape = '"', ${columns})`
    : `read_json(${text(file)}, format = 'newline_delimited', ${columns})`;
}

export async function connect() {
  const { DuckDBInstance } = await import("@duckdb/node-api");
  return (await DuckDBInstance.create(":memory:", { threads: "1", autoinstall_known_extensions: "false" })).connect();
}
