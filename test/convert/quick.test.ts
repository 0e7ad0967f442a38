import fc from "fast-check";
import { expect, test } from "vitest";
import { generalReader } from "../../src/convert/compiler.ts";
import { quickReader } from "../../src/convert/quick.ts";
import { newRun } from "../../src/convert/reader.ts";
import { scopeOf } from "../../src/convert/scope.ts";
import { normalized } from "../../src/convert/settings.ts";
import { trials, types } from "./near-misses.ts";

test("whatever a shortcut takes, the grammar takes too, and gives the same value", () => {
  const { compiler, typeNamed } = scopeOf({ types });
  const taken = new Set<string>();
  const property = fc.property(trials, ({ type: name, settings: given, cells }) => {
    const [type, settings] = [typeNamed(name), normalized(given)];
    const [quick, read] = [quickReader(type, settings), generalReader(compiler, type, settings)];
    for (const input of [...cells, ...cells.map(Number), true, false, null, -0]) {
      const value = quick?.(input);
      if (value === undefined) continue;
      expect({ input, value }).toEqual({ input, value: read(input, newRun()) });
      taken.add(name);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1500, endOnFailure: true });
  expect([...taken]).toEqual(
    expect.arrayContaining([
      "int32",
      "int64",
      "float64",
      "decimal(12,2)",
      "date",
      "timestamp",
      "guid",
      "bool",
      "Status",
      "string?",
    ]),
  );
});

test("the shortcut for int64 is exact where its pieces meet, and takes nothing out of range", () => {
  const quick = quickReader(scopeOf().typeNamed("int64"), normalized({}))!;
  const around = (middle: bigint) => [middle - 1n, middle, middle + 1n].flatMap((value) => [value, -value]);
  for (const value of [10n ** 9n, 2n ** 32n, 10n ** 18n, 9_223_372_035_999_999_998n].flatMap(around))
    expect(quick(String(value))).toBe(value);
  for (const value of [2n ** 63n + 2n, 10n ** 19n, 2n ** 64n].flatMap(around))
    expect(quick(String(value))).toBeUndefined();
});
