import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { utils, write } from "@e965/xlsx";
import { parquetReadObjects } from "hyparquet";
import { describe, expect, test } from "vitest";
import { withFlagNames } from "../../src/cli/flag-names.ts";
import { folderWith } from "./castiron.ts";

const linesOf = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const schemaOf = (fields, more = {}) =>
  JSON.stringify({ version: 1, type: "Row", types: { Row: { fields } }, ...more });

describe("several files", () => {
  const files = {
    "a.csv": "day,n\n03/04/2021,1\n04/04/2021,2\n",
    "b.csv": "N,day,note\n3,25/06/2021,x\n4,26/06/2021,y,z,z\n5,27/06/2021,x\n",
  };
  const days = ["2021-04-03", "2021-04-04", "2021-06-25", "2021-06-27"];

  test("share their types and spellings, and each reject names its file", () => {
    const folder = folderWith({ ...files, "notes.md": "x" });
    const { status, stdout, stderr } = folder.run("castiron clean . --rejects rejects.jsonl --report report.json");
    expect([status, linesOf(stdout).map(({ day }) => day)]).toEqual([1, days]);
    expect(linesOf(stdout)[2]).toEqual({ day: days[2], n: 3, note: "x" });
    expect(stderr).toMatch(/passed over: notes\.md.*b\.csv, line 3.*2 files, 5 rows read/s);
    expect(linesOf(folder.read("rejects.jsonl"))).toMatchObject([{ file: "b.csv", line: 3 }]);
    expect(JSON.parse(folder.read("report.json")).files).toMatchObject([
      { name: "a.csv", read: 2 },
      { name: "b.csv", rejected: 1 },
    ]);
    expect(JSON.parse(folder.run("castiron schema a.csv b.csv").stdout).types.Row.fields).toMatchObject({
      n: "int32",
      note: "string?",
    });
  });

  test("become one CSV or Parquet file, with a schema too", async () => {
    const folder = folderWith({ ...files, schema: schemaOf({ day: "date", n: "decimal" }) });
    expect(folder.run("castiron clean a.csv b.csv --schema schema --to csv").stdout).toBe(
      `day,n\n${[1, 2, 3, 5].map((n, place) => `${days[place]},${n}\n`).join("")}`,
    );
    folder.run("castiron clean a.csv b.csv --schema schema --out all.parquet");
    const file = Uint8Array.from(readFileSync(join(folder.path, "all.parquet"))).buffer;
    expect((await parquetReadObjects({ file })).map(({ n }) => n)).toEqual([1, 2, 3, 5]);
  });

  const amounts = (files, flags = "--schema schema") => {
    const folder = folderWith({ ...files, schema: schemaOf({ id: "int32", sum: "decimal" }) });
    const { stdout, stderr } = folder.run(`castiron clean ${Object.keys(files).join(" ")} ${flags}`);
    return { sums: linesOf(stdout).map(({ sum }) => String(sum)), stderr };
  };
  const point = "id,sum\n1,3.25\n2,4.5\n";
  const comma = "id;sum\n3;1.234\n4;7,50\n";
  const open = "id;sum\n5;1.234\n6;2.501\n";

  test("each follows its own evidence before that of the others", () => {
    expect(amounts({ "a.csv": point, "b.csv": comma })).toEqual({ sums: ["3.25", "4.5", "1234", "7.50"], stderr: "" });
    expect(amounts({ "b.csv": comma, "c.csv": open })).toEqual({ sums: ["1234", "7.50", "1234", "2501"], stderr: "" });
  });

  test.each(["--schema schema", ""])("a mark that is borrowed from another kind of file is warned of %s", (flags) => {
    expect(amounts({ "c.csv": open, "a.csv": point }, flags)).toEqual({
      sums: ["1.234", "2.501", "3.25", "4.5"],
      stderr: expect.stringContaining('c.csv: sum: "1.234" (line 2) is read with a decimal point'),
    });
    expect(amounts({ "b.csv": comma, "d.csv": open.replaceAll(";", ",") }, flags).stderr).toContain("d.csv: sum: ");
    expect(amounts({ "a.csv": point, "c.csv": open.replaceAll(".", ",") }, flags).stderr).toContain(
      '"1,234" (line 2) is read with a decimal point',
    );
    expect(amounts({ "a.csv": point.replaceAll(",", ";"), "c.csv": open }, flags).stderr).toBe("");
  });

  test("an inferred order of day and month that goes against a file's other column is warned of", () => {
    const folder = folderWith({ "a.csv": "id,d,e\n1,03/04/2024,12/25/2024\n", "b.csv": "id,d\n2,25/03/2024\n" });
    expect(folder.run("castiron clean .").stderr).toContain('a.csv: d: "03/04/2024" (line 2) is read in the order dmy');
  });

  test("a warning about them all says which has the odd cell", () => {
    expect(amounts({ "a.csv": point, "e.csv": "id,sum\n7,1.5\n8,abc\n" }, "").stderr).toContain(
      '"abc" (e.csv, line 3)',
    );
  });

  test("have one column for each field in their CSV rejects", () => {
    const folder = folderWith({
      "a.csv": "id,Customer,n\n1,Ann,one\n2,Bo,1\n",
      "b.csv": "ID,n,Client\n3,two,Cy\n4,2,Di\n",
      schema: schemaOf({ id: "int32", customer: { type: "string", aliases: ["Client"] }, n: "int32" }),
    });
    folder.run("castiron clean a.csv b.csv --schema schema --rejects mend.csv --rejects-to csv");
    expect(folder.read("mend.csv")).toMatch(/file,id,Customer,n\r\n.*a.csv,1,Ann,one\r\n.*b.csv,3,Cy,two\r\n$/);
  });

  test("a default stands in the CSV rejects of a file that lacks its column, and two marks are warned of", () => {
    const folder = folderWith({
      "a.csv": "id,sum\n1,2.5\nx,3.5\n",
      "b.csv": "id;sum;money\n3;1,5;USD\n",
      schema: schemaOf({ id: "int32", sum: "decimal", money: { type: "string", default: "EUR" } }),
    });
    const { stderr } = folder.run("castiron clean a.csv b.csv --schema schema --rejects mend.csv --rejects-to csv");
    expect(folder.read("mend.csv")).toMatch(/a.csv,x,3.5,EUR\r\n$/);
    expect(stderr).toContain("some decimal commas");
  });

  test("with their rows in different places give a schema that reads them all", () => {
    const folder = folderWith({ "a.json": '[{"n":1},{"n":2}]', "b.json": '{"data":[{"n":3},{"n":4}]}' });
    const { stdout } = folder.run(
      "castiron schema a.json b.json > schema; castiron clean a.json b.json --schema schema",
    );
    expect(linesOf(stdout).map(({ n }) => n)).toEqual([1, 2, 3, 4]);
  });

  test("as text, may have different columns", () => {
    const folder = folderWith({ "a.csv": "a,b\n1,\n", "b.csv": "b\ny\n" });
    expect(linesOf(folder.run("castiron clean a.csv b.csv --as-text").stdout)).toEqual([
      { a: "1", b: "" },
      { a: null, b: "y" },
    ]);
  });

  test.each(["--out", "--rejects", "--report"])("%s does not write over one that is in the folder", (flag) => {
    const folder = folderWith(files);
    expect(folder.run(`castiron clean . ${flag} a.csv`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("write over an input"),
    });
    expect(folder.read("a.csv")).toBe(files["a.csv"]);
  });

  test("one that cannot be read is named, and nothing is written", () => {
    const folder = folderWith({ ...files, "c.csv": "%PDF-1.7" });
    expect(folder.run("castiron clean . --out all.jsonl")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("c.csv: "),
    });
    expect(folder.list()).not.toContain("all.jsonl");
  });
});

