import { PassThrough, Readable } from "node:stream";
import { expect, test, vi } from "vitest";
import { clean, inferSchema, RowError, readRows } from "../../src/files/index.ts";
import { cleaned, collector, jsonLines, repeated, schemaOf } from "./cleaned.ts";

const schema = schemaOf({ id: "int64", sum: "decimal(12,2)?", paid: "bool" });
const file = Buffer.from("id,sum,paid\n9007199254740993,$1.5,yes\nx,2,no\n3,,no\n");

test("it gives the library's values, and then the report that clean gives", async () => {
  const rejects = [];
  const rows = readRows(file, { schema, rejects: (reject) => rejects.push(reject) });
  expect(() => rows.report).toThrow("the report comes after the last row");
  expect(await Array.fromAsync(rows)).toEqual([
    { id: 9007199254740993n, sum: "1.50", paid: true },
    { id: 3n, sum: null, paid: false },
  ]);
  expect({ report: rows.report, rejects }).toEqual(
    await cleaned(file, { schema }).then(({ report, rejects }) => ({ report, rejects })),
  );
  expect(() => rows[Symbol.asyncIterator]()).toThrow("call readRows again");
});

test("with no schema, the types are inferred", async () => {
  expect(await Array.fromAsync(readRows(Buffer.from("n;day\n1,5;25.06.2021\n")))).toEqual([
    { n: 1.5, day: "2021-06-25" },
  ]);
});

test("a bad row throws, after the rows before it", async () => {
  const seen = [];
  const error = await Array.fromAsync(readRows(file, { schema }), (row) => seen.push(row)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RowError);
  expect(error).toMatchObject({ line: 3, raw: "x,2,no", issues: [{ code: "syntax", path: ["id"] }] });
  expect([seen.length, error.message]).toEqual([
    1,
    'line 3: id: "x" is not a number; to go on past bad rows, pass rejects',
  ]);
});

test("rejects can go to a stream, which is then ended", async () => {
  const rejects = collector();
  await Array.fromAsync(readRows(file, { schema, rejects }));
  expect([jsonLines(rejects.bytes()).map(({ line }) => line), rejects.writableEnded]).toEqual([[3], true]);
});

test("it reads no faster than rows are taken, and lets go of the input when the caller stops", async () => {
  let chunks = 0;
  function* endless() {
    yield Buffer.from("id,sum,paid\n");
    for (; ; chunks++) yield Buffer.from(repeated(5000, (id) => `${id},1,no`));
  }
  const input = Readable.from(endless(), { highWaterMark: 1 });
  for await (const row of readRows(input, { schema })) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    expect(row).toEqual({ id: 0n, sum: "1.00", paid: false });
    break;
  }
  expect(chunks).toBeLessThan(20);
  expect(input.destroyed).toBe(true);
});

test("two files can be read in turns", async () => {
  const [a, b] = ["a", "b"].map((name) =>
    readRows(Buffer.from(`id,name\n${repeated(3000, (id) => `${id},${name}${id}`)}`))[Symbol.asyncIterator](),
  );
  for (let id = 0; id < 3000; id++)
    expect([(await a.next()).value.name, (await b.next()).value.name]).toEqual([`a${id}`, `b${id}`]);
});

test("a key that a request does not know gets a warning", async () => {
  const rows = readRows(file, { shema: schema, culture: "de-DE" });
  await Array.fromAsync(rows);
  const expected = [/"shema" is not known.*did you mean "schema"/, /"culture".*\{ options: \{ culture \} \}/];
  const warnings = expected.map((pattern) => ({ code: "unknown-key", message: expect.stringMatching(pattern) }));
  expect(rows.report.warnings.slice(0, 2)).toEqual(warnings);
  expect((await cleaned(file, { shema: schema })).report.warnings[0]).toEqual(warnings[0]);
  const emitted = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  await inferSchema(file, { shema: schema });
  expect(emitted).toHaveBeenCalledWith(warnings[0].message, { code: "unknown-key" });
  emitted.mockRestore();
});

test("rejects of another kind are refused by name", () => {
  expect(() => readRows(file, { rejects: "rejects.jsonl" })).toThrow("rejects must be a writable stream");
});

test("a run ends when its reader goes away during a write", async () => {
  const rows = new PassThrough().once("readable", () => rows.destroy(new Error("gone")));
  await expect(clean(Buffer.from(`n\n${repeated(60_000, String)}`), { rows })).rejects.toThrow("gone");
});
