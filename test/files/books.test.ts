import { gzipSync } from "node:zlib";
import { read, write } from "@e965/xlsx";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, onTestFinished, test } from "vitest";
import { limits } from "../../src/base/limits.ts";
import { cleaned } from "./cleaned.ts";
import { raw, styled, workbook } from "./workbook.ts";

const zipOf = (files) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([path, content]) => [
          path,
          typeof content === "string" ? strToU8(content) : content,
        ]),
      ),
    ),
  );

describe("merged cells", () => {
  test("fill their range, but a title stays a title and a heading a heading", async () => {
    const rows = [["Harvest"], ["area", "shop", "n"], ["Fruit"], ["North", "A", 1], [null, "B", 2], ["Rest", null, 7]];
    const book = workbook({ Sheet: rows }, { merges: ["A1:C1", "A3:C3", "A4:A5", "A6:B6"] });
    expect(await cleaned(book)).toMatchObject({
      rows: [{ area: "North" }, { area: "North", shop: "B" }, { area: "Rest", shop: "Rest" }],
      skipped: [1, 3],
    });
  });

  test("make no row of their own", async () => {
    const book = workbook({ Sheet: [["a", "b"], ["x", 1], [], ["y", 2]] }, { merges: ["A2:A3", "B2:B3"] });
    expect(await cleaned(book)).toMatchObject({ rows: [{ b: 1 }, { b: 2 }], warnings: [] });
  });
});

test.each([
  ["00000-0000", 21341234, "02134-1234"],
  ["000\\-00\\-0000", 12345678, "012-34-5678"],
  ["[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", 5551234, "555-1234"],
  ["[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", 2125551234, "(212) 555-1234"],
  ["00-00", 123456, "1234-56"],
  ["0 000", 1234, 1234],
  ["0.00", 12, 12],
])("the format %s makes %d %j", async (format, stored, shown) => {
  expect(
    (
      await cleaned(
        workbook(
          {
            Sheet: [
              ["id", "v"],
              [1, styled(stored, 1)],
            ],
          },
          { formats: [format] },
        ),
      )
    ).rows[0].v,
  ).toBe(shown);
});

test.each([
  [14, "2024-03-14T00:00:00", "2024-03-14"],
  [14, "2024-03-14T23:59:59.9999997", "2024-03-15"],
  [22, "2024-03-14T15:59:59.99999979", "2024-03-14T16:00:00"],
  [21, "09:29:59.99999999", "09:30:00"],
])("under format %d, the strict date %s is %s", async (format, stored, shown) => {
  const book = workbook(
    {
      Sheet: [
        ["id", "v"],
        [1, raw(`<v>${stored}</v>`, { type: "d", style: 1 })],
      ],
    },
    { formats: [format] },
  );
  expect((await cleaned(book)).rows[0].v).toBe(shown);
});

test("hidden rows are read, with a warning if they are the table's", async () => {
  const sheets = { Sheet: [["Stock"], ["item", "n"], ["a", 1], ["b", 5]] };
  expect(await cleaned(workbook(sheets, { hiddenRows: [4] }))).toMatchObject({
    report: { cleaned: 2 },
    warnings: ["hidden-rows"],
  });
  expect((await cleaned(workbook(sheets, { hiddenRows: [1] }))).warnings).toEqual([]);
});

test("a column of two currencies has a warning, and one of one currency none", async () => {
  const formats = ['"$"#,##0.00', "#,##0.00\\ [$€-407]", "[$$-409]0_€"];
  const book = workbook(
    {
      Sheet: [
        ["a", "b"],
        [styled(1, 1), styled(1, 1)],
        [styled(2.5, 2), styled(2, 3)],
      ],
    },
    { formats },
  );
  expect((await cleaned(book)).report.warnings).toMatchObject([{ code: "currencies", column: "a" }]);
});

test.each([
  [
    "Contents",
    [
      ["Sheet", "About"],
      ["Data", "Sales by region"],
    ],
    "Data",
  ],
  [
    "First",
    [
      ["No", "Title"],
      ["Table 1", "By region"],
      ["Table 2", "By month"],
    ],
    "Data",
  ],
  [
    "Notes",
    [
      ["Topic", "Note"],
      ["Scope", "All shops"],
    ],
    "Data",
  ],
  [
    "People",
    [
      ["name", "town"],
      ["Ann", "Rome"],
    ],
    "People",
  ],
  [
    "Index",
    [
      ["year", "level"],
      [2020, 100.5],
    ],
    "Index",
  ],
])("after a first sheet %s of %j, the one read is %s", async (name, rows, sheet) => {
  const book = workbook({
    [name]: rows,
    Data: [
      ["area", "n"],
      ["North", 1],
    ],
  });
  expect((await cleaned(book)).report.file.sheet).toBe(sheet);
});

