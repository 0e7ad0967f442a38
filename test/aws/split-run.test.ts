import { PutObjectCommand } from "@aws-sdk/client-s3";
import { parquetReadObjects } from "hyparquet";
import iconv from "iconv-lite";
import { expect, test, vi } from "vitest";
import { runSplit } from "../../scripts/local/split-machine.ts";
import { copyObject } from "../../src/aws/copy-object.ts";
import { objectHandler } from "../../src/aws/objects/clean-object.ts";
import { mergeHandler } from "../../src/aws/objects/split-merge.ts";
import type { SplitRun } from "../../src/aws/objects/split-run.ts";
import { partHandler, planHandler } from "../../src/aws/objects/split-steps.ts";
import { headOf } from "../../src/files/read/input/source.ts";
import { plentyOfTime, s3Event, sqsEvent, useBucket } from "./emulator.ts";
import { asRole, servicesAs } from "./roles.ts";

// Some of these run hundreds of tasks.
vi.setConfig({ testTimeout: 600_000 });

const world = useBucket();
const KEY = "incoming/sales/big.csv";

/** The evidence for the order of day and month comes only in the last row. */
const table = (rows: number, tag = "a") =>
  `id;day;note\n${Array.from({ length: rows }, (_, id) => (id % 97 === 50 ? `${id};short\n` : `${id};03/04/2021;"${tag}\n${id};b"\n`)).join("")}0;25/06/2021;last\n`;

/** The incoming queue and the state machine, run until both are idle. */
async function settle({
  splitBytes = 1000,
  partBytes = 9000,
  clock = plentyOfTime,
  isRetried = false,
  before = async (_name: string) => {},
} = {}) {
  const { store, telemetry } = world;
  const queue: unknown[] = [s3Event(store.bucket, KEY)];
  const runs: SplitRun[] = [];
  const calls: string[] = [];
  const steps: Record<string, (event: any, clock: any) => Promise<unknown>> = {
    "split-plan": planHandler(asRole("split-plan", store), partBytes),
    "split-part": partHandler(asRole("split-part", store)),
    "split-merge": mergeHandler(
      servicesAs("split-merge", { store, telemetry, send: async (_, { body }) => void queue.push(body) }),
    ),
  };
  const invoke = async (name: string, event: unknown): Promise<any> => {
    calls.push(name);
    await before(name);
    const attempt = () => steps[name]!(JSON.parse(JSON.stringify(event)), clock);
    return isRetried ? attempt().catch(attempt) : attempt();
  };
  const cleanObject = objectHandler(
    servicesAs("clean-object", { store, telemetry, splitBytes, startSplit: async (run) => void runs.push(run) }),
  );
  while (queue.length > 0) {
    expect(await cleanObject(sqsEvent(queue.splice(0)), plentyOfTime)).toEqual({ batchItemFailures: [] });
    const manifestAt = async (key) => JSON.parse((await store.get(key).catch(() => store.get(key)))!);
    for (const run of runs.splice(0)) await runSplit(run, invoke, manifestAt);
  }
  return (name: string) => calls.filter((call) => call === name).length;
}

async function outputs() {
  const [{ output, ...report }] = await world.lines("reports/");
  return { rows: await world.lines("clean/"), rejects: await world.lines("rejects/"), report };
}

test("a split run equals the single pass, though merging runs out of time and goes on", async () => {
  await world.store.put(KEY, table(4500));
  await settle({ splitBytes: 1e9 });
  const single = await outputs();
  expect(single.rows[0]).toEqual({ id: 0, day: "2021-04-03", note: "a\n0;b" });

  await world.store.remove("reports/sales/big.csv.json");
  const callsTo = await settle({ partBytes: 1000, clock: { getRemainingTimeInMillis: () => 60_000 } });
  expect(callsTo("split-merge")).toBe(2);
  expect(await world.keys("clean/")).toSatisfy((keys: string[]) => keys.length > 64);
  expect(await outputs()).toEqual(single);
  expect((await world.keys("work/")).filter((key) => key.includes("/parts/"))).toEqual([]);
});

