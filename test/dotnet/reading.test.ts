import { describe, expect, test } from "vitest";
import { compile, convert } from "../../src/index.ts";
import { cleaned } from "../files/cleaned.ts";
import { cases, fails, gives, refuses } from "../operations/ask.ts";

const types = {
  Place: { fields: { zip: "string?" } },
  Trip: { fields: { from: "Place?", to: "Place?" } },
  Node: { fields: { left: "Node?", right: "Node?" } },
  Document: { fields: { $id: "string" } },
  Pet: { abstract: true },
  Cat: { extends: "Pet", tag: "cat", aliases: ["kitty"] },
  Dog: { extends: "Pet", tag: 2 },
  Perm: { enum: ["Read", "Write"], flags: true },
  Odd: { fields: { perm: "Perm?", letter: "char?", raw: "byte[]?", "a b": "int?" } },
  "Page<T>": { fields: { items: "List<T>" } },
};
const place = { zip: "1" };
const XSD = 'xmlns:xsd="http://www.w3.org/2001/XMLSchema"';
const Z = 'xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/"';

/** Each level has the one below it twice. */
const doubling = (depth) =>
  depth === 0 ? { $id: "0" } : { $id: String(depth), left: doubling(depth - 1), right: { $ref: String(depth - 1) } };

describe("references", () => {
  cases("convert", { types }, [
    [{ type: "Trip", value: { from: { $id: "1", ...place }, to: { $ref: "1" } } }, gives({ from: place, to: place })],
    [{ type: "Trip", value: { from: { $ref: "1" }, to: { $id: "1", ...place } } }, gives({ from: place, to: place })],
    [{ type: "Place[]", value: '{"$id":"1","$values":[{"$id":"2","zip":"1"},{"$ref":"2"}]}' }, gives([place, place])],
    [{ type: "Place", value: { $ref: "2" }, options: { unknownFields: "drop" } }, fails("missing", "$ref")],
    [{ type: "Place", value: { $ref: "#/places/2" }, options: { unknownFields: "drop" } }, fails("missing", "$ref")],
    [{ type: "Node", value: { $id: "1", left: { $ref: "1" } } }, fails("shape", "left", "$ref")],
    [
      { type: "Place", value: { $id: "1", zip: "1", owner: { $ref: "1" } }, options: { unknownFields: "drop" } },
      gives(place),
    ],
    [{ type: "Place[]", value: [{ $id: "1" }, { $id: "1" }, { $ref: "1" }] }, fails("duplicate", 2, "$ref")],
    [{ type: "Place", value: { $id: "1", zip: "1" }, options: { unknownFields: "keep" } }, gives(place)],
    [
      { type: "Dictionary<string, any>", value: { $id: "1", a: { $id: "2", $values: [1] }, b: { $ref: "2" } } },
      gives({ a: [1], b: [1] }),
    ],
    [{ type: "Dictionary<string, int>", value: { $type: "Shop.Counts, Shop", a: 1 } }, gives({ a: 1 })],
    [
      { type: "Trip", value: `<Trip ${Z}><from z:Id="1"><zip>1</zip></from><to z:Ref="1" xsi:nil="true"/></Trip>` },
      gives({ from: place, to: place }),
    ],
    [{ type: "Node", value: `<Node ${Z} z:Id="1"><left z:Ref="1" xsi:nil="true"/></Node>` }, fails("shape", "left")],
    [{ type: "Trip", value: `<Trip ${Z}><to z:Ref="7" xsi:nil="true"/></Trip>` }, fails("missing", "to")],
  ]);

  describe("what only looks like metadata is data", () => {
    const schema = { $id: "https://example.com/a", $ref: "#/b", $type: "dog" };
    cases("convert", { types }, [
      [{ type: "Dictionary<string, string>", value: schema }, gives(schema)],
      [{ type: "Document", value: { $id: "12" } }, gives({ $id: "12" })],
      [{ type: "any", value: { $id: "12" } }, gives({ $id: "12" })],
    ]);
  });

  cases("bind", { types, type: "Trip" }, [
    [{ value: { from: { $id: "1", ...place }, to: { $ref: "1" } } }, gives({ from: place, to: place })],
    [{ value: { $ref: "2" } }, fails("missing", "$ref")],
  ]);

  test("a value that doubles at every level is refused", () => {
    expect(convert(doubling(8), "Node", { types }).ok).toBe(true);
    expect(convert(doubling(40), "Node", { types }).issues[0].code).toBe("limit");
    const xml = (depth, tag) =>
      `<${tag} ${Z} z:Id="${depth}">${depth > 0 ? `${xml(depth - 1, "left")}<right z:Ref="${depth - 1}"/>` : ""}</${tag}>`;
    expect(convert(xml(40, "Node"), "Node", { types }).issues[0].code).toBe("limit");
  });

  test("more ids than an answer has room for issues, and a reader that has warmed up", () => {
    const places = Array.from({ length: 3000 }, (_, id) => ({ $id: String(id), ...place }));
    expect(convert(places, "Place[]", { types }).value).toEqual(places.map(() => place));
    const read = compile("Trip", { types });
    for (let count = 0; count < 200; count++)
      expect(read({ from: { $id: "1", ...place }, to: { $ref: "1" } }).value).toEqual({ from: place, to: place });
  });

  test("a row of a list may refer to an earlier one, and a line may not", async () => {
    const rows = [{ $id: "2", from: { $id: "3", ...place } }, { $id: "4", from: { $ref: "3" } }, { $ref: "2" }];
    const schema = { version: 1, type: "Trip", types };
    const list = Buffer.from(JSON.stringify({ $id: "1", $values: rows }));
    expect(String((await cleaned(list, { schema })).bytes)).toBe('{"from":{"zip":"1"},"to":null}\n'.repeat(3));
    expect(String((await cleaned(list, {})).bytes)).toBe('{"from":{"zip":"1"}}\n'.repeat(3));
    const lines = Buffer.from(rows.map((row) => JSON.stringify(row)).join("\n"));
    expect((await cleaned(lines, { schema })).rejects.map(({ line }) => line)).toEqual([2, 3]);
  });
});

