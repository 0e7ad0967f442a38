// npm run redrive-stream -- --stage prod. It runs with your own AWS credentials.
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { GetRecordsCommand, GetShardIteratorCommand, KinesisClient } from "@aws-sdk/client-kinesis";
import { InvokeCommand, LambdaClient } from "@aws-sdk/client-lambda";
import { DeleteMessageCommand, GetQueueUrlCommand, ReceiveMessageCommand, SQSClient } from "@aws-sdk/client-sqs";
import { NodeHttpHandler } from "@smithy/node-http-handler";
import type { KinesisStreamBatchResponse } from "aws-lambda";
import { type BatchPlace, type Letter, redriveStream, type StreamRecord } from "../src/aws/messages/redrive-stream.ts";
import { tell } from "../src/cli/terminal.ts";

/** A letter that is left stays hidden for this long, so that one run meets it once. */
const HIDDEN_SECONDS = 900;

/** A shard takes five reads a second, and shares them with the running job. */
const PAUSE_MILLIS = 500;

async function* lettersIn(QueueName: string): AsyncGenerator<Letter> {
  const sqs = new SQSClient({ useQueueUrlAsEndpoint: false });
  const { QueueUrl } = await sqs.send(new GetQueueUrlCommand({ QueueName }));
  const receive = new ReceiveMessageCommand({ QueueUrl, WaitTimeSeconds: 2, VisibilityTimeout: HIDDEN_SECONDS });
  for (const seen = new Set<string | undefined>(); ; ) {
    const [message] = (await sqs.send(receive)).Messages ?? [];
    if (!message || seen.has(message.MessageId)) return;
    seen.add(message.MessageId);
    const { Body, ReceiptHandle } = message;
    yield {
      body: Body!,
      remove: async () => void (await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }))),
    };
  }
}

async function* recordsFrom({ streamArn, shardId, startSequenceNumber }: BatchPlace): AsyncGenerator<StreamRecord> {
  // This client's default is HTTP/2, which proxies and emulators may not speak.
  const kinesis = new KinesisClient({ region: streamArn.split(":")[3], requestHandler: new NodeHttpHandler() });
  const start = { ShardIteratorType: "AT_SEQUENCE_NUMBER", StartingSequenceNumber: startSequenceNumber } as const;
  let { ShardIterator } = await kinesis.send(
    new GetShardIteratorCommand({ StreamARN: streamArn, ShardId: shardId, ...start }),
  );
  while (ShardIterator) {
    const page = await kinesis.send(new GetRecordsCommand({ StreamARN: streamArn, ShardIterator, Limit: 1000 }));
    for (const { SequenceNumber, Data, ApproximateArrivalTimestamp } of page.Records ?? [])
      yield {
        sequenceNumber: SequenceNumber!,
        data: Buffer.from(Data!).toString("base64"),
        approximateArrivalTimestamp: ApproximateArrivalTimestamp!.getTime() / 1000,
      };
    ShardIterator = page.MillisBehindLatest === 0 && !page.Records?.length ? undefined : page.NextShardIterator;
    await setTimeout(PAUSE_MILLIS);
  }
}

async function run(): Promise<number> {
  const { stage } = parseArgs({ options: { stage: { type: "string", default: "dev" } } }).values;
  const lambda = new LambdaClient();
  async function clean(event: object): Promise<KinesisStreamBatchResponse> {
    const { FunctionError, Payload } = await lambda.send(
      new InvokeCommand({ FunctionName: `castiron-${stage}-clean-stream`, Payload: JSON.stringify(event) }),
    );
    return FunctionError ? { batchItemFailures: [{ itemIdentifier: "" }] } : JSON.parse(Payload!.transformToString());
  }
  const { records, left } = await redriveStream({
    letters: lettersIn(`castiron-${stage}-stream-dead`),
    recordsFrom,
    clean,
  });
  tell([...left, `${records} records are cleaned, and ${left.length} letters are left`]);
  return left.length > 0 ? 1 : 0;
}

process.exitCode = await run().catch((error: Error) => {
  tell([`redrive-stream: ${error.message}`]);
  return 2;
});
