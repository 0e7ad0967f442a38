import { describe, expect, test } from "vitest";
import { inferSchema } from "../../src/files/index.ts";
import { cleaned, repeated, schemaOf } from "./cleaned.ts";

const SMALL = "kind,count\na,1\nb,2\n";
const LARGE = "day,item,sum\n2021-01-02,Rent,-800\n2021-01-03,Pay,2200\n2021-01-04,Tea,-3\n";
const reasonsOf = ({ report }) => report.skipped.map(({ line, reason }) => `${line} ${reason}`);

describe("of several tables", () => {
  const text = `Summary\n${SMALL}\nDetails\n${LARGE}`;

  test("the largest is read, and all are listed", async () => {
    const result = await cleaned(text);
    expect(result).toMatchObject({
      names: ["day", "item", "sum"],
      warnings: ["tables"],
      report: { read: 3, file: { table: 2 } },
    });
    expect(result.report.tables).toEqual([
      { firstLine: 2, lastLine: 4, columns: ["kind", "count"], isRead: false },
      { firstLine: 7, lastLine: 10, columns: ["day", "item", "sum"], isRead: true },
    ]);
    expect(reasonsOf(result)).toEqual(["1 other-table", "2 other-table", "3 other-table", "4 other-table", "6 title"]);
  });

  test("the one that fits the schema is read", async () => {
    const schema = schemaOf({ kind: "string", count: "int32" });
    expect(await cleaned(text, { schema })).toMatchObject({
      rows: [{ count: 1 }, { count: 2 }],
      rejects: [],
      warnings: ["tables"],
    });
  });

  test("the pin chooses, and ends the warning", async () => {
    expect(await cleaned(text, { file: { table: 1 } })).toMatchObject({ names: ["kind", "count"], warnings: [] });
    await expect(cleaned(text, { file: { table: 3 } })).rejects.toThrow("table is 3, but the file has only 2");
  });

  test("one that comes after a long one is found, and can be read", async () => {
    const long = `id,name,sum\n${repeated(60_000, (id) => `${id},name ${id},${id % 9}.5`)}\n${SMALL}`;
    expect(await cleaned(long)).toMatchObject({
      warnings: ["tables"],
      skipped: [60_003, 60_004, 60_005],
      report: { read: 60_000 },
    });
    for (const request of [{ file: { table: 2 } }, { schema: schemaOf({ kind: "string", count: "int32" }) }])
      expect((await cleaned(long, request)).rows).toEqual([
        { kind: "a", count: 1 },
        { kind: "b", count: 2 },
      ]);
  });

  test("those side by side get a warning", async () => {
    const { warnings } = await cleaned("item,n,,town,m\nA,1,,Rome,7\nB,2,,Oslo,8\nC,4,,,\nD,9,,,\n");
    expect(warnings).toContain("tables");
  });

  test("a plain file lists none", async () => {
    expect((await cleaned(LARGE)).report).not.toHaveProperty("tables");
  });
});

test("the pages of a report are one table", async () => {
  const result = await cleaned(`Stock, page 1\n${LARGE}\nStock, page 2\n${LARGE}`);
  expect(result).toMatchObject({ warnings: [], report: { read: 6 } });
  expect(reasonsOf(result)).toEqual(["1 title", "7 repeated-header", "8 repeated-header"]);
});

describe("the user has the last word", () => {
  const REPORT = "Stock\nitem,n\nFruit,\nApple,1\nPear,2\n# checked\nTotal,3\n\nSource: the shop\n";

  test.each([
    [{}, ["1 title", "3 heading", "6 comment", "7 total", "9 note"], 2],
    [{ totals: "keep" }, ["1 title", "3 heading", "6 comment", "9 note"], 3],
    [{ notes: "keep" }, ["1 title", "7 total"], 5],
    [
      { lastLine: 4 },
      ["1 title", "3 heading", "5 past-last-line", "6 past-last-line", "7 past-last-line", "9 past-last-line"],
      1,
    ],
    [{ keepAll: true, headerLine: 2 }, ["1 title"], 6],
    [{ keepAll: true }, [], 7],
  ])("%j", async (file, reasons, read) => {
    const result = await cleaned(REPORT, { file });
    expect([reasonsOf(result), result.report.read]).toEqual([reasons, read]);
  });

  test("a heading has a warning, but what goes on from the row above is no heading", async () => {
    expect((await cleaned(REPORT)).warnings).toEqual(["headings"]);
    const text = "Meetings\nday,with,why\n2021-01-02,Oxfam,Aid\n,War Child UK,\n2021-01-03,UN,Aid\n";
    expect(await cleaned(text)).toMatchObject({ skipped: [1], warnings: [] });
  });

  test("notes: skip sets aside a lone label that would stay a row", async () => {
    const text = "item,n\nFruit,\nApple,1\nPear,2\n";
    expect((await cleaned(text)).skipped).toEqual([]);
    expect((await cleaned(text, { file: { notes: "skip" } })).skipped).toEqual([2]);
  });

  test("an inferred schema pins no line that will move", async () => {
    const schema = await inferSchema(Buffer.from(`Summary\n${SMALL}\n${LARGE}x\n`), { file: { lastLine: 9 } });
    expect(schema.file).toBeUndefined();
    expect(
      (await cleaned(`June\nAll shops\n${SMALL}c,3\n\n${LARGE}2021-01-05,Jam,-4\n`, { schema })).report.cleaned,
    ).toBe(4);
  });

  test.each([
    [{ widths: [3], delimiter: "," }, "not both"],
    [{ headerLine: null, headerRows: 2 }, "has a header"],
    [{ totals: "drop" }, "skip or keep"],
  ])("%j is refused", async (file, reason) => {
    await expect(cleaned(LARGE, { file })).rejects.toThrow(reason);
  });
});

