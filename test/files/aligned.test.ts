import { describe, expect, test } from "vitest";
import { cleaned, repeated } from "./cleaned.ts";

describe("columns laid out with spaces", () => {
  test.each([
    ["right-aligned", " year   mean\n 2001  -0.20\n 2002  10.12\n", { year: 2002, mean: 10.12 }],
    [
      "with spaces in their text",
      "town       first name   n\nRome       Ann          1\nNew York   Bo Lee      22\n",
      { town: "New York", "first name": "Bo Lee", n: 22 },
    ],
    [
      "with a blank cell",
      "id   low  high\n1    3.5   4.5\n2    1.5   2.5\n3          7.5\n",
      { id: 3, low: null, high: 7.5 },
    ],
    [
      "with a date and its time",
      "at                 n\n2021-01-02 10:00   1\n2021-01-03 11:30   2\n",
      { at: "2021-01-03T11:30:00", n: 2 },
    ],
    [
      "with groups of thousands",
      "item      sum\nRent    1,200.50\nTea         3.25\nPay    12,000.75\n",
      { item: "Pay", sum: 12000.75 },
    ],
    ["under dashes", "id name\n-- -------\n1  pen\n22 ink pot\n", { id: 22, name: "ink pot" }],
    [
      "under dashes that are shorter than the figures",
      "Name        Id Handles    CPU\n----        -- -------    ---\nCode     24845     366 359.25\nexplorer  2858    1574 852.10\n",
      { Name: "explorer", Id: 2858, Handles: 1574, CPU: 852.1 },
    ],
    [
      "under a page's title",
      "                 The System     09:41 Monday, March 17, 2025   1\n\nObs    team             hours    pay\n\n  1    Sales             79.2     21\n  2    Field Service    170.6     29\n",
      { Obs: 2, team: "Field Service", hours: 170.6, pay: 29 },
    ],
    [
      "in pages",
      [1, 2]
        .map(
          (page) =>
            `\fR410    NORTHERN SUPPLY   PAGE ${page}\nRUN 03/17/25   REGISTER\n\nDEPT    NAME            BALANCE\n------  --------------  -------\nA10     ALDER MEDIA       19.73\nA10     FOX LABS           6.26\nB20     CORVUS            2${page}.50\n`,
        )
        .join(""),
      { DEPT: "B20", NAME: "CORVUS", BALANCE: 22.5 },
    ],
    [
      "under notes",
      "Station 4, on the hill\nAll figures are provisional.\n  yyyy   rain\n  1978   26.7\n  1979  134.8\n",
      { yyyy: 1979, rain: 134.8 },
    ],
    ["under names in a comment", "# a logger\n# t volts\n0.0 1.5\n0.1 1.7\n", { t: 0.1, volts: 1.7 }],
    ["as R writes them", '"town" "n"\n"Rome" 1\n"New York" 2\n', { town: "New York", n: 2 }],
    ["in other letters", "ort       n\nZürich    1\nMalmö    22\nKöln    333\n", { ort: "Köln", n: 333 }],
  ])("%s", async (_, text, last) => {
    const { rows, rejects, warnings, report } = await cleaned(text);
    expect([rows.at(-1), rejects, warnings]).toEqual([last, [], []]);
    expect((await cleaned(text, { file: report.file })).rows).toEqual(rows);
  });

  test("a late value that is too wide for its column is never cut", async () => {
    const text = `town           n\n${repeated(12_000, () => "New York      12")}Rome   123456789\n`;
    expect((await cleaned(text)).rows.at(-1)).toEqual({ town: "Rome", n: 123456789 });
  });

  test("widths cut where no space does", async () => {
    const { rows } = await cleaned("0012Zürich 5\n0345Bern  17\n", { file: { widths: [4, 6, 2], headerLine: null } });
    expect(rows[1]).toEqual({ column1: "0345", column2: "Bern", column3: 17 });
  });

  test.each([
    "Full name\nAnn Lee\nBob Ray\n",
    "Street address\n12 Elm\n14 Oak\n",
    "Seen at\n2021-01-02 10:00\n2021-01-03 11:30\n",
  ])("%j is one column", async (text) => {
    expect((await cleaned(text)).names).toHaveLength(1);
  });
});

describe("other delimiters", () => {
  test.each(["||", "~|~", "::", "~", "¦", "，", "\x01"])("%j", async (delimiter) => {
    const text = ["at|name|n", '2021-01-02 10:00|"a|b"|1', "2021-01-03 11:30||2", ""]
      .join("\n")
      .replaceAll("|", delimiter);
    const { rows, report } = await cleaned(text);
    expect([rows.map(({ name, n }) => [name, n]), report.file.delimiter]).toEqual([
      [
        [`a${delimiter}b`, 1],
        [null, 2],
      ],
      delimiter,
    ]);
  });

  test.each([
    ["notes", (index) => `Setting number ${index}, as given`],
    ["keys and values", (index) => `key ${index}:\t${index % 2 ? "on" : index}`],
    ["comments of another kind", (index) => `% note ${index}, and more`],
  ])("under hundreds of lines of %s", async (_, line) => {
    const { rows, rejects } = await cleaned(
      `${repeated(300, line)}\nt\tU\tI\n${repeated(400, (index) => `${index}\t0,5\t1,25`)}`,
    );
    expect([rows.length, rows[0], rejects]).toEqual([400, { t: 0, U: 0.5, I: 1.25 }, []]);
  });
});

