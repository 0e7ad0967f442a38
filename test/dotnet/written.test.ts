import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { define } from "../../src/define/index.ts";
import { bind, convert, dispatch, orThrow, toJson } from "../../src/index.ts";
import { cleaned } from "../files/cleaned.ts";

const bytesOf = (name) => readFileSync(new URL(`written/${name}`, import.meta.url));
const linesOf = (bytes) =>
  String(bytes)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const { value: types, warnings } = await define(String(bytesOf("Dtos.cs")));
const schema = { version: 1, type: "Order", types };

const ORDER = {
  Id: 9007199254740993n,
  Key: "3f2504e0-4f89-41d3-9a0c-0305e82c3301",
  Status: "Shipped",
  Perm: "Read, Write",
  Total: "1234.50",
  Rating: null,
  Paid: true,
  Note: null,
  Created: "2024-03-14T09:30:15.123Z",
  Placed: "2024-03-14T09:30:15+05:30",
  Window: "PT26H3M4S",
  Stamp: "AQL6",
  Ship: { Street: "1 Elm Rd", Line2: null, Zip: "01067" },
  Lines: [
    { Sku: "A", Qty: 1, Price: "9.90" },
    { Sku: "B", Qty: 2, Price: "9.90" },
  ],
  Tags: ["x"],
  Counts: { a: 1 },
  Payment: { $type: "card", Amount: "5.00", Last4: "0042" },
};

test("the classes are defined with no warning", () => expect(warnings).toEqual([]));

const orders = readdirSync(new URL("written", import.meta.url)).filter((name) => /^order\.(?!nsj-default)/.test(name));

describe.each(orders)("%s", (name) => {
  const order = name.includes("xmlserializer") ? { ...ORDER, Counts: {} } : ORDER;

  test("converts", () =>
    expect(convert(String(bytesOf(name)), "Order", { types })).toEqual({ ok: true, value: order }));

  test("is cleaned as one row, with no warning", async () => {
    const { bytes, report } = await cleaned(bytesOf(name), { schema });
    expect(String(bytes)).toBe(`${toJson(order)}\n`);
    expect(report.warnings.filter(({ code }) => code !== "encoding")).toEqual([]);
  });

  test("is one row with no schema too, and no metadata is a column", async () => {
    const { bytes } = await cleaned(bytesOf(name), {});
    expect(linesOf(bytes)).toMatchObject([{}]);
    expect(String(bytes)).toContain("1 Elm Rd");
    expect(String(bytes)).not.toMatch(/\$id|\$value|System\./);
  });

  if (/xml$|type-(?:all|objects)/.test(name))
    test("is dispatched by the type that it names", () => {
      const answer = dispatch(String(bytesOf(name)), { Order: "orders" }, { types });
      expect(answer).toMatchObject({ handler: "orders", value: { $type: "Order", ...order } });
    });
});

test("an order that does not name its payment says so", () => {
  expect(convert(String(bytesOf("order.nsj-default.json")), "Order", { types })).toMatchObject({
    issues: [{ code: "missing", path: ["Payment", "$type"] }],
  });
});

test("the order is written as System.Text.Json wrote it, but for the order of inherited fields", async () => {
  const text = String(bytesOf("order.stj-default.json"))
    .trim()
    .replace('"Last4":"0042","Amount":5.00', '"Amount":5.00,"Last4":"0042"');
  expect(toJson(ORDER, { type: "Order", types, jsonForm: "dotnet" })).toBe(text);
  const { bytes } = await cleaned(bytesOf("order.dcs.xml"), { schema, options: { jsonForm: "dotnet" } });
  expect(String(bytes)).toBe(`${text}\n`);
});

test.each(["table.xml", "table-schema.xml", "table-one.xml"])("%s has its escaped names read", async (name) => {
  const { bytes } = await cleaned(bytesOf(name), {});
  expect(linesOf(bytes)[0]).toEqual({ Id: 1, "Unit Price": 9.9, Created: "2024-03-14T00:00:00+01:00", Note: "x" });
});

test("forms bind as in ASP.NET, but where it guesses", () => {
  const sent = (form) =>
    JSON.parse(toJson(form, { type: "Form", types, jsonForm: "dotnet" }), (_, value) => value ?? undefined);
  const forms = linesOf(bytesOf("forms.jsonl"));
  const [ticked, absent] = ["Agree=on", "Name=x"];
  for (const { query, aspnet } of forms.filter(({ query }) => query !== ticked && query !== absent))
    expect(sent(orThrow(bind(query, "Form", { types }))), query).toEqual(JSON.parse(aspnet));
  expect(bind(ticked, "Form", { types })).toMatchObject({ value: { Agree: true } });
  expect(bind(absent, "Form", { types })).toMatchObject({ issues: [{ code: "missing", path: ["Agree"] }] });
});

test("each member reads to its value or to an issue, but where the text has lost it", () => {
  const given = JSON.parse(String(bytesOf("members.types.json")));
  const context = {
    types: {
      ...given,
      "Box<T>": { fields: { V: "T" } },
      Card: { ...given.Card, aliases: ["card"] },
      Circle: { ...given.Circle, aliases: ["1"] },
    },
    options: { blanks: "keep" },
  };
  const outcomes = { same: 0, issue: 0, other: new Set() };
  for (const { member, type, want, text } of linesOf(gunzipSync(bytesOf("members.jsonl.gz")))) {
    const answer = convert(text, `Box<${type}>`, context);
    if (!answer.ok) outcomes.issue++;
    else if (toJson(answer.value.V) === toJson(JSON.parse(want))) outcomes.same++;
    else outcomes.other.add(member);
  }
  // The marker `null` is also base64. `/Date()/` is an instant, an escaped space stays so, and XmlSerializer drops a Version.
  expect([...outcomes.other].sort()).toEqual(["byte[] None", "dtMin", "dtUnspec", "uriSpace", "version as string"]);
  expect(outcomes).toMatchObject({ same: 844, issue: 55 });
});