test("balances in columns of their own, before and after the rows, are notes", async () => {
  const rows = [1, 2, 3].map((id) => `${id},2020-01-0${id},Pay,Done,${id}.50,,\n`).join("");
  const text = `id,day,kind,state,sum,opening,closing\n,,,,,$10,\n${rows},,,,,,$17.50\n`;
  expect(await cleaned(text)).toMatchObject({ skipped: [2, 6], report: { cleaned: 3 } });
});

test("a few words under a report's last row are a note, in whichever column", async () => {
  const rows = [1, 2, 3].map((id) => `N${id},x,${id}0,2020-01-0${id},true\n`).join("");
  const text = `People\nname,job,age,born,alive\n${rows}Some,,,,\n,,at the,bottom,\n`;
  expect(await cleaned(text)).toMatchObject({ skipped: [1, 6, 7], report: { cleaned: 3 } });
});

test("the pins for no header and for the last line apply to a later table too", async () => {
  const text = `item,sum\nOpening,1000\nCredits,2500\n\nday,payee,paid\n${[1, 2, 3, 4, 5].map((id) => `2024-03-0${id},P${id},${id}7\n`).join("")}`;
  expect((await cleaned(text, { file: { headerLine: null } })).rows[0]).toEqual({
    column1: "day",
    column2: "payee",
    column3: "paid",
  });
  for (const file of [{ lastLine: 7 }, { lastLine: 7, table: 2 }])
    expect(await cleaned(text, { file })).toMatchObject({ names: ["day", "payee", "paid"], report: { cleaned: 2 } });
});

test.each([
  [LARGE, { sheet: "Details" }, ["unused-pin"]],
  [LARGE, { path: "data" }, ["unused-pin"]],
  ['{"a":1}\n{"a":2}\n', { lastLine: 1 }, ["unused-pin"]],
  ['{"a":1}\n{"a":2}\n', { delimiter: ";" }, []],
  [LARGE, { lastLine: 3, table: 1 }, []],
])("a pin that was meant to choose rows, and cannot, is warned of: %#", async (text, file, warnings) => {
  expect((await cleaned(text, { file })).warnings).toEqual(warnings);
});

describe("bad rows are rejected, and set no row aside", () => {
  const schema = schemaOf({ id: "int32", day: "date", n: "int32" });
  const good = (id) => `${id},2024-01-1${id},${id * 7}\n`;

  test.each([
    ["every cell of one is wrong", `${good(1)}${good(2)}ten,yesterday,foo\n${good(4)}${good(5)}`, [4]],
    ["the first has only stand-ins", `unknown,n/a,TBD\n${good(2)}${good(3)}`, [2]],
    ["one has only a stand-in of several words", `${good(1)},not a date,\n${good(3)}${good(4)}\n`, [3]],
    ["one with stand-ins follows a gap", `${good(1)}${good(2)}${good(3)}\nTBD,unknown,x\n${good(5)}${good(6)}`, [6]],
    ["a short one comes before a wrong one", `${good(1)}${good(2)}a\nb,c,12x\n${good(5)}${good(6)}`, [4, 5]],
  ])("where %s", async (_, rows, lines) => {
    const { skipped, rejects } = await cleaned(`id,day,n\n${rows}`, { schema });
    expect([skipped, rejects.map(({ line }) => line)]).toEqual([[], lines]);
  });

  test("or else the rows after one are listed as a table, however few", async () => {
    const { report, warnings } = await cleaned("id,n\n1,5\n2,7\n3,9\n\nfour,ten\n5,2\n");
    expect([report.tables.length, warnings]).toEqual([2, ["tables"]]);
  });

  test("but a header with a name of the first needs no gap to start another table", async () => {
    const { report } = await cleaned(`id,day,n\n${good(1)}${good(2)}${good(3)}id,paid,sum\n${good(4)}${good(5)}`);
    expect(report.tables).toMatchObject([{ firstLine: 1 }, { firstLine: 5 }]);
  });
});

test.each([
  [
    "codes of which some are numbers",
    "code,town\n944,Oslo\nA58,Rome\n17,Bern\nB7,Graz\n\nA55,Lyon\n199,Cork\n311,Riga\nC2,Kiel\n441,Linz\n",
  ],
  ["a word that its column has elsewhere", "kind,size\nOak,12\nAsh,30\nElm,7\n\nOak,large\nAsh,41\nFir,9\nYew,3\n"],
  ["text with one number at its end", "a,b\nOak,Elm\nFir,Ash\n\nYew,Box\nOslo,Rome\nBay,Fig\n721,Lime\n"],
  ["rows that often have one cell", "name,remark\nAnn,\nBo,late\nCy,\nDee,\nEd,paid\n\nFlo,\nGus,\n"],
])("a stray blank line sets no row aside, among %s", async (_, text) => {
  const { report, skipped } = await cleaned(text);
  expect([skipped, report.cleaned]).toEqual([[], text.split("\n").filter(Boolean).length - 1]);
});
