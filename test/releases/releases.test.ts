// Each folder holds inputs, and what the release with that format version wrote for them. Never write them again.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parquetReadObjects } from "hyparquet";
import { describe, expect, test } from "vitest";
import { cleaned, jsonLines } from "../files/cleaned.ts";

const versions = readdirSync(import.meta.dirname).filter((name) => /^\d+$/.test(name));

/** The wording of a message may change from one release to the next. */
const withoutMessages = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, member) => (key === "message" ? undefined : member)));

describe.each(versions.flatMap((version) => ["ledger.csv", "orders.jsonl"].map((input) => [version, input])))(
  "version %s, %s",
  (version, input) => {
    const bytes = readFileSync(join(import.meta.dirname, version, input));
    const stored = (ending: string) => readFileSync(join(import.meta.dirname, version, input.replace(/\w+$/, ending)));
    const schema = JSON.parse(String(stored("schema.json")));

    test("its schema gives the same rows, rejects and report", async () => {
      const now = await cleaned(bytes, { schema });
      expect(String(now.bytes)).toBe(String(stored("cleaned.jsonl")));
      expect(withoutMessages(now.rejects)).toEqual(withoutMessages(jsonLines(stored("rejects.jsonl"))));
      // A report may have gained members.
      expect(now.report).toMatchObject(withoutMessages(JSON.parse(String(stored("report.json")))));
      expect(String((await cleaned(bytes, { schema, to: "csv" })).bytes)).toBe(String(stored("cleaned.csv")));
    });

    test("its Parquet has the values that are written now", async () => {
      const rowsIn = (file: Buffer) => parquetReadObjects({ file: Uint8Array.from(file).buffer });
      expect(await rowsIn((await cleaned(bytes, { schema, to: "parquet" })).bytes)).toEqual(
        await rowsIn(stored("cleaned.parquet")),
      );
    });

    test("the schema in its report gives the same rows", async () => {
      const { schema } = JSON.parse(String(stored("report.json")));
      expect(String((await cleaned(bytes, { schema })).bytes)).toBe(String(stored("cleaned.jsonl")));
    });

    test.each(["cleaned.jsonl", "cleaned.csv", "rejects.jsonl"])("its %s opens whole", async (ending) => {
      const { report } = await cleaned(stored(ending));
      const rowCount = jsonLines(stored(ending.replace("csv", "jsonl"))).length;
      expect(report).toMatchObject({ cleaned: rowCount, rejected: 0, skipped: [] });
    });
  },
);

test("a schema with numbered columns still reads the file whose header was taken for a comment", async () => {
  const schema = { version: 1, type: "Row", types: { Row: { fields: { column1: "float64", column2: "float64" } } } };
  const { bytes } = await cleaned(Buffer.from("#MODE: ,bend\n\n##Temp,Time/min\n21.5,0.88\n21.8,0.93\n"), { schema });
  expect(jsonLines(bytes)).toEqual([
    { column1: 21.5, column2: 0.88 },
    { column1: 21.8, column2: 0.93 },
  ]);
});

describe("a schema that was saved from a reading that has since been corrected", () => {
  const rowsOf = async (file: string, fields: object) => {
    const bytes = readFileSync(join(import.meta.dirname, "../files/layouts", file));
    return jsonLines((await cleaned(bytes, { schema: { version: 1, type: "Row", types: { Row: { fields } } } })).bytes);
  };

  test("keeps a name in which a group ran on past its merged cell", async () => {
    const [row] = await rowsOf("header-group-spills.xlsx", { store: "string", "Sales staff": "int32" });
    expect(row).toEqual({ store: "Alder", "Sales staff": 3 });
  });

  test("keeps the number that a code's format hides", async () => {
    expect(await rowsOf("zip4-format.xlsx", { zip: "int32" })).toEqual([{ zip: 21341234 }, { zip: 941051234 }]);
    expect((await rowsOf("zip4-format.xlsx", { zip: "string" }))[0]).toEqual({ zip: "02134-1234" });
  });

  test("keeps a title as its only column", async () => {
    expect(await rowsOf("title-lines-one-column.csv", { Statement: "string" })).toContainEqual({
      Statement: "2023-04-22,Kiosk,1.50,a,",
    });
  });
});
