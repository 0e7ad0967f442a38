// All that serverless.yml takes from code, since it depends on the settings or repeats for each function.
import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { readMessageConfig } from "../../src/aws/messages/config.ts";
import { alarmResources } from "./alarms.ts";
import { bucketResources } from "./bucket.ts";
import { type Queue, queueId, queueResources, queuesOf } from "./queues.ts";
import { roleResources } from "./roles.ts";
import { messagesPath, readSettings, root } from "./settings.ts";
import { machineArn, machineResources } from "./state-machine.ts";
import { arnOf, BUCKET_NAME, sub } from "./template.ts";

const { streamArn, alarmTopicArn, jwt } = readSettings();

export const { targets } = readMessageConfig(readFileSync(messagesPath, "utf8"));
export const queues: readonly Queue[] = queuesOf(targets, streamArn !== undefined);

const functions = readdirSync(join(root, "functions")).map((file) => parse(file).name);

/** Bad data never fails a batch, so what is retried here is storage; after that the batch's place is a dead letter. */
const streamEvent = {
  stream: {
    type: "kinesis",
    arn: streamArn,
    startingPosition: "TRIM_HORIZON",
    batchSize: 500,
    batchWindow: 5,
    functionResponseType: "ReportBatchItemFailures",
    bisectBatchOnFunctionError: true,
    maximumRetryAttempts: 20,
    maximumRecordAgeInSeconds: -1,
    destinations: { onFailure: { type: "sqs", arn: arnOf(queueId("stream-dead")) } },
  },
};

export const stack = {
  bucket: sub(BUCKET_NAME),
  machine: machineArn,
  authorizers: jwt
    ? {
        jwt: {
          type: "jwt",
          identitySource: "$request.header.Authorization",
          issuerUrl: jwt.issuer,
          audience: jwt.audience,
        },
      }
    : {},
  authorizer: jwt ? { name: "jwt", scopes: jwt.scopes } : { type: "aws_iam" },
  streamEvents: streamArn ? [streamEvent] : [],
  resources: {
    ...bucketResources,
    ...queueResources(queues),
    ...machineResources,
    ...roleResources(functions, targets, streamArn),
    ...alarmResources(queues, alarmTopicArn),
  },
};

if (import.meta.filename === process.argv[1]) console.log(JSON.stringify(stack));
