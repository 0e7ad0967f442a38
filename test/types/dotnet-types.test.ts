import { parquetReadObjects } from "hyparquet";
import { describe, expect, test } from "vitest";
import { cast, parse } from "../../src/index.ts";
import { cleaned } from "../files/cleaned.ts";
import { cases, fails, gives, refuses } from "../operations/ask.ts";

const types = {
  Entity: { abstract: true },
  Dog: { extends: "Entity" },
  "Page<out T>": { extends: "Entity", fields: { items: "IReadOnlyList<T>" } },
  Dogs: { extends: "Page<Dog>" },
  "Id<T>": { wraps: "T", check: "value > 0" },
  "Key<TOwner>": { wraps: "guid" },
  Names: { extends: "List<string>" },
  Pack: { extends: "List<Dog>" },
  "Bag<T>": { extends: "Dictionary<string, T>" },
  Counts: { extends: "Bag<int>" },
  "Factory<T : new()>": {},
  Point: { struct: true, fields: { x: { type: "int", default: 5 }, label: "string" } },
  Box: { struct: true, fields: { corner: "Point", next: "Box?" } },
};
const tells = (facts) => ({ ok: true, value: expect.objectContaining(facts) });

describe("open generics", () => {
  const page = { $type: "Page<int32>", items: [1] };
  cases("cast", { types }, [
    [{ type: "Page<>", action: "is", value: { $type: "Dogs", items: [] } }, gives(true)],
    [{ type: "Page`1", action: "ofType", value: [page, { $type: "Dog" }, 1] }, gives([page])],
    [{ type: "IEnumerable<>", action: "as", value: [1] }, gives([1])],
    [{ type: "Dictionary<,>", action: "is", value: [1] }, gives(false)],
    [{ type: "List<Page<>>", action: "is", value: 1 }, refuses("type", "left open")],
  ]);
  cases("describe", { types }, [
    [
      { type: "Page<>", from: "Dogs" },
      tells({ name: "Page<>", arguments: ["T"], bases: ["Entity"], assignable: true }),
    ],
    [{ type: "Page<any>", from: "Page<>" }, tells({ assignable: false })],
    [{ type: "IDictionary<,>", from: "Counts" }, tells({ assignable: true })],
  ]);
  cases("dispatch", { types, handlers: { Entity: "entity", "Page<>": "open", "Page<Entity>": "closed" } }, [
    [{ value: page }, { handler: "open" }],
    [{ value: { $type: "Dogs", items: [] } }, { handler: "closed" }],
  ]);
  cases("convert", { types }, [[{ type: "Page<>", value: page }, refuses("type", "left open")]]);
});

describe("generic wrappers, collections' subtypes and new()", () => {
  cases("convert", { types }, [
    [{ type: "Id<long>", value: 7 }, gives("7")],
    [{ type: "Id<int>", value: 0 }, fails("rule")],
    [{ type: "Id<int?>", value: 1 }, refuses("types.Id<T>", "nullable")],
    [{ type: "Id<guid>", value: 1 }, refuses("types.Id.check")],
    [{ type: "Key<Dog>", from: "Key<Dogs>", value: "0".repeat(32) }, fails("no-conversion")],
    [{ type: "Counts", value: { a: "1" } }, gives({ a: 1 })],
    [{ type: "Factory<Dog>", value: {} }, gives({})],
    [{ type: "Factory<List<int?>>", value: {} }, gives({})],
    ...["Entity", "string", "int[]", "IList<int>"].map((type) => [
      { type: `Factory<${type}>`, value: {} },
      refuses("type", "new()"),
    ]),
    [
      { types: { A: { extends: "List<int>", fields: { n: "int" } } }, type: "A", value: [] },
      refuses("types.A", "collection"),
    ],
    [{ types: { "A<T>": { wraps: "A<List<T>>" } }, type: "int", value: 1 }, { status: 413 }],
  ]);
  cases("describe", { types }, [
    [{ type: "Names" }, tells({ kind: "list", element: "string", bases: expect.arrayContaining(["List<string>"]) })],
  ]);
  cases("cast", { types }, [
    [{ type: "IEnumerable<Entity>", from: "Pack", action: "as", value: [{}] }, gives([{ $type: "Dog" }])],
  ]);
});

