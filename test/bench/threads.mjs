// Wall time on 3,000,000 tidy rows, with Castiron and DuckDB each on every core.
import { equal } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { interleaved, median, versus } from "./measure.mjs";
import { connect, reading } from "./peers/duckdb-sql.mjs";
import { schema, writeTidy } from "./tables.mjs";

const folder = mkdtempSync(join(tmpdir(), "castiron-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
process.chdir(folder);
writeTidy(".", 3_000_000);
writeFileSync("schema.json", JSON.stringify(schema));

const timed =
  (out, script, ...args) =>
  () => {
    rmSync(out, { force: true });
    const started = performance.now();
    execFileSync(process.execPath, [join(import.meta.dirname, script), ...args], { stdio: "ignore" });
    return (performance.now() - started) / 1000;
  };
const castiron = (out, threads) =>
  timed(
    out,
    "../../dist/cli/castiron.cjs",
    "clean",
    "tidy.csv",
    "--schema",
    "schema.json",
    "--out",
    out,
    "--threads",
    threads,
  );

const duck = await connect();
await duck.run("SET TimeZone = 'UTC'");
const digestOf = async (file) =>
  String((await duck.runAndReadAll(`SELECT sum(hash(t)) FROM ${reading(file, schema)} t`)).getRows());

for (const [name, ending, target] of [
  ["JSON Lines", "jsonl", 2],
  ["Parquet", "parquet", 1],
]) {
  const [ours, single, theirs] = ["ours", "single", "theirs"].map((file) => `${file}.${ending}`);
  const query = `FROM ${reading("tidy.csv", schema)}`;
  const samples = interleaved({
    ours: castiron(ours, "auto"),
    single: castiron(single, "1"),
    theirs: timed(theirs, "peers/duckdb.mjs", query, theirs, String(availableParallelism())),
  });
  equal(await digestOf(ours), await digestOf(single));
  const work = `3,000,000 tidy rows to ${name}, wall time on every core`;
  versus(work, "DuckDB", median(samples.theirs), median(samples.ours), target);
  versus(work, "one thread", median(samples.single), median(samples.ours));
}
