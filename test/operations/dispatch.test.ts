import { describe, expect, test } from "vitest";
import { createDispatcher } from "../../src/index.ts";
import { cases, fails, gives, refuses } from "./ask.ts";

const types = {
  Event: { abstract: true },
  IAudited: { abstract: true },
  Ping: { extends: "Event", fields: { n: "int32?" } },
  LoudPing: { extends: "Ping" },
  Login: { extends: ["Event", "IAudited"] },
  Line: { fields: { qty: "int32" } },
  Gift: { extends: "Line" },
  Order: {
    extends: "Event",
    fields: { lines: "Line[]?", tags: "string[]?", meta: "any", totals: "Dictionary<string, int>?" },
  },
  Shape: { abstract: true, discriminator: "kind" },
  Circle: { extends: "Shape" },
  "Wrap<out T>": { fields: { item: "T" } },
};
const goesTo = (handler) => ({ ok: true, handler });

cases("dispatch", { types, handlers: { Event: "events", Ping: "pings" } }, [
  [
    { value: { $type: "LoudPing", n: "1" } },
    gives({ $type: "LoudPing", n: 1 }, { type: "LoudPing", handler: "pings" }),
  ],
  [{ value: '{"$type":"Login"}' }, goesTo("events")],
  [{ value: { $type: "Login" }, handlers: { Event: "a", IAudited: "b" } }, fails("ambiguous")],
  [{ value: { $type: "Login" }, handlers: { Event: "a", IAudited: "b", Login: "c" } }, goesTo("c")],
  [{ value: { $type: "Login" }, handlers: { any: "a", "Event?": "b" } }, goesTo("b")],
  [{ value: { $type: "Wrap<Ping>", item: {} }, handlers: { "Wrap<any>": "a", "Wrap<Event>": "b" } }, goesTo("b")],
  [{ value: [1], handlers: { "IEnumerable<any>": "lists", any: "rest" } }, goesTo("lists")],
  [{ value: 5, handlers: { int: "numbers" } }, goesTo("numbers")],
  [{ value: { kind: "Circle" }, handlers: { Shape: "shapes" } }, gives({ kind: "Circle" }, { handler: "shapes" })],
  [{ value: { kind: "Square" } }, fails("unknown-type", "kind")],
  [{ value: { $type: "Line", qty: 1 } }, fails("no-handler")],
  [{ value: { $type: "Line", qty: 1 }, otherwise: "rest" }, goesTo("rest")],
  [{ value: { $type: "Pong" }, otherwise: "rest" }, fails("unknown-type", "$type")],
  [{ value: { $type: "Event" } }, fails("unknown-type", "$type")],
  [{ value: { n: 1 } }, fails("missing", "$type")],
  [{ value: {}, handlers: { Pnig: "a" } }, refuses("handlers.Pnig", 'did you mean "Ping"')],
  [{ value: {}, handlers: { int: "a", int32: "b" } }, refuses("handlers.int32", "second handler")],
]);

describe("XML", () => {
  const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
  const order = (fields) => gives({ $type: "Order", lines: null, tags: null, meta: null, totals: null, ...fields });
  const rows = [
    ['<?xml version="1.0"?>\n<e:Ping xmlns:e="urn:e">\n  <N> 3 </N>\n</e:Ping>', gives({ $type: "Ping", n: 3 })],
    ['<Ping n="3"/>', gives({ $type: "Ping", n: 3 })],
    [`<Event ${XSI} i:type="LoudPing"><n i:nil="true"/></Event>`, gives({ $type: "LoudPing", n: null })],
    ["<Order><lines><qty>1</qty></lines></Order>", order({ lines: [{ qty: 1 }] })],
    [
      '<Order><lines><Line qty="1"/><Gift qty="2"/></lines></Order>',
      order({ lines: [{ qty: 1 }, { $type: "Gift", qty: 2 }] }),
    ],
    ["<Order><tags>a &amp; b</tags><tags><![CDATA[<c>]]></tags></Order>", order({ tags: ["a & b", "<c>"] })],
    ["<Order><tags><string>a</string></tags><lines/></Order>", order({ tags: ["a"], lines: [] })],
    ["<Order><totals><__proto__>1</__proto__></totals></Order>", order({ totals: JSON.parse('{"__proto__":1}') })],
    ['<Order><meta xsi:type="Line"><qty>1</qty></meta></Order>', order({ meta: { $type: "Line", qty: "1" } })],
    ['<Order><tags count="1"><tag>a</tag></tags></Order>', fails("no-conversion", "tags")],
    ["<Ping><n>1</n><n>2</n></Ping>", fails("duplicate", "n")],
    ["<Ping>stray<n>1</n></Ping>", fails("unknown-field", "#text")],
    ["<Pong/>", fails("unknown-type")],
    ["<Ping><n>1</Ping>", fails("syntax")],
    ['<!DOCTYPE Ping [<!ENTITY a "1">]><Ping><n>&a;</n></Ping>', fails("syntax")],
    ["<a>".repeat(200), fails("limit")],
  ];
  cases(
    "dispatch",
    { types, handlers: { Event: "events" } },
    rows.map(([value, expected]) => [{ value }, expected]),
  );
});

describe("createDispatcher", () => {
  test("runs interceptors around the handler, the first outermost", () => {
    const around = (name) => (call, next) => `${name}(${call.type} to ${call.handler}: ${next()})`;
    const dispatcher = createDispatcher(
      { types, interceptors: [around("a"), around("b")], otherwise: () => "rest" },
      { Ping: (ping) => ping.n + 1 },
    );
    expect(dispatcher.dispatch({ $type: "LoudPing", n: "1" }).value).toBe(
      "a(LoudPing to Ping: b(LoudPing to Ping: 2))",
    );
    expect(dispatcher.dispatch("<Login/>").value).toBe("a(Login to undefined: b(Login to undefined: rest))");
  });

  test("calls no handler for a bad message, and lets a handler's error through", () => {
    const dispatcher = createDispatcher({ types }, { Ping: () => JSON.parse("{") });
    expect(dispatcher.dispatch({ $type: "Ping", n: "x" })).toMatchObject(fails("syntax", "n"));
    expect(() => dispatcher.dispatch({ $type: "Ping" })).toThrow(SyntaxError);
  });

  test("lists the records with no handler, or a tie", () => {
    expect(createDispatcher({ types }, { Ping() {} }).uncovered("Event")).toEqual(["Login", "Order"]);
    expect(createDispatcher({ types }, { Event() {}, IAudited() {} }).uncovered()).toEqual([
      "Login",
      "Line",
      "Gift",
      "Circle",
    ]);
  });

  test("refuses a handler that is no function", () => {
    expect(() => createDispatcher({ types }, { Ping: "pings" })).toThrow("handlers.Ping must be a function");
  });
});
