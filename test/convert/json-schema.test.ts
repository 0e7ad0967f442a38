import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compare, convert, defaultOf, describe, parse, toJson } from "../../src/index.ts";

const types = {
  Level: { enum: { Low: 1, High: 9 } },
  Flags: { enum: ["A", "B.c", "(D)"], flags: true, base: "uint64" },
  Many: { enum: Array.from({ length: 70 }, (_, index) => `m${index}`) },
  Small: { wraps: "int16", check: "value < 30000" },
  Animal: { abstract: true, discriminator: "kind" },
  "Zoo/Dog": { extends: "Animal", fields: { age: { type: "uint8", default: 1 }, friend: "Animal?" } },
  "Box<out T>": { fields: { item: "T" } },
};

const written = (...samples) => fc.constantFrom(...samples);
const number = fc.oneof(
  fc.integer({ min: -300, max: 300 }),
  fc.double(),
  fc.bigInt().map(String),
  written("1,234.50", "(5)", "12%", "-0", "1e21"),
);
const instant = fc
  .date({ min: new Date("0001-01-02"), max: new Date("9999-12-30"), noInvalidDate: true })
  .map((date) => date.toISOString());
const dog = { kind: "Zoo/Dog" };

/** Loose inputs for each type. */
const leaves = {
  ...Object.fromEntries(
    [
      "int8",
      "uint32",
      "int64",
      "uint64",
      "bigint",
      "float32",
      "float64",
      "decimal",
      "decimal(9,2)",
      "decimal(4,0)",
      "Small",
    ].map((type) => [type, number]),
  ),
  bool: written("Y", "off", 1, false),
  char: written("a", "é", 0, 55296),
  string: fc.string({ minLength: 1 }).map((text) => `a${text}`),
  uri: written("https://example.com/a b?é", "mailto:a@example.com", "urn:a:b"),
  guid: fc.uuid().map((id) => `{${id.toUpperCase()}}`),
  bytes: fc.base64String({ minLength: 4 }),
  date: instant.map((text) => text.slice(0, 10)),
  time: instant.map((text) => text.slice(11, -1)),
  datetime: fc.oneof(
    instant,
    instant.map((text) => text.slice(0, -1)),
  ),
  timestamp: fc.oneof(
    instant,
    instant.map((text) => text.replace("Z", "-03:30")),
  ),
  duration: written("PT0S", "-1.02:03:04.5", "P2W", "PT0.000000100S"),
  any: fc.jsonValue({ maxDepth: 1 }),
  Level: written("low", 9, 5),
  Flags: fc.nat(9),
  Many: fc.nat(72),
  Animal: written(dog, { ...dog, friend: dog }, { ...dog, more: 1 }),
  "Box<Animal>": written({ item: dog }, { $type: "Box<Zoo/Dog>", item: {} }),
};

const shapes = {
  T: (input) => input,
  "T?": (input) => fc.option(input),
  "HashSet<T>": (input) => fc.array(input, { maxLength: 2 }),
  "Dictionary<int, Box<T>[]>": (input) => input.map((item) => ({ 7: [{ item }] })),
};
const lenient = {
  rounding: "floor",
  overflow: "clamp",
  unknownFields: "keep",
  unknownMembers: "keep",
  missing: "default",
};

const ajv = addFormats(new Ajv2020({ strict: true, allowUnionTypes: true, strictRequired: false }));
const validatorFor = (type, options) =>
  ajv.compile(JSON.parse(toJson(describe(type, { types, options }).value.schema)));

test.each(Object.keys(leaves))("what comes out for %s fits its JSON Schema, and reads back under strict", (leaf) => {
  for (const [shape, inputsOf] of Object.entries(shapes)) {
    for (const options of [{}, lenient]) {
      const type = shape.replace("T", () => leaf);
      const isValid = validatorFor(type, options);
      const answers = fc
        .sample(inputsOf(leaves[leaf]), { seed: 7, numRuns: 60 })
        .map((input) => convert(input, type, { types, options }));
      const values = answers.filter((answer) => answer.ok).map((answer) => answer.value);
      expect(values.length, type).toBeGreaterThan(0);
      for (const value of values) {
        const json = toJson(value);
        expect(isValid(JSON.parse(json)), `${type} ${json}`).toBe(true);
        const again = parse(`[${json}]`, `${type}[]`, { types, options: { ...options, strict: true } });
        expect(again.ok && compare(value, again.value[0], type, { types, options }).value, `${type} ${json}`).toBe(
          true,
        );
      }
    }
  }
});

test.each(["Box<Level>", "Box<Flags>", "Box<char>", "Box<timestamp>", "Zoo/Dog"])(
  "a new %s fits its JSON Schema",
  (type) => {
    expect(validatorFor(type)(JSON.parse(toJson(defaultOf(type, { types, action: "create" }).value)))).toBe(true);
  },
);

test.each([
  ["int8", 128],
  ["int64", 1],
  ["Level", "low"],
  ["Flags", "BXc"],
  ["Animal", { age: 1, friend: null }],
  ["Zoo/Dog", { age: 1, friend: null, more: 1 }],
])("the JSON Schema of %s refuses %j", (type, value) => {
  expect(validatorFor(type)(value)).toBe(false);
});
