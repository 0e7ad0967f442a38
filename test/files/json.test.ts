import { describe, expect, test } from "vitest";
import { cleaned, inChunks, schemaOf } from "./cleaned.ts";

const ROWS = [
  { id: 1, name: "a]" },
  { id: 2, name: 'b"}' },
];
const [FIRST, SECOND] = ROWS.map((row) => JSON.stringify(row));

describe("the layout of JSON is found", () => {
  test.each([
    ["lines", `${FIRST}\r\n\r\n${SECOND}`, []],
    ["an array", JSON.stringify(ROWS), []],
    ["an indented array", JSON.stringify(ROWS, null, 2), []],
    ["indented objects", ROWS.map((row) => JSON.stringify(row, null, 2)).join("\n"), []],
    ["objects with nothing between them", FIRST + SECOND, []],
    ["lines that end in commas", `${FIRST},\n${SECOND},\n`, []],
    ["arrays under a header", JSON.stringify([["id", "name"], ...ROWS.map(Object.values)]), []],
    ["lines with a comment", `// exported today\n${FIRST}\n${SECOND}\n`, [1]],
    [
      "an array in a chat reply",
      `Here you are:\n\`\`\`json\n[\n${FIRST},\n${SECOND}\n]\n\`\`\`\nMore, or less?\n`,
      [1, 2, 7, 8],
    ],
    ["lines in a chat reply", `Here you are:\n\`\`\`\n${FIRST}\n${SECOND}\n\`\`\`\nEnjoy!`, [1, 2, 5, 6]],
  ])("%s", async (_, text, skipped) => {
    expect(await cleaned(text)).toMatchObject({ rows: ROWS, skipped, rejects: [], warnings: [] });
  });

  test("a header in brackets is CSV", async () => {
    expect((await cleaned("[id],[name]\n1,a\n")).names).toEqual(["[id]", "[name]"]);
  });
});

describe("a bad row costs only itself", () => {
  test.each([
    ["in lines", `${FIRST}\n{oops\n${SECOND}\n`],
    ["no object", `${FIRST}\n7\n${SECOND}\n`],
    ["a repeated key", `${FIRST}\n{"id":1,"id":2,"name":""}\n${SECOND}\n`],
    ["an unclosed object in an array", `[${FIRST},\n{"id":5,\n${SECOND}]`],
    ["an unclosed quote in an array", `[${FIRST},\n{"name":"x},\n${SECOND}]`],
  ])("%s", async (_, text) => {
    expect(await cleaned(text)).toMatchObject({ rows: ROWS, rejects: [{ line: 2 }] });
  });

  test("an array that is cut short does not look complete", async () => {
    expect(await cleaned(`[${FIRST},${SECOND}`)).toMatchObject({
      rows: ROWS,
      rejects: [{ issues: [{ code: "shape" }] }],
    });
  });
});

test("numbers do not pass through a double", async () => {
  const text = '{"id":9007199254740993,"sum":0.10000000000000000001}\n';
  const rows = [{ id: "9007199254740993", sum: "0.10000000000000000001" }];
  expect((await cleaned(text)).rows).toEqual(rows);
  expect((await cleaned(text, { schema: schemaOf({ id: "int64", sum: "decimal" }) })).rows).toEqual(rows);
});

test("keys may come and go, and hold lists", async () => {
  const { rows, types } = await cleaned('{"a":1}\n{"b":[1,{"c":2}],"a":2}\n{}\n');
  expect(types).toEqual(["int32?", "any"]);
  expect(rows).toEqual([
    { a: 1, b: null },
    { a: 2, b: [1, { c: 2 }] },
    { a: null, b: null },
  ]);
});

test("a long array on one line is streamed", async () => {
  const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, name: `é${id}` }));
  expect((await cleaned(inChunks(Buffer.from(JSON.stringify(rows)), 4099))).rows).toEqual(rows);
});
