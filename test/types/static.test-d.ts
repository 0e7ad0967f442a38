// Checked by the compiler, from static.test.ts. Nothing here is run.

import type { StandardSchemaV1 } from "@standard-schema/spec";
import { expectTypeOf } from "vitest";
import { readRows } from "../../src/files/index.ts";
import {
  bind,
  cast,
  compile,
  convert,
  createDispatcher,
  createRegistry,
  type Definitions,
  defaultOf,
  describe,
  enumOf,
  format,
  get,
  orThrow,
  parse,
  type ValueOf,
} from "../../src/index.ts";
import fromFile from "./definitions.json" with { type: "json" };

// Type strings
expectTypeOf<ValueOf<"List<int32?>">>().toEqualTypeOf<(number | null)[]>();
expectTypeOf<ValueOf<"long[][]?">>().toEqualTypeOf<bigint[][] | null>();
expectTypeOf<ValueOf<" System.Boolean ">>().toEqualTypeOf<boolean>();
expectTypeOf<ValueOf<"Nullable<DateTime>">>().toEqualTypeOf<string | null>();
expectTypeOf<ValueOf<"List< int ? >">>().toEqualTypeOf<(number | null)[]>();
expectTypeOf<ValueOf<"Dictionary<decimal(9,2), List<decimal(9, 2)?>>">>().toEqualTypeOf<
  Record<string, (string | null)[]>
>();
expectTypeOf<ValueOf<"Dictionary<string, Dictionary<int, bool>>">>().toEqualTypeOf<
  Record<string, Record<string, boolean>>
>();
expectTypeOf<ValueOf<"System.Collections.Generic.HashSet<Guid>">>().toEqualTypeOf<string[]>();
expectTypeOf<ValueOf<"int32" | "bool">>().toEqualTypeOf<number | boolean>();
expectTypeOf<ValueOf<"any">>().toBeUnknown();
expectTypeOf<ValueOf<"Unheard">>().toBeUnknown();
expectTypeOf<ValueOf<string>>().toBeUnknown();

// Definitions
const types = {
  Status: { enum: ["Open", "Closed"] },
  Level: { enum: { Low: 1, High: { number: 9 } } },
  Fruit: { enum: ["Apples", "Pears"], flags: true },
  Entity: { abstract: true, fields: { id: "int64", note: "string?" } },
  Stamped: { abstract: true, fields: { at: "timestamp" } },
  Order: { extends: ["Entity", "Stamped"], fields: { status: { type: "Status", default: "Open" }, note: "string" } },
  Refund: { extends: "Entity", fields: { amount: { type: "decimal", options: { rounding: "floor" } } } },
  "Page<out T : Entity>": { fields: { items: "IReadOnlyList<T>" } },
  "Pair<A, B>": { fields: { first: "A", second: "B?" } },
  Orders: { extends: "Page<Order>", fields: { total: "int" } },
  Tree: { fields: { label: "string", children: "Tree[]", next: "Tree?" } },
  "Link<T>": { fields: { item: "T", next: "Link<T>?" } },
  Degree: { wraps: "float64" },
  Nest: { wraps: "List<Nest>" },
  "Shop.Item": { fields: { sku: "string" } },
} as const;

type Of<Type extends string> = ValueOf<Type, typeof types>;
type Order = { id: bigint; note: string; at: string; status: "Open" | "Closed" };

expectTypeOf<Of<"Status?">>().toEqualTypeOf<"Open" | "Closed" | null>();
expectTypeOf<Of<"Level">>().toEqualTypeOf<"Low" | "High">();
expectTypeOf<Of<"Fruit">>().toEqualTypeOf<string>();
expectTypeOf<Of<"Degree[]">>().toEqualTypeOf<number[]>();
expectTypeOf<Of<"Nest">[0][0]>().toBeArray();
expectTypeOf<Of<"Order">>().toEqualTypeOf<Order>();
expectTypeOf<Of<"Stamped">["$type"]>().toEqualTypeOf<"Order">();
expectTypeOf<Of<"Page<Order>">>().toEqualTypeOf<{ items: Order[] }>();
expectTypeOf<Of<"Orders">>().toEqualTypeOf<{ items: Order[]; total: number }>();
expectTypeOf<Of<"Pair<int, Pair<bool, long>>">>().toEqualTypeOf<{
  first: number;
  second: { first: boolean; second: bigint | null } | null;
}>();
expectTypeOf<NonNullable<Of<"Tree">["children"][0]["next"]>["label"]>().toEqualTypeOf<string>();
expectTypeOf<NonNullable<Of<"Link<long>">["next"]>["item"]>().toEqualTypeOf<bigint>();
expectTypeOf<Of<"Shop.Item">>().toEqualTypeOf<{ sku: string }>();
expectTypeOf<Of<"Item">>().toEqualTypeOf<{ sku: string }>();

