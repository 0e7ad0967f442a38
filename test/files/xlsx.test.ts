import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { cleaned, schemaOf } from "./cleaned.ts";
import { raw, styled, workbook } from "./workbook.ts";

const oneCell = (cell, settings) =>
  workbook(
    {
      Sheet: [
        ["id", "cell"],
        [1, cell],
      ],
    },
    settings,
  );

describe("a cell is read as a person sees it, with all its digits", () => {
  test.each([
    ["a date", 44372, 14, "2021-06-25"],
    ["a date in a format of its own", 44372, "dd\\.mm\\.yyyy;@", "2021-06-25"],
    ["a date and time", 44372.395833333336, 22, "2021-06-25T09:30:00"],
    ["a time that the format hides", 44372.5, 14, "2021-06-25T12:00:00"],
    ["a time", 0.75, "h:mm AM/PM", "18:00:00"],
    ["a duration", 1.5, "[h]:mm", "PT36H"],
    ["a padded code", 2134, "00000", "02134"],
    ["a percentage", 0.52, "0%", 0.52],
    ["a number whose format has words", 3, '0 "days"', 3],
    ["a number whose format has a colour", -3, "0.0;[Red]-0.0", -3],
    ["a sum with noise in its last digit", "0.30000000000000004", 0, 0.3],
    ["a long id", "1.23456789012345E+14", 0, "123456789012345"],
  ])("%s", async (_, stored, format, cell) => {
    expect(await cleaned(oneCell(styled(stored, 1), { formats: [format] }))).toMatchObject({
      rows: [{ cell }],
      warnings: [],
    });
  });

  test("dates that count from 1904", async () => {
    const { rows } = await cleaned(oneCell(styled(42910, 1), { formats: [14], is1904: true }));
    expect(rows[0].cell).toBe("2021-06-25");
  });

  test.each([
    ["a boolean", true, true, []],
    ["digits stored as text", "007", "007", []],
    ["text with quotes and a line break", 'a, "b"_x000D_\nc', 'a, "b"\r\nc', []],
    [
      "rich text",
      raw("<is><r><t>東</t></r><r><t>京</t></r><rPh><t>とう</t></rPh></is>", { type: "inlineStr" }),
      "東京",
      [],
    ],
    ["a formula's saved result", raw("<f>A2*2</f><v>2</v>"), 2, []],
    ["a formula with no result", raw("<f>A2*2</f>"), "=A2*2", ["uncalculated-cells"]],
    ["an error", raw("<f>1/0</f><v>#DIV/0!</v>", { type: "e" }), "#DIV/0!", ["error-cells"]],
    ["an id that Excel has rounded", raw("<v>1.23456789012346E+17</v>"), "123456789012346000", ["rounded-cells"]],
  ])("%s", async (_, given, cell, warnings) => {
    expect(await cleaned(oneCell(given))).toMatchObject({ rows: [{ cell }], warnings });
  });

  test("a culture applies to text, and never to a stored number", async () => {
    const book = workbook({ Sheet: [["sum"], [1.234], ["1.234"]] });
    const schema = schemaOf({ sum: "decimal" }, { options: { culture: "de-DE" } });
    expect((await cleaned(book, { schema })).rows).toEqual([{ sum: "1.234" }, { sum: "1234" }]);
  });
});

test("titles, margins and totals are set aside, and a line is a row's number", async () => {
  const rows = [
    ["Stock"],
    [],
    [null, "item", "n"],
    [null, "a\nb", 1],
    [null, "c", "x"],
    [null, "d", 2],
    [null, "Total", 3],
  ];
  const result = await cleaned(workbook({ rows }), { schema: schemaOf({ item: "string", n: "int32" }) });
  expect(result).toMatchObject({ rows: [{ n: 1 }, { n: 2 }], rejects: [{ line: 5 }], skipped: [1, 7] });
});

describe("the sheet", () => {
  const sheets = {
    Lookup: [["code"], [1]],
    Empty: [],
    Cover: [["Exported from the shop"], ["on a Monday"]],
    Orders: [["order"], [2]],
    Returns: [["return"], [3]],
  };
  const book = workbook(sheets, { hidden: ["Lookup"] });

  test.each([
    ["is the first visible one with a table", {}, "Orders", ["sheet"]],
    ["is the first with a schema's columns", { schema: schemaOf({ return: "int32" }) }, "Returns", ["sheet"]],
    ["can be named, even if hidden", { file: { sheet: "lookup" } }, "Lookup", []],
    ["can be given by its place", { file: { sheet: 5 } }, "Returns", []],
  ])("%s", async (_, request, sheet, warnings) => {
    expect(await cleaned(book, request)).toMatchObject({ report: { cleaned: 1, file: { sheet } }, warnings });
  });

  test("must exist", async () => {
    await expect(cleaned(book, { file: { sheet: "Ordres" } })).rejects.toThrow(/no sheet "Ordres".*Orders/);
  });
});

test("a gzipped workbook is read", async () => {
  expect((await cleaned(gzipSync(oneCell("x")))).rows).toEqual([{ id: 1, cell: "x" }]);
});

test.each([
  ["cut short", oneCell("x").subarray(0, 300)],
  ["no workbook", zipSync({ "_rels/.rels": strToU8("<a/>"), "word/document.xml": strToU8("<a/>") })],
])("what is no sound workbook is refused: %s", async (reason, bytes) => {
  await expect(cleaned(bytes)).rejects.toThrow(reason);
});
