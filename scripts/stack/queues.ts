// The stack's queues. The deployment and the local stack are both made from this list.
import type { Target } from "../../src/aws/messages/config.ts";
import { idOf, type Resources, sub } from "./template.ts";

export interface Queue {
  /** Its full name is the stack's, a dash, and this. */
  readonly name: string;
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
  return [
    ...unconsumed.map((name) => ({ name, visibilitySeconds: 30 })),
    { name: "incoming", visibilitySeconds: 6 * 900, deadLetters: "incoming-dead" },
    { name: "messages", visibilitySeconds: 6 * 60, deadLetters: "messages-dead" },
  ];
}

export function queueResources(queues: readonly Queue[]): Resources {
  const entries = queues.map(({ name, visibilitySeconds, deadLetters }) => {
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
    return [queueId(name), { Type: "AWS::SQS::Queue", Properties }];
  });
  return Object.fromEntries(entries);
}
