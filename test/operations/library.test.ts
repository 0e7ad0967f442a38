import { describe, expect, test } from "vitest";
import * as castiron from "../../src/index.ts";
import { fails, gives } from "./ask.ts";

const { canConvert, compare, compile, convert, createRegistry, format, orThrow, parse } = castiron;

test("orThrow gives the value, or throws the issues", () => {
  expect(orThrow(parse("1", "int64"))).toBe(1n);
  expect(() => orThrow(convert(["x", "y"], "int[]"))).toThrow(castiron.ConversionError);
  expect(() => orThrow(convert(["x", "y"], "int[]"))).toThrow(/^0: "x" .*\(and 1 more\)$/);
});

test("canConvert says yes or no", () => {
  expect([canConvert("1", "byte"), canConvert("256", "byte")]).toEqual([true, false]);
});

test("a converter is a Standard Schema", () => {
  const { version, vendor, validate } = compile("int[]")["~standard"];
  expect([version, vendor, validate(["1"])]).toEqual([1, "castiron", { value: [1] }]);
  expect(validate(["x"])).toMatchObject({ issues: [{ path: [0], message: expect.any(String) }] });
});

test("an option outside options is refused, not passed over", () => {
  expect(() => parse("1,234", "decimal", { culture: "de-DE" })).toThrow("write { options: { culture } }");
});

test("JavaScript's own values convert", () => {
  expect(convert(new Set(["1"]), "int[]")).toEqual(gives([1]));
  expect(convert(new Map([[1, "2"]]), "Dictionary<int, int>")).toEqual(gives({ 1: 2 }));
  expect(convert(new Date(0), "timestamp")).toEqual(gives("1970-01-01T00:00:00Z"));
  expect(convert(Uint8Array.of(1, 2), "bytes")).toEqual(gives("AQI="));
  expect(convert(2 ** 53 + 2, "int64")).toMatchObject(fails("precision"));
  for (const odd of [Symbol("a"), () => 1, /a/]) expect(convert(odd, "string")).toMatchObject(fails("no-conversion"));
});

test("a value or a definition that holds itself meets a limit", () => {
  const loop = {};
  loop.next = loop;
  const types = { Node: { fields: { next: "Node?" } } };
  for (const type of ["any", "Node"]) expect(convert(loop, type, { types }).issues).toMatchObject([{ code: "limit" }]);
  const looped = { Node: { fields: { next: { type: "any", default: loop } } } };
  expect(() => convert({}, "Node", { types: looped })).toThrow(castiron.LimitError);
  expect(() => createRegistry({ types: looped })).toThrow(castiron.LimitError);
  expect(() => castiron.toJson(loop)).toThrow(castiron.LimitError);
});

describe("caches", () => {
  test("follow a definition that is changed in place", () => {
    const types = { T: { fields: { a: { type: "any", default: 1 } } } };
    for (const value of [1, "1", 1n, -0, 0, [1], new Set([1]), { 0: 1 }]) {
      types.T.fields.a.default = value;
      expect(convert({}, "T", { types })).toEqual(gives({ a: value }));
    }
  });

  test("keep one call's types from the next", () => {
    convert({}, "Mine", { types: { Mine: {} } });
    expect(() => convert({}, "Mine")).toThrow("not a known type");
  });

  test("give every answer a default and issues of its own", () => {
    const read = compile("T", { types: { T: { fields: { a: { type: "any", default: [[]] } } } } });
    read({}).value.a[0].push(1);
    read({ $type: "U" }).issues[0].path.push("x");
    expect([read({}), read({ $type: "U" })]).toMatchObject([gives({ a: [[]] }), fails("unknown-type", "$type")]);
  });
});

describe("a registry", () => {
  const Version = {
    parse: (text) => (/^\d+\.\d+$/.test(text) ? { parts: text.split(".").map(Number) } : undefined),
    format: ({ parts }) => parts.join("."),
  };
  const registry = createRegistry({
    types: { App: { fields: { needs: { type: "Version", default: "1.0" } } } },
    scalars: { Version },
    conversions: [{ from: "Version", to: "int32", implicit: true, convert: ({ parts }) => parts[0] || undefined }],
  });
  const context = { registry };

  test("reads, prints and compares a scalar of the user's own", () => {
    expect(convert({}, "App", context)).toEqual(gives({ needs: { parts: [1, 0] } }));
    expect(parse("one", "Version", context)).toMatchObject(fails("syntax"));
    expect(convert(5, "Version", context)).toMatchObject(fails("no-conversion"));
    expect(format({ parts: [1, 2] }, "Version", context)).toEqual(gives("1.2"));
    expect(compare("1.02", { parts: [1, 2] }, "Version", context)).toMatchObject(gives(true));
    expect(convert(["1.2", "1.02"], "HashSet<Version>", context)).toMatchObject(fails("duplicate", 1));
  });

  test("keys a dictionary by such a scalar's text", () => {
    expect(convert({ "1.02": 1, "2.0": 2 }, "Dictionary<Version, int>", context)).toEqual(gives({ 1.2: 1, "2.0": 2 }));
  });

  test("applies a conversion of the user's own", () => {
    expect(convert(["3.1"], "int32[]", { registry, from: "Version[]" })).toEqual(gives([3]));
    expect(convert("0.1", "int32", { registry, from: "Version" })).toMatchObject(fails("no-conversion"));
    expect(castiron.describe("int32", { registry, from: "Version" }).value.conversion).toBe("implicit");
  });

  test("is seen by no other call", () => {
    expect(parse("1.0", "Version").value).toBe("1.0");
  });

  test.each([
    [{ scalar: {} }, 'did you mean "scalars"'],
    [{ scalars: { A: null } }, "scalars.A needs a parse and a format function"],
    [{ scalars: { "A<T>": Version } }, "must be a plain name"],
    [{ scalars: { int: Version } }, "built-in"],
    [{ conversions: [{ from: "int", to: "guid" }] }, "conversions.0.convert is required"],
    [{ conversions: [{ from: "int", to: "int32", convert: String }] }, "to itself"],
  ])("refuses %j", (parts, message) => {
    expect(() => createRegistry(parts)).toThrow(message);
  });
});
