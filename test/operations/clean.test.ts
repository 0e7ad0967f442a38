import { describe, expect, test } from "vitest";
import { cleanOperation } from "../../src/operations/clean.ts";
import { schemaOf } from "../files/cleaned.ts";

const answer = async (request) => JSON.parse(await cleanOperation.answer(request));
const upload = (body, more = {}) =>
  cleanOperation.requestFrom({ bytes: Buffer.from(body), query: "", contentType: "text/csv", wasText: false, ...more });

test("the answer has the rows, the rejects and the report", async () => {
  const schema = schemaOf({ n: "int32?" });
  expect(await answer({ text: "n\n1\nI\nNA\n", schema })).toEqual({
    ok: true,
    value: [{ n: 1 }, { n: null }],
    rejects: [
      { line: 3, raw: "I", issues: [{ code: "syntax", path: ["n"], message: expect.any(String), input: "I" }] },
    ],
    report: {
      version: 1,
      read: 3,
      cleaned: 2,
      rejected: 1,
      skipped: [],
      warnings: [],
      file: { format: "csv", encoding: "utf-8", delimiter: ",", quote: '"', escape: "double", headerLine: 1 },
      columns: [{ name: "n", type: "int32?", nulls: 1, rejected: 1 }],
      causes: [{ code: "syntax", column: "n", count: 1, examples: [{ line: 3, message: expect.any(String) }] }],
      schema,
    },
  });
});

test("base64 is decoded by the schema's encoding, and text is not decoded again", async () => {
  const schema = schemaOf({ name: "string" }, { file: { encoding: "windows-1252" } });
  const text = "name\nZoë\n";
  for (const request of [{ text }, { base64: Buffer.from(text, "latin1").toString("base64") }])
    expect((await answer({ ...request, schema })).value).toEqual([{ name: "Zoë" }]);
});

test.each([
  [{}, "as text or as base64"],
  [{ text: "a", base64: "YQ==" }, "only one"],
  [{ base64: "!" }, "base64"],
  [{ text: "a", asText: true, schema: schemaOf({ a: "int32" }) }, "not both"],
  [{ text: "a", schema: { version: 2, type: "int32" } }, "version"],
  [{ text: "a", file: { delimeter: ";" } }, "delimiter"],
  [{ text: `${"n".repeat(1000)}\n${"1\n".repeat(7000)}` }, "answerBytes"],
])("a wrong request is refused: %#", async (request, reason) => {
  await expect(answer(request)).rejects.toThrow(reason);
});

describe("a file as the body", () => {
  test("takes its options from the query", async () => {
    const request = upload("day:n\n03/04/2021:x\n", { query: "dateOrder=mdy&delimiter=%3A&nulls=x" });
    expect((await answer(request)).value).toEqual([{ day: "2021-03-04", n: null }]);
  });

  test("may be JSON, which is told from a request", async () => {
    const contentType = "application/json";
    expect(upload('{"text":"a\\n1"}', { contentType })).toBeUndefined();
    for (const body of ['[{"a":1},{"a":2}]', '{"a":1}\n{"a":2}\n'])
      expect((await answer(upload(body, { contentType }))).value).toEqual([{ a: 1 }, { a: 2 }]);
  });

  test("is refused if it lost bytes on the way, or is a form", () => {
    expect(() => upload("name\nZo\ufffd\n", { wasText: true })).toThrow("application/octet-stream");
    expect(() => upload("--x", { contentType: "multipart/form-data" })).toThrow("not a form");
  });
});
