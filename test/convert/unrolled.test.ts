import fc from "fast-check";
import { expect, test } from "vitest";
import { newRun } from "../../src/convert/reader.ts";
import { assemble, gather, readFields } from "../../src/convert/records/fields.ts";
import { planRecord } from "../../src/convert/records/plan.ts";
import { unrolledReader } from "../../src/convert/records/unrolled.ts";
import { scopeOf } from "../../src/convert/scope.ts";
import { compile } from "../../src/index.ts";

function planOf(fields: object, options = {}) {
  const scope = scopeOf({ types: { Row: { fields } }, options });
  return planRecord(scope.compiler, scope.typeNamed("Row") as any, scope.options);
}

test("the generated reader gives what the plain one does, or leaves the record to it", () => {
  const names = ["id", "Unit Price", '"]; throw 1; //', "`", "é"];
  const field = fc.constantFrom("int32", "int64?", "decimal(5,2)", "string?", "date", "any", "int32[]", "Row?", {
    type: "bool",
    default: true,
  });
  const cell = fc.constantFrom(
    "1",
    1,
    "1.50",
    "",
    null,
    undefined,
    "x",
    "true",
    "2024-03-14",
    ["1", "x"],
    [],
    {},
    { id: "2" },
  );
  const records = fc.array(
    fc.dictionary(fc.constantFrom(...names, ...names, "ID", "other"), cell, { noNullPrototype: true }),
    { minLength: 30 },
  );
  const options = fc.constantFrom(
    {},
    { missing: "default" },
    { unknownFields: "keep" },
    { strict: true },
    { nulls: ["1"] },
  );
  let taken = 0;
  const property = fc.property(fc.tuple(...names.map(() => field)), options, records, (types, given, inputs) => {
    const plan = planOf(Object.fromEntries(names.map((name, index) => [name, types[index]])), given);
    const read = unrolledReader(plan)!;
    for (const input of inputs) {
      const fast = read(input, newRun());
      if (fast === undefined) continue;
      const [{ given: cells, unknownKeys }, run] = [gather(plan, input), newRun()];
      expect(fast).toStrictEqual(assemble(plan, readFields(plan, cells, run), unknownKeys, run));
      taken++;
    }
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
  expect(taken).toBeGreaterThan(1000);
});

test.each(["__proto__", "constructor", "2024"])("a record with the field %s is never generated", (name) => {
  expect(unrolledReader(planOf({ [name]: "int32?" }))).toBeUndefined();
});

test("a converter gives the same answers once it has warmed up, also for a value that holds itself", () => {
  const convert = compile("Node", { types: { Node: { fields: { id: "int32", next: "Node?" } } } });
  const loop: any = { id: 1 };
  loop.next = loop;
  const inputs = [
    { id: "1", next: { id: "x" } },
    { ID: 2 },
    loop,
    new (class {
      id = 3;
    })(),
    [],
    "{}",
  ];
  const cold = inputs.map((input) => convert(input));
  for (let count = 0; count < 500; count++) convert({ id: count, next: null });
  expect(inputs.map((input) => convert(input))).toEqual(cold);
});
