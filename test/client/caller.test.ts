import { expect, onTestFinished, test, vi } from "vitest";
import { bodyOf, serve } from "../../scripts/local/servers.ts";
import { apiHandler } from "../../src/aws/api.ts";
import { createClient } from "../../src/client/index.ts";
import { parseOperation } from "../../src/operations/parse.ts";
import { httpEvent } from "../aws/http.ts";

const credentials = { accessKeyId: "local", secretAccessKey: "local", sessionToken: "session" };

const [DROPPED, UNANSWERED] = [-1, -2];

/** Both of the APIs in front of the real handler. `refuse` may answer a call with a status instead. */
async function gateway(refuse: (call: number) => number | undefined = () => undefined) {
  const seen: Record<string, unknown>[] = [];
  const { port, stop } = await serve(0, async (request, response) => {
    const body = (await bodyOf(request)).toString();
    const status = refuse(seen.push(request.headers));
    if (status === DROPPED) return void response.destroy();
    if (status === UNANSWERED) return;
    if (status)
      return void response
        .writeHead(status, { "x-amzn-errortype": "TooManyRequestsException" })
        .end('{"message":"no"}');
    const isLambda = request.url!.includes("/invocations");
    const answer: any = await apiHandler(parseOperation)(isLambda ? JSON.parse(body) : httpEvent(body));
    response.writeHead(isLambda ? 200 : answer.statusCode).end(isLambda ? JSON.stringify(answer) : answer.body);
  });
  onTestFinished(async () => void (await stop()));
  return { url: `http://127.0.0.1:${port}`, seen };
}

const request = { type: "int64", value: "7" } as const;

test.each(["HTTP", "Lambda"])("throttling and a dropped connection are retried over %s", async (way) => {
  const { url, seen } = await gateway((call) => [429, DROPPED][call - 1]);
  const client = createClient(way === "HTTP" ? { url } : { endpoint: url, region: "us-east-1", credentials });
  expect([await client.parse(request), seen.length]).toEqual([{ ok: true, value: 7n }, 3]);
});

test.each([403, 504])("status %i will not pass, and is not retried", async (status) => {
  const { url, seen } = await gateway(() => status);
  await expect(createClient({ url }).parse(request)).rejects.toThrow(`status ${status}`);
  expect(seen).toHaveLength(1);
});

test("a request that fails only after a long time is not sent again", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const { url, seen } = await gateway(() => {
    vi.setSystemTime(Date.now() + 29_000);
    return 503;
  });
  await expect(createClient({ url }).parse(request)).rejects.toThrow("status 503");
  expect(seen).toHaveLength(1);
});

test("nor is one that the caller's own time limit has ended", async () => {
  const { url, seen } = await gateway(() => UNANSWERED);
  const requestHandler = { requestTimeout: 1000, throwOnRequestTimeout: true };
  const client = createClient({ endpoint: url, region: "us-east-1", credentials, requestHandler });
  await expect(client.parse(request)).rejects.toMatchObject({ name: "TimeoutError" });
  expect(seen.length).toBeLessThan(2);
});

test("a request is signed for API Gateway, or carries a token, or neither for a local stack", async () => {
  const { url, seen } = await gateway();
  for (const target of [{ region: "eu-west-1", credentials }, { token: async () => "jwt" }, {}])
    await createClient({ url, ...target }).parse(request);
  expect(seen.map(({ authorization }) => authorization)).toEqual([
    expect.stringMatching(/^AWS4-HMAC-SHA256 Credential=local\/\d{8}\/eu-west-1\/execute-api\/aws4_request/),
    "Bearer jwt",
    undefined,
  ]);
  expect(seen[0]!["x-amz-security-token"]).toBe("session");
});

test("a batch whose answer is too large is halved until it fits", async () => {
  const { url, seen } = await gateway();
  const values = Array.from({ length: 60_000 }, (_, index) => `bad ${index}`);
  const { results } = await createClient({ url }).parse({ type: "int32", values });
  expect(seen.length).toBeGreaterThan(2);
  expect(results.map((answer) => answer.issues?.[0]?.input)).toEqual(values);
});
