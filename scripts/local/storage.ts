// S3 and SQS in memory, with the bucket and the queues that the deployment has.
import { CreateBucketCommand, PutBucketNotificationConfigurationCommand, S3Client } from "@aws-sdk/client-s3";
import { CreateQueueCommand, GetQueueAttributesCommand, SQSClient } from "@aws-sdk/client-sqs";
import { buildApp } from "fauxqs";
import { bucketEvents, MOST_RECEIVES } from "../stack/queues.ts";
import { queues, settings, targets } from "../stack/stack.ts";
import { BUCKET, clientConfigFor, HOST, REGION, STACK } from "./addresses.ts";
import type { Stop } from "./servers.ts";

export interface LocalQueue {
  readonly url: string;
  readonly arn: string;
}

export async function startStorage(port: number): Promise<{ queues: Map<string, LocalQueue>; stop: Stop }> {
  const app = buildApp({ logger: false, defaultRegion: REGION });
  // The emulator would let any web page that the user visits read the bucket.
  app.addHook("onRequest", async (request, reply) =>
    request.headers.origin === undefined ? undefined : reply.code(403).send(),
  );
  // It would also name queues under sqs.us-east-1.localhost, which many machines cannot look up.
  app.addHook("onSend", async ({ headers }, _, body) => {
    const namesQueues = /\.(?:CreateQueue|GetQueueUrl|ListQueues)$/.test(String(headers["x-amz-target"]));
    return namesQueues ? String(body).replace(/sqs\.[\w-]+\.localhost/g, HOST) : body;
  });
  await app.listen({ host: HOST, port });

  const sqs = new SQSClient(clientConfigFor(port));
  async function create(QueueName: string, Attributes: Record<string, string>): Promise<LocalQueue> {
    const { QueueUrl } = await sqs.send(new CreateQueueCommand({ QueueName, Attributes }));
    const found = await sqs.send(new GetQueueAttributesCommand({ QueueUrl, AttributeNames: ["QueueArn"] }));
    return { url: QueueUrl!, arn: found.Attributes!.QueueArn! };
  }

  const created = new Map<string, LocalQueue>();
  for (const { name, visibilitySeconds, deadLetters } of queues) {
    const redrive =
      deadLetters &&
      JSON.stringify({ deadLetterTargetArn: created.get(deadLetters)!.arn, maxReceiveCount: MOST_RECEIVES });
    created.set(
      name,
      await create(`${STACK}-${name}`, {
        VisibilityTimeout: String(visibilitySeconds),
        ...(redrive && { RedrivePolicy: redrive }),
      }),
    );
  }
  // A route to someone else's queue gets a stand-in of the same name.
  for (const target of targets) {
    if ("queue" in target && target.queue.startsWith("arn:"))
      await create(target.queue.split(":").at(-1)!, target.queue.endsWith(".fifo") ? { FifoQueue: "true" } : {});
  }

  const s3 = new S3Client({ ...clientConfigFor(port), forcePathStyle: true });
  await s3.send(new CreateBucketCommand({ Bucket: BUCKET }));
  const Events = ["s3:ObjectCreated:*" as const];
  const QueueArn = created.get(bucketEvents.queue)!.arn;
  // On AWS their events come through EventBridge, which the emulator lacks.
  for (const Bucket of new Set(settings.sources.map(({ bucket }) => bucket))) {
    await s3.send(new CreateBucketCommand({ Bucket }));
    await s3.send(
      new PutBucketNotificationConfigurationCommand({
        Bucket,
        NotificationConfiguration: { QueueConfigurations: [{ QueueArn, Events }] },
      }),
    );
  }
  const Filter = { Key: { FilterRules: [{ Name: "prefix" as const, Value: bucketEvents.prefix }] } };
  const QueueConfigurations = [{ QueueArn, Events, Filter }];
  await s3.send(
    new PutBucketNotificationConfigurationCommand({
      Bucket: BUCKET,
      NotificationConfiguration: { QueueConfigurations },
    }),
  );
  return { queues: created, stop: () => app.close() };
}
