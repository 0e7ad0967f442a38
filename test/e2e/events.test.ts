import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import { CreateBucketCommand, DeleteBucketCommand, S3Client } from "@aws-sdk/client-s3";
import * as sqs from "@aws-sdk/client-sqs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type ObjectStore, s3Store } from "../../src/aws/store.ts";
import { clean } from "../../src/files/index.ts";
import { s3Event } from "../aws/emulator.ts";
import { eventually, type Stack, startStack } from "./stack.ts";

const Bucket = "castiron-local";
let stack: Stack;
let s3: S3Client;
let queues: sqs.SQSClient;
let store: ObjectStore;

beforeAll(async () => {
  stack = await startStack({ CASTIRON_SPLIT_BYTES: "100000", CASTIRON_PART_BYTES: "30000" });
  s3 = new S3Client({ ...stack.storage, forcePathStyle: true });
  queues = new sqs.SQSClient(stack.storage);
  store = s3Store(s3, Bucket);
});
afterAll(() => stack?.stop());

const urlOf = async (name: string) =>
  (await queues.send(new sqs.GetQueueUrlCommand({ QueueName: `castiron-dev-${name}` }))).QueueUrl!;
const attributesOf = async (name: string) =>
  (await queues.send(new sqs.GetQueueAttributesCommand({ QueueUrl: await urlOf(name), AttributeNames: ["All"] })))
    .Attributes!;
const send = async (name: string, MessageBody: string) =>
  (await queues.send(new sqs.SendMessageCommand({ QueueUrl: await urlOf(name), MessageBody }))).MessageId!;
const textUnder = async (prefix: string) =>
  (await Promise.all((await store.list(prefix)).map(({ key }) => store.get(key)))).join("");
const reportAt = async (key: string) => JSON.parse(await eventually(() => store.get(key)));

async function depthOf(name: string) {
  const attributes = await attributesOf(name);
  return Number(attributes.ApproximateNumberOfMessages) + Number(attributes.ApproximateNumberOfMessagesNotVisible);
}

async function drain(name: string): Promise<sqs.Message[]> {
  const { Messages = [] } = await queues.send(
    new sqs.ReceiveMessageCommand({
      QueueUrl: await urlOf(name),
      MaxNumberOfMessages: 10,
      MessageAttributeNames: ["All"],
    }),
  );
  return Messages.length === 0 ? [] : [...Messages, ...(await drain(name))];
}

test("an upload becomes rows, rejects and a report, and repeated events change nothing", async () => {
  const key = "incoming/orders/spring 2024+ü.csv";
  await store.put("schemas/orders.json", readFileSync("examples/orders.schema.json", "utf8"));
  await store.put(key, readFileSync("examples/orders.csv", "utf8"));
  expect(await reportAt("reports/orders/spring 2024+ü.csv.json")).toMatchObject({ read: 6, cleaned: 4, rejected: 2 });
  expect(await textUnder("clean/orders/")).toContain(
    '{"id":"9007199254740993","customer":"Zoë Müller","postcode":"01067"',
  );
  expect(await textUnder("rejects/orders/")).toContain("31.04.2024");

  const before = await store.list("");
  for (const sequencer of ["00", "01", "01"]) await send("incoming", JSON.stringify(s3Event(Bucket, key, sequencer)));
  await eventually(async () => (await depthOf("incoming")) === 0);
  expect([await store.list(""), await depthOf("incoming-dead")]).toEqual([before, 0]);
});

test("a large file is split, and equals its single pass", async () => {
  const row = (id: number) => (id % 500 === 7 ? `${id};"open` : `${id};1.234;"line one\n${id};2;line two"`);
  const text = `id;sum;note\n${Array.from({ length: 8000 }, (_, id) => row(id)).join("\n")}\n0;12,5;last\n`;
  await store.put("incoming/large/a.csv", text);
  const { source, output, ...report } = await reportAt("reports/large/a.csv.json");

  const single = { rows: "", rejects: "" };
  const into = (name: keyof typeof single) =>
    new Writable({
      write(chunk, _, done) {
        single[name] += chunk;
        done();
      },
    });
  expect(report).toEqual(await clean(Buffer.from(text), { rows: into("rows"), rejects: into("rejects") }));
  expect(report).toMatchObject({ read: 8001, rejected: 16 });
  expect((await store.list(output.rows)).length).toBeGreaterThan(5);
  expect({ rows: await textUnder(output.rows), rejects: await textUnder(output.rejects) }).toEqual(single);
});

test("every message is accounted for, when storage fails midway and when deliveries are repeated", async () => {
  const message = (order: unknown) =>
    JSON.stringify({ $type: "OrderPlaced", at: "2024-03-14T09:30:00Z", order, amount: "1,50" });
  const sendAll = (orders: unknown[]) => Promise.all(orders.map((order) => send("messages", message(order))));
  const idle = () => eventually(async () => (await depthOf("messages")) === 0);

  const good = await sendAll([1, 2, 2, 3]);
  await idle();
  // With no bucket, a reject cannot be stored, so its message must come again and again, and at last be a dead letter.
  for (const { key } of await store.list("")) await store.remove(key);
  await s3.send(new DeleteBucketCommand({ Bucket }));
  const [bad, later] = await Promise.all([sendAll(["x", "y", "y"]), sendAll([4, 5])]);
  await idle();
  expect(await depthOf("messages-dead")).toBe(bad.length);

  await s3.send(new CreateBucketCommand({ Bucket }));
  await queues.send(new sqs.StartMessageMoveTaskCommand({ SourceArn: (await attributesOf("messages-dead")).QueueArn }));
  await eventually(async () => (await depthOf("messages-dead")) === 0);
  await idle();

  const forwarded = await drain("orders");
  expect(forwarded.map(({ MessageAttributes }) => MessageAttributes!.sourceId!.StringValue).sort()).toEqual(
    [...good, ...later].sort(),
  );
  expect(JSON.parse(forwarded[0]!.Body!).amount).toBe("1.50");
  const rejects = (await textUnder("rejects/queue/")).trim().split("\n");
  expect(rejects.map((line) => JSON.parse(line).raw).sort()).toEqual(["x", "y", "y"].map(message));
});
