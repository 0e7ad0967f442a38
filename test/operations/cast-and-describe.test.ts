import { expect } from "vitest";
import { cases, fails, gives, refuses } from "./ask.ts";

const types = {
  Animal: { abstract: true },
  IPet: { abstract: true },
  Dog: { extends: ["Animal", "IPet"], fields: { age: "int32" } },
  Puppy: { extends: "Dog" },
  Wolf: { extends: "Animal" },
  Level: { enum: ["Low"] },
  Degree: { wraps: "float64" },
  "Box<T>": { fields: { item: "T" } },
  "Source<out T : Animal>": { fields: { item: "T" } },
  "Sink<in T>": { abstract: true },
};
const dog = { $type: "Dog", age: 1 };

cases("cast", { types }, [
  [{ action: "is", type: "IPet", value: dog }, gives(true)],
  [{ action: "is", type: "Puppy", value: dog }, gives(false)],
  [{ action: "is", type: "any", value: null }, gives(false)],
  [{ action: "is", type: "int32", value: "4" }, gives(false)],
  [{ action: "is", type: "int64", value: 3_000_000_000 }, gives(true)],
  [{ action: "is", type: "Level", from: "Level", value: "Low" }, gives(true)],
  [{ action: "is", type: "float64", from: "Degree", value: 1 }, gives(false)],
  [{ action: "is", type: "IEnumerable<Animal>", from: "List<Dog>", value: [] }, gives(true)],
  [{ action: "is", type: "Source<Animal>", value: { $type: "Source<Dog>", item: { age: 1 } } }, gives(true)],
  [{ action: "is", type: "Dog", value: { $type: "Cat" } }, fails("unknown-type", "$type")],
  [{ action: "as", type: "Wolf", value: dog }, gives(null)],
  [{ action: "as", type: "Dog", value: dog }, gives(dog)],
  [{ action: "as", type: "Animal", from: "Dog", value: { age: 1 } }, gives(dog)],
  [{ action: "as", type: "Animal[]", from: "Dog[]", value: [{ age: 1 }] }, gives([dog])],
  [{ action: "as", type: "decimal", from: "decimal", value: "1.234", options: { culture: "de-DE" } }, gives("1.234")],
  [{ action: "cast", type: "Wolf", from: "Animal", value: dog }, fails("not-assignable")],
  [{ action: "cast", type: "int64", value: 4 }, fails("not-assignable")],
  [{ action: "cast", type: "int32?", value: 4 }, gives(4)],
  [{ action: "cast", type: "int32", value: null }, fails("not-assignable")],
  [{ action: "cast", type: "Dog", value: null }, gives(null)],
  [{ action: "cast", type: "string", value: "NA" }, gives("NA")],
  [{ action: "cast", type: "int32", from: "int32", value: 2.5, options: { rounding: "floor" } }, fails("precision")],
  [{ action: "cast", type: "any", value: 3_000_000_000 }, gives(3_000_000_000)],
  ['{"action":"is","type":"string","value":1e400}', gives(false)],
  [{ action: "ofType", type: "IPet", value: [dog, { $type: "Wolf" }, 1, null] }, gives([dog])],
  [{ action: "ofType", type: "int32", from: "int32?[]", value: [1, null] }, gives([1])],
  [{ action: "ofType", type: "Dog", value: [{ $type: "Dog" }] }, fails("missing", 0, "age")],
  [{ action: "ofType", type: "Dog", value: dog }, fails("no-conversion")],
  [{ type: "Dog", value: dog }, refuses("action", "required")],
]);

const tells = (facts) => ({ ok: true, value: expect.objectContaining(facts) });

cases("describe", { types }, [
  [{ type: "System.Nullable`1[[System.Int32, mscorlib]]" }, tells({ name: "int32?", kind: "scalar", nullable: true })],
  [{ type: "IDictionary<String,long?>" }, tells({ arguments: ["string", "int64?"], element: "int64?" })],
  [{ type: "Zoo.Puppy, Zoo" }, tells({ name: "Puppy", kind: "record", bases: ["Dog", "Animal", "IPet"] })],
  [{ type: "Box<Box<int>>" }, tells({ name: "Box<Box<int32>>", arguments: ["Box<int32>"] })],
  ...[
    ["Puppy", "IPet", true, "implicit"],
    ["Animal", "Dog", false, "explicit"],
    ["Wolf", "Dog", false, "none"],
    ["int", "System.Int32", true, "identity"],
    ["int32", "int64", false, "implicit"],
    ["float64", "Degree", false, "implicit"],
    ["List<Dog>", "IEnumerable<Animal>", true, "implicit"],
    ["Source<Dog>", "Source<Animal>", true, "implicit"],
    ["Sink<Animal>", "Sink<Dog>", true, "implicit"],
    ["Box<Dog>", "Box<Animal>", false, "none"],
  ].map(([from, type, assignable, conversion]) => [{ type, from }, tells({ assignable, conversion })]),
  [{ type: "Source<string>" }, refuses("type", "does not meet T : Animal")],
  [{ type: "Box" }, refuses("type", "takes 1 type argument")],
  [{ type: "Dog", from: "Dgo" }, refuses("from", 'did you mean "Dog"')],
]);
