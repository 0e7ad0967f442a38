import { gzipSync } from "node:zlib";
import { ListMultipartUploadsCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { describe, expect, test } from "vitest";
import { objectHandler } from "../../src/aws/objects/clean-object.ts";
import { placesOf } from "../../src/aws/objects/places.ts";
import { failedIds, plentyOfTime, s3Event, sqsEvent, useBucket } from "./emulator.ts";

const world = useBucket();
const KEY = "incoming/stock/a.csv";
const SCHEMA = JSON.stringify({ version: 1, type: "Row", types: { Row: { fields: { n: "int32" } } } });

function handle(event: unknown, clock = plentyOfTime, store = world.store) {
  const startSplit = () => Promise.reject(new Error("nothing here is large enough to split"));
  return objectHandler({ store, telemetry: world.telemetry, splitBytes: 1e9, startSplit })(event, clock);
}
const notify = async (key = KEY, ...rest: any[]) =>
  failedIds(await handle(sqsEvent([s3Event(world.store.bucket, key)]), ...rest));
const putBytes = (Key: string, Body: Uint8Array) =>
  world.client.send(new PutObjectCommand({ Bucket: world.store.bucket, Key, Body }));

test("an object becomes rows, rejects and, last, a report", async () => {
  await world.store.put("schemas/stock.json", SCHEMA);
  await world.store.put(KEY, "n\n1\nsecret\n3\n");
  const writes: string[] = [];
  world.intercept = ({ method, url }) => void (method === "PUT" && writes.push(url.split("/")[2]!));

  expect(await notify()).toEqual([]);
  expect(writes).toEqual(["rejects", "clean", "reports"]);
  expect(await world.lines("clean/stock/a.csv.jsonl")).toEqual([{ n: 1 }, { n: 3 }]);
  expect(await world.lines("rejects/stock/a.csv.jsonl")).toMatchObject([{ line: 3, raw: "secret" }]);
  expect(await world.lines("reports/stock/a.csv.json")).toMatchObject([
    { read: 3, cleaned: 2, rejected: 1, source: { key: KEY } },
  ]);
  expect(JSON.stringify(world.logs)).not.toMatch(/secret|stock/);
});

describe("events", () => {
  const key = "incoming/stock/Q1 + Q2 ü 100%.csv";
  const bridged = (bucket: string, given: string) => ({
    source: "aws.s3",
    "detail-type": "Object Created",
    detail: { bucket: { name: bucket }, object: { key: given } },
  });
  const envelopes: Record<string, (bucket: string) => unknown> = {
    "S3 through SQS": (bucket) => sqsEvent([s3Event(bucket, key)]),
    "S3 directly": (bucket) => s3Event(bucket, key),
    "SNS through SQS": (bucket) => sqsEvent([{ Type: "Notification", Message: JSON.stringify(s3Event(bucket, key)) }]),
    "SNS directly": (bucket) => ({
      Records: [{ EventSource: "aws:sns", Sns: { Message: JSON.stringify(s3Event(bucket, key)) } }],
    }),
    "EventBridge with the key as it is": (bucket) => sqsEvent([bridged(bucket, key)]),
    "EventBridge with the key encoded": (bucket) => bridged(bucket, s3Event(bucket, key).Records[0]!.s3.object.key),
  };
  test.each(Object.keys(envelopes))("%s", async (name) => {
    await world.store.put(key, "n\n1\n");
    await handle(envelopes[name]!(world.store.bucket));
    expect(await world.keys("clean/")).toEqual(["clean/stock/Q1 + Q2 ü 100%.csv.jsonl"]);
  });

  test("the test event, a folder marker, an output and a deleted object are acknowledged and left alone", async () => {
    await world.store.put("incoming/stock/", "");
    await world.store.put("clean/stock/old.jsonl", "{}\n");
    const events = ["incoming/stock/", "clean/stock/old.jsonl", "incoming/stock/gone.csv"].map((key) =>
      s3Event(world.store.bucket, key),
    );
    expect(failedIds(await handle(sqsEvent([{ Event: "s3:TestEvent" }, ...events])))).toEqual([]);
    expect(await world.keys()).toEqual(["clean/stock/old.jsonl", "incoming/stock/"]);
  });

  test("what is no event of this bucket fails alone, to end as a dead letter", async () => {
    await world.store.put(KEY, "n\n1\n");
    expect(
      failedIds(await handle(sqsEvent(["nonsense", s3Event("other", KEY), s3Event(world.store.bucket, KEY)]))),
    ).toEqual(["m0", "m1"]);
  });
});

describe("what no retry would mend gets a report", () => {
  const cases: [string, () => Promise<unknown>, RegExp][] = [
    ["a PDF", () => world.store.put(KEY, "%PDF-1.7"), /PDF/],
    [
      "a gzip cut short",
      () =>
        putBytes(KEY, gzipSync(`n\n${Array.from({ length: 99_999 }, (_, n) => n).join("\n")}`).subarray(0, 150_000)),
      /cut short/,
    ],
    [
      "a schema that is not JSON",
      () => world.store.put("schemas/stock.json", "{"),
      /schemas\/stock.json.*not valid JSON/,
    ],
    [
      "a schema with an unknown type",
      () => world.store.put("schemas/stock.json", SCHEMA.replace("int32", "itn32")),
      /did you mean "int32"/,
    ],
  ];
  test.each(cases)("%s", async (_, spoil, reason) => {
    await world.store.put(KEY, "n\n1\n");
    await notify();
    // Under a bad schema, only bytes that were never cleaned lose the old outputs.
    await world.store.put(KEY, "n\n2\n");
    await spoil();
    expect(await notify()).toEqual([]);
    expect((await world.lines("reports/"))[0].error.message).toMatch(reason);
    expect([...(await world.keys("clean/")), ...(await world.keys("rejects/"))]).toEqual([]);
  });
});

describe("repeats and races", () => {
  test("a repeated event writes nothing", async () => {
    await world.store.put(KEY, "n\n1\n");
    await notify();
    world.intercept = ({ method }) => (method === "GET" || method === "HEAD" ? undefined : 500);
    expect(await notify()).toEqual([]);
  });

  test("outputs that were tampered with, or a changed schema, are cleaned again", async () => {
    await world.store.put(KEY, "n\n01\n");
    await notify();
    await world.store.put("clean/stock/a.csv.jsonl", "{}\n");
    await notify();
    expect(await world.lines("clean/")).toEqual([{ n: "01" }]);
    await world.store.put("schemas/stock.json", SCHEMA);
    await notify();
    expect(await world.lines("clean/")).toEqual([{ n: 1 }]);
  });

  test("whenever a newer version overtakes a run, the newer one's outputs are what stays", async () => {
    await world.store.put("schemas/stock.json", SCHEMA);
    for (let step = 1, isOvertaken = true; isOvertaken; step++) {
      await world.store.put(KEY, `n\n${step}\n`);
      let requests = 0;
      isOvertaken = false;
      world.intercept = async () => {
        if (++requests !== step) return undefined;
        isOvertaken = true;
        await world.store.put(KEY, `n\n-${step}\nx\n`);
        await notify();
      };
      expect(await notify()).toEqual([]);
      world.intercept = undefined;
      if (!isOvertaken) expect(step).toBeGreaterThan(10);
      expect(await world.lines("clean/")).toEqual([{ n: isOvertaken ? -step : step }]);
      expect(await world.lines("reports/")).toMatchObject([
        { rejected: (await world.lines("rejects/")).length, read: isOvertaken ? 2 : 1 },
      ]);
    }
  });
});

describe("faults", () => {
  test.each([500, 503])(
    "whichever request gets a %i, no report stands beside other outputs than its own, and a retry mends it",
    async (status) => {
      for (let step = 1, hasFailed = true; hasFailed; step++) {
        await world.store.put(KEY, `n\n${"1\n".repeat(step)}`);
        let requests = 0;
        world.intercept = () => (++requests === step ? status : undefined);
        hasFailed = (await notify()).length > 0;
        expect(hasFailed).toBe(requests >= step);
        world.intercept = undefined;

        const [report] = await world.lines("reports/");
        if (report) expect(await world.lines("clean/")).toHaveLength(report.cleaned);
        expect(await notify()).toEqual([]);
        expect(await world.lines("reports/")).toMatchObject([{ cleaned: step }]);
      }
    },
  );

  const large = `text\n${`${"x".repeat(999)}\n`.repeat(10_000)}`;
  const widening = JSON.stringify({
    version: 1,
    type: "Row",
    types: { Row: { fields: { text: "string", pad: { type: "string", default: "y".repeat(3000) } } } },
  });

  test("a multipart upload that fails is given up, and leaves nothing", async () => {
    await world.store.put("schemas/stock.json", widening);
    await world.store.put(KEY, large);
    world.intercept = ({ url }) => (url.includes("partNumber=2") ? 500 : undefined);
    expect(await notify()).toEqual(["m0"]);
    expect(await world.keys()).toEqual([KEY, "schemas/stock.json"]);
    expect(
      (await world.client.send(new ListMultipartUploadsCommand({ Bucket: world.store.bucket }))).Uploads ?? [],
    ).toEqual([]);
  });

  test("rows that take several parts are written whole", async () => {
    await world.store.put("schemas/stock.json", widening);
    await world.store.put(KEY, large);
    expect(await notify()).toEqual([]);
    const row = JSON.stringify({ text: "x".repeat(999), pad: "y".repeat(3000) });
    const [written] = await world.store.list("clean/");
    expect((await world.store.get(written.key)) === `${row}\n`.repeat(10_000)).toBe(true);
  });

  test("a write to an upload that was refused gives the refusal", async () => {
    world.intercept = ({ url }) => (url.includes("partNumber=") ? 403 : undefined);
    const pending = world.store.create("clean/a.jsonl");
    const writing = async () => {
      for (;;) await pending.write(Buffer.alloc(2 ** 20));
    };
    await expect(writing()).rejects.toMatchObject({ $metadata: { httpStatusCode: 403 } });
    await pending.abort();
  });

  test("a function near its timeout stops, and leaves nothing", async () => {
    await world.store.put(KEY, large);
    let looks = 0;
    expect(await notify(KEY, { getRemainingTimeInMillis: () => (++looks < 40 ? 900_000 : 10_000) })).toEqual(["m0"]);
    expect(await world.keys()).toEqual([KEY]);
  });
});

test("output keys stay inside their folders, apart from each other, and within S3's length", () => {
  const keys = [
    "incoming/../x.csv",
    "incoming/%2E%2E/x.csv",
    `incoming/a/${"é".repeat(505)}`,
    `incoming/a/${"é".repeat(504)}e`,
  ];
  const rows = keys.map((key) => placesOf(key).rows);
  expect(new Set(rows).size).toBe(keys.length);
  expect(rows.filter((key) => key.includes("..") || Buffer.byteLength(key) > 970)).toEqual([]);
});