describe("structs", () => {
  cases("default", { types }, [
    [{ type: "Box" }, gives({ corner: { x: 0, label: null }, next: null })],
    [{ type: "Point?" }, gives(null)],
    [{ type: "Point", action: "create" }, gives({ x: 5, label: "" })],
    [{ type: "Point", action: "is", value: { x: 0, label: null } }, gives(true)],
    [{ type: "Point", action: "is", value: { x: 0, label: "" } }, gives(false)],
    [{ types: { A: { struct: true, fields: { a: "A" } } }, type: "A" }, refuses("types.A", "contains itself")],
    [{ types: { ...types, A: { extends: "Point" } }, type: "A" }, refuses("types.A.extends", "struct")],
  ]);
});

test("a value keeps its run-time type through casts", () => {
  const once = cast([{ $type: "Dog" }, 1], "Dog", { types, action: "ofType" });
  expect(cast(once.value, "Dog", { types, action: "ofType" }).value).toEqual([{ $type: "Dog" }]);
  expect(cast({ $type: "Dog" }, "Dog", { types, action: "cast" }).value).toEqual({ $type: "Dog" });
});

describe("more of .NET's types", () => {
  cases("convert", {}, [
    [{ type: "System.Version", value: "1.10.0" }, gives("1.10.0")],
    [{ type: "Version", value: "1" }, fails("syntax")],
    [{ type: "UInt128", value: String(2n ** 128n - 1n) }, gives(String(2n ** 128n - 1n))],
    [{ type: "Int128", value: String(2n ** 127n) }, fails("range")],
    [{ type: "Half", value: "0.1" }, gives(0.1)],
    [{ type: "Half", value: "2049" }, fails("precision")],
    [{ type: "Half", value: "65520" }, fails("range")],
    [{ type: "double", from: "Half", value: 0.1 }, gives(0.0999755859375)],
    [{ type: "DayOfWeek", value: 0 }, gives("Sunday")],
    [{ type: "(int, string?)", value: ["1", null] }, gives({ Item1: 1, Item2: null })],
    [{ type: "Tuple<int, int>", value: [1] }, fails("shape")],
    [{ type: "KeyValuePair<string, int>", value: { key: "a", value: "1" } }, gives({ Key: "a", Value: 1 })],
    [{ type: "int[,]", value: [["1"]] }, gives([[1]])],
    [{ type: "SortedSet<Version>", value: ["1.10", "1.9"] }, gives(["1.9", "1.10"])],
    [
      { type: "System.Collections.Immutable.ImmutableSortedSet<decimal?>", value: ["10", null, "9.5"] },
      gives([null, "9.5", "10"]),
    ],
    [{ type: "ISet<int>", value: [1, "1"] }, fails("duplicate", 1)],
    [
      { type: "Tuple<number, boolean, integer>", value: ["1.5", "yes", "2"] },
      gives({ Item1: 1.5, Item2: true, Item3: 2 }),
    ],
  ]);

  describe("give way to a definition", () => {
    const own = {
      "Shop.Version": { enum: ["Old"] },
      DayOfWeek: { enum: ["Work"] },
      "ISet<T>": { fields: { one: "T" } },
    };
    cases("convert", { types: own }, [
      [{ type: "Version", value: "old" }, gives("Old")],
      [{ type: "System.Version", value: "1.0" }, gives("1.0")],
      [{ type: "DayOfWeek", value: 0 }, gives("Work")],
      [{ type: "System.DayOfWeek", value: 0 }, refuses("type", "hidden")],
    ]);
    cases("describe", { types: own }, [
      [{ type: "ISet<int>", from: "HashSet<int>" }, tells({ kind: "record", assignable: false })],
    ]);
  });

  test.runIf(Math.f16round)("every half reads back, and a tie goes to even", () => {
    const halves = new Float16Array(Uint16Array.from({ length: 0x7c00 / 7 }, (_, step) => 7 * step).buffer);
    for (const half of halves) {
      const near = half * (1 + 2 ** -11);
      const { value } = parse(near.toFixed(40), "Half", { options: { rounding: "half-even" } });
      expect(Math.f16round(value)).toBe(Math.f16round(near));
    }
  });

  test("in a file, they keep their ranges on the fast path, and their values in Parquet", async () => {
    const schema = { version: 1, type: "R", types: { R: { fields: { big: "UInt128", half: "Half" } } } };
    const text = `big,half\n${"18446744073709551616,0.1\n".repeat(500)}-1,0.1\n1,70000\n`;
    const { bytes, rejects } = await cleaned(Buffer.from(text), { schema, to: "parquet" });
    expect(rejects.map(({ issues }) => issues[0].code)).toEqual(["range", "range"]);
    expect((await parquetReadObjects({ file: Uint8Array.from(bytes).buffer })).at(-1)).toEqual({
      big: 2 ** 64,
      half: 0.0999755859375,
    });
  });
});