describe("the other kinds of workbook", () => {
  const rows = [
    ["Stock"],
    ["area", "day", "n", "ok"],
    ["Nörth", styled(45365, 1), 1.5, true],
    [null, styled(45366, 1), 2, false],
  ];
  const xlsx = workbook({ Old: [["x"]], Stock: rows }, { formats: ["yyyy-mm-dd"], merges: ["A3:A4"] });
  const savedAs = (bookType) => {
    const book = read(xlsx, { cellNF: true });
    return write({ ...book, SheetNames: ["Stock"] }, { type: "buffer", bookType });
  };

  test.each([
    ["xls", "xls"],
    ["xlsb", "xlsb"],
    ["ods", "ods"],
    ["xlml", "xls"],
  ])("%s gives the same rows", async (bookType, format) => {
    const expected = await cleaned(xlsx, { file: { sheet: "Stock" } });
    expect(expected.rows[1]).toEqual({ area: "Nörth", day: "2024-03-15", n: 2, ok: false });
    expect(await cleaned(savedAs(bookType))).toMatchObject({
      rows: expected.rows,
      skipped: [1],
      report: { file: { format } },
    });
  });

  test("one that is damaged or too large is refused", async () => {
    await expect(cleaned(savedAs("xls").subarray(0, 600))).rejects.toThrow("damaged");
    await expect(cleaned(Buffer.concat([savedAs("xls"), Buffer.alloc(limits.wholeWorkbookBytes)]))).rejects.toThrow(
      "(wholeWorkbookBytes)",
    );
  });

  test.each([
    ["wholeWorkbookSeconds", 0.001],
    ["wholeWorkbookMemoryBytes", 4 * 2 ** 20],
  ])("one that takes more than %s is stopped", async (name, lowered) => {
    const usual = limits[name];
    Object.assign(limits, { [name]: lowered });
    onTestFinished(() => void Object.assign(limits, { [name]: usual }));
    await expect(cleaned(savedAs("xls"))).rejects.toThrow(`(${name})`);
  });
});

describe("a zip file", () => {
  test.each([
    [
      "a table, and things to read",
      { "data/": "", "data/a.csv": "id\n1\n", "README.txt": "hello", "__MACOSX/._a.csv": "x" },
    ],
    ["a workbook", { "a.xlsx": workbook({ Sheet: [["id"], [1]] }) }],
    ["a gzipped table", { "a.jsonl.gz": gzipSync('{"id":1}') }],
  ])("may hold %s", async (_, files) => {
    expect(await cleaned(zipOf(files))).toMatchObject({ rows: [{ id: 1 }], report: { file: { zip: true } } });
  });

  test("is refused where a byte has changed", async () => {
    const bytes = Buffer.from(zipSync({ "a.csv": strToU8("id,n\n1,200\n") }, { level: 0 }));
    bytes.write("9", bytes.indexOf("200"));
    await expect(cleaned(bytes)).rejects.toThrow("checksum");
  });

  test.each([
    ['one of "a.csv" or "b.csv"', { "a.csv": "id\n1\n", "b.csv": "id\n2\n" }],
    ["no table", { "a.pdf": "x" }],
    ["zipped twice", { "a.zip": zipOf({ "a.csv": "id\n1\n" }) }],
  ])("is refused: %s", async (reason, files) => {
    await expect(cleaned(zipOf(files))).rejects.toThrow(reason);
  });
});

describe("OpenDocument", () => {
  const text = (value) => `<table:table-cell office:value-type="string"><text:p>${value}</text:p></table:table-cell>`;
  const row = (cells, attributes = "") => `<table:table-row ${attributes}>${cells}</table:table-row>`;
  const sheet = (name, rows, attributes = "") =>
    `<table:table table:name="${name}" ${attributes}>${rows.join("")}</table:table>`;
  function odsOf(sheets, styles = "") {
    const content = `<?xml version="1.0"?><office:document-content><office:automatic-styles>${styles}</office:automatic-styles><office:body><office:spreadsheet>${sheets}</office:spreadsheet></office:body></office:document-content>`;
    const parts = unzipSync(write(read(workbook({ S: [["a"]] })), { type: "buffer", bookType: "ods" }));
    return zipOf({ ...parts, "content.xml": content });
  }

  test("has dates before 1900", async () => {
    const day = (value) =>
      row(
        `<table:table-cell office:value-type="date" office:date-value="${value}"><text:p>${value}</text:p></table:table-cell>`,
      );
    const book = odsOf(sheet("S", [row(text("born")), day("1815-12-10"), day("1950-01-02")]));
    expect((await cleaned(book)).rows).toEqual([{ born: "1815-12-10" }, { born: "1950-01-02" }]);
  });

  test("warns of hidden rows and mixed currencies, and passes over a hidden sheet", async () => {
    const sale = (currency, value, attributes?) =>
      row(
        `${text("pen")}<table:table-cell office:value-type="currency" office:currency="${currency}" office:value="${value}"/>`,
        attributes,
      );
    const rows = [
      row(text("item") + text("price")),
      sale("EUR", 5, 'table:number-rows-repeated="2"'),
      sale("GBP", 7, 'table:visibility="filter"'),
      sale("EUR", 4),
      row("<table:table-cell/>", 'table:visibility="collapse" table:number-rows-repeated="1000000"'),
    ];
    const { report } = await cleaned(
      odsOf(
        sheet("Lookup", [row(text("a")), row(text("b"))], 'table:style-name="ta2"') + sheet("R &amp; D", rows),
        '<style:style style:name="ta2"><style:table-properties table:display="false"/></style:style>',
      ),
    );
    expect(report).toMatchObject({ read: 4, file: { sheet: "R & D" } });
    expect(report.warnings.map(({ message }) => message).join()).toMatch(/hides row 4;.*price: .*EUR and GBP/);
  });
});
