import { expect, test } from "vitest";
import { bind } from "../../src/index.ts";
import { cases, fails, gives } from "../operations/ask.ts";

const types = {
  Line: { fields: { qty: "int", price: "decimal?", twice: { type: "int", compute: "2 * qty" } } },
  Pay: { abstract: true },
  Card: { extends: "Pay", tag: "card", fields: { codes: "int[]" } },
  Form: {
    fields: {
      one: "Line?",
      many: "Line[]?",
      ids: "int[]?",
      by: "Dictionary<string, int>?",
      pay: "Pay?",
      ok: "bool?",
      "a.b": "int?",
      more: "any",
    },
  },
};
const none = { one: null, many: null, ids: null, by: null, pay: null, ok: null, "a.b": null, more: null };
const has = (fields, extras) => gives({ ...none, ...fields }, extras);
const line = (qty, price = null) => ({ qty, price, twice: 2 * qty });

cases("bind", { types, type: "Form" }, [
  [{ query: "One.Qty=1&one[price]=2.5" }, has({ one: line(1, "2.5") })],
  [{ value: { "one.qty": 1 } }, has({ one: line(1) })],
  [{ query: "many[1].qty=2&many[0][qty]=1" }, has({ many: [line(1), line(2)] })],
  [{ query: "many.Index=b&many.Index=a&many[a].qty=1&many[b].qty=2" }, has({ many: [line(2), line(1)] })],
  [
    { query: "by[a.b]=1&by[__proto__]=2" },
    { ok: true, value: expect.objectContaining({ by: JSON.parse('{"a.b":1,"__proto__":2}') }) },
  ],
  [{ query: "by[0].Key=a&by[0].Value=1" }, has({ by: { a: 1 } })],
  [{ query: "by[0]=1" }, has({ by: { 0: 1 } })],
  [{ query: "pay.$type=card&pay.codes[]=1&pay.codes[]=2" }, has({ pay: { $type: "card", codes: [1, 2] } })],
  [{ query: "a.b=1&ok.x=1&x.y=1" }, has({ "a.b": 1 }, { ignored: ["ok.x", "x.y"] })],
  [{ query: "more.a.b=1" }, has({ more: { a: { b: "1" } } })],
  [{ query: "ok=true&ok=false" }, has({ ok: true })],
  [{ query: "ok=false&ok=true" }, fails("duplicate", "ok")],
  [{ query: "ids[0]=1&ids[2]=3" }, fails("missing", "ids", 1)],
  [{ query: "ids[999999999999]=1" }, fails("limit", "ids")],
  [{ query: "ids[-1]=1" }, fails("syntax", "ids")],
  [{ query: "ids=1&ids[0]=2" }, fails("duplicate", "ids")],
  [{ query: "ids[0]=1&ids[0]=2" }, fails("duplicate", "ids", 0)],
  [{ query: "one.qty=%ff" }, fails("encoding", "one", "qty")],
  [{ query: `more${".a".repeat(5000)}=1` }, { ok: false, issues: [{ code: "limit" }] }],
  [
    { query: "one.qty=1&one.price=1.500&__Invariant=one.price", options: { culture: "de-DE" } },
    has({ one: line(1, "1.500") }),
  ],
  [
    { query: "one.qty=3", onto: { one: line(1, "1.500") }, options: { culture: "de-DE" } },
    has({ one: line(3, "1.500") }, { changed: ["one"] }),
  ],
]);

cases("get", { types }, [
  [{ type: "Line", key: "one", query: "one.qty=1&other.qty=2" }, gives(line(1))],
  [{ type: "int[]", key: "ids", query: "ids[0]=1&ids[1]=2" }, gives([1, 2])],
]);

test("FormData", () => {
  const form = new FormData();
  for (const pair of "ids[]=1&ids[]=2&one.qty=1&ok=true&ok=false".split("&")) form.append(...pair.split("="));
  form.append("photo", new File(["x"], "a.png"));
  form.append("more", new File([], ""));
  expect(bind(form, "Form", { types })).toMatchObject(
    has({ ids: [1, 2], one: line(1), ok: true }, { ignored: ["photo"] }),
  );
  form.append("a.b", new File(["1"], "a.txt"));
  expect(bind(form, "Form", { types })).toMatchObject(fails("no-conversion", "a.b"));
});
