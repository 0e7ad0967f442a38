import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { firehoseHandler } from "../../src/aws/messages/clean-firehose.ts";
import { queueHandler } from "../../src/aws/messages/clean-queue.ts";
import { streamHandler } from "../../src/aws/messages/clean-stream.ts";
import { readMessageConfig } from "../../src/aws/messages/config.ts";
import { redriveStream } from "../../src/aws/messages/redrive-stream.ts";
import { withSourceId } from "../../src/aws/queues.ts";
import { failedIds, plentyOfTime, sqsEvent, useBucket } from "./emulator.ts";
import { servicesAs } from "./roles.ts";

const world = useBucket();
const example = readMessageConfig(readFileSync("examples/messages.json", "utf8"));
const services = (name: string, config = example, more = {}) =>
  servicesAs(name, { config, store: world.store, telemetry: world.telemetry, ...more });

const AT = "2024-03-14T09:30:00Z";
const placed = (order: number | string, more = "") =>
  `{"$type":"OrderPlaced","at":"${AT}","order":${order},"amount":1.5${more}}`;
const cleaned = (order: number | string) => ({ $type: "OrderPlaced", at: AT, order: String(order), amount: "1.50" });
const BAD = placed('"x"');

describe("clean-queue", () => {
  async function run(
    bodies: unknown[],
    { fails = (_body: string): unknown => false, queue = "messages", config = example, clock = plentyOfTime } = {},
  ) {
    const sent: any[] = [];
    const deliver = async (target: unknown, { body }: { body: string }) => {
      if (await fails(body)) throw new Error("throttled");
      sent.push({ target, body });
    };
    return {
      failed: failedIds(
        await queueHandler(services("clean-queue", config, { deliver }))(sqsEvent(bodies, queue), clock),
      ),
      sent,
    };
  }

  test("sends each message on by its run-time type, with every digit", async () => {
    const xml = `<PageViewed><at>${AT}</at><page>https://example.com/</page></PageViewed>`;
    const viaSns = { Type: "Notification", TopicArn: "arn:aws:sns:us-east-1:000000000000:t", Message: placed(2) };
    const { failed, sent } = await run([placed("9007199254740993"), xml, viaSns]);
    expect(failed).toEqual([]);
    expect(sent.map(({ target, body }) => [target, JSON.parse(body)])).toEqual([
      [{ queue: "orders" }, cleaned("9007199254740993")],
      [{ queue: "other" }, { $type: "PageViewed", at: AT, page: "https://example.com/" }],
      [{ queue: "orders" }, cleaned(2)],
    ]);
  });

  test("a message's attributes go on with it, also from inside an SNS envelope", async () => {
    const event = sqsEvent([
      placed(1),
      {
        Type: "Notification",
        TopicArn: "t",
        Message: placed(2),
        MessageAttributes: { b: { Type: "Binary", Value: "AQ==" } },
      },
    ]);
    event.Records[0].messageAttributes = { a: { dataType: "Number.int", stringValue: "7" } };
    const sent: unknown[] = [];
    await queueHandler({
      ...services("clean-queue"),
      deliver: async (_, { attributes }) => void sent.push(attributes),
    })(event, plentyOfTime);
    expect(sent).toEqual([
      { a: { DataType: "Number.int", StringValue: "7" } },
      { b: { DataType: "Binary", BinaryValue: Buffer.of(1) } },
    ]);
  });

  test("bad data is stored with its text and issues, once however often it comes, and is not retried", async () => {
    const bodies = [BAD, "hello", "{oops", placed(1, ',"queue":"elsewhere"'), '{"$type":"System.IO.File"}'];
    for (const _ of [1, 2]) expect(await run(bodies)).toEqual({ failed: [], sent: [] });
    const rejects = await world.lines("rejects/queue/2024-03-14/");
    expect(rejects.map(({ raw }) => raw)).toEqual(bodies);
    expect(rejects.map(({ issues }) => issues[0].code)).toEqual([
      "syntax",
      "syntax",
      "syntax",
      "unknown-field",
      "unknown-type",
    ]);
  });

  test("only the records whose output or reject was not stored come again", async () => {
    world.intercept = ({ url }) => (url.includes("/m3.") ? 503 : undefined);
    const { failed, sent } = await run([placed(0), placed(1), BAD, BAD, placed(4)], {
      fails: (body) => body.includes('"order":"1"'),
    });
    expect(failed).toEqual(["m1", "m3"]);
    expect(sent).toHaveLength(2);
  });

  test("in a FIFO queue, nothing overtakes a failure", async () => {
    const { failed, sent } = await run([placed(0), placed(1), placed(2)], {
      queue: "q.fifo",
      fails: (body) => body.includes('"order":"1"'),
    });
    expect([failed, sent.length]).toEqual([["m1", "m2"], 1]);
  });

  test("near the timeout, what is done is acknowledged and what hangs is not", async () => {
    const fails = (body: string) => body.includes('"order":"1"') && new Promise(() => {});
    expect(
      (await run([placed(0), placed(1)], { fails, clock: { getRemainingTimeInMillis: () => 2100 } })).failed,
    ).toEqual(["m1"]);
  });

  test("a message is escaped for SQS, or rejected if it has outgrown it", async () => {
    const config = readMessageConfig(
      '{"type":"Note","types":{"Note":{"fields":{"text":"string"}}},"otherwise":{"function":"notes"}}',
    );
    const { sent } = await run(['{"text":"\\uffff"}', { text: "x".repeat(1_048_500) }], { config });
    expect(sent).toEqual([{ target: { function: "notes" }, body: '{"$type":"Note","text":"\\uffff"}' }]);
    expect((await world.lines("rejects/"))[0].issues[0].message).toContain("messageBytes");
  });

  test.each([
    ['{"routes":{"Nope":{"queue":"a"}}}', /not a known type/],
    ['{"otherwise":{"queue":"messages"}}', /otherwise.queue/],
    ['{"otherwise":{"queue":"a","function":"b"}}', /one queue or one function/],
  ])("the configuration %s is refused", (json, reason) => {
    expect(() => readMessageConfig(json)).toThrow(reason);
  });
});

