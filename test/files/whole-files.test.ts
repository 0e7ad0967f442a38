// One answer on every path. For a longer run:  SEEDS=2000 npx vitest run test/files/whole-files
import { expect, test } from "vitest";
import { cellFrom } from "../convert/spellings.ts";
import { randomFrom } from "../fuzz/random.ts";
import { repeated, schemaOf } from "./cleaned.ts";
import { cleanedWith, someFile } from "./generated.ts";

const seeds = (share: number) => Array.from({ length: share * Number(process.env.SEEDS ?? 120) }, (_, seed) => seed);

test.each(seeds(1))("accelerators, windows and batches change no row, reject or report: seed %i", async (seed) => {
  const random = randomFrom(seed);
  const { rows, bytesOf, schema } = someFile(random, 500);
  const bytes = bytesOf(rows);
  const small = { windowBytes: 20 + random.below(200), batchRows: 1 + random.below(40) };
  for (const request of [{ schema }, {}]) {
    const expected = await cleanedWith(bytes, request, { isAccelerated: false });
    expect(expected.report.read).toBeGreaterThan(400);
    expect(await cleanedWith(bytes, request, {})).toEqual(expected);
    if (seed % 2 === 0) expect(await cleanedWith(bytes, request, small)).toEqual(expected);
  }
});

test.each(seeds(0.5))("the order of the rows changes no type and no value: seed %i", async (seed) => {
  const random = randomFrom(-1 - seed);
  // In few rows, one odd cell weighs enough to tip a column.
  const { rows, bytesOf } = someFile(random, random.pick([6, 12, 200]), false);
  const shuffled = rows.map((row) => [random.below(1e6), row]).sort(([a], [b]) => a - b);
  const outcomeOf = async (some: any[]) => {
    const { rows, report } = await cleanedWith(bytesOf(some), { file: someHeader(bytesOf(some)) }, {});
    // JSON's columns are in the order that they first come in.
    const sorted = rows.map((row) => row && JSON.stringify(Object.entries(JSON.parse(row)).sort())).sort();
    return { sorted, schema: report.schema };
  };
  expect(await outcomeOf(shuffled.map(([, row]) => row))).toEqual(await outcomeOf(rows));
});

const someHeader = (bytes: Buffer) => ("[{".includes(bytes.toString("latin1", 0, 1)) ? {} : { headerLine: 1 });

// A short row near a window's end waits for the next window, in case it is a footer. So only a long one meets the end.
test.each([
  ["CSV", "id,note\r\n", (note) => `1,${note}\r\n`, "x,bad\r\n"],
  ["quoted CSV", "id,note\r\n", (note) => `1,"${note}\r\n""é"""\r\n`, "x,bad\r\n"],
  ["JSON Lines", "", (note) => `{"id":1,"note":"${note}é\\n\\ud83d\\ude00"}\r\n`, '{"id":"x"}\r\n'],
])("a window can end at any of the last bytes of a long row of %s", async (_, header, rowOf, bad) => {
  const start = header + rowOf("a").repeat(3) + rowOf("a".repeat(20_000));
  const bytes = Buffer.from(start + bad + rowOf("a").repeat(3));
  const request = { schema: schemaOf({ id: "int32", note: "string?" }) };
  const expected = await cleanedWith(bytes, request, { isAccelerated: false });
  expect(expected.report).toMatchObject({ cleaned: 7, rejected: 1 });
  for (let back = -2; back < 24; back++)
    expect(await cleanedWith(bytes, request, { windowBytes: Buffer.byteLength(start) - back })).toEqual(expected);
});

// By then its column knows the shape, and has all the examples that it wants.
test.each([
  ["1#########", "2147483648", "int32"],
  ["1##################", "9223372036854775808", "int64"],
  ["1####", "01234", "int32"],
  ["-1.##", "-0.00", "decimal(4,2)"],
  ["1###############.0", "9007199254740993.0", "float64"],
  ["8#.##", "12.50", { type: "decimal", check: "value > 12.5" }],
  ["1###############", "9007199254740993", { type: "int64", check: "value <= 9007199254740992" }],
  ["2#/0<1|2>/2021", "31/02/2021", "date"],
  ["0<1|2>/0<3|4>/2021", "05/13/2021", "date"],
  ["2021-06-25T1#:00:00Z", "2021-06-25T20:00:00Z", { type: "timestamp", check: "value < '2021-06-25T22:00:00+02:00'" }],
  ["<x><x><x><x>abcd-0000-0000-0000-000000000000", "g000abcd-0000-0000-0000-000000000000", "guid"],
])("one late cell among %s is judged for itself: %s", async (template, late, field) => {
  const random = randomFrom(1);
  const bytes = Buffer.from(
    `id,cell\n${repeated(3000, (id) => `${id},${id === 1500 ? late : cellFrom(random, template)}`)}`,
  );
  for (const request of [{}, { schema: schemaOf({ id: "int32", cell: field }) }])
    expect(await cleanedWith(bytes, request, {})).toEqual(await cleanedWith(bytes, request, { isAccelerated: false }));
});
