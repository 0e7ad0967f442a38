import { describe, expect, test } from "vitest";
import { cleaned, repeated, schemaOf } from "./cleaned.ts";

const BODY = "North,1.5,2.5,3.5,4.5\nSouth,5.5,6.5,7.5,8.5\n";

describe("a header of several rows", () => {
  test.each([
    [
      "three tiers",
      `area,Wheat,,Barley,\n,acres,,acres,\n,2022,2023,2022,2023\n${BODY}`,
      "area|Wheat acres 2022|Wheat acres 2023|Barley acres 2022|Barley acres 2023",
      [],
    ],
    [
      "groups under a title",
      `Harvest\n,Wheat,,Barley,\narea,low,high,low,high\n${BODY}`,
      "area|Wheat low|Wheat high|Barley low|Barley high",
      [1],
    ],
    [
      "units that tell columns apart",
      `area,Wheat,,Barley,\n,kg,%,kg,%\n${BODY}`,
      "area|Wheat kg|Wheat %|Barley kg|Barley %",
      [],
    ],
    ["the columns' numbers", `area,a,b,c,d\n1,2,3,4,5\n${BODY}`, "area|a|b|c|d", [2]],
    [
      "letters and numbers for the columns",
      "town,n,sum\nA,1,2\nLviv,76,7.5\nKyiv,107,9.5\n",
      "town|n|sum",
      [2],
      ["header-rows"],
    ],
    ["no row that only starts 1, 2", "ticker,n,sum\nF,1,2\nAAPL,100,189.5\n", "ticker|n|sum", []],
    [
      "no row that only goes in even steps",
      "plan,a,b,c,d,e\nLinear,10,20,30,40,50\nFast,10,18,32,59,99\n",
      "plan|a|b|c|d|e",
      [],
    ],
    ["the columns' types", `area,a,b,c,d\nString,Float64,Int32,Float64,Nullable(Int32)\n${BODY}`, "area|a|b|c|d", [2]],
    [
      "the keys' names under groups",
      ",,units,units,sum,sum\nyear,,2023,2024,2023,2024\ncity,channel,,,,\nLyon,Web,865,245,7,9\nLyon,Shop,56,889,3,4\n",
      "year city|year channel|units 2023|units 2024|sum 2023|sum 2024",
      [],
    ],
    ["units with a label of their own", `area,a,b,c,d\nDESCRIPTION,kg,ppm,ppm,ppm\n${BODY}`, "area|a|b|c|d", [2]],
    ["a rule of stars", `area,a,b,c,d\n${Array(5).fill("********")}\n${BODY}`, "area|a|b|c|d", [2]],
    ["names after a hash", `#made by a logger\n#area,a,b,c,d\n${BODY}`, "#area|a|b|c|d", [1]],
    [
      "sizes in order",
      "t,400,410.5,420,455\n0.5,9,7,8,3\n1.5,6,4,5,2\n",
      "t|400|410.5|420|455",
      [],
      ["doubtful-header"],
    ],
    [
      "numbers that come again under each group",
      "year,Firms,,,,Homes,,,\nmonth,new,7,11,13,new,7,11,13\n200504,90,51,32,4,80,41,22,6\n200505,95,58,29,5,70,38,24,3\n",
      "year month|Firms new|Firms 7|Firms 11|Firms 13|Homes new|Homes 7|Homes 11|Homes 13",
      [],
    ],
    ["names that are also units", "Day,Units\n2021-01-02,5\n2021-01-03,7\n", "Day|Units", []],
    [
      "settings as wide as the table",
      "Device,XR-7\nRate,100\nday,level\n2021-01-02,5\n2021-01-03,7\n",
      "day|level",
      [1, 2],
    ],
  ])("%s", async (_, text, names, skipped, warnings = []) => {
    expect(await cleaned(text)).toMatchObject({
      names: names.split("|"),
      skipped,
      warnings,
      report: { cleaned: 2 },
    });
  });

  test.each([
    ["a survey's questions", "Start,Q1\nStart Date,How old are you?\n2021-03-01,34\n2021-03-02,41\n", [2]],
    ["a survey's kinds of answer", "id,Cycle?,Swim?\n,Response,Response\n101,Yes,No\n102,No,No\n", [2]],
    [
      "what each figure means",
      "code,shop,a,b,c,d\n,,Calls made,Mails sent,Visits paid,Visits paid\nA1,Kent,5,17,2,0\n,York,9,4,31,1\nA3,Bath,6,2,8,0\n",
      [2],
    ],
    [
      "metadata",
      "Title,Output\nCode,ZZ01\nRelease,23-12-2024\nNotes,\n2001,501\n2002,502\n2003,503\n2004,504\n",
      [2, 3, 4],
    ],
  ])("%s is set aside with a warning, until the pin settles it", async (_, text, skipped) => {
    const { report, names, warnings } = await cleaned(text);
    expect(report.skipped).toMatchObject(skipped.map((line) => ({ line, reason: "header" })));
    expect([names, warnings]).toEqual([text.split("\n")[0].split(","), ["header-rows"]]);
    expect((await cleaned(text, { file: { headerRows: 1 } })).report.read).toBe(report.read + skipped.length);
  });

  test("headerRows joins as many as it says, and the report's pins give the same rows", async () => {
    const text = `Harvest\narea,Wheat,Oats,Rye,Barley\nname,acres,acres,acres,acres\n${BODY}`;
    const pinned = await cleaned(text, { file: { headerLine: 2, headerRows: 2 } });
    expect(pinned.names.slice(0, 2)).toEqual(["area name", "Wheat acres"]);
    expect((await cleaned(text, { file: pinned.report.file })).rows).toEqual(pinned.rows);
  });

  test("a schema that names only one of the rows gets that", async () => {
    const text = "id,Cycle?,Which?,\n,Response,Response,Other\n101,Yes,Road,\n102,No,Other,Tandem\n";
    expect((await cleaned(text)).names).toEqual(["id", "Cycle? Response", "Which? Response", "Which? Other"]);
    const schema = schemaOf({ id: "int32", "Cycle?": "bool", "Which?": "string", column4: "string?" });
    expect((await cleaned(text, { schema })).rows[1]).toEqual({
      id: 102,
      "Cycle?": false,
      "Which?": "Other",
      column4: "Tandem",
    });
  });
});

