// Each output format of a generated file, read back by another reader, against the values that `readRows` gives.
import { gunzipSync } from "node:zlib";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { expect, test } from "vitest";
import { printJson } from "../../src/base/json-print.ts";
import { readRows } from "../../src/files/index.ts";
import { randomFrom } from "../fuzz/random.ts";
import { cleaned } from "./cleaned.ts";
import { someFile } from "./generated.ts";

const seeds = Array.from({ length: Number(process.env.SEEDS ?? 120) / 2 }, (_, seed) => seed);

function delimitedRows(text: string, delimiter: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, bare, end] of text.matchAll(
    new RegExp(`(?:"((?:[^"]|"")*)"|([^"\\n${delimiter}]*))([\\n${delimiter}])`, "gy"),
  )) {
    rows.at(-1)!.push(quoted?.replaceAll('""', '"') ?? bare!);
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

function cellOf(value: unknown): string {
  if (value === null || typeof value === "string") return value ?? "";
  return Object.is(value, -0) ? "-0" : typeof value === "object" ? printJson(value) : String(value);
}

const nanosOf = (clock: string) => BigInt((/\.(\d+)/.exec(clock)?.[1] ?? "").padEnd(9, "0"));
const instantOf = (text: string) =>
  BigInt(Date.parse(text.replace(/\.\d+/, "").replace(/(?<=:\d\d:\d\d)(?<![+-]\d\d:\d\d)$/, "Z"))) * 1_000_000n +
  nanosOf(text);

/** The reader is told to give dates as they are stored. */
const parsers = {
  dateFromDays: (days: number) => BigInt(days) * 86_400n * 10n ** 9n,
  timestampFromMicroseconds: (micros: bigint) => micros * 1000n,
  timestampFromNanoseconds: (nanos: bigint) => nanos,
};

/** What the reader should give for a value in a Parquet column. */
function storedForm(value: any, element: any, type: string): unknown {
  if (value === null) return null;
  const logical = element.logical_type?.type ?? element.converted_type;
  if (logical === "DATE" || logical === "TIMESTAMP") return instantOf(value);
  if (logical === "TIME")
    return instantOf(`1970-01-01T${value}`) / (element.logical_type.unit === "NANOS" ? 1n : 1000n);
  // The reader makes a double of a decimal, and may be one step off.
  if (logical === "DECIMAL")
    return expect.closeTo(Number(value), 14 - Math.ceil(Math.log10(Math.abs(Number(value)) + 1e-40)));
  if (element.type === "FLOAT") return Math.fround(value);
  if (element.type === "INT64") return BigInt(value);
  if (type.startsWith("any")) return printJson(value);
  if (type.startsWith("bytes")) return new Uint8Array(Buffer.from(value, "base64"));
  return element.type === "BYTE_ARRAY" ? cellOf(value) : value;
}

function expectedRow(row: any, schema: any, name: string, elements: Map<string, any>, path = ""): unknown {
  if (row === null) return null;
  const part = (value: any, place: string) => expectedRow(value, schema, "Part", elements, `${path}${place}.`);
  const fieldValue = (field: string, given: any) => {
    const value = row[field];
    if (elements.has(path + field)) return storedForm(value, elements.get(path + field), given.type ?? given);
    if (String(given.type ?? given).startsWith("int32[]")) return value;
    if (field === "one") return part(value, field);
    if (field === "many") return value.map((item: any) => part(item, "many.list.element"));
    return { k: part(value.k, "named.key_value.value") };
  };
  return Object.fromEntries(
    Object.entries(schema.types[name].fields).map(([field, given]) => [field, fieldValue(field, given)]),
  );
}

/** The reader leaves out a record or an item that is null. */
function withNulls(value: any): unknown {
  if (Array.isArray(value)) return Array.from(value, withNulls);
  if (value?.constructor !== Object) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withNulls(item)]));
}

test.each(seeds)("every format holds the same values: seed %i", async (seed) => {
  const random = randomFrom(1e6 + seed);
  const { rows, bytesOf, schema } = someFile(random, 300, false);
  const bytes = bytesOf(rows);
  const values: any[] = await Array.fromAsync(readRows(bytes, { schema, rejects: () => {} }));
  const written = async (request: object) => (await cleaned(bytes, { schema, ...request })).bytes;

  const lines = values.map((value) => `${printJson(value)}\n`).join("");
  expect(String(await written({}))).toBe(lines);
  expect(String(gunzipSync(await written({ to: "jsonl.gz" })))).toBe(lines);

  const names = Object.keys(schema.types.Row.fields);
  const table = [names, ...values.map((value) => names.map((name) => cellOf(value[name])))];
  expect(delimitedRows(String(await written({ to: "csv", bareFormulas: true })), ",")).toEqual(table);
  expect(delimitedRows(String(gunzipSync(await written({ to: "tsv.gz", bareFormulas: true }))), "\t")).toEqual(table);

  await expectInParquet(await written({ to: "parquet" }), values, schema);
});

test.each(seeds)("portable Parquet holds the same values, in real lists, structs and maps: seed %i", async (seed) => {
  const random = randomFrom(2e6 + seed);
  const { rows, bytesOf, schema: given } = someFile(random, 300, false);
  // With no rounding, a time that is too fine is a reject, and the other rows are as ever.
  const schema = JSON.parse(
    JSON.stringify(given)
      .replace(/"decimal(\??)"/g, '"decimal(38,20)$1"')
      .replace(/,?"rounding":"[\w-]+"/g, ""),
  );
  const { bytes } = await cleaned(bytesOf(rows), { schema, to: "parquet", portable: true });
  const values: any[] = await Array.fromAsync(readRows(bytesOf(rows), { schema, rejects: () => {} }));
  const hasNanos = (value: unknown) => /\dT[\d:]{8}\.\d{7}/.test(printJson(value));
  await expectInParquet(
    bytes,
    values.filter((value) => !hasNanos(value)),
    schema,
  );
});

async function expectInParquet(bytes: Buffer, values: any[], schema: any) {
  const file = Uint8Array.from(bytes).buffer;
  const { schema: tree, row_groups: groups } = parquetMetadata(file);
  const leaves = tree.filter((element) => element.type);
  const elements = new Map(
    groups[0]?.columns.map((chunk, at) => [chunk.meta_data!.path_in_schema.join("."), leaves[at]]),
  );
  const found = await parquetReadObjects({ file, utf8: false, parsers } as any);
  expect(found.map(withNulls)).toEqual(values.map((value) => expectedRow(value, schema, "Row", elements)));
}
