import { GetQueueUrlCommand, SendMessageCommand, SQSClient } from "@aws-sdk/client-sqs";
import { clientConfig, regionalClients, setting } from "./environment.ts";

export interface Outgoing {
  readonly body: string;
  /** The same for every delivery of one source, so that a consumer can tell a repeat. */
  readonly sourceId: string;
  /** Used by FIFO queues. */
  readonly group?: string;
}

/** `queue` is an ARN, or the short name of one of the stack's own. */
export type Send = (queue: string, message: Outgoing) => Promise<void>;

export function sqsSender(): Send {
  const clientFor = regionalClients(
    (region) => new SQSClient({ ...clientConfig, region, useQueueUrlAsEndpoint: false }),
  );
  const urls = new Map<string, string>();

  async function urlOf(queue: string): Promise<string> {
    const [account, name] = queue.startsWith("arn:")
      ? queue.split(":").slice(4)
      : [undefined, `${setting("CASTIRON_STACK")}-${queue}`];
    if (!urls.has(queue))
      urls.set(
        queue,
        (await clientFor(queue).send(new GetQueueUrlCommand({ QueueName: name, QueueOwnerAWSAccountId: account })))
          .QueueUrl!,
      );
    return urls.get(queue)!;
  }

  return async (queue, { body, sourceId, group = "castiron" }) => {
    const order = queue.endsWith(".fifo") ? { MessageGroupId: group, MessageDeduplicationId: sourceId } : {};
    const attributes = { sourceId: { DataType: "String", StringValue: sourceId } };
    await clientFor(queue).send(
      new SendMessageCommand({
        QueueUrl: await urlOf(queue),
        MessageBody: body,
        MessageAttributes: attributes,
        ...order,
      }),
    );
  };
}
