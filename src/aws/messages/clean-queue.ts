// SQS: each message is converted, and sent on by its run-time type.
import type { SQSBatchResponse, SQSEvent, SQSRecord } from "aws-lambda";
import { Failure, failWith } from "../../base/issues.ts";
import { limits, pastLimit } from "../../base/limits.ts";
import type { Clock } from "../clock.ts";
import type { Outgoing } from "../queues.ts";
import { processBatch } from "../sqs-batch.ts";
import type { MessageConfig, Target } from "./config.ts";
import { dayFolder, jsonOf, type MessageServices, storeRejects } from "./records.ts";

export interface QueueServices extends MessageServices {
  /** Resolves once the queue holds the message, or the function has handled it. */
  deliver(target: Target, message: Outgoing): Promise<void>;
}

/** SQS counts a message's attributes towards its size. */
const ATTRIBUTE_BYTES = 256;

export function queueHandler(services: QueueServices): (event: SQSEvent, clock: Clock) => Promise<SQSBatchResponse> {
  return async ({ Records }, clock) => {
    const { config, store, telemetry, deliver } = services;
    let [read, rejected] = [0, 0];
    const response = await processBatch(
      Records,
      clock,
      telemetry,
      async ({ messageId: id, body, attributes }: SQSRecord) => {
        const routed = route(config, withoutSnsEnvelope(body));
        if (routed instanceof Failure) {
          await storeRejects(store, `queue/${dayFolder(Number(attributes?.SentTimestamp))}`, id, [
            { id, raw: body, issues: routed.issues },
          ]);
          rejected++;
        } else await deliver(routed.target, { body: routed.body, sourceId: id, group: attributes?.MessageGroupId });
        read++;
      },
    );
    telemetry.count(read, rejected);
    return response;
  };
}

function route(config: MessageConfig, text: string): { target: Target; body: string } | Failure {
  const routed = config.router.route(text, config.usual);
  if (routed instanceof Failure) return routed;
  const body = jsonOf(config, routed, text);
  if (body instanceof Failure) return body;
  const isTooLarge = Buffer.byteLength(body) + ATTRIBUTE_BYTES > limits.messageBytes;
  return isTooLarge
    ? failWith("limit", text, `the size of the converted message ${pastLimit("messageBytes")}`)
    : { target: routed.handler, body };
}

function withoutSnsEnvelope(body: string): string {
  if (!body.includes('"TopicArn"')) return body;
  try {
    const { Type, TopicArn, Message } = JSON.parse(body) as Record<string, unknown>;
    return Type === "Notification" && typeof TopicArn === "string" && typeof Message === "string" ? Message : body;
  } catch {
    return body;
  }
}
