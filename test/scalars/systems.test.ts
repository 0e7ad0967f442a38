// Runs the table in docs/formats.md of what other systems print.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cleaned, schemaOf } from "../files/cleaned.ts";
import { read } from "./support.ts";

const section = readFileSync("docs/formats.md", "utf8").split("## What other systems print")[1]!.split("\n## ")[0]!;
const rows = section
  .split("\n")
  .filter((line) => line.startsWith("|"))
  .slice(2)
  .map((line) => line.split("|").map((cell) => cell.trim().replace(/^`|`$/g, "")))
  .map(([, , text, type, needs, value]) => {
    const [name, given] = needs!.split(": ");
    const options = name ? { [name]: name === "moreNulls" ? [given] : given } : {};
    return { text: text!, type: type!, options, value: value === "null" ? null : value };
  });

test("the table is there", () => expect(rows.length).toBeGreaterThan(40));

test.each(rows)("$text is $value, alone and all down a column", async ({ text, type, options, value }) => {
  expect(read(text, type, options)).toBe(value);
  const file = `id\tcell\n${`1\t${text}\n`.repeat(3)}`;
  const { rows } = await cleaned(file, { schema: schemaOf({ id: "int32", cell: type }, { options }) });
  expect(rows.map(({ cell }) => cell)).toEqual([value, value, value]);
});

test.each(
  rows.filter(
    ({ text, type, options }) =>
      /^(?:date|timestamp)/.test(type) && /\W|[A-Z]/.test(text) && !options.moreNulls && text !== "NaT",
  ),
)("$text is inferred as $type", async ({ text, type, options, value }) => {
  const { types, rows } = await cleaned(`id\tcell\n1\t${text}\n`, { options });
  expect([types[1], rows[0].cell]).toEqual([type, value]);
});
