import { gunzipSync } from "node:zlib";
import { CreateBucketCommand } from "@aws-sdk/client-s3";
import { parquetReadObjects } from "hyparquet";
import { describe, expect, test } from "vitest";
import { objectHandler } from "../../src/aws/objects/clean-object.ts";
import { reclean } from "../../src/aws/objects/reclean.ts";
import { withSources } from "../../src/aws/objects/sources.ts";
import { s3Store } from "../../src/aws/store.ts";
import { headOf } from "../../src/files/read/input/source.ts";
import { failedIds, plentyOfTime, s3Event, sqsEvent, useBucket } from "./emulator.ts";
import { asRole, denied, SOURCE, servicesAs } from "./roles.ts";

const world = useBucket();
const KEY = "incoming/stock/a.csv";

const putSchema = (fields, more = {}) =>
  world.store.put(
    "schemas/stock.json",
    JSON.stringify({ version: 1, type: "Row", types: { Row: { fields } }, ...more }),
  );
const bytesOf = async (key) => headOf(world.store.read(await world.store.head(key), 0), 1e9);
const snapshot = () => Promise.all(["clean/", "rejects/", "reports/"].map((folder) => world.store.list(folder)));

async function handle(bodies, more = {}) {
  const services = { store: asRole("clean-object", world.store), telemetry: world.telemetry, splitBytes: 1e9, ...more };
  return failedIds(await objectHandler(services)(sqsEvent(bodies), plentyOfTime));
}
const notify = (key = KEY, more = {}) => handle([s3Event(world.store.bucket, key)], more);

async function arrive(key, text) {
  await world.store.put(key, text);
  expect(await notify(key)).toEqual([]);
}

test("a call that a role does not allow is noticed", async () => {
  await asRole("split-part", world.store).put("clean/a", "");
  await servicesAs("split-part", { store: world.store, startSplit: async () => {} }).startSplit();
  expect(denied.splice(0)).toEqual(["split-part: PutObject clean/a", "split-part: states:StartExecution"]);
});

test.each([{ n: "int322" }, { missing: "int32" }, { n: "date" }])(
  "a schema that fails on an unchanged object leaves its outputs: %j",
  async (fields) => {
    await arrive(KEY, "n\n1\n");
    const before = await snapshot();
    await putSchema(fields);
    expect(await notify()).toEqual([]);
    expect(await snapshot()).toEqual(before);
    expect(await world.lines("refusals/")).toMatchObject([{ error: {}, source: { key: KEY } }]);
    expect(world.logs.at(-1)[0]).toBe("refused");

    await putSchema({ n: "string" });
    await notify();
    expect([await world.lines("clean/"), await world.keys("refusals/")]).toEqual([[{ n: "1" }], []]);
  },
);

test("a misspelt key rejects every row of JSON, which replaces no clean rows until their report is deleted", async () => {
  await arrive(KEY, '{"amount": 1}\n{"amount": 2}\n');
  await putSchema({ amout: "int32" });
  await notify();
  expect(await world.lines("clean/")).toEqual([{ amount: 1 }, { amount: 2 }]);
  expect((await world.lines("refusals/"))[0].error.message).toContain("every row (amout: is required)");

  await world.store.remove("reports/stock/a.csv.json");
  await notify();
  expect(await world.lines("reports/")).toMatchObject([{ cleaned: 0, rejected: 2 }]);
  expect([await world.lines("clean/"), await world.keys("refusals/")]).toEqual([[], []]);
});

test("a refusal goes once the schema is put back as it was", async () => {
  await putSchema({ n: "int32" });
  await arrive(KEY, "n\n1\n");
  await putSchema({ n: "int322" });
  await notify();
  expect(await world.keys("refusals/")).toHaveLength(1);
  await putSchema({ n: "int32" });
  await notify();
  expect(await world.keys("refusals/")).toEqual([]);
});

test("a file that fails comes again soon, and then less and less often", async () => {
  await world.store.put(KEY, "n\n1\n");
  world.intercept = () => 500;
  const pauses = [];
  const handler = objectHandler(
    servicesAs("clean-object", {
      ...world,
      splitBytes: 1e9,
      retryAfter: async (_, seconds) => void pauses.push(seconds),
    }),
  );
  for (const count of ["1", "2", "5"]) {
    const event = sqsEvent([s3Event(world.store.bucket, KEY)]);
    event.Records[0].attributes.ApproximateReceiveCount = count;
    expect(failedIds(await handler(event, plentyOfTime))).toEqual(["m0"]);
  }
  // Each try first covers its own crash, with the time that the function has left.
  expect(pauses).toEqual([930, 30, 1020, 120, 4500, 3600]);
});