test.each([
  ['"x","y"\n"r1",1,2\n"r2",3,4\n', ["renamed-column"]],
  ["x,y\nr1,1,2\nr2,3,4\n", ["doubtful-header", "renamed-column"]],
])("R's row names get a column: %j", async (text, warnings) => {
  expect(await cleaned(text)).toMatchObject({ rows: [{ column1: "r1", x: 1, y: 2 }, { y: 4 }], warnings });
});

test.each([
  ['"n" "kind"\n"1" 7.5 "wild"\n"2" 4.8 "tame"\n"3" 5.4 "wild"\n', ["renamed-column"]],
  ["n\tkind\n1\t7.5\twild\n2\t4.8\ttame\n3\t5.4\twild\n", ["doubtful-header", "renamed-column"]],
])("so do the numbers that R gives rows with no names: %j", async (text, warnings) => {
  expect(await cleaned(text)).toMatchObject({ rows: [{ column1: 1, n: 7.5, kind: "wild" }, {}, {}], warnings });
});

test.each([
  ["Norway,no,NOK\nPeru,pe,PEN\nKenya,ke,KES\n", ["doubtful-header"]],
  ["A-17,bolt\nB-22,washer\nC-40,nut\n", ["doubtful-header"]],
  ["land,code,money\nPeru,pe,PEN\nKenya,ke,KES\n", []],
])("a first row of text that looks like the others has a warning: %j", async (text, warnings) => {
  expect((await cleaned(text)).warnings).toEqual(warnings);
});

test.each([
  ["a column of all kinds", "name,value\nName,Clippy\nSpecies,paperclip\nDied,2007-01-01\nGrams,0.9\n"],
  ["two words where numbers belong", "name,a,b\nAl,1,2\nBo,absent,sick\nCy,3,4\nDi,5,6\n"],
  ["figures that look like years", "day,sum\n2021-01-02,1963\n2021-01-03,2102\n2021-01-04,2724\n"],
  [
    "payments that have no date yet",
    "day,what,sum\nPending,Tea,1.5\nPending,Jam,2\n2021-01-02,Rent,800\n2021-01-03,Bus,3\n",
  ],
  ["a row with no id", "id,name,town\n,Ann,Rome\n2,Bob,Oslo\n3,Cy,Bern\n"],
  ["a column of x", `x,y\n${repeated(5, (index) => `${2164 + 100 * index},NA`)}`],
])("the first line stays the header, and all else a row, with %s", async (_, text) => {
  const lines = text.trim().split("\n");
  expect(await cleaned(text)).toMatchObject({ names: lines[0].split(","), report: { cleaned: lines.length - 1 } });
});

test("words that were cut at spaces join the names only if there is one for each", async () => {
  const rows = ["1   18.7   28.1   3", "2   118.6   28.1 14", "3 19.6   28.6   15", "4   9.6   8.6   5"];
  const { names } = await cleaned(["     MEAN       DOM", "DAY TEMP TEMP DIR", ...rows, ""].join("\n"));
  expect(names).toEqual(["DAY", "TEMP", "TEMP_2", "DIR"]);
});

