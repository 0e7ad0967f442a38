import { describe, expect, test } from "vitest";
import { limits } from "../../src/base/limits.ts";
import { cleaned, inChunks, repeated, schemaOf } from "./cleaned.ts";

const ROWS = [
  { id: 1, name: "é & b" },
  { id: 2, name: null },
];
const ORDERS = '<order id="1"><name>é &amp; b</name></order>\n<order id="2"><name/></order>';

describe("the elements that repeat are the rows", () => {
  test.each([
    ["under the root", `<orders>\n${ORDERS}\n</orders>`, "orders/order"],
    [
      "further down, with prefixes",
      `<?xml version="1.0"?><s:a xmlns:s="u"><s:when>now</s:when><s:b>${ORDERS}</s:b></s:a>`,
      "a/b/order",
    ],
    [
      "with fields named by an attribute",
      '<t xmlns:xsi="u"><row><field name="id">1</field><field name="name"><![CDATA[é & b]]></field></row><row><field name="id">2</field><field name="name" xsi:nil="true"/></row></t>',
      "t/row",
    ],
  ])("%s", async (_, text, path) => {
    expect(await cleaned(inChunks(Buffer.from(text), 5))).toMatchObject({
      rows: ROWS,
      warnings: [],
      report: { file: { format: "xml", path } },
    });
  });

  test("one alone is a row too", async () => {
    expect((await cleaned('<orders><order id="1"/></orders>')).rows).toEqual([{ id: 1 }]);
  });

  test("a child that repeats in any row is a list in all", async () => {
    const { rows } = await cleaned("<a><r><n>1</n></r><r><n>2</n><n>3</n></r></a>", { nested: true });
    expect(rows).toEqual([{ n: [1] }, { n: [2, 3] }]);
  });

  test("of two kinds, the schema or the pin chooses, or else there is a warning", async () => {
    const text = `<shop>${ORDERS}<tax rate="7"/><tax rate="19"/></shop>`;
    expect(await cleaned(text)).toMatchObject({
      rows: ROWS,
      warnings: ["tables"],
      report: { skipped: [{ reason: "wrapper" }, {}] },
    });
    for (const request of [{ file: { path: "tax" } }, { schema: schemaOf({ rate: "int32" }) }])
      expect((await cleaned(text, request)).rows).toEqual([{ rate: 7 }, { rate: 19 }]);
    await expect(cleaned(text, { file: { path: "taxes" } })).rejects.toThrow('choose "shop/order" or "shop/tax"');
  });
});

test("a reject has its line and its own text, far into the file", async () => {
  const bad = '<r n="many">\r\n</r>';
  const text = `<a>\r\n${repeated(60_000, (n) => `<r n="${n}" é="😀"/>`)}${bad}</a>`;
  const { report, rejects } = await cleaned(text, { schema: schemaOf({ n: "int32" }) });
  expect([report.cleaned, rejects]).toMatchObject([60_000, [{ line: 60_002, raw: bad }]]);
});

test("the encoding that it declares is used", async () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-2"?><a><r n="\xb3"/><r n="b"/></a>', "latin1");
  expect(await cleaned(bytes)).toMatchObject({ rows: [{ n: "ł" }, {}], warnings: [] });
});

test.each([
  ["a DTD", '<!DOCTYPE a [<!ENTITY e "x">]><a><r n="&e;"/></a>', "has a DTD"],
  ["an end that is missing", `<orders>\n${ORDERS}`, "cut short or damaged at line 3"],
  ["nesting without end", "<a>".repeat(limits.xmlDepth + 1), "(xmlDepth)"],
  ["a row without end", `<a><r n="1"/><r>${"<b>x</b>".repeat(limits.rowBytes / 7)}`, "(rowBytes)"],
  ["HTML", "<table>\n<tr><td>1</td></tr></table>", "is HTML"],
])("%s is refused", async (_, text, reason) => {
  await expect(cleaned(text)).rejects.toThrow(reason);
});

test("names in angle brackets are CSV", async () => {
  expect((await cleaned("<TICKER>,<CLOSE>\nABC,1.5\n")).names).toEqual(["<TICKER>", "<CLOSE>"]);
});

test("a record of another name among the rows gets a warning, and a star reads both", async () => {
  const text = '<tx bank="B"><credit id="3"/><debit id="1"/><debit id="2"/></tx>';
  expect(await cleaned(text)).toMatchObject({
    warnings: ["tables"],
    report: { cleaned: 2, skipped: [{ text: '<tx bank="B">' }, {}] },
  });
  expect((await cleaned(text, { file: { path: "tx/*" } })).rows).toEqual([{ id: 3 }, { id: 1 }, { id: 2 }]);
});