// Functions
expectTypeOf(orThrow(parse("1", "int64"))).toEqualTypeOf<bigint>();
expectTypeOf(orThrow(convert({}, "Order[]", { types }))).toEqualTypeOf<Order[]>();
expectTypeOf(orThrow(convert({}, "P", { types: { P: { fields: { x: "int?" } } } }))).toEqualTypeOf<{
  x: number | null;
}>();
expectTypeOf(orThrow(get("a=1", "a", "int32[]"))).toEqualTypeOf<number[]>();
expectTypeOf(orThrow(bind("", "Order", { types }))).toEqualTypeOf<Order>();
expectTypeOf(orThrow(enumOf(1, "Level", { types }))).toEqualTypeOf<"Low" | "High">();
expectTypeOf(orThrow(format(1, "int32"))).toEqualTypeOf<string>();
expectTypeOf(orThrow(format(1, "int32?"))).toEqualTypeOf<string | null>();
expectTypeOf(orThrow(format(1, "Nullable<int>"))).toEqualTypeOf<string | null>();
expectTypeOf(orThrow(cast(1, "Order", { types, action: "is" }))).toEqualTypeOf<boolean>();
expectTypeOf(orThrow(cast(1, "Order", { types, action: "as" }))).toEqualTypeOf<Order | null>();
expectTypeOf(orThrow(cast(1, "int32?", { action: "ofType" }))).toEqualTypeOf<number[]>();
expectTypeOf(orThrow(defaultOf("int32"))).toEqualTypeOf<number>();
expectTypeOf(orThrow(defaultOf("string"))).toEqualTypeOf<string | null>();
expectTypeOf(orThrow(defaultOf("Order", { types, action: "create" }))).toEqualTypeOf<Order>();
expectTypeOf(orThrow(defaultOf("Order", { types, action: "omit" }))).toEqualTypeOf<Partial<Order>>();
expectTypeOf(describe("Order", { types }).value.name).toEqualTypeOf<string>();

const readOrder = compile("Order", { types });
expectTypeOf<StandardSchemaV1.InferOutput<typeof readOrder>>().toEqualTypeOf<Order>();

// Fallbacks
expectTypeOf(orThrow(parse("x", "int32", { fallback: 0 }))).toEqualTypeOf<number>();
expectTypeOf(orThrow(parse("x", "int64", { fallback: "7" }))).toEqualTypeOf<bigint>();
expectTypeOf(orThrow(parse("x", "int32", { fallback: null }))).toEqualTypeOf<number | null>();
expectTypeOf(orThrow(get("", "a", "Status", { types, fallback: "Open" }))).toEqualTypeOf<"Open" | "Closed">();

// Without `as const`, and from JSON, what cannot be known is unknown
const plain = {
  Status: { enum: ["Open"] },
  Fruit: { enum: { Apples: 1 }, flags: true },
  Base: { fields: { id: "int64" } },
  Row: { extends: ["Base"], fields: { n: { type: "int32", options: { rounding: "floor" } } } },
};
expectTypeOf(orThrow(convert(1, "Status", { types: plain }))).toEqualTypeOf<string>();
expectTypeOf(orThrow(convert(1, "Fruit", { types: plain }))).toEqualTypeOf<string>();
expectTypeOf(orThrow(convert(1, "Row", { types: plain })).n).toBeUnknown();
expectTypeOf(orThrow(convert(1, "Row", { types: plain })).id).toBeUnknown();
expectTypeOf(orThrow(convert(1, "Row", { types: fromFile }))).toEqualTypeOf<{ n: unknown }>();
expectTypeOf(orThrow(convert(1, "Row", { registry: createRegistry({ types: fromFile }) }))).toEqualTypeOf<{
  n: unknown;
}>();
expectTypeOf(orThrow(convert(1, "Row", { types: JSON.parse("{}") }))).toBeUnknown();
expectTypeOf(orThrow(convert(1, "Page<int>", { types: JSON.parse("{}") }))).toBeUnknown();
expectTypeOf(orThrow(convert(1, "int[]", { types: JSON.parse("{}") }))).toEqualTypeOf<number[]>();
expectTypeOf(orThrow(convert(1, "Row", { types: {} as Definitions }))).toBeUnknown();
describe("Row", { types: fromFile });

// @ts-expect-error: not a rounding
parse("1", "int32", { options: { rounding: "up" } });
// @ts-expect-error: an option outside `options`
parse("1", "int32", { culture: "de-DE" });
// @ts-expect-error: a field's type is a string
convert(1, "P", { types: { P: { fields: { x: 1 } } } });