describe("clean-stream", () => {
  const sequenceOf = (index: number) =>
    `4959033827149025660855969253836157109592157598913658${String(index).padStart(4, "0")}`;
  const recordsOf = (datas: (string | Buffer)[]): any[] =>
    datas.map((data, index) => ({
      eventID: `shardId-000000000006:${sequenceOf(index)}`,
      kinesis: {
        sequenceNumber: sequenceOf(index),
        data: Buffer.from(data).toString("base64"),
        approximateArrivalTimestamp: 1710408600.5,
      },
    }));
  const run = async (Records: any[]) =>
    failedIds(await streamHandler(services("clean-stream"))({ Records }, plentyOfTime));

  test("a dead letter's records are cleaned from the stream, and it stays unless all of them are", async () => {
    const [, ...kept] = recordsOf([0, 1, 2, 3, 4].map((order) => placed(order))).map(({ kinesis }) => kinesis);
    const removed: number[] = [];
    const redrive = (first: number, last: number) => {
      const place = {
        shardId: "shardId-6",
        startSequenceNumber: sequenceOf(first),
        endSequenceNumber: sequenceOf(last),
      };
      const letter = {
        body: JSON.stringify({ KinesisBatchInfo: place }),
        remove: async () => void removed.push(first),
      };
      return redriveStream({
        letters: Readable.from([letter]),
        recordsFrom: () => Readable.from(kept.filter(({ sequenceNumber }) => sequenceNumber >= sequenceOf(first))),
        clean: (event: any) => streamHandler(services("clean-stream"))(event, plentyOfTime),
      });
    };

    world.intercept = () => 500;
    expect(await redrive(2, 3)).toEqual({ records: 0, left: [expect.stringContaining("has failed again")] });
    world.intercept = undefined;
    expect(await redrive(2, 3)).toEqual({ records: 2, left: [] });
    expect(await redrive(0, 1)).toEqual({ records: 1, left: [expect.stringContaining("has dropped records")] });
    expect(removed).toEqual([2]);
    expect(await world.lines("clean/stream/")).toEqual([1, 2, 3].map(cleaned));
  });

  test("whichever write fails, and however the batch is then cut or repeated, each record ends in one place", async () => {
    const records = recordsOf([BAD, placed(1), placed(2), BAD, placed(4), BAD, placed(6)]);
    for (const failing of [1, 2, 3, 4]) {
      for (const key of await world.keys()) await world.store.remove(key);
      let writes = 0;
      world.intercept = () => (++writes === failing ? 500 : undefined);
      const [checkpoint] = await run(records);
      world.intercept = undefined;
      const rest = records.slice(records.findIndex(({ kinesis }) => kinesis.sequenceNumber === checkpoint));
      expect(checkpoint).toBeDefined();
      for (const batch of [rest, rest.slice(0, 2), rest.slice(2)]) expect(await run(batch)).toEqual([]);

      expect(await world.lines("clean/stream/2024-03-14/")).toEqual([1, 2, 4, 6].map(cleaned));
      expect((await world.lines("rejects/stream/")).map(({ id }) => id)).toEqual(
        [0, 3, 5].map((index) => records[index].eventID),
      );
    }
  });

  test("each row can carry its record's id, by which a replay's repeats are told", async () => {
    const config = readMessageConfig(
      readFileSync("examples/messages.json", "utf8").replace("{", '{"idField":"record",'),
    );
    const records = recordsOf([placed(1), `${placed(2)}\n${placed(3)}`]);
    for (const Records of [records, records.slice(1)])
      await streamHandler(services("clean-stream", config))({ Records }, plentyOfTime);
    const [first, second] = records.map(({ eventID }) => eventID);
    expect((await world.lines("clean/")).map(({ record }) => record)).toEqual([
      first,
      ...Array(2)
        .fill([`${second}#1`, `${second}#2`])
        .flat(),
    ]);
    expect(() => readMessageConfig('{"idField":"a","types":{"A":{"fields":{"a":"int"}}}}')).toThrow("idField");
  });

  test("opens the Producer Library's aggregates, and keeps the bytes of what is not text", async () => {
    const field = (number: number, bytes: Buffer) => Buffer.concat([Buffer.of((number << 3) | 2, bytes.length), bytes]);
    const inner = (text: string) => field(3, Buffer.concat([Buffer.of(8, 0), field(3, Buffer.from(text))]));
    const message = Buffer.concat([field(1, Buffer.from("key")), inner(placed(1)), inner(BAD), inner(placed(2))]);
    const aggregate = Buffer.concat([
      Buffer.from("f3899ac2", "hex"),
      message,
      createHash("md5").update(message).digest(),
    ]);
    const damaged = aggregate.subarray(0, -1);

    expect(await run(recordsOf([aggregate, damaged]))).toEqual([]);
    expect(await world.lines("clean/")).toEqual([1, 2].map(cleaned));
    expect(await world.lines("rejects/")).toMatchObject([
      { raw: BAD },
      { base64: damaged.toString("base64"), issues: [{ code: "encoding" }] },
    ]);
  });
});

