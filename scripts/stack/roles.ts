// What each function may do. Those not listed may write their own logs, and nothing else.
import type { Target } from "../../src/aws/messages/config.ts";
import { type Queue, queueId } from "./queues.ts";
import type { Settings } from "./settings.ts";
import { machineArn } from "./state-machine.ts";
import { allow, arnIn, arnOf, bucketArn, idOf, type Resources, roleFor, type Statement, sub } from "./template.ts";

const under = (folders: readonly string[]): object[] => folders.map((folder) => bucketArn(`/${folder}/*`));
const read = (...folders: string[]): Statement => allow(["s3:GetObject"], ...under(folders));
const put = (...folders: string[]): Statement => allow(["s3:PutObject"], ...under(folders));
const upload = (...folders: string[]): Statement =>
  allow(["s3:PutObject", "s3:AbortMultipartUpload"], ...under(folders));
const remove = (...folders: string[]): Statement => allow(["s3:DeleteObject"], ...under(folders));
const consume = (queue: string, ...more: string[]): Statement =>
  allow(["sqs:ReceiveMessage", "sqs:DeleteMessage", "sqs:GetQueueAttributes", ...more], arnOf(queueId(queue)));
const invoke = (name: string): Statement =>
  allow(["lambda:InvokeFunction"], name.startsWith("arn:") ? name : arnIn("lambda", `function:${name}`));

/** Without it, S3 answers 403 for a key that is merely absent. */
const list = allow(["s3:ListBucket"], bucketArn());
const OUTPUTS = ["clean", "rejects", "reports", "refusals"];
const publish = [list, read("incoming", "schemas", ...OUTPUTS), upload(...OUTPUTS), remove(...OUTPUTS)];

const STREAM_ACTIONS = ["DescribeStream", "DescribeStreamSummary", "GetRecords", "GetShardIterator", "ListShards"].map(
  (action) => `kinesis:${action}`,
);

export function roleResources(
  functions: readonly string[],
  targets: readonly Target[],
  queues: readonly Queue[],
  { streamArn, kmsKeyArns, sources }: Settings,
): Resources {
  const send = (queue: string): Statement =>
    allow(
      ["sqs:GetQueueUrl", "sqs:SendMessage"],
      queue.startsWith("arn:") ? queue : arnOf(queues.find(({ name }) => name === queue)!.id),
    );
  const readSources = sources.flatMap(({ bucket, prefix = "" }) => [
    allow(["s3:ListBucket"], sub(`arn:{AWS::Partition}:s3:::${bucket}`)),
    allow(["s3:GetObject"], sub(`arn:{AWS::Partition}:s3:::${bucket}/${prefix}*`)),
  ]);
  // Reading takes the first, and sending to a queue both.
  const useKeys = kmsKeyArns.length > 0 ? [allow(["kms:Decrypt", "kms:GenerateDataKey"], ...kmsKeyArns)] : [];
  const deliveries = targets.map((target) => ("queue" in target ? send(target.queue) : invoke(target.function)));
  const grants: Partial<Record<string, Statement[]>> = {
    "clean-object": [
      consume("incoming", "sqs:GetQueueUrl", "sqs:ChangeMessageVisibility"),
      ...publish,
      read("work/merging"),
      ...readSources,
      allow(["states:StartExecution"], machineArn),
    ],
    "split-plan": [list, read("incoming", "schemas", "work"), put("work"), ...readSources],
    "split-part": [list, read("incoming", "work"), upload("work"), ...readSources],
    "split-merge": [...publish, read("work"), put("work"), remove("work"), send("incoming"), ...readSources],
    "clean-queue": [
      consume("messages"),
      put("rejects/queue"),
      ...new Map(deliveries.map((grant) => [JSON.stringify(grant), grant])).values(),
    ],
    "clean-stream": [
      put("clean/stream", "rejects/stream"),
      ...(streamArn ? [allow(STREAM_ACTIONS, streamArn), send("stream-dead")] : []),
    ],
    "clean-firehose": [put("rejects/firehose")],
  };
  const entries = functions.map((name) => {
    const logs = allow(
      ["logs:CreateLogStream", "logs:PutLogEvents"],
      arnIn("logs", `log-group:/aws/lambda/{AWS::StackName}-${name}:*`),
    );
    return [`${idOf(name)}Role`, roleFor("lambda", [logs, ...(grants[name] ? [...grants[name], ...useKeys] : [])])];
  });
  return Object.fromEntries(entries);
}