describe("rows of other lengths", () => {
  test("all may leave off the last cells, unless the pin says not", async () => {
    const text = "id,name,note\n1,a\n2,b\n";
    expect(await cleaned(text)).toMatchObject({ rows: [{ note: null }, { name: "b" }], warnings: [] });
    expect((await cleaned(text, { file: { shortRows: "reject" } })).rejects).toHaveLength(2);
  });

  test("many may, with a warning; a few only by the pin", async () => {
    const rowsOf = (short) => `id,name,note\n${repeated(12, (id) => `${id},a${id < short ? "" : ",x y"}`)}`;
    expect(await cleaned(rowsOf(4))).toMatchObject({ rejects: [], warnings: ["short-rows"] });
    expect((await cleaned(rowsOf(1))).rejects).toHaveLength(1);
    expect(await cleaned(rowsOf(1), { file: { shortRows: "pad" } })).toMatchObject({ rejects: [], warnings: [] });
  });

  test("some may have a trailing delimiter", async () => {
    expect(await cleaned("id,name\n1,a,\n2,\n3,,\n4,d\n5,e,\n")).toMatchObject({
      report: { cleaned: 5 },
      warnings: [],
    });
  });

  test("one that lacks a cell is not said to have one too many", async () => {
    const { rejects } = await cleaned("id,name,n,\n1,a,5,\n2,6,\n3,c,7,\n");
    expect(rejects[0].issues[0].message).toMatch(/^the row has 3 cells, but the other rows have 4/);
  });

  test("a column with no name may be first filled far down", async () => {
    const text = `id,n,\n${repeated(80_000, (id) => `${id},5,`)}80000,5,late\n`;
    const { report, rows } = await cleaned(text);
    expect([report.rejected, rows.at(-1)]).toEqual([0, { id: 80_000, n: 5, column3: "late" }]);
    expect((await cleaned(text, { schema: report.schema })).rows.at(-1).column3).toBe("late");
  });
});

test.each(["#", ". .", ":", "n/c", "[x]", "(D)", "x", "n.a.", "ND"])(
  "%j among numbers is null, with a warning",
  async (mark) => {
    const { rows, warnings } = await cleaned(`area,n\nA,12\nB,${mark}\nC,30\n`);
    expect([rows.map(({ n }) => n), warnings]).toEqual([[12, null, 30], ["nulls"]]);
  },
);

test.each([
  "2021-01-02 00:00:0# 10.0.0.1 200",
  '10.0.0.1 - - [10/Oct/2000:13:55:3# -0700] "GET /" 200',
  "00:1A:2B:33:44:5#",
  "2001:db8::#",
  "arn:aws:iam::12345678901#:user/a",
  "http://host:808#",
])("the colons in %s are no delimiter", async (line) => {
  const { report } = await cleaned([1, 2, 3].map((n) => `${line.replace("#", n)}\n`).join(""));
  expect(report.file.delimiter).not.toBe(":");
});

test.each([
  ["Phone", "+1 555 010 019#"],
  ["Account no", "DE42 8090 5447 896#"],
  ["Hours", "0#:00 - 18:30"],
  ["Place", "北京，3#，上海"],
  ["id,iban", "A-#,DE42 8090 5447 896#"],
])("under %s, %s is not cut at its spaces or signs", async (header, line) => {
  const { names, report } = await cleaned(
    `${header}\n${[1, 2, 3].map((n) => `${line.replaceAll("#", n)}\n`).join("")}`,
  );
  expect([names.join(), report.cleaned]).toEqual([header, 3]);
});

test.each([
  ["-[ RECORD 1 ]---\nname | pen\nleft | 52\n-[ RECORD 2 ]---\nname | ink\nleft | 6\n", "one field of a record"],
  ["*** 1. row ***\nname: pen\nleft: 52\n*** 2. row ***\nname: ink\nleft: 6\n", "one field of a record"],
  ["name = pen\nleft = 52\n\nname = ink\nleft = 6\n", "one field of a record"],
  ["   | name    left |\n1. |  pen      52 |\n2. |  ink       6 |\n3. |  nib      17 |\n", "several of fixed widths"],
])("%j is not cut as it was meant, and a warning says so", async (text, words) => {
  const { report } = await cleaned(text);
  expect(report.warnings).toContainEqual({ code: "one-column", message: expect.stringContaining(words) });
});

test("values that start with a word and a colon are no such fields", async () => {
  expect((await cleaned("subject,n\nRe: a,1\nFwd: b,2\nRe: c,3\nRe: d,4\n")).warnings).toEqual([]);
});