test("an input that is deleted while its parts are cleaned leaves the old outputs whole", async () => {
  await world.store.put(KEY, table(3, "old"));
  await settle();
  const old = await outputs();
  await world.store.put(KEY, table(4500));
  let parts = 0;
  await settle({
    partBytes: 1000,
    async before(name) {
      if (name === "split-part" && (await world.keys("work/")).some((key) => key.includes("/parts/")) && ++parts === 66)
        await world.store.remove(KEY);
    },
  });
  expect(parts).toBeGreaterThanOrEqual(66);
  expect(await outputs()).toEqual(old);
  expect(world.logs.at(-1)).toEqual(["split given up", expect.anything()]);
});

test("whichever request to storage fails, the step's retry gives the same outputs", async () => {
  const run = async (failing: number) => {
    for (const key of await world.keys()) await world.store.remove(key);
    await world.store.put(KEY, table(1300));
    let [requests, isSplit] = [0, false];
    world.intercept = () => (isSplit && ++requests === failing ? 500 : undefined);
    await settle({
      partBytes: 20_000,
      isRetried: true,
      async before() {
        isSplit = true;
      },
    });
    world.intercept = undefined;
    return { requests, found: await outputs() };
  };
  const { requests, found } = await run(0);
  for (let failing = 1; failing <= requests; failing++)
    expect((await run(failing)).found, `request ${failing}`).toEqual(found);
});

test("the parts of a Parquet dataset are Parquet files", async () => {
  const types = { Row: { fields: { id: "int32", day: "date", note: "string" } } };
  await world.store.put("schemas/sales.json", JSON.stringify({ version: 1, type: "Row", types, to: "parquet" }));
  await world.store.put(KEY, table(2000));
  await settle();
  const rows = [];
  for (const key of await world.keys("clean/")) {
    expect(key).toMatch(/\.parts\/.*\.parquet$/);
    const bytes = await headOf(world.store.read((await world.store.head(key))!, 0), 1e9);
    rows.push(...(await parquetReadObjects({ file: Uint8Array.from(bytes).buffer })));
  }
  expect([rows.length, rows[0].day]).toEqual([(await world.lines("reports/"))[0].cleaned, new Date("2021-04-03")]);
});

test("a smaller version leaves none of the larger one's parts", async () => {
  await world.store.put(KEY, table(2000));
  await settle();
  await world.store.put(KEY, table(3));
  await settle();
  expect(await world.keys("clean/")).toEqual(["clean/sales/big.csv.jsonl"]);
  expect(await world.lines("clean/")).toHaveLength(4);
});

test.each(["split-plan", "split-part", "split-merge"])(
  "an object replaced before %s ends with only the new one's rows",
  async (step) => {
    await world.store.put(KEY, table(2000, "old"));
    let isReplaced = false;
    await settle({
      async before(name) {
        if (name !== step || isReplaced) return;
        isReplaced = true;
        await world.store.put(KEY, table(1500, "new"));
      },
    });
    const { rows, report } = await outputs();
    expect(report).toMatchObject({ read: 1501, cleaned: rows.length });
    expect(JSON.stringify(rows)).not.toContain("old");
  },
);

test("a file that turns out to be in a code page of two bytes takes the single pass", async () => {
  const Body = iconv.encode(`id,city\n${"1,Tokyo\n".repeat(80_000)}2,東京都\n3,大阪市\n`, "shift_jis");
  await world.client.send(new PutObjectCommand({ Bucket: world.store.bucket, Key: KEY, Body }));
  const callsTo = await settle({ partBytes: 100_000 });
  expect(callsTo("split-plan")).toBe(2);
  expect((await world.lines("clean/sales/big.csv.jsonl")).at(-1)).toEqual({ id: 3, city: "大阪市" });
});

