import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { clean } from "../../src/files/index.ts";
import { convert, type Definitions, dispatch, orThrow } from "../../src/index.ts";
import {
  contracts,
  type Message,
  messagesFile,
  model,
  options,
  parseLines,
  rewritten,
  type Trip,
  tripsFile,
} from "./round-trip/recording.ts";

const trips = parseLines<Trip>(readFileSync(tripsFile, "utf8"));
const messages = parseLines<Message>(gunzipSync(readFileSync(messagesFile)).toString());

/** The cleaned rows of a file, as one JSON list. */
async function cleaned(text: string, type: string, types: Definitions): Promise<string> {
  const chunks: Buffer[] = [];
  const rows = new Writable({
    write(chunk, _, done) {
      chunks.push(Buffer.from(chunk));
      done();
    },
  });
  const { causes } = await clean(Buffer.from(text), { schema: { version: 1, type, types }, options, rows });
  expect(causes).toEqual([]);
  return `[${Buffer.concat(chunks).toString().trimEnd().replaceAll("\n", ",")}]`;
}

test("the classes are defined with no warning, and the recordings are whole", () => {
  expect([...model.warnings, ...contracts.warnings]).toEqual([]);
  expect(trips.length).toBeGreaterThanOrEqual(39);
  expect(messages.flatMap(({ texts }) => Object.keys(texts)).length).toBeGreaterThanOrEqual(93);
});

describe.each(trips)("System.Text.Json: $name", ({ type, first, preserved, web, ours, second }) => {
  test("Castiron writes the text that .NET read back unchanged", () => {
    expect(rewritten(first, type)).toBe(ours);
    expect(second).toBe(first);
  });

  test("preserved references and the web defaults give the same text", () => {
    expect(rewritten(preserved, type)).toBe(ours);
    expect(rewritten(web, type)).toBe(ours);
  });

  // A list is not a row.
  if (first.startsWith("{"))
    test("a cleaned file has the same text", async () => {
      for (const line of [first, preserved])
        expect(await cleaned(`${line}\n${line}\n`, type, model.value)).toBe(`[${ours},${ours}]`);
    });
});

describe.each(messages)("other serializers: $name", ({ type, plain, texts }) => {
  const types = contracts.value;
  const rowType = /^List<(.*)>$/.exec(type)?.[1];

  test.each(Object.entries(texts))("%s", async (serializer, text) => {
    const expected = rewritten(plain, type, types);
    expect(rewritten(text, type, types)).toBe(expected);
    if (rowType) expect(await cleaned(text, rowType, types)).toBe(expected);
    else if (/All|types/.test(serializer) || text.startsWith("<")) {
      const value = orThrow(convert(plain, type, { types, options })) as object;
      expect(dispatch(text, { [type]: "handler" }, { types, options })).toMatchObject({ handler: "handler", value });
    }
  });
});
