// All that serverless.yml takes from code, since it depends on the settings or repeats for each function.
import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { readMessageConfig } from "../../src/aws/messages/config.ts";
import { NUMBERS_HEADER } from "../../src/operations/problem.ts";
import { alarmResources } from "./alarms.ts";
import { bucketResources } from "./bucket.ts";
import { eventResources } from "./events.ts";
import { type Queue, queueId, queueResources, queuesOf } from "./queues.ts";
import { roleResources } from "./roles.ts";
import { describeSettings, messagesOf, readSettings, root, sourcesVariable } from "./settings.ts";
import { machineArn, machineResources } from "./state-machine.ts";
import { arnOf, BUCKET_NAME, sub } from "./template.ts";

export const settings = readSettings();
const { streamArn, jwt, corsOrigins } = settings;

export const { targets } = readMessageConfig(messagesOf(settings));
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
  splitBytes: String(settings.splitBytes ?? ""),
  partBytes: String(settings.partBytes ?? ""),
  sources: sourcesVariable(settings),
  cors: corsOrigins.length > 0 && {
    allowedOrigins: corsOrigins,
    allowedMethods: ["POST"],
    allowedHeaders: [
      "authorization",
      "content-type",
      NUMBERS_HEADER,
      "x-amz-date",
      "x-amz-security-token",
      "x-amz-content-sha256",
    ],
  },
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
    ...eventResources(settings.sources),
    ...machineResources,
    ...roleResources(functions, targets, queues, settings),
    ...alarmResources(
      queues,
      functions.filter((name) => /^(?:clean|split)-/.test(name)),
      settings,
    ),
  },
};

if (import.meta.filename === process.argv[1]) {
  console.error(describeSettings(process.env.CASTIRON_STAGE || "dev", settings).join("\n"));
  console.log(JSON.stringify(stack));
}