test("a schema that does not fit the file gives a report, and no outputs", async () => {
  await world.store.put(
    "schemas/sales.json",
    JSON.stringify({ version: 1, type: "Row", types: { Row: { fields: { id: "int32", price: "decimal" } } } }),
  );
  await world.store.put(KEY, table(2000));
  await settle();
  expect((await world.lines("reports/"))[0].error.message).toContain('"price"');
  expect(await world.keys("clean/")).toEqual([]);
});

async function overtake(text: string) {
  await world.store.put(KEY, text);
  await settle();
}

test("a newer version's outputs stay, even if that version has been removed again", async () => {
  await world.store.put(KEY, table(2000, "old"));
  await settle({
    async before(name) {
      if (name !== "split-merge") return;
      await overtake(table(2, "new"));
      await world.store.remove(KEY);
    },
  });
  expect((await outputs()).rows.map(({ note }) => note)).toEqual(["new\n0;b", "new\n1;b", "last"]);
});

test("a run that is overtaken while it moves its parts takes them back, and writes no report", async () => {
  await world.store.put(KEY, table(2000, "old"));
  let isOvertaken = false;
  world.intercept = async ({ method, url }) => {
    if (isOvertaken || method !== "PUT" || !url.includes(".parts/")) return undefined;
    isOvertaken = true;
    await overtake(table(2, "new"));
  };
  await settle();
  expect(await world.keys("clean/")).toEqual(["clean/sales/big.csv.jsonl"]);
  expect(
    world.logs.filter(([event]: any) => event === "object cleaned").map(([, facts]: any) => facts.read),
  ).not.toContain(2001);
});

test.each([false, true])(
  "a bad schema that comes while the parts are moved does not cost the object its outputs (event repeated: %s)",
  async (isRepeated) => {
    await world.store.put(KEY, table(2000));
    let hasCome = false;
    world.intercept = async ({ method, url }) => {
      if (hasCome || method !== "PUT" || !url.includes(".parts/")) return undefined;
      hasCome = true;
      await world.store.put("schemas/sales.json", JSON.stringify({ version: 1, type: "itn32" }));
      if (isRepeated) await settle();
    };
    await settle();
    expect([...(await world.lines("clean/")), ...(await world.lines("rejects/"))]).toHaveLength(2001);
    expect(await world.lines("reports/")).toMatchObject([{ read: 2001 }]);
    expect(await world.keys("refusals/")).toHaveLength(1);
  },
);

test("a schema that rejects every row leaves the parts that an earlier one made", async () => {
  await world.store.put(KEY, table(1000));
  await settle();
  const before = await outputs();
  const schema = { version: 1, type: "Row", types: { Row: { fields: { note: "guid" } } } };
  await world.store.put("schemas/sales.json", JSON.stringify(schema));
  await settle();
  expect(await outputs()).toEqual(before);
  expect(await world.keys("refusals/")).toHaveLength(1);
});

test("word that one version cannot be split says nothing of the next", async () => {
  await world.store.put(KEY, table(100));
  const runs: SplitRun[] = [];
  const handle = objectHandler({
    store: world.store,
    telemetry: world.telemetry,
    splitBytes: 1,
    startSplit: async (run) => void runs.push(run),
  });
  await handle(
    { castiron: { bucket: world.store.bucket, keys: [KEY], id: "1", unsplittable: "an older version" } },
    plentyOfTime,
  );
  expect(runs).toHaveLength(1);
});

test("an object too large for one request is copied in pieces", async () => {
  const text = Array.from({ length: 1_000_000 }, (_, index) => index).join("\n");
  await world.store.put("work/a b", text);
  const etag = await copyObject(
    world.client,
    { bucket: world.store.bucket, from: "work/a b", to: "clean/a", size: text.length },
    5 * 2 ** 20,
  );
  expect(await world.store.list("clean/")).toEqual([{ key: "clean/a", etag }]);
  expect(etag).toMatch(/-2"$/);
  expect((await world.store.get("clean/a")) === text).toBe(true);
});
