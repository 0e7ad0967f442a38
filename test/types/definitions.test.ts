import { describe, expect, test } from "vitest";
import { ask, refuses } from "../operations/ask.ts";

const nameOf = (type, types) => {
  const answer = ask("describe", { type, types });
  return answer.value?.name ?? answer.status;
};

test.each([
  ["long", "int64"],
  [" System.Int64 ", "int64"],
  ["System.Int32, mscorlib, Version=4.0.0.0", "int32"],
  ["Nullable<double>[]", "float64?[]"],
  ["object?", "any"],
  ["decimal( 12, 2 )", "decimal(12,2)"],
  ["System.Collections.Generic.Dictionary`2[[System.String, a],[System.Int32[], b]]", "Dictionary<string, int32[]>"],
  ["Order", "Shop.Order"],
  ["Shop.Outer+Page`1[[Shop.Order, Shop]]", "Page<Shop.Order>"],
  ["Item", 400],
  ["Depot.Order", 400],
  ["System.IO.File", 400],
  ["", 400],
  ["int??", 400],
  ["int[,", 400],
  ["List<List<>>", 400],
  ["List`2[int]", 400],
  ["int(5)", 400],
  ["decimal(39,0)", 400],
  ["decimal(2,3)", 400],
  ["Dictionary<int?, int>", 400],
  ["Dictionary<Order, int>", 400],
  ["Keyed<Order>", 400],
  [`int${"[]".repeat(40)}`, 413],
])("%s is %s", (type, name) => {
  const types = {
    "Shop.Order": {},
    "A.Item": {},
    "B.Item": {},
    "Page<T>": {},
    File: {},
    "Keyed<K>": { fields: { a: "Dictionary<K, int>" } },
  };
  expect(nameOf(type, types)).toBe(name);
});

test.each([
  ["class", "string", "int"],
  ["struct", "int", "int?"],
  ["enum", "E", "int"],
  ["notnull", "string", "string?"],
  ["A & B", "AB", "A"],
  ["Self<T>", "Me", "A"],
])("T : %s takes %s, and not %s", (constraint, good, bad) => {
  const others = {
    E: { enum: ["a"] },
    A: {},
    B: {},
    AB: { extends: ["A", "B"] },
    "Self<T>": {},
    Me: { extends: "Self<Me>" },
  };
  const types = { ...others, [`G<T : ${constraint}>`]: {} };
  expect([nameOf(`G<${good}>`, types), nameOf(`G<${bad}>`, types)]).toEqual([expect.any(String), 400]);
});

describe("a bad definition is refused, even when it is not used", () => {
  const field = (a, more = {}) => ({ T: { fields: { a, ...more } } });
  test.each([
    [{ T: { feilds: {} } }, "types.T.feilds", 'did you mean "fields"'],
    [{ T: "int" }, "types.T", "must be an object"],
    [{ int: {} }, "types.int", "built-in"],
    [{ T: { enum: [] } }, "types.T.enum", "no members"],
    [{ T: { enum: ["a", "a"] } }, "types.T.enum.a", "twice"],
    [{ T: { enum: { a: 256 }, base: "byte" } }, "types.T.enum.a", "outside uint8"],
    [{ T: { enum: { a: 1.5 } } }, "types.T.enum.a", "whole number"],
    [{ T: { enum: ["a"], base: "string" } }, "types.T.base", "integer type"],
    [{ T: { enum: ["a,b"], flags: true } }, "types.T.enum.a,b", "is a flag"],
    [{ T: { wraps: "U" }, U: { wraps: "T" } }, "types.T", "wraps itself"],
    [{ T: { wraps: "int?" } }, "types.T", "nullable"],
    [{ T: { wraps: "int", check: "value" } }, "types.T.check", "needs bool"],
    [{ T: { wraps: "int", options: { format: "Q" } } }, "types.T.options.format", "not a format"],
    [{ T: { extends: "U" }, U: { extends: "T" } }, "types.T.extends", "leads back"],
    [{ T: { extends: "int" } }, "types.T.extends", "not a record"],
    [{ ...field("int"), U: { extends: "T", fields: { a: "string" } } }, "types.U.fields.a", "inherits it as int32"],
    [{ A: { discriminator: "a" }, T: { extends: "A", discriminator: "b" } }, "types.T", "two discriminators"],
    [{ "T<in X>": { fields: { a: "X" } } }, "types.T<in X>.fields.a", 'declared "in"'],
    [{ "T<out X>": { fields: { a: "List<X>" } } }, "types.T<out X>.fields.a", "cannot vary"],
    [{ "T<X, X>": {} }, "types.T<X, X>", "declared twice"],
    [{ "T<X : Y, Y : X>": {} }, "types.T<X : Y, Y : X>", "earlier parameter"],
    [field("itn"), "types.T.fields.a", 'did you mean "int"'],
    [field({ type: "int", defualt: 1 }), "types.T.fields.a.defualt", 'did you mean "default"'],
    [field({ type: "int", default: "x" }), "types.T.fields.a.default", '"x"'],
    [
      field({ type: "date", default: "03/04/2021", options: { culture: "en-GB" } }),
      "types.T.fields.a.default",
      "could be",
    ],
    [field({ type: "int", default: 1, compute: "1" }), "types.T.fields.a", "keep one"],
    [field({ type: "T?", check: "a != '{}'" }), "types.T.fields.a.check", "cannot mix"],
    [field({ type: "T", default: {} }), "types.T.fields.a.default", "valueDepth"],
    [field({ type: "int", aliases: ["b"] }, { b: "int" }), "types.T.fields.a", "belongs to"],
    [field({ type: "int", compute: "b" }, { b: { type: "int", coerce: "a" } }), "types.T.fields.a", "cycle"],
    [{ T: { fields: { $type: "string" } } }, "types.T", "discriminator"],
    [{ T: { fields: { min: "int" }, text: "{mni}" } }, "types.T.text", 'did you mean "min"'],
    [{ T: { fields: { a: "int", b: "int" }, text: "{a}{b}" } }, "types.T.text", "some text before"],
  ])("%j", (types, member, message) => {
    expect(ask("describe", { type: "int", types })).toMatchObject(refuses(member, message));
  });
});

test("a generic record's rules and defaults are checked for each type that closes it", () => {
  const types = { "Positive<T>": { fields: { a: { type: "T", check: "a > 0" } } } };
  expect([nameOf("Positive<int32>", types), nameOf("Positive<guid>", types)]).toEqual(["Positive<int32>", 400]);
});
