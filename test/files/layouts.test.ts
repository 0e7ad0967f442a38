import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cleaned } from "./cleaned.ts";

const read = (name: string) => readFileSync(new URL(`layouts/${name}`, import.meta.url));
const ROUTINE = ["encoding", "renamed-column", "sheet", "nulls"];

test.each(JSON.parse(String(read("facts.json"))).map((facts) => [facts.file, facts]))("%s", async (file, facts) => {
  const { rows, names, types, warnings, rejects, report } = await cleaned(read(file), { schema: facts.schema });
  // Where a file has two fair readings, a warning is all that is asked.
  if (facts.orTold && warnings.some((code) => !ROUTINE.includes(code))) return expect(rejects).toEqual([]);

  const cellsOf = (name: string) => rows.map((row) => row[name]);
  const sumOf = (name: string) =>
    Number(
      cellsOf(name)
        .reduce((sum, cell) => sum + Number(cell), 0)
        .toFixed(6),
    );
  const found = {
    file,
    rows: rows.length,
    names,
    types: types.map((type) => type.replace("?", "")),
    sums: Object.fromEntries(names.map((name) => [name, sumOf(name)])),
    totals: facts.totals?.filter((total) => names.map(sumOf).includes(total)),
    values: Object.fromEntries(names.map((name) => [name, cellsOf(name)])),
    warning: warnings.find((code) => code === facts.warning),
    warns: report.warnings.map(({ column }) => column),
  };
  const { schema, orTold, ...expected } = facts;
  expect(found).toMatchObject(expected);
  expect(rejects).toEqual([]);
});
