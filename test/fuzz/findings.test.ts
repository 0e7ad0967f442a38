// What long runs of the fuzzer have found, each cut down to its cause.
import { expect, test } from "vitest";
import { cleaned } from "../files/cleaned.ts";

test.each([{}, { file: { headerLine: 1 } }])(
  "a header with a quote out of place is refused, and not dropped (%j)",
  async (request) => {
    await expect(cleaned('"tag":"a":"1,234"\n', request)).rejects.toThrow(/line 1 seems to be the header/);
  },
);

test("JSON rows that start in the middle of one are still JSON", async () => {
  const { rows, rejects } = await cleaned('"tag":"a","n":1},\n{"tag":"b","n":2},\n{"tag":"c","n":3}');
  expect([rows.at(-1), rejects[0].line]).toEqual([{ tag: "c", n: 3 }, 1]);
});

test("a row that repeats a key is rejected, even where no other row has that key", async () => {
  expect(await cleaned('{"n":1}\n{"n":2,"tag":"a","tag":"b"}\n')).toMatchObject({
    rows: [{ n: 1, tag: null }],
    rejects: [{ line: 2, issues: [{ code: "duplicate" }] }],
  });
});
