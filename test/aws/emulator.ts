// The real S3 client and store, against an emulator in this process, with a way to make any request fail.
import { CreateBucketCommand, S3Client } from "@aws-sdk/client-s3";
import { buildApp } from "fauxqs";
import { afterAll, beforeAll, beforeEach } from "vitest";
import { type ObjectStore, s3Store } from "../../src/aws/store.ts";

export const plentyOfTime = { getRemainingTimeInMillis: () => 900_000 };

export interface Request {
  method: string;
  url: string;
}

export function useBucket() {
  const app = buildApp({ logger: false });
  let buckets = 0;
  const world = {
    client: undefined as unknown as S3Client,
    store: undefined as unknown as ObjectStore,
    /** Runs before each request. A status that it gives is the answer. */
    intercept: undefined as ((request: Request) => Promise<number | undefined> | number | undefined) | undefined,
    logs: [] as unknown[],
    telemetry: {
      done: (...entry: unknown[]) => void world.logs.push(entry),
      failed: (id: string) => void world.logs.push(["failed", id]),
      refused: (facts: unknown) => void world.logs.push(["refused", facts]),
      count: (read: number, rejected: number) => void world.logs.push(["count", read, rejected]),
    },
    keys: async (prefix = "") => (await world.store.list(prefix)).map(({ key }) => key),
    /** Every JSON line of every object under a prefix. */
    async lines(prefix: string) {
      const texts = await Promise.all((await world.keys(prefix)).map((key) => world.store.get(key)));
      return texts.flatMap((text) => text!.split("\n").filter(Boolean)).map((line) => JSON.parse(line));
    },
  };

  beforeAll(async () => {
    app.addHook("preHandler", async (request, reply) => {
      const status = await world.intercept?.({ method: request.method, url: decodeURIComponent(request.url) });
      if (status)
        return reply.code(status).send(`<Error><Code>${status === 503 ? "SlowDown" : "InternalError"}</Code></Error>`);
    });
    const endpoint = await app.listen({ host: "127.0.0.1", port: 0 });
    const credentials = { accessKeyId: "test", secretAccessKey: "test" };
    world.client = new S3Client({ endpoint, region: "us-east-1", credentials, forcePathStyle: true, maxAttempts: 1 });
  });
  beforeEach(async () => {
    const Bucket = `bucket-${++buckets}`;
    [world.intercept, world.logs] = [undefined, []];
    await world.client.send(new CreateBucketCommand({ Bucket }));
    world.store = s3Store(world.client, Bucket);
  });
  afterAll(() => app.close());
  return world;
}

export function sqsEvent(bodies: unknown[], queue = "queue"): any {
  const Records = bodies.map((body, index) => ({
    messageId: `m${index}`,
    body: typeof body === "string" ? body : JSON.stringify(body),
    attributes: { SentTimestamp: "1710408600000" },
    eventSource: "aws:sqs",
    eventSourceARN: `arn:aws:sqs:us-east-1:000000000000:${queue}`,
  }));
  return { Records };
}

export function s3Event(bucket: string, key: string, sequencer = "01") {
  const object = { key: encodeURIComponent(key).replaceAll("%2F", "/").replaceAll("%20", "+"), sequencer };
  return {
    Records: [{ eventSource: "aws:s3", eventName: "ObjectCreated:Put", s3: { bucket: { name: bucket }, object } }],
  };
}

export const failedIds = (response: any): string[] =>
  response.batchItemFailures.map((failure: any) => failure.itemIdentifier);
