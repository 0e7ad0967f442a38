import {
  ChangeMessageVisibilityCommand,
  GetQueueUrlCommand,
  type MessageAttributeValue,
  SendMessageCommand,
  SQSClient,
} from "@aws-sdk/client-sqs";
import type { SQSRecord } from "aws-lambda";
import { clientConfig, regionalClients, setting } from "./environment.ts";

type Attributes = Readonly<Record<string, MessageAttributeValue>>;

export interface Outgoing {
  readonly body: string;
  /** The same for every delivery of one source, so that a consumer can tell a repeat. */
  readonly sourceId: string;
  /** Used by FIFO queues. */
  readonly group?: string;
  readonly attributes?: Attributes;
}

/** `queue` is an ARN, or the short name of one of the stack's own. */
export type Send = (queue: string, message: Outgoing) => Promise<void>;

/** SQS allows no more. */
const MOST_ATTRIBUTES = 10;

function queueFinder(): (queue: string) => Promise<[client: SQSClient, url: string]> {
  const clientFor = regionalClients(
    (region) => new SQSClient({ ...clientConfig, region, useQueueUrlAsEndpoint: false }),
  );
  const urls = new Map<string, string>();
  return async (queue) => {
    const [account, name] = queue.startsWith("arn:")
      ? queue.split(":").slice(4)
      : [undefined, `${setting("CASTIRON_STACK")}-${queue}`];
    const command = new GetQueueUrlCommand({ QueueName: name, QueueOwnerAWSAccountId: account });
    if (!urls.has(queue)) urls.set(queue, (await clientFor(queue).send(command)).QueueUrl!);
    return [clientFor(queue), urls.get(queue)!];
  };
}

/** Consumers drop repeats by `sourceId`, so a sender's attribute of that name gets another. */
export function withSourceId(attributes: Attributes, sourceId: string): Attributes {
  if (Object.keys(attributes).length >= MOST_ATTRIBUTES) return attributes;
  const { sourceId: senderSourceId } = attributes;
  return {
    ...(senderSourceId && { senderSourceId }),
    ...attributes,
    sourceId: { DataType: "String", StringValue: sourceId },
  };
}

export function sqsSender(): Send {
  const find = queueFinder();
  return async (queue, { body, sourceId, group = "castiron", attributes = {} }) => {
    const [client, QueueUrl] = await find(queue);
    const order = queue.endsWith(".fifo") ? { MessageGroupId: group, MessageDeduplicationId: sourceId } : {};
    const MessageAttributes = withSourceId(attributes, sourceId);
    await client.send(new SendMessageCommand({ QueueUrl, MessageBody: body, MessageAttributes, ...order }));
  };
}

export function sqsRetrier(): (record: SQSRecord, seconds: number) => Promise<void> {
  const find = queueFinder();
  return async ({ eventSourceARN, receiptHandle }, seconds) => {
    const [client, QueueUrl] = await find(eventSourceARN);
    await client.send(
      new ChangeMessageVisibilityCommand({ QueueUrl, ReceiptHandle: receiptHandle, VisibilityTimeout: seconds }),
    );
  };
}