describe("clean-firehose", () => {
  async function run(datas: (string | Buffer)[], config = example) {
    const records = datas.map((data, index) => ({
      recordId: `r${index}`,
      data: Buffer.from(data).toString("base64"),
      approximateArrivalTimestamp: 1710408600000,
    }));
    const result = await firehoseHandler(services("clean-firehose", config))({ records } as any, plentyOfTime);
    expect(result.records.map(({ recordId }) => recordId)).toEqual(records.map(({ recordId }) => recordId));
    return result;
  }

  test("gives a line for each good record, and drops a bad one only once its reject is stored", async () => {
    const { records } = await run([placed(1), BAD, gzipSync("{}")]);
    expect(records.map(({ result }) => result)).toEqual(["Ok", "Dropped", "Dropped"]);
    expect(Buffer.from(records[0]!.data!, "base64").toString()).toBe(`${JSON.stringify(cleaned(1))}\n`);
    expect((await world.lines("rejects/firehose/2024-03-14/")).map(({ id }) => id)).toEqual(["r1", "r2"]);

    world.intercept = () => 500;
    expect((await run([placed(1), BAD])).records.map(({ result }) => result)).toEqual(["Ok", "ProcessingFailed"]);
  });

  test("a record may hold several lines, an indented message, or gzip", async () => {
    const lines = `${placed(1)}\n${BAD}\r\n{oops\n\n${placed(2)}\n`;
    const { records } = await run([
      lines,
      gzipSync(lines),
      placed(3).replaceAll(",", ",\n"),
      gzipSync(lines).subarray(0, 20),
    ]);
    const text = (...orders: number[]) => orders.map((order) => `${JSON.stringify(cleaned(order))}\n`).join("");
    expect(records.map(({ data }) => String(Buffer.from(data!, "base64")))).toEqual([
      text(1, 2),
      text(1, 2),
      text(3),
      "",
    ]);
    expect((await world.lines("rejects/")).map(({ raw }) => raw)).toEqual([BAD, "{oops", BAD, "{oops", ""]);
    world.intercept = () => 500;
    expect((await run([lines])).records).toMatchObject([{ result: "ProcessingFailed" }]);
  });

  test("no part of a damaged record passes for a message", async () => {
    const nested = `{"previous":\n${placed(1)}\n,}`;
    const padded = Buffer.concat([gzipSync(placed(1)), Buffer.from(`\0${placed(2)}`)]);
    const { records } = await run([nested, padded]);
    expect(records.map(({ data }) => data)).toEqual(["", ""]);
    expect((await world.lines("rejects/")).map(({ raw }) => raw)).toEqual([nested, ""]);
  });

  test("a record from MSK comes and goes back as kafkaRecordValue", async () => {
    const records = [
      { recordId: "a", kafkaRecordValue: btoa(placed(1)), mskRecordMetadata: { offset: "1", partitionId: "0" } },
    ];
    expect((await firehoseHandler(services("clean-firehose"))({ records } as any, plentyOfTime)).records).toEqual([
      { recordId: "a", result: "Ok", kafkaRecordValue: btoa(`${JSON.stringify(cleaned(1))}\n`) },
    ]);
  });

  test("stays within the response limit by failing the overflow, record by record", async () => {
    const config = readMessageConfig(
      JSON.stringify({
        type: "Row",
        types: { Row: { fields: { pad: { type: "string", default: "x".repeat(100_000) } } } },
      }),
    );
    const result = await run(Array(60).fill("{}"), config);
    expect(Buffer.byteLength(JSON.stringify(result))).toBeLessThanOrEqual(6_000_000);
    expect(result.records.map((record) => record.result)).toEqual([
      ...Array(44).fill("Ok"),
      ...Array(16).fill("ProcessingFailed"),
    ]);
  });
});

test("a sender's own sourceId does not take the place of ours", () => {
  const text = (StringValue) => ({ DataType: "String", StringValue });
  expect(withSourceId({ sourceId: text("crm") }, "m1")).toEqual({ senderSourceId: text("crm"), sourceId: text("m1") });
});