test("a dataset's schema chooses its format, and the old format goes", async () => {
  await putSchema({ n: "uint8" }, { to: "jsonl.gz" });
  await arrive(KEY, "n\n1\nx\n");
  expect(String(gunzipSync(await bytesOf("clean/stock/a.csv.jsonl.gz")))).toBe('{"n":1}\n');

  await putSchema({ n: "uint8" }, { to: "parquet" });
  await notify();
  expect(await world.keys("clean/")).toEqual(["clean/stock/a.csv.parquet"]);
  expect(
    await parquetReadObjects({ file: Uint8Array.from(await bytesOf("clean/stock/a.csv.parquet")).buffer }),
  ).toEqual([{ n: 1 }]);
  expect(await world.lines("reports/")).toMatchObject([
    { output: { rows: "clean/stock/a.csv.parquet", rejects: "rejects/stock/a.csv.jsonl" } },
  ]);
});

test("a source bucket is only read, and only under its prefix", async () => {
  await world.client.send(new CreateBucketCommand({ Bucket: SOURCE.bucket }));
  const theirs = s3Store(world.client, SOURCE.bucket);
  const keys = ["daily/a b.csv", "private/b.csv"];
  for (const key of keys) await theirs.put(key, "n\n1\n");
  const store = withSources(asRole("clean-object", world.store), [SOURCE], () => asRole("clean-object", theirs));
  const events = [...keys.map((key) => s3Event(SOURCE.bucket, key)), s3Event("strangers", keys[0])];

  expect(await handle(events, { store, sources: [SOURCE] })).toEqual(["m2"]);
  expect(await world.keys("clean/")).toEqual(["clean/stock/@exports/daily/a b.csv.jsonl"]);
  expect((await theirs.list("")).map(({ key }) => key)).toEqual(keys);
  expect(await store.list("incoming/stock/")).toMatchObject([{ key: "incoming/stock/@exports/daily/a b.csv" }]);
});

describe("cleaning a dataset again", () => {
  function run() {
    const queue = [];
    const send = async (_, { body }) => void queue.push(body);
    return reclean({ store: world.store, send, wait: async () => void (await handle(queue.splice(0))) }, "stock");
  }

  async function arrange() {
    for (const [name, text] of Object.entries({ a: "n\n1\n", gone: "n\n2\n", other: "m\n3\n" }))
      await arrive(`incoming/stock/${name}.csv`, text);
    await world.store.remove("incoming/stock/gone.csv");
    await putSchema({ n: "string" });
  }

  async function expectNoMix() {
    expect(await world.lines("clean/")).toEqual([{ n: "1" }]);
    expect(await world.lines("stale/clean/")).toEqual([{ n: 2 }, { m: 3 }]);
  }

  test("leaves only rows of the new schema, and moves the others aside", async () => {
    await arrange();
    const [gone, other] = ["gone", "other"].map((name) => `incoming/stock/${name}.csv`);
    expect(await run()).toEqual({ files: 2, refused: [other], stale: [gone, other] });
    await expectNoMix();
  });

  test.each(["PUT", "DELETE"])("goes on after a %s has failed while outputs were moved", async (failing) => {
    await arrange();
    world.intercept = ({ method, url }) => (method === failing && url.includes("rejects/stock/gone") ? 500 : undefined);
    await expect(run()).rejects.toThrow();
    world.intercept = undefined;
    await run();
    await expectNoMix();
  });

  test("moves nothing aside for a schema that fits no file", async () => {
    await arrange();
    await putSchema({ typo: "string" });
    const before = await world.lines("clean/");
    expect(await run()).toMatchObject({ files: 2, refused: { length: 2 }, stale: [] });
    expect(await world.lines("clean/")).toEqual(before);
  });

  test("changes nothing for a schema that is wrong", async () => {
    await arrange();
    await putSchema({ n: "int322" });
    const before = await snapshot();
    await expect(run()).rejects.toThrow("schemas/stock.json");
    expect(await snapshot()).toEqual(before);
  });
});