test("rejects as CSV are mended and cleaned again as they are, whatever the schema pins", () => {
  const folder = folderWith({
    "a.csv": Buffer.from('Report\n\nto;from;note\n1;2;ok\nx;4;"=é;1"\n5;6\n7;8;ok\n', "latin1"),
    schema: schemaOf(
      { from: "int32", to: "int32", note: "string" },
      { file: { headerLine: 3, encoding: "windows-1252" } },
    ),
  });
  folder.run("castiron clean a.csv --schema schema --rejects mend.csv --rejects-to csv");
  const rejects = folder.read("mend.csv");
  expect(rejects).toMatch(
    /^\ufeffcastiron_line;castiron_cause;to;from;note\r\n5;"to: .*";x;4;"'=é;1"\r\n6;.*;5;6\r\n$/,
  );
  expect(folder.run("castiron clean mend.csv --schema schema")).toMatchObject({ status: 1, stdout: "" });

  writeFileSync(join(folder.path, "mend.csv"), rejects.replace(";x;", ";3;").replace(";5;6", ";5;6;mended"));
  const { status, stdout, stderr } = folder.run("castiron clean mend.csv --schema schema");
  expect([status, stderr]).toEqual([0, ""]);
  expect(linesOf(stdout)).toEqual([
    { from: 4, to: 3, note: "=é;1" },
    { from: 6, to: 5, note: "mended" },
  ]);
});

