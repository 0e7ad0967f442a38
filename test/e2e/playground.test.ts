import { readFileSync } from "node:fs";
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

  async function download(name: string) {
    const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
    return readFileSync(await file.path(), "utf8");
  }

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

  test("cleans the example, and takes a change of type, by keyboard alone", async () => {
    await page.getByLabel("Format").focus();
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await textOf("#file-status").toContain("6 rows read, 5 cleaned, 1 rejected");
    await textOf("#skipped").toContain("Orders, spring 2024");
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await textOf("#rejects mark").toBe("31.04.2024");
    await textOf("#rejects").toContain("is not a real date");
    await textOf("#rows th:nth-child(4) small").toBe("4 clean, 1 rejected");

    await page.getByLabel("Type of Postcode").focus();
    await page.keyboard.press("ArrowDown");
    await textOf("#rows th:nth-child(3) option:checked").toBe("string?");
    expect(await page.evaluate(() => document.activeElement?.ariaLabel)).toBe("Type of Postcode");
  });

  test("settles an ambiguous date with a click, and downloads the rows, the rejects and the schema", async () => {
    await choose("day,n,2024\n03/04/2021,1,9007199254740993\n05/06/2021,many,2\n");
    await page.getByRole("button", { name: "Day first" }).click();
    await textOf("#rows td").toBe("2021-04-03");
    await page.getByLabel("Type of n").selectOption("int32");
    await textOf("#rejects mark").toBe("many");

    expect(await download("Download rows")).toBe('{"day":"2021-04-03","n":1,"2024":"9007199254740993"}\n');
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

  test("keeps a wide table's scroll position when a type changes", async () => {
    const names = Array.from({ length: 70 }, (_, index) => `c${index + 1}`);
    await choose(`${names.join()}\n${`${names.map((_, index) => index).join()}\n`.repeat(50)}`);
    const position = (): Promise<number[]> =>
      page.locator("#rows").evaluate(({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop]);
    await page.getByLabel("Type of c60").focus();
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
    await textOf("#rejects mark").toBe("7");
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
    await page.getByRole("button", { name: "Decimal comma: 1,234 is 1.234" }).click();
    await textOf("#rows td").toBe("1.234");
  });

  test("keeps ids whole, rejects readable and long text folded on a narrow screen", async () => {
    await page.setViewportSize({ width: 375, height: 700 });
    await choose(`id,note\n9007199254740993,${"word ".repeat(60)}\n2,b\n3,c,d\n4,e\n`);
    const sizeOf = async (selector: string): Promise<{ width: number; height: number }> =>
      (await page.locator(selector).first().boundingBox())!;
    expect((await sizeOf("#rows td")).width).toBeGreaterThan(120);
    expect((await sizeOf("#rejects .raw")).width).toBeGreaterThan(250);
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
    await textOf("#rejects mark").toBe("6");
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
    for (const selector of ["#file-status", "#rows th", "#rows td", "#rejects"])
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