describe("tags and type hints", () => {
  cases("convert", { types, type: "Pet" }, [
    [{ value: { $type: "cat" } }, gives({ $type: "cat" })],
    [{ value: { $type: "Shop.Cat, Shop" } }, gives({ $type: "cat" })],
    [{ value: { $type: 2 } }, gives({ $type: 2 })],
    [{ value: { $type: "2" } }, gives({ $type: 2 })],
    [{ value: { $type: 3 } }, fails("unknown-type", "$type")],
    [{ value: { __type: "Dog:#Shop" } }, gives({ $type: 2 })],
    [{ value: { __type: "kitty:http://example.com/pets" } }, gives({ $type: "cat" })],
    [{ value: "<kitty/>" }, gives({ $type: "cat" })],
    [{ value: "<Place/>" }, fails("not-assignable", "$type")],
    [{ type: "Place", value: { __type: "Pointer" } }, fails("unknown-field", "__type")],
    [
      { type: "Page<string?>", value: { $type: "Shop.Page`1[[System.String, mscorlib]], Shop", items: [null] } },
      gives({ items: [null] }),
    ],
    [{ types: { ...types, Fox: { extends: "Pet", tag: "2" } }, value: {} }, refuses("types.Fox", "only one")],
    [
      { types: { ...types, Fox: { extends: "Pet" }, Elk: { extends: "Pet", tag: "Fox" } }, value: {} },
      refuses("types.Elk"),
    ],
  ]);
  cases(
    "dispatch",
    { types, handlers: { Pet: "pets", "Place[]": "places", "Page<>": "pages", "List<int>": "numbers" } },
    [
      [{ value: { $type: "cat" } }, gives({ $type: "cat" }, { type: "Cat" })],
      [{ types: { ...types, Two: { tag: 2 } }, value: { $type: 2 } }, fails("ambiguous", "$type")],
      [{ value: "<ArrayOfPlace><Place><zip>1</zip></Place></ArrayOfPlace>" }, gives([place], { handler: "places" })],
      [{ value: "<ArrayOfInt><int>1</int></ArrayOfInt>" }, gives([1], { handler: "numbers" })],
      [{ value: "<PageOfInt32><items><int>1</int></items></PageOfInt32>" }, { type: "Page<int32>", handler: "pages" }],
    ],
  );
});

describe("other shapes of a value", () => {
  cases("convert", { types }, [
    [{ type: "Dictionary<int, string>", value: [{ key: 1, value: "a" }] }, gives({ 1: "a" })],
    [
      {
        type: "Dictionary<int, int>",
        value: [
          { Key: 1, Value: 1 },
          { Key: "1", Value: 2 },
        ],
      },
      fails("duplicate", "1"),
    ],
    [{ type: "Dictionary<int, int>", value: [{ Key: 1, Value: 1, More: 2 }] }, fails("no-conversion")],
    [{ type: "Dictionary<int, int>", value: [], options: { strict: true } }, fails("no-conversion")],
    [{ type: "bytes", value: [1, 256] }, fails("range", 1)],
    [{ type: "bytes", value: "" }, gives("")],
    [{ type: "byte[]", value: "" }, gives([])],
    [{ type: "List<byte>", value: "AQL6" }, fails("syntax")],
    [
      { type: "timestamp", value: { DateTime: "2024-01-01T02:00:00.5Z", OffsetMinutes: -210 } },
      gives("2023-12-31T22:30:00.5-03:30"),
    ],
    [{ type: "timestamp", value: { DateTime: "2024-01-01T02:00:00Z", OffsetMinutes: 900 } }, fails("range")],
    [{ type: "Version", value: { _Build: 3, _Major: 1, _Minor: 2, _Revision: -1 } }, gives("1.2.3")],
    [{ type: "Perm", value: "Read Write" }, gives("Read, Write")],
    [{ type: "Perm", value: "1 2" }, fails("unknown-member")],
    [
      { type: "Odd", value: `<Odd ${XSD}><perm/><letter>7</letter><raw>AQL6</raw><a_x0020_b>1</a_x0020_b></Odd>` },
      gives({ perm: "0", letter: "\x07", raw: [1, 2, 250], "a b": 1 }),
    ],
    [
      { type: "Odd", value: "<Odd><perm/><letter>7</letter><raw>7</raw></Odd>" },
      gives({ perm: null, letter: "7", raw: [7], "a b": null }),
    ],
    [{ type: "Page<int>", value: '<Page items="100 200 300"/>' }, gives({ items: [100, 200, 300] })],
    [{ type: "Page<string>", value: '<Page items="a b"/>' }, gives({ items: ["a b"] })],
    [{ type: "Page<string>", value: `<Page ${XSD} items="a b"/>` }, gives({ items: ["a", "b"] })],
    [{ type: "Place", value: { "<Zip>k__BackingField": "1" } }, gives(place)],
    [{ type: "Place", value: "<!DOCTYPE a><a/>" }, fails("syntax")],
    [{ type: "Place", value: "<a/>", options: { strict: true } }, fails("syntax")],
  ]);
});
