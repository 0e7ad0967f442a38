import { expect, test } from "vitest";
import { cleanSource } from "../../src/files/clean-file.ts";
import { checkCleanOptions } from "../../src/files/options.ts";
import { bytesSource } from "../../src/files/read/input/source.ts";
import { streamSink } from "../../src/files/write/stream-sink.ts";
import { checkDestination } from "../../src/files/write/writer.ts";
import { collector, jsonLines, repeated, schemaOf } from "./cleaned.ts";
import { workbook } from "./workbook.ts";

async function edited(text, edits, schema?) {
  const rows = collector();
  const report = await cleanSource(
    bytesSource(Buffer.from(text)),
    { ...checkCleanOptions({ schema }), edits },
    checkDestination({ rows: streamSink(rows, "rows"), rejects: streamSink(undefined, "rejects") }),
  );
  return { report, rows: jsonLines(rows.bytes()) };
}

test("a changed cell takes part in inference, and the row's other cells stay", async () => {
  const { rows } = await edited('name,n\n"a, b",many\nc,2\n', [{ line: 2, nth: 0, cells: { 1: "1" } }]);
  expect(rows).toEqual([
    { name: "a, b", n: 1 },
    { name: "c", n: 2 },
  ]);
});

test("a row that could not be read is replaced whole", async () => {
  const edits = [{ line: 3, nth: 0, cells: { 0: "2", 2: "6" } }];
  const { rows, report } = await edited("id,name,n\n1,a,5\n2,b,c,6\n3,d,7\n4,e,8\n", edits);
  expect(rows[1]).toEqual({ id: 2, name: null, n: 6 });
  expect(report).toMatchObject({ read: 4, rejected: 0 });
});

test("one of several objects on a line is changed", async () => {
  const { rows } = await edited(
    '[{"n":1},{"n":"two"},{"n":3}]',
    [{ line: 1, nth: 1, cells: { n: "2" } }],
    schemaOf({ n: "int32" }),
  );
  expect(rows).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }]);
});

test("a row far down is set aside and listed, and the one after it is changed", async () => {
  const edits = [
    { line: 90_002, nth: 0, reason: "note" },
    { line: 90_003, nth: 0, cells: { 1: "new" } },
  ];
  const { rows, report } = await edited(`id,name\n${repeated(100_000, (id) => `${id},old`)}`, edits);
  expect(rows.slice(89_999, 90_002)).toEqual([
    { id: 89_999, name: "old" },
    { id: 90_001, name: "new" },
    { id: 90_002, name: "old" },
  ]);
  expect(report.skipped).toEqual([{ line: 90_002, reason: "note", text: "90000,old" }]);
});

test("under a schema, a changed cell is no evidence of its column's spelling", async () => {
  const edits = [{ line: 2, nth: 0, cells: { 1: "3.6" } }];
  const { rows, report } = await edited("id;kg\n1;3,5\n2;1,250\n", edits, schemaOf({ id: "int32", kg: "decimal" }));
  expect([rows, report.rejected]).toEqual([[{ id: 2, kg: "1.250" }], 1]);
});

test("a record that is changed stays a record, and text stays text", async () => {
  const edits = [{ line: 1, nth: 0, cells: { part: '{"a":9}', code: "12" } }];
  const { rows } = await edited('{"part":{"a":1},"code":"A"}\n{"part":{"a":2},"code":"B"}\n', edits);
  expect(rows[0]).toEqual({ part: { a: 9 }, code: "12" });
});

test("a workbook's number stays in the JSON form, whatever the culture", async () => {
  const book = workbook({
    A: [
      ["item", "kg"],
      ["a", 1.125],
      ["b", 2.375],
    ],
  });
  const schema = { ...schemaOf({ item: "string", kg: "decimal" }), options: { culture: "de-DE" } };
  const edits = [
    { line: 2, nth: 0, cells: { 1: "1.126" } },
    { line: 3, nth: 0, cells: { 1: "2,5" } },
  ];
  expect((await edited(book, edits, schema)).rows.map(({ kg }) => kg)).toEqual(["1.126", "2.5"]);
});
