import { describe, expect, test } from "vitest";
import { limits } from "../../src/base/limits.ts";
import { cleaned, repeated } from "./cleaned.ts";

describe("the dialect is found", () => {
  test.each([
    ["semicolons around prose", "a;b\n1;roads, rail, ports\n", [1, "roads, rail, ports"]],
    ["semicolons and decimal commas", "a;b\n1,5;2,25\n", [1.5, 2.25]],
    ["tabs", "a\tb\n1,5\tx;y\n", [1.5, "x;y"]],
    ["pipes", "a|b\n1|x,y\n", [1, "x,y"]],
    ["a sep line", "sep=:\na:b\n1:x,y\n", [1, "x,y"]],
    ["spaces around cells", 'a , b\n 1 , " x" \n', [1, " x"]],
    ["doubled quotes and a line break", 'a,b\r\n1,"x ""y""\r\nz"\r\n', [1, 'x "y"\r\nz']],
    ["a line break in the first cell", 'a,b,c\n"x\ny",5,7\nz,1,9\n', ["x\ny", 5, 7]],
    ["single quotes", "a,b\n1,'O''Neil, Ann'\n", [1, "O'Neil, Ann"]],
    ["apostrophes that are text", "a,b\n1,'tis\n2,the dogs'\n3,x\n", [1, "'tis"]],
    ["backslashes before quotes", 'a,b\n1,"x \\"y\\", \\\\"\n', [1, 'x "y", \\']],
    ["backslashes before delimiters", "a,b\n1,Lee\\, Ann\n2,Bob\n3,Cy\n", [1, "Lee, Ann"]],
    ["backslashes that are text", 'a,b\n1,"C:\\dir\\"\n', [1, "C:\\dir\\"]],
    ["a quote inside a bare cell", 'a,b\n1,5" pipe\n', [1, '5" pipe']],
    ["a quotation that starts a cell", 'a,b\n1,"Big" Bob\n', [1, '"Big" Bob']],
    ["Excel's way to keep zeros", 'a,b\n1,="007"\n', [1, "007"]],
    ["mixed line ends", "a,b\r1,x\r\n2,y\n", [1, "x"]],
    ["one column of decimal commas", "a\n1,5\n2,75\n", [1.5]],
    ["one column whose later rows have commas", "a\ngood\nnice, thanks\nbad, sorry\nok, fine\n", ["good"]],
    ["one column with a comma in its name", "Price, net\n1\n2\n", [1]],
    ["one column of phrases", "a\nLee, Ann\nRay, Bob\n", ["Lee, Ann"]],
  ])("%s", async (_, text, first) => {
    const { rows, rejects, warnings } = await cleaned(text);
    expect([Object.values(rows[0]), rejects, warnings]).toEqual([first, [], []]);
  });

  test.each([
    ["a:b\n1:x\n", "set delimiter"],
    ["a b\n1 xy\n", "set delimiter"],
    ['"a,b"\n"1,x"\n', "remove the quotes"],
  ])("%j is one column, with a warning", async (text, advice) => {
    const { report } = await cleaned(text);
    expect(report.warnings).toEqual([{ code: "one-column", message: expect.stringContaining(advice) }]);
  });

  test("asText keeps every cell as it is", async () => {
    expect((await cleaned("a,b,c\n 007 ,,NA\n", { asText: true })).rows).toEqual([{ a: " 007 ", b: "", c: "NA" }]);
  });
});

describe("damage costs its own row and no other", () => {
  test.each([
    ["a short row", "2", "has 1 cell"],
    ["a long row", "2,Bob,Ray", "has 3 cells"],
    ["an unclosed quote", '2,"Bob', "not closed on its line"],
    ["a stray quote", '2,"Bob "B" Ray"', "quote inside"],
  ])("%s", async (_, raw, reason) => {
    const { rows, rejects } = await cleaned(`id,name\n1,Ann\n${raw}\n3,Cy\n4,"Di"\n`);
    expect(rows.map(({ id }) => id)).toEqual([1, 3, 4]);
    expect(rejects).toMatchObject([
      { line: 3, raw, issues: [{ code: "shape", message: expect.stringContaining(reason) }] },
    ]);
  });

  test("an unclosed quote with more than the largest row after it", async () => {
    const count = Math.ceil(limits.rowBytes / 100) + 1000;
    const { report } = await cleaned(`id,name\n1,"Ann\n${`2,${"x".repeat(97)}\n`.repeat(count)}`);
    expect(report).toMatchObject({ cleaned: count, rejected: 1 });
  });

  test("an unclosed quote that a later one happens to close is valid CSV, and gets a warning", async () => {
    const { report } = await cleaned(`id,name\n${repeated(9, (id) => `${id},x`)}1,"Ann\n2,Bob\n3,pipe 5"\n4,Di\n`);
    expect(report.warnings).toEqual([{ code: "spanning-cell", message: expect.stringContaining("line 11") }]);
  });

  test("lines are counted through quoted line breaks", async () => {
    expect((await cleaned('a,b\n1,"x\ny"\n\n2\n3,z\n')).rejects).toMatchObject([{ line: 5 }]);
  });
});

describe("limits", () => {
  const rowOf = (width, cell) => `${Array.from({ length: width }, (_, column) => cell(column)).join()}\n`;

  test("as many columns as a sheet has are read, and one more is refused", async () => {
    const table = (width) => rowOf(width, (column) => `c${column}`) + rowOf(width, () => "x");
    expect((await cleaned(table(limits.columns))).names).toHaveLength(limits.columns);
    await expect(cleaned(table(limits.columns + 1))).rejects.toThrow("(columns)");
  });

  test("a row past its limit is refused, with its line", async () => {
    await expect(cleaned(`a\nb\nc\n${"x".repeat(limits.rowBytes + 1)}\n`)).rejects.toThrow(/line 4.*rowBytes/);
  });
});
