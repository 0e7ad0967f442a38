// Whole processes, from a file to a file of JSON Lines.
import { equal } from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { createReadStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { comparable, interleaved, median, row, versus } from "./measure.mjs";
import { writeTables } from "./tables.mjs";

const ROWS = 500_000;
const folder = mkdtempSync(join(tmpdir(), "castiron-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
writeTables(folder, ROWS);

function measure(script, args, expectedStatus = 0) {
  const command = ["--require", join(import.meta.dirname, "usage.cjs"), join(import.meta.dirname, script), ...args];
  const { status, stderr, output } = spawnSync(process.execPath, command, {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  equal(status, expectedStatus, String(stderr));
  return JSON.parse(output[3]);
}

const castiron = (input, schema, status) => (out) =>
  measure(
    "../../dist/cli/castiron.cjs",
    ["clean", input, "--out", out, "--rejects", "rejects", ...(schema ? ["--schema", schema] : [])],
    status,
  );
const duckdb = (input, schema) => (out) => measure("peers/duckdb.mjs", [input, out, ...(schema ? [schema] : [])]);
const zod = (input) => (out) => measure("peers/zod-file.mjs", [input, out]);

const contenders = {
  tidy: castiron("tidy.csv", "schema.json"),
  duckdb: duckdb("tidy.csv", "schema.json"),
  papaparse: zod("tidy.csv"),
  european: castiron("european.csv", "schema.json"),
  inferred: castiron("tidy.csv"),
  detected: duckdb("tidy.csv"),
  bad: castiron("bad.csv", "schema.json", 1),
  jsonl: castiron("tidy.jsonl", "schema.json"),
  jsonZod: zod("tidy.jsonl"),
  wide: castiron("wide.csv", "wide.json"),
  wideDuckdb: duckdb("wide.csv", "wide.json"),
  long: castiron("long.csv", "schema.json"),
  longBad: castiron("long-bad.csv", "schema.json", 1),
};
const runs = Object.entries(contenders).map(([name, run]) => [
  name,
  () => {
    // Freeing the last round's output is no part of cleaning a file.
    rmSync(join(folder, name), { force: true });
    return run(name);
  },
]);
const samples = interleaved(Object.fromEntries(runs));

async function digestOf(name, keeps = () => true) {
  const hash = createHash("sha256");
  for await (const line of createInterface({ input: createReadStream(join(folder, name)) })) {
    const parsed = JSON.parse(line.replace(/"ref":(\d+)/, '"ref":"$1"'));
    if (keeps(parsed)) hash.update(comparable(parsed));
  }
  return hash.digest("hex");
}

const expected = await digestOf("duckdb");
for (const name of ["tidy", "papaparse", "european", "inferred", "detected", "jsonl", "jsonZod"])
  equal(await digestOf(name), expected, `${name} differs from DuckDB`);
equal(
  await digestOf("bad"),
  await digestOf("duckdb", ({ id }) => id % 10 !== 0),
  "bad differs from DuckDB's good rows",
);
equal(await digestOf("wide"), await digestOf("wideDuckdb"), "wide differs from DuckDB");

const time = (name) => median(samples[name].map((sample) => sample.seconds));
const peak = (name) => Math.round(Math.max(...samples[name].map((sample) => sample.megabytes)));
versus("`tidy.csv` with its schema", "DuckDB", time("duckdb"), time("tidy"), 2);
versus("`tidy.csv` with its schema", "papaparse + zod", time("papaparse"), time("tidy"), 8);
versus("`european.csv` with its schema", "DuckDB on `tidy.csv`", time("duckdb"), time("european"), 1);
versus("`tidy.csv` with no schema", "DuckDB with its detection", time("detected"), time("inferred"), 1);
versus("`wide.csv` with its schema", "DuckDB", time("wideDuckdb"), time("wide"));
row(
  "10% of rows bad",
  `${(time("bad") / time("tidy")).toFixed(2)} times the tidy run`,
  "at most 1.5",
  time("bad") <= 1.5 * time("tidy"),
);
row("10% of 5,000,000 rows bad", `${(time("longBad") / time("long")).toFixed(2)} times the tidy run`);
versus("JSON Lines to JSON Lines", "`JSON.parse` + zod", time("jsonZod"), time("jsonl"), 3);
row(
  "Peak memory, 500,000 and 5,000,000 rows",
  `${peak("tidy")} MB and ${peak("long")} MB (DuckDB: ${peak("duckdb")} MB at 500,000)`,
  "under 128 MB",
  Math.max(peak("tidy"), peak("long")) < 128,
);
row(
  "Ten times the rows",
  `${(time("long") / time("tidy")).toFixed(1)} times the CPU time`,
  "at most 10",
  time("long") <= 10 * time("tidy"),
);
