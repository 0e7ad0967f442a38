import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { parquetReadObjects } from "hyparquet";
import { describe, expect, test } from "vitest";
import { folderWith } from "./castiron.ts";

describe("--threads gives what a single pass does", () => {
  const table = (sum) =>
    `id,sum,note\n${Array.from({ length: 9000 }, (_, id) => (id % 700 === 3 ? `${id},1,2,3\n` : `${id},${sum(id)},"é\n${id},1,x"\n`)).join("")}`;

  function both(text, ending) {
    const folder = folderWith({ "a.csv": text });
    return ["1", "3"].map((threads) => {
      const flags = `--threads ${threads} --out ${threads}.${ending} --rejects rejects --report report`;
      const { status } = folder.run(`CASTIRON_PART_BYTES=40000 castiron clean a.csv ${flags}`);
      const rows = readFileSync(join(folder.path, `${threads}.${ending}`));
      return { status, rows, rejects: folder.read("rejects"), report: folder.read("report") };
    });
  }

  test.each(["jsonl", "csv.gz"])("as %s", (ending) => {
    const [single, threaded] = both(
      table(() => "1.50"),
      ending,
    ).map((run) => ({
      ...run,
      rows: String(ending === "jsonl" ? run.rows : gunzipSync(run.rows)),
    }));
    expect(single.status).toBe(1);
    expect(threaded).toEqual(single);
  });

  test("with the warnings in the same order", () => {
    const [single, threaded] = both(`a,,c\n${"1000,2000,3000\n".repeat(20_000)}1,2,---\n`, "jsonl");
    expect(JSON.parse(single.report).warnings.map(({ code }) => code)).toEqual(["renamed-column", "nulls"]);
    expect(threaded.report).toBe(single.report);
  });

  test.each([
    ["joined from parts", () => "12345678901234567.25", false],
    [
      "in one pass after all, where the parts' decimals differ",
      (id) => (id > 8000 ? "1.125" : "12345678901234567.25"),
      true,
    ],
  ])("as Parquet, %s", async (_, sum, isSameFile) => {
    const runs = both(table(sum), "parquet");
    expect(runs[0].rows.equals(runs[1].rows)).toBe(isSameFile);
    for (const run of runs) run.rows = await parquetReadObjects({ file: Uint8Array.from(run.rows).buffer });
    expect(runs[1]).toEqual(runs[0]);
  });
});

describe("schema --to athena", () => {
  const fields = {
    Id: "uint64",
    "Unit price": "decimal(12,2)?",
    at: "timestamp",
    ship: "Ship?",
    tags: "Dictionary<int, guid[]>",
  };
  function ddl(more, row = fields) {
    const schema = {
      version: 1,
      type: "Row",
      types: { Row: { fields: row }, Ship: { fields: { day: "date" } } },
      ...more,
    };
    return folderWith({ "s.json": JSON.stringify(schema) }).run(
      "castiron schema --schema s.json --to athena --location s3://b/clean/my-orders",
    );
  }

  test("for Parquet", () => {
    expect(ddl({ to: "parquet" }).stdout.split("\n")).toEqual([
      "CREATE EXTERNAL TABLE `my_orders` (",
      "  `id` decimal(20,0),",
      "  `unit price` decimal(12,2),",
      "  `at` timestamp,",
      "  `ship` struct<`day`:date>,",
      "  `tags` map<int,array<string>>",
      ")",
      "STORED AS PARQUET",
      "LOCATION 's3://b/clean/my-orders/';",
      "",
    ]);
  });

  test("for JSON Lines", () => expect(ddl({}).stdout).toMatch(/`at` string,.*map<string,.*JsonSerDe/s));

  test.each([
    [{ "a` int); DROP": "int" }, "rename it"],
    [{ a: "int", A: "int" }, "letter case"],
    [{ a: "decimal" }, "precision"],
  ])("refuses %j", (row, message) => {
    expect(ddl({ to: "parquet" }, row)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});
