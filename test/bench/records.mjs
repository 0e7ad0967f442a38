// Records in memory, each cell text, converted to typed objects.
import { equal } from "node:assert/strict";
import { compile } from "../../dist/lib/index.js";
import { comparable, cpuSeconds, interleaved, median, ROUNDS, versus } from "./measure.mjs";
import { parseRow } from "./peers/sury-row.mjs";
import { textRow } from "./peers/zod-rows.mjs";
import { makeRow, schema, spoil } from "./tables.mjs";

const ROWS = 100_000;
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
  for (const record of records) {
    const [ours, ...theirs] = Object.values(contenders).map((read) => read(record));
    for (const value of theirs) equal(value && comparable(value), ours && comparable(ours));
  }

  const kept = new Array(64);
  const pass = (read) => {
    for (let index = 0; index < ROWS; index++) kept[index & 63] = read(records[index]);
  };
  const samples = interleaved(
    Object.fromEntries(Object.entries(contenders).map(([name, read]) => [name, () => cpuSeconds(() => pass(read))])),
    5 * ROUNDS,
  );
  const nanos = (name) => (median(samples[name]) / ROWS) * 1e9;
  versus(work, "zod", nanos("zod"), nanos("castiron"), 4, "ns");
  versus(work, "sury", nanos("sury"), nanos("castiron"), 1, "ns");
}
