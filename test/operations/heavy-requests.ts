// Requests that are small beside the work they ask for. Run as a program, it answers those it is given by name (or
// all of them), and prints how each ended: `ok`, the first issue's code, `400`, or the limit that refused it.
import { LimitError, RequestError } from "../../src/base/errors.ts";
import { Failure } from "../../src/base/issues.ts";
import { parseJson } from "../../src/base/json-parse.ts";
import { limits } from "../../src/base/limits.ts";
import { operations } from "../../src/operations/table.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const named = (count, prefix, make) => Object.fromEntries(times(count, (index) => [prefix + index, make(index)]));
const copies = (count, item) => new Array(count).fill(item);
const nest = (depth, core, wrap) => (depth === 0 ? core : wrap(nest(depth - 1, core, wrap)));
const record = (fields) => ({ fields });
const wide = (count, field = "int?") => ({ W: record(named(count, "f", () => field)) });
const chain = (count, link, end) => named(count, "T", (index) => (index < count - 1 ? link(`T${index + 1}`) : end));
const rule = (fields, value) => ({ type: "R", types: { R: record(fields) }, value });

const requests = {
  "10,000 definitions of 10 fields": () => [
    "convert",
    { type: "T0", value: {}, types: named(10_000, "T", () => record(named(10, "f", () => "int?"))) },
  ],
  "a chain of 10,000 records": () => [
    "describe",
    { type: "T0", types: chain(10_000, (next) => record({ next: `${next}?` }), {}) },
  ],
  "10,000 handlers": () => [
    "dispatch",
    {
      types: { ...named(4999, "B", () => ({})), ...named(4999, "T", (index) => ({ extends: `B${index}` })) },
      handlers: named(4999, "B", () => "h"),
      values: times(4999, (index) => ({ $type: `T${index}` })),
    },
  ],
  "10,000 discriminators": () => [
    "convert",
    {
      type: "T0[]",
      types: named(10_000, "T", (index) => ({ discriminator: `k${index}` })),
      value: copies(200_000, {}),
    },
  ],
  "a family of 2,000 in 2,000 fields": () => [
    "describe",
    { type: "W", types: { ...wide(2000, "B"), B: {}, ...named(2000, "T", () => ({ extends: "B" })) } },
  ],
  "an enum of 100,000": () => [
    "enum",
    { type: "E", types: { E: { enum: times(100_000, (index) => `m${index}`) } }, values: copies(50_000, "M7") },
  ],
  "100,000 orders with rules": () => [
    "convert",
    {
      ...rule({
        qty: { type: "int32", check: "qty > 0 && qty < 1000" },
        code: { type: "string", check: "matches(code, '^[A-Z]{2}-\\d+$')" },
        total: { type: "decimal(9,2)", compute: "round(qty * 1.19, 2)" },
      }),
      values: copies(90_000, { qty: "7", code: "AB-123" }),
    },
  ],
  "3,000,000 numbers": () => ["convert", { type: "int32[]", value: copies(2_900_000, 1) }],
  "two lists of 1,400,000": () => [
    "compare",
    { type: "int32[]", left: copies(1_400_000, 1), right: copies(1_400_000, 1) },
  ],
  "a set of 700,000": () => ["convert", { type: "HashSet<int32>", value: times(700_000, (index) => index) }],
  "a dictionary of 450,000": () => [
    "convert",
    { type: "Dictionary<string, int32>", value: named(450_000, "k", () => 1) },
  ],
  "a record of 100,000 fields": () => ["bind", { type: "W", types: wide(100_000), value: {} }],
  "400,000 fields": () => ["describe", { type: "int", types: wide(400_000, "a") }],
  "2,000,000 objects": () => ["convert", { type: "T[]", types: { T: {} }, value: copies(1_990_000, {}) }],
  "1,200,000 objects": () => ["convert", { type: "T[]", types: { T: {} }, value: copies(1_200_000, {}) }],
  "objects with the key 999": () => [
    "convert",
    { type: "Dictionary<int32, int32>[]", value: copies(150_000, { 999: 1 }) },
  ],
  "a chain of bases": () => ["describe", { type: "T0", types: chain(10_000, (next) => ({ extends: next }), {}) }],
  "a wide base under a chain": () => [
    "describe",
    { type: "T0", types: chain(250, (next) => ({ extends: next }), wide(90_000).W) },
  ],
  "many bases of many": () => [
    "describe",
    {
      type: "T0",
      types: {
        ...chain(200, (next) => ({ extends: next }), {}),
        ...named(4000, "D", () => ({ extends: times(200, (index) => `T${index}`) })),
      },
    },
  ],
  "wrappers at every level": () => [
    "convert",
    {
      type: "T0",
      types: { ...chain(31, (next) => ({ wraps: next }), { wraps: "N" }), N: record({ n: "T0?" }) },
      value: nest(120, null, (n) => ({ n })),
    },
  ],
  "wrappers of lists of themselves": () => [
    "describe",
    { type: "List<B>", from: "A", types: { A: { wraps: "List<List<A>>" }, B: { wraps: "List<List<B>>" } } },
  ],
  "an expansive generic": () => [
    "describe",
    { type: "G<int>", types: { "G<T>": record({ a: "G<T[]>?", b: "G<List<T>>?", c: "G<HashSet<T>>?" }) } },
  ],
  "parameters that bound one another": () => {
    const parameters = times(60, (index) => `P${index + 1} : P${index} & P${index}`);
    return [
      "describe",
      { type: "int", types: { "C<T : class>": {}, [`G<P0, ${parameters}>`]: record({ c: "C<P60>" }) } },
    ];
  },
  "a wide generic closed by the data": () => [
    "cast",
    {
      type: "any",
      action: "is",
      types: { "G<T>": wide(20_000).W, ...named(2000, "T", () => ({})) },
      values: times(2000, (index) => ({ $type: `G<T${index}>` })),
    },
  ],
  "long type expressions": () => ["describe", { type: "int", types: wide(70_000, `int${"[]".repeat(30)}`) }],
  "options of its own for every field": () => [
    "convert",
    {
      type: "W",
      value: {},
      types: {
        E: { enum: times(20_000, (index) => `m${index}`) },
        W: record(named(50_000, "f", (index) => ({ type: "E?", options: { nulls: [`${index}`] } }))),
      },
    },
  ],
  "an enum of 600,000": () => [
    "enum",
    { type: "E", value: 1, types: { E: { enum: times(600_000, (index) => `m${index}`) } } },
  ],
  "flags of 50,000 composites": () => [
    "convert",
    {
      type: "E[]",
      types: { E: { flags: true, enum: { top: 2 ** 20, ...named(50_000, "m", (index) => index) } } },
      value: copies(300_000, 2 ** 20 + 1),
    },
  ],
  "defaults that double": () => [
    "default",
    { type: "T0", action: "create", types: chain(60, (next) => record({ a: next, b: next }), {}) },
  ],
  "a large default in a long list": () => [
    "convert",
    { ...rule({ a: { type: "int[]", default: copies(500_000, 1) } }, copies(500_000, {})), type: "R[]" },
  ],
  "a calculation that copies a long list": () => [
    "convert",
    rule({ a: "int[]", ...named(2000, "f", () => ({ type: "int[]", compute: "a" })) }, { a: copies(1_000_000, 1) }),
  ],
  "a wide record times a long list": () => ["convert", { type: "W[]", types: wide(1000), value: copies(500_000, {}) }],
  "a wide record times a batch": () => [
    "default",
    { type: "W", action: "omit", types: wide(20_000), values: copies(100_000, {}) },
  ],
  "a thousand issues in every field": () => [
    "convert",
    { type: "W", types: wide(1400, "int[]"), value: named(1400, "f", () => copies(999, "x")) },
  ],
  "a huge key in every path": () => [
    "convert",
    { type: "Dictionary<string, int[]>", value: { ["k".repeat(5_000_000)]: copies(2000, "x") } },
  ],
  "changes far down": () => {
    const side = (item) => nest(120, copies(99_000, item), (inner) => [inner]);
    return ["compare", { type: "any", left: side(1), right: side(2) }];
  },
  "sets within sets": () => [
    "convert",
    {
      type: "S",
      types: { S: record({ s: "HashSet<S>", t: "string?" }) },
      value: nest(60, { s: [], t: "x".repeat(5_000_000) }, (s) => ({ s: [s] })),
    },
  ],
  "JSON text within JSON text": () => [
    "convert",
    {
      type: "L",
      types: { L: { wraps: "L[]" } },
      value: nest(
        100,
        `[${" ".repeat(5_000_000)}]`,
        (text) => `["${text.replace(/["\\]/g, (mark) => (mark === '"' ? "\\u0022" : "\\u005c"))}"]`,
      ),
    },
  ],
  "a text form within itself": () => [
    "parse",
    { type: "P", types: { P: { fields: { a: "P?", b: "P?" }, text: "{a},{b}" } }, value: "x,".repeat(100) },
  ],
  "6 MB of expressions": () => [
    "describe",
    rule({ a: "int", ...named(1400, "f", () => ({ type: "int", compute: `max(${copies(2000, "a")})` })) }),
  ],
  "long quotients": () => [
    "convert",
    {
      ...rule({ a: { type: "bigint", check: "a / b > 0" }, b: "bigint" }),
      values: copies(1400, { a: String(3n ** 4000n), b: String(7n ** 2300n) }),
    },
  ],
  "many large patterns": () => [
    "describe",
    rule(named(20_000, "f", (index) => ({ type: "string", check: `matches(value, '(\\pL?){1000}${index}')` }))),
  ],
  "a large pattern on long text": () => [
    "convert",
    {
      ...rule({ a: { type: "string", check: "matches(a, '[01]*0[01]{900}2')" } }),
      values: times(1000, (index) => ({
        a: `${(3n ** BigInt(3000 + index)).toString(2).slice(0, 4700)}22`,
      })),
    },
  ],
  "unknown types in other discriminators": () => [
    "convert",
    {
      type: "T0[]",
      types: { ...named(300, "TypeNumber", () => ({})), T0: {}, K: { discriminator: "k" } },
      options: { unknownFields: "drop" },
      value: times(200_000, (index) => ({ k: `Type${index}Num` })),
    },
  ],
  "a query of 700,000 keys": () => [
    "bind",
    { type: "W", types: wide(1), query: times(700_000, (index) => `k${index}`).join("&") },
  ],
  "a query of 2,900,000 values": () => ["get", { type: "string[]", key: "a", query: "a&".repeat(2_900_000) }],
  "1,400,000 XML elements": () => [
    "dispatch",
    { types: { R: record({ a: "string[]" }) }, handlers: { R: "h" }, value: `<R>${"<a/>".repeat(1_400_000)}</R>` },
  ],
  "100,000 XML records": () => [
    "dispatch",
    {
      types: { R: record({ a: "A[]" }), A: record({ b: "int" }) },
      handlers: { R: "h" },
      value: `<R>${"<a><b>1</b></a>".repeat(100_000)}</R>`,
    },
  ],
  "a column of 100,000": () => ["infer", { values: times(100_000, (index) => `${index}.5`) }],
};

