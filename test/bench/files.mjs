// Whole processes, from a file to a file.
import { deepEqual, equal } from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ordersSchema, tickets } from "./exports.mjs";
import { interleaved, median, row, versus } from "./measure.mjs";
import { columnsOf, connect, reading } from "./peers/duckdb-sql.mjs";
import { checkedSchema, schema, wideSchema, wordedQuery } from "./tables.mjs";

const folder = mkdtempSync(join(tmpdir(), "castiron-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
process.chdir(folder);
// In a process of its own, since a child's peak memory starts from its parent's.
execFileSync(process.execPath, [join(import.meta.dirname, "write-files.mjs")]);

function measure(script, args, expectedStatus = 0) {
  const command = ["--require", join(import.meta.dirname, "usage.cjs"), join(import.meta.dirname, script), ...args];
  const { status, stderr, output } = spawnSync(process.execPath, command, {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  equal(status, expectedStatus, String(stderr));
  return JSON.parse(output[3]);
}

const castiron = (input, given, status) => (out) => {
  if (given) writeFileSync("schema.json", JSON.stringify(given));
  const flags = ["--out", out, "--rejects", "rejects", ...(given ? ["--schema", "schema.json"] : [])];
  return measure("../../dist/cli/castiron.cjs", ["clean", input, ...flags], status);
};
const peer = (name, input) => (out) => measure(`peers/${name}.mjs`, [input, out]);
const duckdb = (input, given, rest = "") => peer("duckdb", `FROM ${reading(input, given)} ${rest}`);

/** Each writes the file that it is named after, as JSON Lines unless the name says otherwise. */
const contenders = {
  tidy: castiron("tidy.csv", schema),
  duckdb: duckdb("tidy.csv", schema),
  papaparse: peer("zod-file", "tidy.csv"),
  "ours.csv": castiron("tidy.csv", schema),
  "duckdb.csv": duckdb("tidy.csv", schema),
  "ours.parquet": castiron("tidy.csv", schema),
  "duckdb.parquet": duckdb("tidy.csv", schema),
  checked: castiron("tidy.csv", checkedSchema),
  checkedDuckdb: duckdb("tidy.csv", schema, "WHERE amount IS NULL OR amount > -1000000"),
  european: castiron("european.csv", schema),
  worded: castiron("worded.csv", schema),
  wordedDuckdb: peer("duckdb", wordedQuery),
  inferred: castiron("tidy.csv"),
  detected: duckdb("tidy.csv"),
  tickets: castiron("tickets.csv", tickets.schema),
  ticketsInferred: castiron("tickets.csv"),
  ticketsDuckdb: peer("duckdb", tickets.query),
  orders: castiron("orders.jsonl", ordersSchema),
  ordersDuckdb: duckdb("orders.jsonl", ordersSchema),
  book: castiron("book.xlsx"),
  exceljs: peer("exceljs", "book.xlsx"),
  bad: castiron("bad.csv", schema, 1),
  jsonl: castiron("tidy.jsonl", schema),
  jsonZod: peer("zod-file", "tidy.jsonl"),
  wide: castiron("wide.csv", wideSchema),
  wideDuckdb: duckdb("wide.csv", wideSchema),
  long: castiron("long.csv", schema),
  "long.parquet": castiron("long.csv", schema),
  longBad: castiron("long-bad.csv", schema, 1),
};
const fileOf = (name) => (name.includes(".") ? name : `${name}.out.jsonl`);
const runs = Object.entries(contenders).map(([name, run]) => [
  name,
  () => {
    // Freeing the last round's output is no part of cleaning a file.
    rmSync(fileOf(name), { force: true });
    return run(fileOf(name));
  },
]);
const samples = interleaved(Object.fromEntries(runs));

const duck = await connect();
await duck.run("SET TimeZone = 'UTC'");

/** DuckDB reads the outputs by the schema. `replaced` rounds what a peer itself does not get exactly. */
async function compare(given, expected, names, { where = "true", replaced } = {}) {
  const columns = columnsOf(given).map(([name, type]) => `${replaced?.[name] ?? name}::${type} ${name}`);
  const rowsOf = (name) => `SELECT ${columns} FROM ${reading(fileOf(name), given)}`;
  for (const name of names) {
    const [a, b] = [`(${rowsOf(name)})`, `(${rowsOf(expected)} WHERE ${where})`];
    const differences = await duck.runAndReadAll(`(${a} EXCEPT ALL ${b}) UNION ALL (${b} EXCEPT ALL ${a}) LIMIT 4`);
    deepEqual(differences.getRowsJson(), [], `${name} differs from ${expected}`);
  }
}

const sameAsTidy = [
  "tidy",
  "papaparse",
  "ours.csv",
  "duckdb.csv",
  "ours.parquet",
  "duckdb.parquet",
  "checked",
  "checkedDuckdb",
];
await compare(schema, "duckdb", [
  ...sameAsTidy,
  "european",
  "worded",
  "wordedDuckdb",
  "inferred",
  "detected",
  "jsonl",
  "jsonZod",
]);
await compare(schema, "duckdb", ["bad"], { where: "id % 10 != 0" });
await compare(wideSchema, "wideDuckdb", ["wide"]);
await compare(ordersSchema, "ordersDuckdb", ["orders"]);
// Dividing a float by 100 gives 0.011000000000000001 for 1.1%, and exceljs can be a millisecond off.
await compare(tickets.schema, "ticketsDuckdb", ["tickets", "ticketsInferred"], {
  replaced: { '"Discount"': "round(Discount, 12)" },
});
await compare(schema, "exceljs", ["book"], {
  replaced: { '"at"': `date_trunc('second', "at" + INTERVAL 2 MILLISECOND)` },
});

const time = (name) => median(samples[name].map((sample) => sample.seconds));
const peak = (...names) =>
  Math.round(Math.max(...names.flatMap((name) => samples[name].map((sample) => sample.megabytes))));

for (const [work, ours, peerName, theirs, target] of [
  ["`tidy.csv` to JSON Lines", "tidy", "DuckDB", "duckdb", 2],
  ["`tidy.csv` to JSON Lines", "tidy", "papaparse + zod", "papaparse", 8],
  ["`tidy.csv` to CSV", "ours.csv", "DuckDB", "duckdb.csv", 1.5],
  ["`tidy.csv` to Parquet", "ours.parquet", "DuckDB", "duckdb.parquet", 1],
  ["`tidy.csv` with one `check`", "checked", "DuckDB", "checkedDuckdb", 1.5],
  ["`tidy.csv` with no schema", "inferred", "DuckDB with its detection", "detected", 1],
  ["`tickets.csv`", "tickets", "DuckDB", "ticketsDuckdb", 1.5],
  ["`tickets.csv` with no schema", "ticketsInferred", "DuckDB with its query", "ticketsDuckdb", 1],
  ["`european.csv`", "european", "DuckDB on `tidy.csv`", "duckdb", 1],
  ["`worded.csv`", "worded", "DuckDB", "wordedDuckdb", 1],
  ["`wide.csv`", "wide", "DuckDB", "wideDuckdb"],
  ["`orders.jsonl`", "orders", "DuckDB", "ordersDuckdb", 1],
  ["`tidy.jsonl`", "jsonl", "`JSON.parse` + zod", "jsonZod", 3],
  ["`book.xlsx` with no schema", "book", "exceljs", "exceljs", 3],
])
  versus(work, peerName, time(theirs), time(ours), target);

const timesTidy = (name, tidy) => `${(time(name) / time(tidy)).toFixed(2)} times the tidy run`;
row("10% of rows bad", timesTidy("bad", "tidy"), "at most 1.5", time("bad") <= 1.5 * time("tidy"));
row("10% of 5,000,000 rows bad", timesTidy("longBad", "long"));
row("Ten times the rows", timesTidy("long", "tidy"), "at most 10", time("long") <= 10 * time("tidy"));

const texts = [
  "tidy",
  "ours.csv",
  "checked",
  "european",
  "worded",
  "inferred",
  "tickets",
  "ticketsInferred",
  "orders",
  "bad",
  "wide",
];
for (const [work, names, most] of [
  ["Peak memory, the most of any text file above", texts, 128],
  ["Peak memory, 5,000,000 rows", ["long", "longBad"], 128],
  ["Peak memory, `book.xlsx`", ["book"], 128],
  ["Peak memory, Parquet of 500,000 or 5,000,000 rows", ["ours.parquet", "long.parquet"], 192],
])
  row(work, `${peak(...names)} MB`, `under ${most} MB`, peak(...names) < most);
