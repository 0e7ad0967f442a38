// Who may send to the two queues that the stack consumes, and the rule that announces objects in source buckets.
import type { SourceBucket } from "../../src/aws/objects/sources.ts";
import { bucketEvents, queueId } from "./queues.ts";
import { arnOf, bucketArn, policyOf, type Resource, type Resources, sub } from "./template.ts";

/** A queue has one policy, and a second would replace it. So this one lets in the account's own topics and rules. */
function queuePolicy(queue: string, others: Readonly<Record<string, object>> = {}): Resource {
  const inAccount = (service: string, resource: string): object => ({
    ArnLike: { "aws:SourceArn": sub(`arn:{AWS::Partition}:${service}:*:{AWS::AccountId}:${resource}`) },
  });
  const conditions = { ...others, sns: inAccount("sns", "*"), events: inAccount("events", "rule/*") };
  const statements = Object.entries(conditions).map(([service, Condition]) => ({
    Effect: "Allow",
    Principal: { Service: `${service}.amazonaws.com` },
    Action: "sqs:SendMessage",
    Resource: arnOf(queueId(queue)),
    Condition,
  }));
  return {
    Type: "AWS::SQS::QueuePolicy",
    Properties: { Queues: [{ Ref: queueId(queue) }], PolicyDocument: policyOf(statements) },
  };
}

function sourceRule({ bucket, prefix }: SourceBucket): Resource {
  const detail = { bucket: { name: [bucket] }, ...(prefix && { object: { key: [{ prefix }] } }) };
  return {
    Type: "AWS::Events::Rule",
    Properties: {
      EventPattern: { source: ["aws.s3"], "detail-type": ["Object Created"], detail },
      Targets: [{ Id: "incoming", Arn: arnOf(queueId(bucketEvents.queue)) }],
    },
  };
}

export function eventResources(sources: readonly SourceBucket[]): Resources {
  const s3 = {
    ArnEquals: { "aws:SourceArn": bucketArn() },
    StringEquals: { "aws:SourceAccount": { Ref: "AWS::AccountId" } },
  };
  return {
    BucketEventsPolicy: queuePolicy(bucketEvents.queue, { s3 }),
    MessagesPolicy: queuePolicy("messages"),
    ...Object.fromEntries(sources.map((source, index) => [`Source${index + 1}Rule`, sourceRule(source)])),
  };
}
