// What Lambda's event source mappings do on AWS. The plugin for this deletes failed messages, so it cannot be used.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  type Message,
  ReceiveMessageCommand,
  SQSClient,
} from "@aws-sdk/client-sqs";
import type { SQSBatchResponse } from "aws-lambda";
import { parse } from "yaml";
import { MOST_RECEIVES, queueId } from "../stack/queues.ts";
import { root } from "../stack/settings.ts";
import { clientConfigFor, REGION } from "./addresses.ts";
import type { Invoke } from "./invoke.ts";
import type { Stop } from "./servers.ts";
import type { LocalQueue } from "./storage.ts";

interface Mapping {
  readonly name: string;
  readonly queue: LocalQueue;
  readonly batchSize: number;
}

/** On AWS a failed message waits out the queue's visibility timeout. Nobody at a laptop would. */
const RETRY_SECONDS = 1;

/** Each function's `sqs` events, as serverless.yml declares them. */
function mappingsOf(queues: ReadonlyMap<string, LocalQueue>): Mapping[] {
  type Declared = { events?: string | { sqs?: { arn: string; batchSize: number } }[] };
  const { functions } = parse(readFileSync(join(root, "serverless.yml"), "utf8"), { logLevel: "error" }) as {
    functions: Record<string, Declared>;
  };
  const byArn = new Map([...queues].map(([name, queue]) => [`${queueId(name)}.Arn`, queue]));
  return Object.entries(functions).flatMap(([name, { events }]) =>
    (Array.isArray(events) ? events : []).flatMap(({ sqs }) =>
      sqs ? [{ name, queue: byArn.get(sqs.arn)!, batchSize: sqs.batchSize }] : [],
    ),
  );
}

export function startPollers(port: number, queues: ReadonlyMap<string, LocalQueue>, invoke: Invoke): Stop {
  const sqs = new SQSClient(clientConfigFor(port));
  const stopping = new AbortController();

  async function deliver({ name, queue, batchSize }: Mapping): Promise<void> {
    const receive = new ReceiveMessageCommand({
      QueueUrl: queue.url,
      MaxNumberOfMessages: batchSize,
      WaitTimeSeconds: 20,
      MessageSystemAttributeNames: ["All"],
      MessageAttributeNames: ["All"],
    });
    const { Messages = [] } = await sqs.send(receive, { abortSignal: stopping.signal });
    if (Messages.length === 0) return;
    const event = { Records: Messages.map((message) => recordOf(message, queue)) };
    const failed = failedIds(Messages, await invoke<SQSBatchResponse | null>(name, event).catch(() => undefined));
    for (const { MessageId, ReceiptHandle, Attributes } of Messages) {
      if (failed.has(MessageId) && Number(Attributes?.ApproximateReceiveCount) === MOST_RECEIVES)
        console.error(`${name} failed ${MOST_RECEIVES} times, so message ${MessageId} goes to the dead letters`);
      const message = { QueueUrl: queue.url, ReceiptHandle };
      if (failed.has(MessageId))
        await sqs.send(new ChangeMessageVisibilityCommand({ ...message, VisibilityTimeout: RETRY_SECONDS }));
      else await sqs.send(new DeleteMessageCommand(message));
    }
  }

  for (const mapping of mappingsOf(queues)) {
    void (async () => {
      while (!stopping.signal.aborted)
        await deliver(mapping).catch(() => setTimeout(RETRY_SECONDS * 1000, undefined, { ref: false }));
    })();
  }
  return async () => stopping.abort();
}

/** A function that throws, or names an id that is not in the batch, fails all of it. */
function failedIds(
  messages: readonly Message[],
  response: SQSBatchResponse | null | undefined,
): Set<string | undefined> {
  const all = new Set(messages.map((message) => message.MessageId));
  const named = response?.batchItemFailures?.map((failure) => failure.itemIdentifier) ?? [];
  return response === undefined || named.some((id) => !all.has(id)) ? all : new Set(named);
}

function recordOf(
  { MessageId, ReceiptHandle, Body, Attributes, MessageAttributes = {}, MD5OfBody }: Message,
  queue: LocalQueue,
): object {
  const attributes = Object.entries(MessageAttributes).map(([name, { DataType, StringValue, BinaryValue }]) => [
    name,
    {
      dataType: DataType,
      stringValue: StringValue,
      binaryValue: BinaryValue && Buffer.from(BinaryValue).toString("base64"),
    },
  ]);
  return {
    messageId: MessageId,
    receiptHandle: ReceiptHandle,
    body: Body,
    attributes: Attributes,
    messageAttributes: Object.fromEntries(attributes),
    md5OfBody: MD5OfBody,
    eventSource: "aws:sqs",
    eventSourceARN: queue.arn,
    awsRegion: REGION,
  };
}