describe("rejects as CSV mean what they did in their file", () => {
  const REJECTS = "--schema schema --rejects-to csv --rejects";
  function mended(input, fields, more) {
    const folder = folderWith({ input, schema: schemaOf({ id: "int32", ...fields }, more) });
    folder.run(`castiron clean input ${REJECTS} mend.csv`);
    writeFileSync(join(folder.path, "mend.csv"), folder.read("mend.csv").replace(/,x,/, ",2,"));
    return { folder, ...folder.run(`castiron clean mend.csv ${REJECTS} again.csv`) };
  }

  test("where only other rows showed the spelling", () => {
    const { stdout } = mended("id\tsum\tday\n1\t1,5\t25/04/2024\nx\t1.234\t03/04/2024\n", {
      sum: "decimal",
      day: "date",
    });
    expect(linesOf(stdout)).toEqual([{ id: 2, sum: "1234", day: "2024-04-03" }]);
  });

  test("where a workbook's number is not in the schema's culture", () => {
    const sheet = utils.aoa_to_sheet([
      ["id", "sum"],
      [1, 2.5],
      ["x", 1.234],
      [3, 4.5],
    ]);
    const book = write({ SheetNames: ["A"], Sheets: { A: sheet } }, { type: "buffer" });
    const { stdout } = mended(book, { sum: "decimal" }, { options: { culture: "de-DE" } });
    expect(linesOf(stdout)).toEqual([{ id: 2, sum: "1.234" }]);
  });

  test("or else a warning says that a point may group thousands", () => {
    const list = { sums: { type: "decimal[]", options: { separator: "|" } } };
    expect(mended('id,sums\n1,"2,5|3"\nx,1.234\n', list).stderr).toContain("read as a decimal point");
  });

  test("in the encoding that a spreadsheet saved them in", () => {
    const folder = folderWith({
      "mend.csv": Buffer.from("castiron_line,castiron_cause,s,n\r\n2,x,Nov\xe8,2\r\n", "latin1"),
    });
    expect(linesOf(folder.run("castiron clean mend.csv --encoding windows-1250").stdout)).toEqual([
      { s: "Novč", n: 2 },
    ]);
  });

  test.each(["3,99", "3,1,5,7"])("so that %s is rejected again, and comes out as it went in", (row) => {
    const { stdout, folder } = mended(`id,a,b\n1,1,5\n2,2,5\n${row}\n4,4,5\n`, { a: "int32?", b: "int32?" });
    expect(stdout).toBe("");
    expect(folder.read("again.csv")).toMatch(new RegExp(`\r\n2,"[^"]*",${row}\r\n$`));
  });
});

