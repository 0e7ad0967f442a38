import { expect, test } from "vitest";
import { queueResources, queuesOf } from "../../scripts/stack/queues.ts";
import { describeSettings, readSettings } from "../../scripts/stack/settings.ts";
import { folderWith } from "../cli/castiron.ts";

const stream = (name) => `arn:aws:kinesis:eu-west-1:123456789012:stream/${name}`;
const read = (stored, env = {}) =>
  readSettings("prod", env, folderWith({ "castiron.prod.json": JSON.stringify(stored) }).path);

test("a stage's file gives its settings, and a variable wins, with a warning", () => {
  const stored = { messages: "events.json", streamArn: stream("a"), jwt: { issuer: "https://a", audience: ["b"] } };
  expect(read(stored)).toMatchObject(stored);
  const settings = read(stored, { CASTIRON_STREAM_ARN: stream("b"), CASTIRON_JWT_SCOPES: "x,y" });
  expect(settings).toMatchObject({ streamArn: stream("b"), jwt: { audience: ["b"], scopes: ["x", "y"] } });
  const said = describeSettings("prod", settings).join("\n");
  expect(said).toMatch(/from castiron\.prod\.json and CASTIRON_JWT_SCOPES.*stream\/b.*a deploy without/s);
  expect(said).not.toContain("example");
});

test("a deploy warns when the messages are the example's", () => {
  expect(describeSettings("prod", read({})).join("\n")).toContain(
    "Warning: the types and routes of messages are the example's",
  );
});

test.each([
  [{ streamARN: stream("a") }, "streamArn"],
  [{ streamArn: "events" }, "ARN"],
  [{ jwt: { issuer: "https://a" } }, "audience"],
  [{ corsOrigins: ["https://a.example/app"] }, "no path"],
  [{ sources: [{ bucket: "exports", dataset: "a", prefix: "*" }] }, "sources.0.prefix"],
  [{ kmsKeyArns: ["*"] }, "kmsKeyArns.0"],
])("%j is refused", (stored, message) => expect(() => read(stored)).toThrow(message));

test("routes with like names get a queue each, and every queue outlives its route", () => {
  const resources = queueResources(queuesOf([{ queue: "orders-1" }, { queue: "orders1" }], false));
  expect(Object.keys(resources).filter((id) => id.startsWith("Orders1"))).toEqual([
    "Orders1Queue",
    expect.stringMatching(/^\w+$/),
  ]);
  expect(new Set(Object.values(resources).map(({ DeletionPolicy }) => DeletionPolicy))).toEqual(
    new Set(["RetainExceptOnCreate"]),
  );
});
