// SQS: each message is converted, and sent on by its run-time type.
import type { SQSBatchResponse, SQSEvent, SQSRecord } from "aws-lambda";
import { Failure, failWith } from "../../base/issues.ts";
import { limits, pastLimit } from "../../base/limits.ts";
import type { Clock } from "../clock.ts";
import type { Outgoing } from "../queues.ts";
import { processBatch } from "../sqs-batch.ts";
import type { MessageConfig, Target } from "./config.ts";
import { attributeBytes, contentOf } from "./envelope.ts";
import { dayFolder, jsonOf, type MessageServices, storeRejects } from "./records.ts";

export interface QueueServices extends MessageServices {
  /** Resolves once the queue holds the message, or the function has handled it. */
  deliver(target: Target, message: Outgoing): Promise<void>;
}

const SOURCE_ID_BYTES = 256;

export function queueHandler(services: QueueServices): (event: SQSEvent, clock: Clock) => Promise<SQSBatchResponse> {
  return async ({ Records }, clock) => {
    const { config, store, telemetry, deliver } = services;
    let [read, rejected] = [0, 0];
    const response = await processBatch(Records, clock, telemetry, async (record: SQSRecord) => {
      const { messageId: id, body, attributes: system } = record;
      const { text, attributes } = contentOf(record);
      const routed = route(config, text, attributeBytes(attributes));
      if (routed instanceof Failure) {
        await storeRejects(store, `queue/${dayFolder(Number(system?.SentTimestamp))}`, id, [
          {
            id,
            raw: body,
            ...(Object.keys(record.messageAttributes ?? {}).length > 0 && { attributes: record.messageAttributes }),
            issues: routed.issues,
          },
        ]);
        rejected++;
      } else
        await deliver(routed.target, { body: routed.body, sourceId: id, group: system?.MessageGroupId, attributes });
      read++;
    });
    telemetry.count(read, rejected);
    return response;
  };
}

function route(config: MessageConfig, text: string, otherBytes: number): { target: Target; body: string } | Failure {
  const routed = config.router.route(text, config.usual);
  if (routed instanceof Failure) return routed;
  const body = jsonOf(config, routed, text);
  if (body instanceof Failure) return body;
  const isTooLarge = Buffer.byteLength(body) + otherBytes + SOURCE_ID_BYTES > limits.messageBytes;
  return isTooLarge
    ? failWith("limit", text, `the size of the converted message ${pastLimit("messageBytes")}`)
    : { target: routed.handler, body };
}
