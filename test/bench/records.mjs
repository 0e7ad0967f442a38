// Records in memory, each cell text, converted to typed objects.
import { deepEqual } from "node:assert/strict";
import { compile } from "../../dist/lib/index.js";
import { comparable, cpuSeconds, interleaved, median, versus } from "./measure.mjs";
import { parseRow } from "./peers/sury-row.mjs";
import { textRow } from "./peers/zod-rows.mjs";
import { makeRow, schema, spoil } from "./tables.mjs";

const ROWS = 100_000;
const PASSES = 5;
const convert = compile("Row", schema);

/** Each gives the record, or undefined for a bad one. */
const contenders = {
  castiron: (record) => convert(record).value,
  zod: (record) => textRow.safeParse(record).data,
  sury: (record) => parseRow(record).value,
};

const made = Array.from({ length: ROWS }, (_, index) => makeRow(index + 1));
for (const [work, rows] of [
  ["Records in memory, all valid", made],
  ["Records in memory, 10% bad", made.map(spoil)],
]) {
  // Through JSON, so that the strings are flat, as a parser's are.
  const records = JSON.parse(JSON.stringify(rows));
  const outputOf = (name) => records.map(contenders[name]).map((record) => record && comparable(record));
  for (const name of ["zod", "sury"]) deepEqual(outputOf(name), outputOf("castiron"), `${name} differs`);

  const kept = new Array(64);
  const pass = (read) => {
    for (let index = 0; index < PASSES * ROWS; index++) kept[index & 63] = read(records[index % ROWS]);
  };
  const samples = interleaved(
    Object.fromEntries(Object.entries(contenders).map(([name, read]) => [name, () => cpuSeconds(() => pass(read))])),
  );
  const nanos = (name) => (median(samples[name]) / (PASSES * ROWS)) * 1e9;
  versus(work, "zod", nanos("zod"), nanos("castiron"), 4, "ns");
  versus(work, "sury", nanos("sury"), nanos("castiron"), 1, "ns");
}
