import { expect, test } from "vitest";
import { operations } from "../../src/operations/table.ts";
import { folderWith } from "./castiron.ts";

test.each(operations.filter(({ name }) => name !== "clean" && name !== "define"))(
  "the example in $name --help works",
  ({ name, example }) => {
    const { status, stdout } = folderWith().run(`eval "$(castiron ${name} --help | tail -n 1)"`);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject(example.answer);
  },
);

test.each([
  ["castiron parse decimal -1,5 --culture de-DE", 0, { value: "-1.5" }],
  ["castiron parse string -- --help", 0, { value: "--help" }],
  ["castiron convert int64 9007199254740993", 0, { value: "9007199254740993" }],
  ["castiron enum Level 9 --types types.json", 0, { value: "High" }],
  ["printf '1\\r\\nx\\r\\n' | castiron parse int -", 1, { results: [{ value: 1 }, { ok: false }] }],
])("%s", (command, status, answer) => {
  const result = folderWith({ "types.json": '{"Level":{"enum":{"High":9}}}' }).run(command);
  expect([result.status, JSON.parse(result.stdout)]).toMatchObject([status, answer]);
});

test.each([
  ["parse itn 1", "itn"],
  ["parse int 1 --cultur de-DE", "--culture"],
  ["parse int 1 --url 127.0.0.1:3000", "--url takes an address"],
])("castiron %s cannot run", (words, reason) => {
  expect(folderWith().run(`castiron ${words}`)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(reason),
  });
});

test("define prints the types of a folder, and its warnings apart", () => {
  const folder = folderWith({ "A.cs": "public record A(B B,\n C C);", "B.cs": "public enum B { X }" });
  const { status, stdout, stderr } = folder.run("mkdir obj; cp B.cs obj; castiron define . --to typescript");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^A\.cs:2: C in A\.C is any[^\n]*\n$/)]);
  expect(stdout).toMatch(/^export const types = \{.*"B": "B".*\} as const;\n$/s);
});