function endOf(name, body) {
  if (body.length > limits.requestBytes) throw new Error(`${body.length} bytes is more than a request can have`);
  try {
    const request = parseJson(body);
    if (request instanceof Failure) return `JSON ${request.issues[0].code}`;
    const answer = operations.find((operation) => operation.name === name).answer(request);
    return /^(?:\{"results":\[)?\{"ok":false,"issues":\[\{"code":"([^"]+)/.exec(answer)?.[1] ?? "ok";
  } catch (error) {
    if (error instanceof LimitError) return error.limit;
    if (error instanceof RequestError) return "400";
    throw error;
  }
}

const bodyOf = ([name, request]) => [name, JSON.stringify(request)];

/** Each leaves something in a cache, and would leave all 6 MB of its body there if the cache held a slice of it. */
function manyCallers() {
  const padding = " ".repeat(5_000_000);
  const ends = times(80, (index) => {
    const types = { [`ARatherLongName${index}`]: record({ a: "Dictionary<string, int32>?" }) };
    return endOf("convert", JSON.stringify({ type: Object.keys(types)[0], types, value: {} }) + padding);
  });
  return [...new Set(ends)].join();
}

const all = {
  ...Object.fromEntries(Object.entries(requests).map(([title, make]) => [title, () => endOf(...bodyOf(make()))])),
  "80 callers with large bodies": manyCallers,
};
const asked = process.argv.slice(2);
for (const title of asked.length > 0 ? asked : Object.keys(all)) console.log(`${title}: ${all[title]()}`);
