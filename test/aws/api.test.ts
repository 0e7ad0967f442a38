import { describe, expect, test, vi } from "vitest";
import { apiHandler } from "../../src/aws/api.ts";
import { cleanOperation } from "../../src/operations/clean.ts";
import { convertOperation } from "../../src/operations/convert.ts";
import { httpEvent } from "./http.ts";

const convert = apiHandler(convertOperation);
const clean = apiHandler(cleanOperation);
const post = async (handler: typeof convert, ...request: Parameters<typeof httpEvent>) =>
  (await handler(httpEvent(...request))) as any;

describe("over HTTP", () => {
  test("numbers keep every digit, whether the body comes as text or as base64", async () => {
    const body = '{"type":"any[]","value":[9007199254740993,1.50,"é"]}';
    for (const given of [body, Buffer.from(body)])
      expect((await post(convert, given)).body).toBe('{"ok":true,"value":[9007199254740993,1.50,"é"]}');
  });

  test.each([
    ['{"type":', "body", /not valid JSON/],
    ["", "body", /not valid JSON/],
    [Buffer.from('{"type":"string","value":"\xe9"}', "latin1"), "body", /UTF-8/],
    ['{"type":"itn32","value":1}', "type", /did you mean "int32"/],
    ['{"type":"int32","value":1,"options":{"cultur":"de"}}', "options.cultur", /did you mean "culture"/],
    ['{"type":"int32"}', "value", /required/],
  ])("%s gets a problem document that names %s", async (body, member, detail) => {
    const response = await post(convert, body);
    expect(response).toMatchObject({ statusCode: 400, headers: { "content-type": "application/problem+json" } });
    expect(JSON.parse(response.body)).toMatchObject({ status: 400, member, detail: expect.stringMatching(detail) });
  });

  test("an answer that fits only until Lambda escapes it is a 413 that points to the bucket", async () => {
    const response = await post(clean, `a\n${`x${"\\".repeat(1000)}\n`.repeat(2000)}`, { contentType: "text/csv" });
    expect(JSON.parse(response.body)).toMatchObject({
      status: 413,
      limit: "answerBytes",
      detail: expect.stringContaining("incoming/<dataset>/"),
    });
  });
});

describe("by direct invocation", () => {
  test("the answer is one that the runtime can print", async () => {
    expect(await convert({ type: "int64", values: [4, "x"] })).toMatchObject({
      results: [{ ok: true, value: "4" }, { ok: false }],
    });
    expect(await convert({ type: "float64", value: "NaN" })).toEqual({ ok: true, value: "NaN" });
  });

  test("a number that a double may have changed is refused on the way in, and becomes text on the way out", async () => {
    expect(await convert({ type: "int64", value: 2 ** 53 + 2 })).toMatchObject({ issues: [{ code: "precision" }] });
    expect(
      await convert({ type: "any[]", value: '[9007199254740993, 0.30000000000000004, "9007199254740993\\""]' }),
    ).toEqual({
      ok: true,
      value: ["9007199254740993", 0.30000000000000004, '9007199254740993"'],
    });
  });

  test("a wrong request throws a named error with no stack", async () => {
    const error: any = await convert({ type: "Nope", value: 1 }).catch((thrown) => thrown);
    expect(error.name).toBe("RequestError");
    expect(error.stack).toBe(`RequestError: ${error.message}`);
    await expect(convert({ type: "int32", values: Array(100_001).fill(1) })).rejects.toMatchObject({
      name: "LimitError",
    });
  });
});

test("a fault of our own shows the caller no stack, and the log no user's text", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const broken = apiHandler({
    ...convertOperation,
    answer: () => Promise.reject(new TypeError("secret\n    at secret")),
  });
  const response = await post(broken, "{}");
  const thrown: any = await broken({}).catch((error) => error);
  expect([response.statusCode, thrown.name]).toEqual([500, "InternalError"]);
  expect(response.body + thrown.stack).not.toMatch(/secret|\.ts/);
  expect(log.mock.calls.join()).toContain("TypeError");
  expect(log.mock.calls.join()).not.toContain("secret");
  log.mockRestore();
});

test("a body whose numbers were doubles may have a byte-order mark, but no repeated key", async () => {
  const post = async (body: string) => {
    const { statusCode, body: answer }: any = await convert({
      ...httpEvent(body),
      headers: { "castiron-numbers": "double" },
    });
    return [statusCode, JSON.parse(answer)];
  };
  expect(await post('\ufeff{"type":"int64","value":9007199254740994}')).toMatchObject([
    200,
    { issues: [{ code: "precision" }] },
  ]);
  expect(await post('{"type":"int32","value":1,"value":2}')).toMatchObject([
    400,
    { detail: expect.stringContaining("more than once") },
  ]);
});
