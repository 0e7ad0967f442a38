import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { InvokeCommand, LambdaClient } from "@aws-sdk/client-lambda";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createClient } from "../../src/client/index.ts";
import * as library from "../../src/index.ts";
import { operations } from "../../src/operations/table.ts";
import { isFree, type Stack, startStack } from "./stack.ts";

let stack: Stack;
beforeAll(async () => {
  stack = await startStack();
});
afterAll(() => stack?.stop());

const post = (path: string, body: BodyInit, type = "application/json") =>
  fetch(`${stack.api}/v1/${path}`, { method: "POST", body, headers: { "content-type": type } });

async function invoke(name: string, request: unknown) {
  const command = new InvokeCommand({ FunctionName: `castiron-dev-${name}`, Payload: JSON.stringify(request) });
  const { FunctionError, Payload } = await new LambdaClient(stack.lambda).send(command);
  return { FunctionError, payload: JSON.parse(Payload!.transformToString()) };
}

test("the request in the printed curl line works", async () => {
  const [, url, body] = /curl (\S+) -d '(.*)'/.exec(stack.output())!;
  const response = await fetch(url!, {
    method: "POST",
    body,
    headers: { "content-type": "application/x-www-form-urlencoded" },
  });
  expect(await response.json()).toEqual({ ok: true, value: "1234.50" });
});

test.each(operations)("$name gives the same answer over HTTP and by direct invocation", async ({ name, example }) => {
  const overHttp = await (await post(name, JSON.stringify(example.request))).json();
  expect(overHttp).toMatchObject(example.answer);
  expect(await invoke(name, example.request)).toEqual({ FunctionError: undefined, payload: overHttp });
});

test("a wrong request is a problem document, or a named error", async () => {
  const request = { type: "itn32", value: "1" };
  const response = await post("parse", JSON.stringify(request));
  expect([response.status, response.headers.get("content-type")]).toEqual([
    400,
    expect.stringContaining("application/problem+json"),
  ]);
  expect(await invoke("parse", request)).toMatchObject({
    FunctionError: "Unhandled",
    payload: { errorType: "RequestError" },
  });
});

test("clean takes a file as the body, with its options in the query", async () => {
  const response = await post(
    "clean?dateOrder=mdy",
    gzipSync("zip,day\n02134,03/04/2021\n"),
    "application/octet-stream",
  );
  expect((await response.json()).value).toEqual([{ zip: "02134", day: "2021-03-04" }]);
  const damaged = await post("clean", Buffer.from("name\nZo\xeb\n", "latin1"), "text/csv");
  expect(await damaged.json()).toMatchObject({
    status: 400,
    detail: expect.stringContaining("application/octet-stream"),
  });
});

describe.each(["HTTP", "Lambda"])("the client over %s", (way) => {
  const client = () => createClient(way === "HTTP" ? { url: stack.api } : stack.lambda);
  const types = {
    Wide: { enum: { Top: "9223372036854775808" }, base: "uint64" },
    Shape: { abstract: true, fields: { id: "int64" } },
    Circle: { extends: "Shape", fields: { radius: "float64", tags: "Dictionary<string, bigint?>?" } },
  } as const;
  const circle = { $type: "Circle", id: "9007199254740993", radius: "NaN", tags: { a: 1n, b: "" } };

  test("gives the library's values", async () => {
    const context = { types };
    const pairs = [
      [client().convert({ type: "Shape[]", value: [circle], types }), library.convert([circle], "Shape[]", context)],
      [client().convert({ type: "int64", value: 2 ** 53 + 2 }), library.convert(2 ** 53 + 2, "int64")],
      [client().parse({ type: "int64", value: "x", fallback: 7n }), library.parse("x", "int64", { fallback: 7n })],
      [
        client().format({ type: "int64", value: 1234n, options: { format: "N0" } }),
        library.format(1234n, "int64", { options: { format: "N0" } }),
      ],
      [client().infer({ values: ["3000000000", ""] }), library.infer(["3000000000", ""])],
      [client().enum({ type: "Wide", value: "top", types }), library.enumOf("top", "Wide", context)],
      [
        client().default({ type: "Circle", action: "create", types }),
        library.defaultOf("Circle", { types, action: "create" }),
      ],
      [client().get({ type: "uint64[]", key: "a", query: "a=1&a=2" }), library.get("a=1&a=2", "a", "uint64[]")],
      [
        client().bind({ type: "Circle", query: "id=1&radius=2&x=3", types }),
        library.bind("id=1&radius=2&x=3", "Circle", context),
      ],
      [client().compare({ type: "int64[]", left: [1], right: [2] }), library.compare([1], [2], "int64[]")],
      [
        client().cast({ type: "Shape", action: "ofType", value: [circle, 1], types }),
        library.cast([circle, 1], "Shape", { types, action: "ofType" }),
      ],
      [
        client().describe({ type: "Shape", from: "Circle", types }),
        library.describe("Shape", { types, from: "Circle" }),
      ],
      [
        client().dispatch({ value: circle, handlers: { Shape: "shapes" }, types }),
        library.dispatch(circle, { Shape: "shapes" }, context),
      ],
    ];
    for (const [remote, local] of pairs) expect(await remote).toEqual(local);
    expect((await client().clean({ base64: Buffer.from("id\n9007199254740993\n") })).value).toEqual([
      { id: 9007199254740993n },
    ]);
    await expect(client().parse({ type: "Nope", value: "1" })).rejects.toMatchObject({
      name: "RequestError",
      member: "type",
    });
  });

  test("sends a batch past Lambda's limits in parts, and keeps its order", async () => {
    const values = Array.from({ length: 130_000 }, (_, index) => `${index}${" ".repeat(45)}`);
    const { results } = await client().parse({ type: "int32", values });
    expect(results).toHaveLength(values.length);
    expect(results.findIndex((answer, index) => !answer.ok || answer.value !== index)).toBe(-1);
  });
});

test("the CLI gives the same through a stack as on its own", () => {
  const { endpoint, region } = stack.lambda;
  const env = {
    ...process.env,
    AWS_PROFILE: undefined,
    AWS_REGION: region,
    AWS_ACCESS_KEY_ID: "local",
    AWS_SECRET_ACCESS_KEY: "local",
  };
  const run = (args: string[]) => {
    const { status, stdout } = spawnSync(
      process.execPath,
      [JSON.parse(readFileSync("package.json", "utf8")).bin.castiron, ...args],
      { encoding: "utf8", env },
    );
    return { status, stdout };
  };
  for (const args of [
    ["convert", "decimal[]", "[1.50, 9007199254740993]"],
    ["clean", "examples/orders.csv", "--schema", "examples/orders.schema.json"],
  ]) {
    expect(run(args).stdout).toContain("9007199254740993");
    expect(run([...args, "--url", stack.api])).toEqual(run(args));
    expect(run([...args, "--lambda", "castiron-dev", "--endpoint", endpoint])).toEqual(run(args));
  }
});

test("a second stack on the same ports says so", () => {
  const { status, stderr } = spawnSync(process.execPath, ["scripts/start.ts"], {
    encoding: "utf8",
    env: { ...process.env, PORT: String(stack.port) },
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining(`port ${stack.port} is in use`)]);
});

test("Ctrl-C stops it, and frees every port", async () => {
  expect(await stack.stop()).toBe(0);
  expect(await Promise.all([0, 1, 2, 3].map((offset) => isFree(stack.port + offset)))).toEqual([
    true,
    true,
    true,
    true,
  ]);
});