// Registries
const registry = createRegistry({
  types: { Site: { fields: { home: "Url", mirrors: "Url[]?" } } },
  scalars: {
    Url: { parse: (text) => (URL.canParse(text) ? new URL(text) : undefined), format: (url: URL) => url.href },
  },
  conversions: [{ from: "Url", to: "int32", convert: (url: URL) => Number(url.port) }],
});
expectTypeOf(orThrow(parse("", "Url", { registry }))).toEqualTypeOf<URL>();
expectTypeOf(orThrow(convert({}, "Site", { registry }))).toEqualTypeOf<{ home: URL; mirrors: URL[] | null }>();
format(new URL("http://localhost"), "Url", { registry });

// Dispatchers
const dispatcher = createDispatcher(
  { types, otherwise: () => "none", interceptors: [(call, next) => `${call.type} ${next()}`] },
  {
    Order: (order) => {
      expectTypeOf(order).toEqualTypeOf<Order>();
      return String(order.id);
    },
    "Page<Refund>": (page) => page.items.map((refund) => refund.amount).join(),
  },
);
expectTypeOf(orThrow(dispatcher.dispatch({}))).toEqualTypeOf<string>();

const mixed = createDispatcher({ types }, { Order: (order) => order.id, Refund: async (refund) => refund.amount });
expectTypeOf(orThrow(mixed.dispatch({}))).toEqualTypeOf<bigint | Promise<string>>();

const ports = createDispatcher({ registry, otherwise: () => null }, { Site: (site) => site.home.port });
expectTypeOf(orThrow(ports.dispatch({}))).toEqualTypeOf<string | null>();

const timed = createDispatcher({ types, interceptors: [(_, next) => next()] }, { Order: (order) => order.id });
expectTypeOf(orThrow(timed.dispatch({}))).toEqualTypeOf<bigint>();

createDispatcher({ types: JSON.parse("{}") }, { Order: (order) => expectTypeOf(order).toBeUnknown() });
// @ts-expect-error: an order has no amount
createDispatcher({ types }, { Order: (order) => order.amount });

for await (const row of readRows("orders.csv", {
  schema: { version: 1, type: "Row", types: { Row: { fields: { id: "int64", note: "string?", tags: "bool[]" } } } },
})) {
  expectTypeOf(row).toEqualTypeOf<{ id: bigint; note: string | null; tags: boolean[] }>();
}
for await (const row of readRows("orders.csv")) expectTypeOf(row).toEqualTypeOf<Record<string, unknown>>();

// An abstract record is the union of its subtypes
const pets = {
  Pet: { abstract: true, fields: { name: "string" } },
  Furry: { abstract: true, extends: "Pet" },
  Dog: { extends: "Furry", fields: { bark: "int", friend: "Pet?" } },
  Puppy: { extends: "Dog" },
  Fish: { extends: "Pet", tag: "fish", fields: { fins: "long" } },
  Shape: { abstract: true, discriminator: "kind" },
  Circle: { extends: "Shape", tag: 1, fields: { r: "double" } },
  Lonely: { abstract: true, fields: { n: "int" } },
  Names: { extends: "List<string>" },
  "Id<T>": { wraps: "T" },
  Version: { enum: ["Old"] },
} as const;
type OfPets<Type extends string> = ValueOf<Type, typeof pets>;

const pet = orThrow(convert({}, "Pet", { types: pets }));
expectTypeOf(pet.$type).toEqualTypeOf<"Dog" | "Puppy" | "fish">();
expectTypeOf(pet.name).toEqualTypeOf<string>();
if (pet.$type === "Dog") expectTypeOf(pet.bark).toEqualTypeOf<number>();
if (pet.$type === "Dog" && pet.friend?.$type === "fish") expectTypeOf(pet.friend.fins).toEqualTypeOf<bigint>();
expectTypeOf<OfPets<"Shape">>().toEqualTypeOf<{ kind: 1; r: number }>();
expectTypeOf<OfPets<"Lonely">>().toEqualTypeOf<{ $type?: string; n: number }>();

// More of .NET's types
expectTypeOf<OfPets<"Names">>().toEqualTypeOf<string[]>();
expectTypeOf<OfPets<"Id<long>">>().toEqualTypeOf<bigint>();
expectTypeOf<OfPets<"Version">>().toEqualTypeOf<"Old">();
expectTypeOf<ValueOf<"ImmutableArray<Version>">>().toEqualTypeOf<string[]>();
expectTypeOf<ValueOf<"(Half, Int128?)">>().toEqualTypeOf<{ Item1: number; Item2: bigint | null }>();
expectTypeOf<ValueOf<"KeyValuePair<uuid, boolean>">>().toEqualTypeOf<{ Key: string; Value: boolean }>();