describe("profile", () => {
  const rows = Array.from(
    { length: 30_000 },
    (_, id) => `${id},${id % 10 === 0 ? "" : (id % 4) / 10 + 0.05},${id % 3 ? "a" : "b"},2024-01-0${1 + (id % 2)}\n`,
  );
  const files = { "a.csv": `id,share,kind,day\n${rows.join("")}` };

  test("as JSON is exact where a column has few values, and says where it is not", () => {
    const [id, share, kind, day] = JSON.parse(folderWith(files).run("castiron profile a.csv --json").stdout).columns;
    expect(id).toMatchObject({ type: "int32", min: 0, max: 29_999, isExact: false, top: [] });
    expect(Math.abs(id.distinct / 30_000 - 1)).toBeLessThan(0.08);
    expect(id.histogram).toEqual(
      [0, 1, 2, 3, 4, 5].map((bin) => ({ from: 5000 * bin, to: 5000 * (bin + 1), count: 5000 })),
    );
    expect([share.nulls, share.distinct, share.histogram.reduce((sum, { count }) => sum + count, 0)]).toEqual([
      3000, 4, 27_000,
    ]);
    expect(kind).toMatchObject({
      distinct: 2,
      isExact: true,
      top: [
        { value: "a", count: 20_000 },
        { value: "b", count: 10_000 },
      ],
    });
    expect(day.histogram[1]).toEqual({ from: "2024-01-02", to: "2024-01-03", count: 15_000 });
  });

  test("among many values, names only those that are surely common", () => {
    const codes = Array.from({ length: 60_000 }, (_, id) => (id % 50 ? `c${id >> 1}` : "common"));
    const { stdout } = folderWith({ "a.csv": `code,n\n${codes.join(",1\n")},1\n` }).run(
      "castiron profile a.csv --json",
    );
    expect(JSON.parse(stdout).columns[0].top.map(({ value }) => value)).toEqual(["common"]);
  });

  test("for people", () => {
    expect(folderWith(files).run("castiron profile a.csv").stdout).toMatch(
      /id: int32\n.*about [\d,]+\n.*0 to 29,?999\n.*\|█+\|.*"a" \(20,000\)/s,
    );
  });
});

test("a renamed optional column gets a hint, and can fail a pipeline", () => {
  const folder = folderWith({
    "a.csv": "id,Discount %\n1,2\n3,4\n",
    schema: schemaOf({ id: "int32", discount: "int32?" }),
  });
  expect(folder.run("castiron clean a.csv --schema schema")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('did you mean "Discount %"?'),
  });
  expect(folder.run("castiron clean a.csv --schema schema --fail-on-warning").status).toBe(1);
});

test("so does a renamed key in JSON", () => {
  const folder = folderWith({ "a.json": '[{"id":1,"prize":2}]', schema: schemaOf({ id: "int32", price: "int32?" }) });
  expect(folder.run("castiron clean a.json --schema schema").stderr).toContain('did you mean "prize"?');
});

test("like warnings come as one, and name flags", () => {
  const { stderr } = folderWith({
    "a.csv": "a,b,c\n03/04/2021,03/04/2021,05/04/2021\n01/02/2021,01/02/2021,01/02/2021\n",
  }).run("castiron clean a.csv");
  expect(stderr).toMatch(/^warning: a: .*--date-order.*\n {2}and the like for b, c\n$/);
});

test.each([
  [
    'culture: "x; set culture" could be two; set dateOrder or culture',
    'culture: "x; set culture" could be two; set --date-order or --culture',
  ],
  ["a guess; if so, set encoding (--encoding)", "a guess; if so, set --encoding"],
  ["two tables; for the other, set table (--table 2)", "two tables; for the other, set --table 2"],
  ["is not in the format yyyy", "is not in the format yyyy"],
])("%s", (message, expected) => expect(withFlagNames(message)).toBe(expected));
