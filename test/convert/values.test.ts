import { describe, expect, test } from "vitest";
import { bind, convert, parse, toJson } from "../../src/index.ts";
import { ask, cases, fails, gives } from "../operations/ask.ts";

describe("no value", () => {
  cases("convert", {}, [
    ...["", " ", null, "NA", "n/a", "#N/A", "NULL", "None", "\\N", "-"].flatMap((value) => [
      [{ type: "int32?", value }, gives(null)],
      [{ type: "int32", value }, fails("missing")],
    ]),
    [{ type: "string", value: "" }, gives("")],
    [{ type: "string?", value: " " }, gives(null)],
    [{ type: "string?", value: "NA" }, gives("NA")],
    [{ type: "string?", value: "na", options: { nulls: ["NA"] } }, gives(null)],
    [{ type: "int32?", value: -999, options: { nulls: ["-999"] } }, gives(null)],
    [{ type: "int32?", value: "NA", options: { nulls: [] } }, fails("syntax")],
    [{ type: "int32[]", value: ["", 1], options: { missing: "default" } }, gives([0, 1])],
  ]);
});

describe("collections", () => {
  cases("convert", {}, [
    [{ type: "List<int32>", value: '["1", 2]' }, gives([1, 2])],
    [{ type: "int[][]", value: [[1], [2, "x"]] }, fails("syntax", 1, 1)],
    [{ type: "int[]", value: 1 }, fails("no-conversion")],
    [{ type: "HashSet<decimal[]>", value: [["1.5"], ["1.50"]] }, fails("duplicate", 1)],
    [{ type: "HashSet<string[]>", value: [["a,b"], ["a", "b"]] }, gives([["a,b"], ["a", "b"]])],
    [{ type: "Dictionary<date, bool>", value: { "14 Mar 2024": "y" } }, gives({ "2024-03-14": true })],
    [{ type: "Dictionary<int, int>", value: { 1: 1, "01": 2 } }, fails("duplicate", "01")],
    [{ type: "Dictionary<string, int>", value: { NA: 1, "": 2 }, options: { nulls: ["NA"] } }, gives({ NA: 1, "": 2 })],
    ['{"type":"Dictionary<string, int>","value":{"a":1,"a":2}}', fails("duplicate", "a")],
    ['{"type":"any","value":[{"a":1,"a":2}]}', fails("duplicate", 0, "a")],
  ]);

  test("a dictionary keeps the order of keys that look like numbers", () => {
    expect(toJson(parse('{"b":1,"2024":2,"7":3}', "Dictionary<string, int>").value)).toBe('{"b":1,"2024":2,"7":3}');
  });
});

describe("records", () => {
  const types = {
    Item: { fields: { unitPrice: { type: "decimal", aliases: ["Cost"] }, note: "string?" } },
    Twins: { fields: { ab: "int?", AB: "int?" } },
    Local: {
      fields: { de: { type: "decimal", options: { culture: "de-DE" } }, rate: { type: "decimal", default: "1.234" } },
    },
    Stamp: { fields: { at: { type: "timestamp", default: "2024-01-01T00:00:00" } } },
    Shape: { abstract: true, discriminator: "kind" },
    Circle: { extends: "Shape", fields: { r: "int" } },
    Gift: { extends: "Item" },
    "Box<T>": { fields: { item: "T" } },
  };
  const item = { unitPrice: "1", note: null };
  cases("convert", { types }, [
    [{ type: "Item", value: { "UNIT price": 1 } }, gives(item)],
    [{ type: "Item", value: { cost: 1 } }, gives(item)],
    [{ type: "Item", value: { Cost: 1, unitPrice: 1 } }, fails("duplicate", "unitPrice")],
    [
      { type: "Item", value: { Cost: "x", note: [], more: 1 } },
      { issues: ["syntax", "no-conversion", "unknown-field"].map((code) => ({ code })) },
    ],
    [{ type: "Item", value: { Cost: 1, more: 1 }, options: { unknownFields: "drop" } }, gives(item)],
    [
      { type: "Item", value: { Cost: 1, more: [1] }, options: { unknownFields: "keep" } },
      gives({ ...item, more: [1] }),
    ],
    [{ type: "Twins", value: { AB: 1 } }, gives({ ab: null, AB: 1 })],
    [{ type: "Twins", value: { Ab: 1 } }, fails("ambiguous", "ab")],
    [{ type: "Local", value: { de: "1.234" }, options: { culture: "fr-FR" } }, gives({ de: "1234", rate: "1.234" })],
    [{ type: "Local", value: { de: 1.234 } }, gives({ de: "1.234", rate: "1.234" })],
    [{ type: "Local", value: { de: "1.234" }, options: { strict: true } }, gives({ de: "1.234", rate: "1.234" })],
    [{ type: "Stamp", value: {}, options: { timeZone: "+01:00" } }, gives({ at: "2024-01-01T00:00:00+01:00" })],
    [{ type: "Item", value: { $type: "Item", Cost: 1 } }, gives(item)],
    [{ type: "Item", value: { $type: "Shop.Gift, Shop", Cost: 1 } }, gives({ $type: "Gift", ...item })],
    [{ type: "Gift", value: { $type: "Item", Cost: 1 } }, fails("not-assignable", "$type")],
    [{ type: "Item", value: { $type: "int" } }, fails("unknown-type", "$type")],
    [{ type: "Shape", value: { kind: "Circle", r: "1" } }, gives({ kind: "Circle", r: 1 })],
    [{ type: "Shape", value: { $type: "Circle", r: "1" } }, gives({ kind: "Circle", r: 1 })],
    [{ type: "Shape", value: { r: 1 } }, fails("missing", "kind")],
    [{ type: "Box<Box<date>>", value: { item: { item: "31 Jan 2024" } } }, gives({ item: { item: "2024-01-31" } })],
  ]);
});

