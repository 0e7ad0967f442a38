import { expect, test } from "vitest";
import { bind, get } from "../../src/index.ts";
import { cases, fails, gives, refuses } from "./ask.ts";

const types = {
  Access: { enum: ["Read", "Write"], flags: true },
  Page: { fields: { size: { type: "int32", default: 20 }, sort: { type: "string?", default: "id" } } },
  Bill: {
    fields: {
      due: { type: "decimal(9,2)", compute: "amount - paid" },
      paid: { type: "decimal(9,2)", default: 0, coerce: "min(paid, amount)" },
      amount: { type: "decimal(9,2)", check: "amount >= 0" },
    },
  },
  Price: { fields: { net: "decimal", note: "string?" } },
  Sale: { extends: "Price", fields: { off: { type: "int32", default: 5 } } },
};

cases("get", { types, key: "n" }, [
  [{ type: "int32", query: "?n=0" }, gives(0)],
  [{ type: "int32", query: "m=5" }, fails("missing", "n")],
  [{ type: "int32", query: "n=" }, fails("missing", "n")],
  [{ type: "int32", query: "n=x" }, fails("syntax", "n")],
  [{ type: "int32", query: "n=1&n=2" }, fails("duplicate", "n")],
  [{ type: "int32", query: "N=1" }, gives(1)],
  [{ type: "int32?", query: "" }, gives(null)],
  [{ type: "int32[]", query: "n=1" }, gives([1])],
  [{ type: "int32[]", query: "n[]=1&n[]=2" }, gives([1, 2])],
  [{ type: "int32[]", query: "n=[1,2]" }, gives([1, 2])],
  [{ type: "int32[]", query: "n=1&n=x" }, fails("syntax", "n", 1)],
  [{ type: "string", query: "n=a+b%26%C3%A9=100%" }, gives("a b&é=100%")],
  [{ type: "string", query: "n=%E9" }, fails("encoding", "n")],
  [{ type: "Access", query: "n=Read&n=Write" }, gives("Read, Write")],
  [{ type: "Access", query: "n=Read", options: { strict: true } }, gives("Read")],
  [{ type: "int32", value: { n: "42" } }, gives(42)],
  [{ type: "int32", value: {}, key: "constructor" }, fails("missing", "constructor")],
  [{ type: "int32", query: "__proto__=3", key: "__proto__" }, gives(3)],
  [{ type: "int32", value: { a_b: 1, AB: 2 }, key: "ab" }, fails("duplicate", "ab")],
  [{ type: "int32", value: [] }, fails("no-conversion")],
  [{ type: "int32?", value: {}, fallback: 10 }, gives(10, { issues: [{ code: "missing" }] })],
  [{ type: "int32?", value: { n: null }, fallback: 10 }, gives(null)],
  [{ type: "decimal", value: {}, fallback: "1.234", options: { culture: "de-DE" } }, gives("1.234")],
  [{ type: "int32", value: {}, fallback: "x" }, refuses("fallback")],
  [{ type: "int32", value: {}, query: "n=1" }, refuses("query")],
]);

const bill = { due: "7.00", paid: "3.00", amount: "10.00" };

cases("bind", { types }, [
  [{ type: "Page", query: "SIZE=5&utm=x" }, gives({ size: 5, sort: "id" }, { ignored: ["utm"], changed: [] })],
  [
    { type: "Page", query: "size=&sort=" },
    gives({ size: 20, sort: null }, { origins: { size: "default", sort: "given" } }),
  ],
  [{ type: "Page", query: "size=1&Size=2" }, fails("duplicate", "size")],
  [{ type: "Page", query: "utm=x", options: { unknownFields: "issue" } }, fails("unknown-field", "utm")],
  [{ type: "Page", query: "utm=x", options: { unknownFields: "keep" } }, gives({ size: 20, sort: "id", utm: "x" })],
  [{ type: "Bill", value: { amount: 10, paid: 3 } }, gives(bill, { origins: { due: "computed", paid: "given" } })],
  [{ type: "Bill", query: "amount=10&paid=3&due=" }, gives(bill, { origins: { due: "computed" } })],
  [{ type: "Bill", value: { amount: 10, paid: 3, due: 7 } }, gives(bill, { origins: { due: "computed" } })],
  [
    { type: "Bill", value: { amount: 10, paid: 3, due: 1 } },
    gives({ ...bill, due: "1.00" }, { origins: { due: "given" } }),
  ],
  [
    { type: "Bill", value: { amount: 2, paid: 3 } },
    gives({ due: "0.00", paid: "2.00", amount: "2.00" }, { origins: { paid: "coerced" } }),
  ],
  [{ type: "Bill", value: { amount: -1 } }, fails("rule", "amount")],
  [{ type: "Bill", value: { amount: "x" } }, fails("syntax", "amount")],
  [{ type: "Bill", onto: bill, value: { paid: "3.0" } }, gives(bill, { changed: [], origins: { amount: "kept" } })],
  [
    { type: "Bill", onto: bill, value: { paid: 4 } },
    gives({ ...bill, due: "6.00", paid: "4.00" }, { changed: ["due", "paid"] }),
  ],
  [
    { type: "Bill", onto: { ...bill, due: "1.00" }, value: { paid: 4 } },
    gives({ ...bill, due: "1.00", paid: "4.00" }, { origins: { due: "kept" } }),
  ],
  [
    { type: "Bill", onto: { ...bill, due: "1.00" }, value: { due: null } },
    gives(bill, { origins: { due: "computed" } }),
  ],
  [{ type: "Bill", onto: { ...bill, amount: "-1", due: "-4" }, value: { amount: 10 } }, gives(bill)],
  [{ type: "Bill", onto: { amount: "x" }, value: {} }, refuses("onto.amount")],
  [{ type: "Price", onto: { net: "1.5" }, value: { net: "1.50" } }, gives({ net: "1.5", note: null }, { changed: [] })],
  [
    { type: "Price", onto: { net: "1.234" }, query: "note=a", options: { culture: "de-DE" } },
    gives({ net: "1.234", note: "a" }),
  ],
  [
    { type: "Price", onto: { $type: "Sale", net: "1", off: 9 }, query: "net=2" },
    gives({ $type: "Sale", net: "2", note: null, off: 9 }),
  ],
  [
    { type: "Page", onto: { size: 1, sort: "a" }, values: [{ size: 2 }, {}] },
    { results: [{ changed: ["size"] }, { changed: [] }] },
  ],
  [{ type: "int32", value: {} }, refuses("type", "use get")],
]);

test("the library reads from a Map and from URLSearchParams", () => {
  expect(get(new Map([["n", "1"]]), "n", "int64")).toEqual(gives(1n));
  expect(bind(new URLSearchParams({ size: "5" }), "Page", { types })).toMatchObject(gives({ size: 5, sort: "id" }));
});

test("binding leaves the existing record as it was", () => {
  const onto = Object.freeze({ size: 1, sort: "a" });
  expect(bind("size=2", "Page", { types, onto })).toMatchObject(gives({ size: 2, sort: "a" }));
});
