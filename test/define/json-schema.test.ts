import { describe, expect, test } from "vitest";
import { define } from "../../src/define/index.ts";
import { convert } from "../../src/index.ts";
import { typesOf, warningsOf } from "./results.ts";

const [text, whole] = [{ type: "string" }, { type: "integer" }];
const ref = (name: string): object => ({ $ref: `#/$defs/${name}` });
const object = (properties: object, more: object = {}): object => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  ...more,
});
const named = ($defs: object): string => JSON.stringify({ $defs });
const withField = (x: unknown): string => named({ A: object({ x }) });

const DECIMAL = { type: "string", pattern: "^(?!^[-+.]*$)[+-]?0*\\d*\\.?\\d*$" };

describe("a property", () => {
  test.each([
    [{ type: "integer", format: "int32" }, "int32"],
    [{ type: "number" }, "float64"],
    [{ type: "string", format: "date-time" }, "timestamp"],
    [{ type: "string", format: "uuid" }, "guid"],
    [{ type: ["string", "null"] }, "string?"],
    [{ type: "boolean", nullable: true }, "bool?"],
    [{ anyOf: [text, { type: "null" }] }, "string?"],
    [{ anyOf: [{ enum: ["a"] }, text] }, "string"],
    [{ anyOf: [{ type: "number" }, DECIMAL, { type: "null" }] }, "decimal?"],
    [DECIMAL, "decimal"],
    [{ type: ["integer", "string"], format: "int32", pattern: "^-?(?:0|[1-9]\\d*)$" }, "int32"],
    [{ type: "array", items: whole, uniqueItems: true }, "HashSet<int64>"],
    [{ type: "array", prefixItems: [whole, text] }, "Tuple<int64, string>"],
    [
      { type: "object", propertyNames: { type: "string", format: "date" }, additionalProperties: whole },
      "Dictionary<date, int64>",
    ],
    [{}, "any"],
  ])("%j is %s", async (schema, type) => {
    expect(await typesOf(withField(schema))).toEqual({ A: { fields: { x: type } } });
  });

  test.each([
    [{ type: "integer", minimum: 1, exclusiveMaximum: 5 }, 4, 5],
    [{ type: "number", multipleOf: 0.01 }, 0.07, 0.075],
    [{ type: "integer", enum: [1, 2] }, 2, 3],
    [{ type: "null" }, null, 1],
    [{ anyOf: [{ type: "number", exclusiveMinimum: 0 }, DECIMAL] }, "0.1", "0"],
    [{ type: "string", allOf: [{ pattern: "^a" }, { pattern: "b$" }] }, "ab", "ac"],
    [
      {
        type: "string",
        allOf: [
          { type: "string", pattern: "^a" },
          { type: "string", pattern: "b$" },
        ],
      },
      "ab",
      "ac",
    ],
    [{ ...ref("Word"), maxLength: 2 }, "ab", "abc"],
    [{ type: "array", items: { type: "string", minLength: 2 } }, ["ab"], ["a"]],
  ])("%j is checked", async (x, good, bad) => {
    const types = await typesOf(named({ A: object({ x }), Word: text }));
    expect(convert({ x: good }, "A", { types }).ok).toBe(true);
    expect(convert({ x: bad }, "A", { types })).toMatchObject({ issues: [{ code: "rule" }] });
  });

  test("is nullable unless it is required or has a default", async () => {
    const Size = { enum: ["s", "m"], default: "m" };
    expect(
      await typesOf(named({ A: { properties: { a: text, b: { ...whole, default: 0 }, c: ref("Size") } }, Size })),
    ).toEqual({
      A: { fields: { a: "string?", b: { type: "int64", default: 0 }, c: { type: "Size", default: "m" } } },
      Size: { enum: ["s", "m"] },
    });
  });

  test("may be called __proto__", async () => {
    const types = await typesOf(
      '{ "title": "A", "properties": { "__proto__": { "type": "integer", "format": "int32" } } }',
    );
    expect(JSON.stringify(types)).toBe('{"A":{"fields":{"__proto__":"int32?"}}}');
    expect(JSON.stringify(convert(JSON.parse('{"__proto__":"1"}'), "A", { types }))).toBe(
      '{"ok":true,"value":{"__proto__":1}}',
    );
  });
});