describe("a log's #Fields", () => {
  const log = (gap) =>
    `#Software: Server 10\n#Version: 1.0\n#Fields: date time c-ip status\n${"2021-01-02 00:00:01 10.0.0.1 200\n2021-01-02 00:00:07 10.0.0.2 404\n".replaceAll(" ", gap)}`;

  test.each([" ", "\t"])("names the columns of rows that are parted by %j", async (gap) => {
    expect(await cleaned(log(gap))).toMatchObject({
      names: ["date", "time", "c-ip", "status"],
      skipped: [1, 2, 3],
      warnings: [],
      report: { cleaned: 2 },
    });
  });

  test("may come again, and starts another table if it has changed", async () => {
    expect(await cleaned(log(" ") + log(" "))).toMatchObject({ warnings: [], report: { read: 4, cleaned: 4 } });
    const changed = await cleaned(
      "#Fields: sent got code\n10 20 200\n11 21 404\n12 22 200\n13 23 200\n#Fields: got sent code\n99 1 200\n98 2 200\n97 3 404\n",
    );
    expect(changed).toMatchObject({
      warnings: ["tables"],
      rows: [{ sent: 10 }, { sent: 11 }, { sent: 12 }, { sent: 13 }],
    });
  });

  test("starts another table even for one row", async () => {
    const { warnings, report } = await cleaned(`${log(" ")}#Fields: status date\n200 2021-01-03\n`);
    expect(warnings).toEqual(["tables"]);
    expect(report.skipped.at(-1)).toMatchObject({ line: 7, reason: "other-table" });
  });

  test("gives way to a schema that numbers the columns", async () => {
    const { rows } = await cleaned(log("\t"), { schema: schemaOf({ column4: "int32" }) });
    expect(rows).toEqual([{ column4: 200 }, { column4: 404 }]);
  });
});

describe("an export with no rows", () => {
  const NAMES = ["Day", "Payee", "Amount", "Balance"];
  const schema = schemaOf({ Day: "date", Amount: "decimal" });

  test.each([
    ["a title and a gap", `Statement\n\n${NAMES.join("\t")}\n`],
    ["keys and values", `Account;123\nFrom;1.1.2024\nHolder;Ann Lee\n\n${NAMES.join(";")}\n`],
    ["keys with colons", `Account:,123\nFrom:,1.1.2024\n${NAMES}`],
  ])("has its columns under %s", async (_, text) => {
    const empty = { rows: [], rejects: [], warnings: expect.arrayContaining(["empty"]) };
    expect(await cleaned(text)).toMatchObject({ ...empty, names: NAMES });
    expect(await cleaned(text, { schema })).toMatchObject(empty);
  });

  test("right under its titles needs more names, or a schema that knows them", async () => {
    const text = `Account report\nAll time\n${NAMES}`;
    expect(await cleaned(`${text},Note,Type\n`)).toMatchObject({ names: { length: 6 }, rows: [], skipped: [1, 2] });
    expect(await cleaned(text, { schema })).toMatchObject({ rows: [], skipped: [1, 2] });
  });

  test("may have a line that says so, which is rejected", async () => {
    const text = `Account report\n\n${NAMES}\nNo payments found\n`;
    expect(await cleaned(text)).toMatchObject({ names: NAMES, rows: [], rejects: [{ line: 4 }] });
  });

  test.each([
    ["one product", "Product name\nBlue mug\nOak shelf,large,white,new\nTea towel\n", 3],
    ["one column", "tags\nred\nred,green,blue,pink\n", 2],
    ["two columns of text", "name,city\nAnn,Oslo\nBo,Rome\nCy,Paris,Ile,France\n", 2],
    ["two columns, and a gap", "name,age\nAnn,31\nBo,45\n\nmade,by,some,tool\n", 2],
  ])("is not a table of %s whose last line is wider", async (_, text, count) => {
    expect((await cleaned(text)).rows).toHaveLength(count);
  });
});

test.each(["Ann,1,2,3\n", "Ann,0,1,2\nBo,0,2,2\nCy,1,3,3\n", "Ann,1,2,3\nBo,9,9,4\nCy,7,2,8\n"])(
  "a first row whose numbers happen to count up is a row: %j",
  async (rows) => {
    const { report, skipped, warnings } = await cleaned(`name,a,b,c\n${rows}`);
    expect([report.cleaned, skipped, warnings]).toEqual([rows.split("\n").length - 1, [], []]);
  },
);

test("a header under lines that look like names and a row has a warning", async () => {
  const { warnings } = await cleaned(`id,day\n0,2024-01-01\n\nkey,when\n${repeated(9, (n) => `${n},2024-02-1${n}`)}`);
  expect(warnings).toEqual(["doubtful-header"]);
});

test.each([
  [
    "a stray number among text",
    "id,name\nAnn,a\nBob,b\nCy,c\n\nEve,e\n12,f\nGus,g\nIda,h\nJo,a\nKim,b\n",
    ["id", "name"],
    9,
  ],
  ["one column of all kinds", "thing\n1\n\na\n2017-01-01\nqrs\nfalse\n", ["thing"], 5],
])("a blank line does not start a table at %s", async (_, text, names, count) => {
  expect(await cleaned(text)).toMatchObject({ names, skipped: [], rows: { length: count } });
});
