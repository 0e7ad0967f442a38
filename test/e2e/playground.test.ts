import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { parquetReadObjects } from "hyparquet";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { workbook } from "../files/workbook.ts";
import { executablePath, launch } from "./browser.ts";
import { type Stack, startStack } from "./stack.ts";

describe.skipIf(!executablePath)("the playground, in Chromium", () => {
  let stack: Stack;
  let browser: Browser;
  let page: Page;
  let faults: string[];

  beforeAll(async () => {
    [stack, browser] = await Promise.all([startStack(), launch()]);
  });
  afterAll(() => Promise.all([browser?.close(), stack?.stop()]));
  beforeEach(async () => {
    page = await browser.newPage();
    faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "request",
      (request) =>
        request
          .url()
          .replace(/^blob:/, "")
          .startsWith(stack.playground) || faults.push(request.url()),
    );
    await page.goto(stack.playground);
    await textOf("#answer").toBe('"1234.50"');
  });
  afterEach(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });

  const textOf = (selector: string) =>
    expect.poll(() => page.locator(selector).first().textContent(), { timeout: 30_000 });
  const choose = (text: string | Buffer, name = "table.csv") =>
    page.setInputFiles("#picker", { name, mimeType: "text/csv", buffer: Buffer.from(text) });

  async function bytesOf(name: string) {
    const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
    return readFileSync(await file.path());
  }
  const download = async (name: string) => String(await bytesOf(name));

  test("answers as you type, with the same call as curl and as TypeScript", async () => {
    await page.getByLabel("Type", { exact: true }).fill("date");
    await page.getByLabel("Text").fill("03/04/2021");
    await textOf("#answer").toContain("could be 3 April or 4 March");
    await page.getByLabel("Culture").fill("en-GB");
    await textOf("#answer").toBe('"2021-04-03"');
    await textOf("#typescript").toContain('parse("03/04/2021", "date", { options: { culture: "en-GB" } })');
    await page.getByLabel("Text").fill("it's");
    await textOf("#curl").toContain(`${stack.api}/v1/parse \\\n  -d '{"type":"date","value":"it'\\''s"`);
    await page.getByLabel("Type", { exact: true }).fill("dtae");
    await textOf("#answer").toContain('did you mean "date"');
  });

  const click = (name: string | RegExp) => page.getByRole("button", { name, exact: true }).click();
  const columnOf = (place: number) =>
    expect.poll(() => page.locator(`#rows tbody tr:not(.why) > :nth-child(${place})`).allTextContents(), {
      timeout: 30_000,
    });

  test("cleans the example, takes a change of type, and mends a cell, by keyboard alone", async () => {
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.getByLabel("Format").focus();
    await press("Tab", "Tab", "Enter");
    await textOf("#file-status").toContain("6 rows read, 5 cleaned, 1 rejected");
    await textOf("#rows th:nth-child(5) .legend").toBe("4 kept as text, 1 not date");
    await press("Tab", "Tab", "Tab", "Enter");
    await textOf("#rows mark").toBe("31.04.2024");
    await textOf("#rows .why").toContain("is not a real date");
    await textOf("#rows th:nth-child(5) .legend").toBe("4 clean, 1 rejected");

    await page.getByLabel("Type of Postcode").focus();
    await press("ArrowDown");
    await textOf("#rows th:nth-child(4) option[value='string?']:checked").toBe("string?");
    await expect.poll(() => page.locator("#result").getAttribute("aria-busy")).toBe("false");
    expect(await page.evaluate(() => document.activeElement?.ariaLabel)).toBe("Type of Postcode");

    await page.getByLabel("Mend Ordered on line 7").press("Enter");
    await page.keyboard.type("30.04.2024\n");
    await textOf("#rows .mended").toBe("2024-04-30");
    await textOf("#file-status").toContain("5 cleaned, 1 rejected");
  });

  test("keeps the line breaks of a row that is mended", async () => {
    await choose('id,name,n\n1,a,5\n2,"l1\r\nl2"\n3,c,7\n4,d,8\n');
    await click("Mend this row");
    await page.locator("#rows").getByLabel("n", { exact: true }).fill("6");
    await click("Clean again");
    await textOf("#changes").toContain("1 row");
    expect(await download("Download rows")).toContain('{"id":2,"name":"l1\\r\\nl2","n":6}');
  });

  test("gives a field a column that another had", async () => {
    await choose("No,Ref,Buyer\n1,10,a\n2,20,b\n");
    await page.getByText("Use a schema or C# types").click();
    await page.locator("#schema-source").fill("public record R(int Id, int? Other, string Buyer);");
    await click("Use it");
    await page.getByLabel("Column for Other").selectOption("Ref");
    await textOf("#mapping").toContain("For no field: No");
    await page.getByLabel("Column for Id").selectOption("Ref");
    await textOf("#file-status").toContain("2 cleaned");
    expect(await download("Download rows")).toContain('{"Id":10,"Other":null,"Buyer":"a"}');
  });

  test("mends a row that lacks cells, changes a good cell, and undoes both", async () => {
    await choose("id,name,n\n1,a,5\n2,b\n3,c,7\n4,d,8\n");
    await click("Mend this row");
    await page.locator("#rows").getByLabel("n", { exact: true }).fill("6");
    await click("Clean again");
    await columnOf(4).toEqual(["5", "6", "7", "8"]);
    await page.getByRole("cell", { name: "c", exact: true }).dblclick();
    await page.keyboard.type('say "x"\n');
    await textOf("#changes").toBe("2 rows changed by hand");
    expect(await download("Download rows")).toContain(
      '{"id":2,"name":"b","n":6}\n{"id":3,"name":"say \\"x\\"","n":7}\n',
    );
    await click("Undo");
    await click("Undo");
    await textOf("#file-status").toContain("1 rejected");
    await click("Pad all short rows");
    await columnOf(4).toEqual(["5", "null", "7", "8"]);
  });

  test("takes a change on leaving a cell, reads the other cells as before, and keeps it under another header", async () => {
    await choose("item;kg\nA;1,250\nB;2,500\nC;3,5\nD;4,125\n");
    await page.getByRole("cell", { name: "3.5", exact: true }).dblclick();
    await page.keyboard.type("3.6");
    await page.keyboard.press("Tab");
    await textOf("#rows mark").toBe("3.6");
    await columnOf(3).toEqual(["1.25", "2.5", "3.6", "4.125"]);
    await page.locator("#rows .rejected td:last-child").click();
    await page.keyboard.type("3,7\n");
    await columnOf(3).toEqual(["1.25", "2.5", "3.7", "4.125"]);
    await click("Lines");
    await page.getByLabel("Role of line 2").selectOption("header");
    await textOf("#changes").toContain("your earlier types do not apply");
    await click(/^Rows/);
    await columnOf(3).toEqual(["2.5", "3.7", "4.125"]);
  });

  test("mends one of several JSON rows on a line", async () => {
    await choose('[{"n":1},{"n":2},{"n":"three"},{"n":4}]', "list.json");
    await click("Read as decimal, and reject the rest");
    await click("Mend n on line 1");
    await page.keyboard.type("3\n");
    await columnOf(2).toEqual(["1", "2", "3", "4"]);
  });

  test("takes a file too large for a request, pages through it, and filters to its rejects", async () => {
    const rows = Array.from(
      { length: 300_000 },
      (_, id) => `${id},a row of some length,${id % 100_000 === 70 ? "many" : id % 9}`,
    );
    await choose(`id,text,n\n${rows.join("\n")}\n`);
    await click("Read as decimal, and reject the rest");
    await textOf("#file-status").toContain("300,000 rows read, 299,997 cleaned, 3 rejected");
    await click("Next");
    await textOf("#rows td").toBe("50");
    await pin("Page", "99999");
    await textOf("#rows tr:last-child td").toBe("299999");
    expect(await page.getByRole("button", { name: "Next" }).isDisabled()).toBe(true);
    await click("Rejected (3)");
    await columnOf(1).toEqual(["72", "100072", "200072"]);
    await textOf("#chart-1").toContain("a row of some length299,997");
    expect(await page.locator("#chart-2 .histogram span").count()).toBe(9);
  });

  test("shows each line's role, and changes a role or the table with a click", async () => {
    await choose("Sales\nshop,n\na,101\nb,232\nc,57\nTotal,390\n\nday,sum\n2021-01-02,5\n2021-01-03,7\n");
    await click("Lines");
    const roles = () =>
      expect.poll(() => page.locator(".role select").evaluateAll((all) => all.map((each: any) => each.value).join()));
    await roles().toBe("title,header,row,row,row,total,other table,other table,other table");
    await page.getByLabel("Role of line 6").selectOption("row (and so all totals)");
    await textOf("#file-status").toContain("4 rows read");
    await page.getByLabel("Role of line 3").selectOption("note");
    await roles().toBe("title,header,note,row,row,row,other table,other table,other table");
    await page.getByLabel("Role of line 9").selectOption("read this table");
    await textOf("#file-status").toContain("2 rows read");
    expect(JSON.parse(await download("Download schema")).file).toEqual({ totals: "keep", table: 2 });
    await page.getByRole("combobox", { name: "Table", exact: true }).selectOption("1");
    await textOf("#file-status").toContain("3 rows read");
    await page.getByLabel("Role of line 2").selectOption("row");
    await click(/^Rows/);
    await textOf("#rows th:nth-child(2)").toContain("column1");
  });

  test("takes C#, and has the file's columns matched to its fields", async () => {
    await choose("No,Buyer,Total,Spare\n7,Ann,12.5,a\n8,Bo,3,b\n");
    await page.getByText("Use a schema or C# types").click();
    await page
      .locator("#schema-source")
      .fill(
        "public record Tag(string Text); public record Base(long Id); public record Sale(long Id, string Buyer, decimal Total) : Base(Id);",
      );
    await click("Use it");
    await textOf("#file-status").toContain('no column for "Id"');
    await page.getByLabel("Column for Id").selectOption("No");
    await textOf("#mapping").toContain("For no field: Spare");
    await textOf("#file-status").toContain("2 cleaned");
    await page.getByLabel("Type of Total").selectOption("int32");
    await textOf("#rows mark").toBe("12.5");
    expect(JSON.parse(await download("Download schema"))).toMatchObject({
      type: "Sale",
      types: { Base: { fields: { Id: { aliases: ["No"] } } }, Sale: { fields: { Total: "int32" } } },
    });
  });

  test("loads a schema from a file, and says what is wrong with a bad one", async () => {
    await click("Load the example");
    await page.getByText("Use a schema or C# types").click();
    await page.locator("#schema-source").fill('{"version":1,"type":"Nothing"}');
    await click("Use it");
    await textOf("#schema-notes").toContain("Nothing");
    await page.setInputFiles("#schema-picker", "examples/orders.schema.json");
    await textOf("#rows tbody td:last-child").toBe("Shipped");
  });

  test("downloads every format, and says why one cannot be written", async () => {
    await choose("id,sum\n1,$2.50\n2,$3.00\n");
    const inFormat = async (label: string) => {
      await page.getByLabel("Format of the rows").selectOption(label);
      return bytesOf("Download rows");
    };
    expect(String(await inFormat("TSV"))).toBe("id\tsum\n1\t2.50\n2\t3.00\n");
    expect(String(gunzipSync(await inFormat("CSV, gzipped")))).toBe("id,sum\n1,2.50\n2,3.00\n");
    expect(await parquetReadObjects({ file: Uint8Array.from(await inFormat("Parquet")).buffer })).toMatchObject([
      { id: 1 },
      { id: 2 },
    ]);
    await page.getByLabel("Format of the rows").selectOption("Portable Parquet");
    await click("Download rows");
    await textOf("#download-notes .bad").toContain("sum is a plain decimal");
  });

  test("keeps no file for a page that did not send it", async () => {
    expect((await fetch(`${stack.playground}/files/unknown/clean`, { method: "POST", body: "{}" })).status).toBe(404);
    expect((await fetch(`${stack.playground}/files`, { method: "POST", body: "a,b" })).status).toBe(404);
  });

  test("settles an ambiguous date with a click, and downloads the rows, the rejects and the schema", async () => {
    await choose("day,n,2024\n03/04/2021,1,9007199254740993\n05/06/2021,many,2\n");
    await page.getByRole("button", { name: "Day first" }).click();
    await textOf("#rows td").toBe("2021-04-03");
    await page.getByLabel("Type of n").selectOption("int32");
    await textOf("#rows mark").toBe("many");

    expect(await download("Download rows")).toBe('{"day":"2021-04-03","n":1,"2024":"9007199254740993"}\n');
    await page.getByLabel("Format of the rejects").selectOption("CSV, to mend");
    expect(await download("Download rejects")).toMatch(/day,n,2024\r\n3,.*,05\/06\/2021,many,2/);
    await page.getByLabel("Format of the rejects").selectOption("JSON Lines");
    expect(JSON.parse(await download("Download rejects"))).toMatchObject({ line: 3, raw: "05/06/2021,many,2" });
    expect(JSON.parse(await download("Download schema")).types.Row.fields).toMatchObject({
      day: { options: { dateOrder: "dmy" } },
      n: "int32",
    });
  });

  async function pin(label: string, value: string): Promise<void> {
    await page.getByLabel(label).fill(value);
    await page.keyboard.press("Enter");
  }

  test("says how many columns are out of sight, and keeps the scroll position when a type changes", async () => {
    const names = Array.from({ length: 70 }, (_, index) => `c${index + 1}`);
    await choose(`${names.join()}\n${`${names.map((_, index) => index).join()}\n`.repeat(50)}`);
    const position = (): Promise<number[]> =>
      page.locator("#rows").evaluate(({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop]);
    await textOf("#hidden-columns").toMatch(/6\d more columns →/);
    await page.getByLabel("Type of c60").focus();
    await textOf("#hidden-columns").toMatch(/← 5\d more columns/);
    await page.locator("#rows").evaluate((rows) => rows.scrollBy(0, 200));
    const before = await position();
    expect(Math.min(...before)).toBeGreaterThan(0);
    const old = (await page.locator("#rows").elementHandle())!;
    await page.getByLabel("Type of c60").selectOption("int64");
    await old.waitForElementState("hidden");
    expect(await position()).toEqual(before);
  });

  test("reads another sheet, and stays on it through an edit and in the schema", async () => {
    await choose(workbook({ First: [["n"], [1], [2]], Second: [["n"], [7], [8]] }), "book.xlsx");
    await textOf("#rows td").toBe("1");
    expect(await page.locator("#sheets option").last().getAttribute("value")).toBe("Second");
    await pin("Sheet", "Third");
    await textOf("#file-status").toContain('no sheet "Third"');
    await pin("Sheet", "Second");
    await textOf("#rows td").toBe("7");
    expect(JSON.parse(await download("Download schema")).file).toMatchObject({ sheet: "Second" });
    await page.getByLabel("Type of n").selectOption("bool");
    await textOf("#rows mark").toBe("7");
  });

  test("reads a file in the encoding that is chosen, and forgets it for the next file", async () => {
    await choose(Buffer.from("name,n\ncaf\xe9,1\nthe,2\n", "latin1"));
    await textOf("#rows td").toBe("café");
    await pin("Encoding", "windows-1251");
    await textOf("#rows td").toBe("cafй");
    await choose("name,n\nZoë,1\nAna,2\n");
    await textOf("#rows td").toBe("Zoë");
  });

  test("offers the order of day and month while dates are rejected as ambiguous", async () => {
    await choose("day,n\n03/04/2021,1\n05/06/2021,2\n");
    await page.getByLabel("Type of day").selectOption("datetime?");
    await textOf("#file-status").toContain("2 rejected");
    await page.getByRole("button", { name: "Month first" }).click();
    await textOf("#rows td").toBe("2021-03-04T00:00:00");
    expect(await page.locator(".warning").count()).toBe(0);
  });

  test("says what each decimal mark makes of a cell", async () => {
    await choose('sum,n\n"1,234",1\n"5,678",2\n');
    await textOf(".warning button").toBe("Decimal point: 1,234 is 1234");
    await page.getByLabel("Type of sum").selectOption("decimal");
    await textOf("#file-status").toContain("2 rejected");
    await page.getByRole("button", { name: "Decimal comma: 1,234 is less than 2" }).click();
    await textOf("#rows td").toBe("1.234");
  });

  test("keeps ids whole, rejects readable and long text folded on a narrow screen", async () => {
    await page.setViewportSize({ width: 375, height: 700 });
    await choose(`id,note\n9007199254740993,${"word ".repeat(60)}\n2,b\n3,c,d\n4,e\n`);
    const sizeOf = async (selector: string): Promise<{ width: number; height: number }> =>
      (await page.locator(selector).first().boundingBox())!;
    expect((await sizeOf("#rows td")).width).toBeGreaterThan(120);
    expect((await sizeOf("#rows .why .across")).width).toBeLessThan(320);
    expect((await sizeOf("#rows td")).height).toBeLessThan(80);
    await page.locator("#rows summary").click();
    expect((await sizeOf("#rows td")).height).toBeGreaterThan(120);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  test("folds warnings of one kind, and leaves them open through an edit", async () => {
    await choose("a,b,c,d,e\n1,2,3,4,5\n6,***,***,***,***\n7,8,9,10,11\n");
    await textOf(".more summary").toBe("3 more like it: c, d, e");
    expect(await page.locator(".warning:visible").count()).toBe(1);
    await page.locator(".more summary").click();
    await page.getByLabel("Type of a").selectOption("bool");
    await textOf("#rows mark").toBe("6");
    expect(await page.locator(".warning:visible").count()).toBe(4);
  });

  test("shows an answer that fails in the reference", async () => {
    await page.getByText("POST /v1/parse").click();
    await textOf("details[open]").toMatch(/"ok": false.*"issues"/s);
  });

  test("takes a dropped file, and shows its text only as text", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([`${text},n\n${text},1\nb,2\n${text},3,4\n`], `${text}.csv`));
      return transfer;
    }, markup);
    await page.dispatchEvent("#drop", "drop", { dataTransfer });
    for (const selector of ["#file-status", "#rows th:nth-child(2)", "#rows td", "#rows .raw"])
      await textOf(selector).toContain(markup);
    expect(await page.locator("main img").count()).toBe(0);
  });

  test("says why a file cannot be read", async () => {
    await choose("%PDF-1.7");
    await textOf("#file-status").toContain("PDF");
  });

  test("shows the API reference", async () => {
    await page.getByText("POST /v1/bind").click();
    await textOf("details[open]").toMatch(/onto.*origins.*Size=50/s);
  });
});