describe("references", () => {
  test("lead to the root, and to other files", async () => {
    const tree = object({ kids: { type: "array", items: { $ref: "#" } }, leaf: { $ref: "parts.json#/$defs/Leaf" } });
    expect(
      await typesOf([
        { name: "tree.json", text: JSON.stringify(tree) },
        { name: "parts.json", text: named({ Leaf: object({ id: text }) }) },
      ]),
    ).toEqual({ Tree: { fields: { kids: "List<Tree>", leaf: "Leaf" } }, Leaf: { fields: { id: "string" } } });
  });

  test.each([
    { allOf: [ref("Base"), object({ b: text })] },
    { allOf: [{ allOf: [ref("Base")] }], ...object({ b: text }) },
    { ...ref("Base"), ...object({ b: text }) },
  ])("%j extends", async (A) => {
    const types = await typesOf(named({ A, Base: object({ a: text }) }));
    expect(types.A).toEqual({ extends: "Base", fields: { b: "string" } });
  });

  test("a property may join two records", async () => {
    const types = await typesOf(
      named({ A: object({ x: { allOf: [ref("B"), ref("C")] } }), B: object({ b: text }), C: object({ c: text }) }),
    );
    expect(types.AX).toEqual({ extends: ["B", "C"] });
  });

  test("what extends a record narrows its fields, and leaves the base as it is", async () => {
    const Base = { properties: { state: { enum: ["open", "shut"] }, id: text } };
    const Shut = { allOf: [ref("Base"), { properties: { state: { enum: ["shut"] } }, required: ["state", "id"] }] };
    const types = await typesOf(named({ Base, Shut }));
    expect(types).toEqual({
      Base: { fields: { state: "BaseState?", id: "string?" } },
      Shut: {
        extends: "Base",
        fields: { state: { type: "BaseState", check: "(value == 'shut' || value == null)" }, id: "string" },
      },
      BaseState: { enum: ["open", "shut"] },
    });
    expect(convert({ state: "open", id: "1" }, "Shut", { types })).toMatchObject({ issues: [{ code: "rule" }] });
  });
});

describe("unions", () => {
  test("are told apart by a key with listed values", async () => {
    const Pet = { anyOf: [object({ kind: { const: "cat" } }), ref("Dog")] };
    const types = await typesOf(named({ Pet, Dog: object({ kind: { enum: ["dog", "puppy"] }, name: text }) }));
    expect(types).toEqual({
      Pet: { abstract: true, discriminator: "kind" },
      PetCat: { extends: "Pet", tag: "cat" },
      Dog: { extends: "Pet", tag: "dog", aliases: ["puppy"], fields: { name: "string" } },
    });
    expect(convert({ kind: "puppy", name: "Rex" }, "Pet", { types })).toEqual({
      ok: true,
      value: { kind: "dog", name: "Rex" },
    });
  });

  test("may add fields to the members of another union", async () => {
    const [Cat, Dog] = ["cat", "dog"].map((kind) => object({ kind: { const: kind }, name: text }));
    const Sold = { oneOf: ["Cat", "Dog"].map((name) => ({ allOf: [ref(name), ref("Price")] })) };
    const types = await typesOf(
      named({ Cat, Dog, Pet: { oneOf: [ref("Cat"), ref("Dog")] }, Price: object({ cents: whole }), Sold }),
    );
    expect(types.SoldCat).toEqual({ extends: ["Price", "Sold"], tag: "cat", fields: { name: "string" } });
  });

  test("are told apart by OpenAPI's discriminator on a base", async () => {
    expect(
      await typesOf(`openapi: 3.0.3
components:
  schemas:
    Pet:
      properties: { kind: { type: string } }
      discriminator: { propertyName: kind, mapping: { cat: "#/components/schemas/Cat" } }
    Cat:
      allOf: [{ $ref: "#/components/schemas/Pet" }]
`),
    ).toEqual({ Pet: { discriminator: "kind" }, Cat: { extends: "Pet", tag: "cat" } });
  });
});

describe("what cannot be expressed", () => {
  test("is given up with a warning at its line", async () => {
    const lines = [
      "properties:",
      "  a: { type: [string, boolean] }",
      "  b: { $ref: 'other.yaml#/B' }",
      "  c: { type: string, pattern: '(?=a)' }",
      "  d: { type: integer, default: soon }",
      "  e: { type: array, prefixItems: [{ type: string }], items: { type: number } }",
      "  f: { anyOf: [{ type: number }, { type: string, pattern: '^\\d+px$' }] }",
    ];
    const answer = await define([{ name: "a.yaml", text: lines.join("\n") }]);
    expect(answer.value).toEqual({
      A: { fields: { a: "any", b: "any", c: "string?", d: "int64?", e: "List<any>?", f: "any" } },
    });
    expect(warningsOf(answer)).toEqual([
      "a.yaml:2 unsupported",
      "a.yaml:3 unknown-type",
      "a.yaml:4 unsupported",
      "a.yaml:5 unsupported",
      "a.yaml:6 unsupported",
      "a.yaml:7 unsupported",
    ]);
  });

  test.each([
    { A: ref("B"), B: ref("A") },
    { A: { allOf: [ref("B")] }, B: { allOf: [ref("A")] } },
    { A: { allOf: [ref("B"), object({ a: text })] }, B: { allOf: [ref("A")] } },
    { A: { anyOf: [ref("A"), { type: "null" }] } },
    { A: { allOf: [{ $ref: "gone.json" }, object({ a: text })] } },
    { A: { type: "file" } },
  ])("%j still loads", async (schemas) => {
    const { value: types, warnings } = await define(named(schemas));
    expect(warnings).not.toEqual([]);
    expect(convert(1, "int32", { types }).ok).toBe(true);
  });

  test("text that is no JSON is refused", async () => {
    await expect(define([{ name: "a.json", text: '{ "type": ' }])).rejects.toThrow("a.json is");
  });
});