describe("wrappers and text forms", () => {
  const types = {
    Degree: { wraps: "float64", check: "value >= 0 && value < 360" },
    Euro: { wraps: "decimal(9,2)", options: { culture: "de-DE" } },
    Span: { fields: { min: "int", max: "int" }, text: "{min}-{max}" },
    Name: { fields: { first: "string", last: "string" }, text: "{first} {last}" },
    Ref: { fields: { day: "date", n: "int?" }, text: "{{{day:dd.MM.yyyy}/{n}}}" },
    Pair: { fields: { a: "Pair?", b: "Pair?" }, text: "{a},{b}" },
  };
  cases("parse", { types }, [
    [{ type: "Degree", value: "12.5" }, gives(12.5)],
    [{ type: "Degree[]", value: "[1, 360]" }, fails("rule", 1)],
    [{ type: "Degree?", value: "" }, gives(null)],
    [{ type: "Euro", value: "1.234" }, gives("1234.00")],
    [{ type: "Span", value: "-5-3" }, gives({ min: -5, max: 3 })],
    [{ type: "Span", value: "1-x" }, fails("syntax", "max")],
    [{ type: "Span", value: "1" }, fails("syntax")],
    [{ type: "Span", value: '{"min":1,"max":2}' }, gives({ min: 1, max: 2 })],
    [{ type: "Span", value: "1-2", options: { strict: true } }, fails("syntax")],
    [{ type: "Name", value: "a b c" }, fails("ambiguous")],
    [{ type: "Ref", value: "{04.03.2024/}" }, gives({ day: "2024-03-04", n: null })],
  ]);
  cases("format", { types }, [
    [{ type: "Span", value: { min: -5, max: 3 } }, gives("-5-3")],
    [{ type: "Ref", value: { day: "2024-03-04", n: 7 } }, gives("{04.03.2024/7}")],
    [{ type: "Euro", value: "1.5" }, gives("1,50")],
  ]);

  test("text that can be cut in too many ways is an issue in the library too", () => {
    expect(parse("x,".repeat(100), "Pair", { types })).toMatchObject(fails("limit"));
  });
});

test.each(["__proto__", "constructor", "toString", "hasOwnProperty", "toJSON"])(
  "%s is a name like any other",
  (name) => {
    const one = (value) => ({ [name]: value });
    const types = {
      [name]: { fields: { [name]: { type: "int32", default: 1 }, next: { type: "int32", compute: `${name} + 1` } } },
      E: { enum: one(3) },
      K: { abstract: true, discriminator: name },
      L: { extends: "K" },
    };
    const textOf = (operation, request) => JSON.stringify(ask(operation, { types, ...request }));
    expect(textOf("convert", { type: name, value: {} })).toContain(`{"${name}":1,"next":2}`);
    expect(textOf("bind", { type: name, query: `${name}=5` })).toContain(
      `{"${name}":5,"next":6},"origins":{"${name}":"given"`,
    );
    expect(textOf("enum", { type: "E", value: 3 })).toContain(`"value":"${name}"`);
    expect(textOf("convert", { type: "Dictionary<E, any>", value: one(one(1)) })).toContain(
      `{"${name}":{"${name}":1}}`,
    );
    expect(textOf("convert", { type: "K", value: one("L") })).toContain(`"value":{"${name}":"L"}`);
    expect(textOf("compare", { type: "any", left: one(1), right: {} })).toContain(`{"path":["${name}"],"left":1}`);
    expect(textOf("describe", { type: name })).toContain(`"$defs":{"${name}":`);
    expect(textOf("dispatch", { value: `<${name}/>`, handlers: one("h") })).toContain('"handler":"h"');
    expect(Object.getPrototypeOf(convert(one({ a: 1 }), "Dictionary<string, any>").value)).toBe(Object.prototype);
  },
);

test("issues stop at the limit, and the last says so", () => {
  const { issues } = convert(new Array(5000).fill("x"), "int[]");
  expect([issues.length, issues.at(-1).code]).toEqual([1000, "limit"]);
});

test("a limit met in a calculation that was only being tried still fails the whole", () => {
  const copy = { type: "int[]", compute: "a" };
  const types = { R: { fields: { a: "int[]", b: copy, c: copy, last: "int?" } } };
  // To tell given from computed, bind calculates b and c although they are given.
  const source = { a: new Array(1_100_000).fill(0), b: [], c: [], last: 1 };
  expect(bind(source, "R", { types })).toMatchObject({ ok: false, issues: [{ code: "limit" }] });
});
