// The stack's queues. The deployment and the local stack are both made from this list.
import { hash } from "node:crypto";
import type { Target } from "../../src/aws/messages/config.ts";
import { idOf, type Resources, sub } from "./template.ts";

export interface Queue {
  /** Its full name is the stack's, a dash, and this. */
  readonly name: string;
  /** Its name in the template. */
  readonly id: string;
  readonly visibilitySeconds: number;
  readonly deadLetters?: string;
}

export const MOST_RECEIVES = 5;

/** S3 announces each object put under this prefix on that queue. */
export const bucketEvents = { prefix: "incoming/", queue: "incoming" } as const;

const LONGEST_RETENTION_SECONDS = 14 * 86_400;

export const queueId = (name: string): string => `${idOf(name)}Queue`;

/** A consumed queue hides a message for six times its function's timeout, as AWS advises. */
export function queuesOf(targets: readonly Target[], hasStream: boolean): Queue[] {
  const routed = targets.flatMap((target) =>
    "queue" in target && !target.queue.startsWith("arn:") ? [target.queue] : [],
  );
  const unconsumed = ["incoming-dead", "messages-dead", ...(hasStream ? ["stream-dead"] : []), ...new Set(routed)];
  const queues = [
    ...unconsumed.map((name) => ({ name, visibilitySeconds: 30 })),
    { name: "incoming", visibilitySeconds: 6 * 900, deadLetters: "incoming-dead" },
    { name: "messages", visibilitySeconds: 6 * 60, deadLetters: "messages-dead" },
  ];
  // `orders-1` and `orders1` would have one id. The first keeps it, since a queue whose id changes is made anew.
  const ids = new Set<string>();
  return queues.map((queue) => {
    const isTaken = ids.size === ids.add(queueId(queue.name)).size;
    return { ...queue, id: queueId(isTaken ? `${queue.name}-${hash("sha256", queue.name).slice(0, 8)}` : queue.name) };
  });
}

export function queueResources(queues: readonly Queue[]): Resources {
  const entries = queues.map(({ name, id, visibilitySeconds, deadLetters }) => {
    const redrive = deadLetters && {
      deadLetterTargetArn: { "Fn::GetAtt": [queueId(deadLetters), "Arn"] },
      maxReceiveCount: MOST_RECEIVES,
    };
    const Properties = {
      QueueName: sub(`{AWS::StackName}-${name}`),
      SqsManagedSseEnabled: true,
      VisibilityTimeout: visibilitySeconds,
      MessageRetentionPeriod: LONGEST_RETENTION_SECONDS,
      ...(redrive && { RedrivePolicy: redrive }),
    };
    // Any of them may hold data when a deploy no longer has it.
    return [
      id,
      { Type: "AWS::SQS::Queue", DeletionPolicy: "RetainExceptOnCreate", UpdateReplacePolicy: "Retain", Properties },
    ];
  });
  return Object.fromEntries(entries);
}
