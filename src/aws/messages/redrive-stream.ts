// A dead letter from a stream only says where its records are. They are read from there, and given to the job again.
import type { KinesisStreamBatchResponse, KinesisStreamRecord } from "aws-lambda";

/** As Lambda writes it into a letter's `KinesisBatchInfo`. */
export interface BatchPlace {
  readonly streamArn: string;
  readonly shardId: string;
  readonly startSequenceNumber: string;
  readonly endSequenceNumber: string;
}

export interface Letter {
  readonly body: string;
  remove(): Promise<void>;
}

export type StreamRecord = Pick<
  KinesisStreamRecord["kinesis"],
  "sequenceNumber" | "data" | "approximateArrivalTimestamp"
>;

export interface Redriving {
  readonly letters: AsyncIterable<Letter>;
  /** The shard's records from the batch's first on, or from the oldest that the stream still has. */
  recordsFrom(place: BatchPlace): AsyncIterable<StreamRecord>;
  clean(event: { Records: object[] }): Promise<KinesisStreamBatchResponse>;
}

export interface Redriven {
  records: number;
  /** Why each letter that stays in the queue does. */
  readonly left: string[];
}

/** It can be run again: a batch that is cleaned twice replaces its own objects. */
export async function redriveStream(redriving: Redriving): Promise<Redriven> {
  const done: Redriven = { records: 0, left: [] };
  for await (const { body, remove } of redriving.letters) {
    const place = (JSON.parse(body) as { KinesisBatchInfo: BatchPlace }).KinesisBatchInfo;
    const records = await recordsOf(place, redriving);
    const Records = records.map((kinesis) => ({ eventID: `${place.shardId}:${kinesis.sequenceNumber}`, kinesis }));
    const hasFailed = records.length > 0 && (await redriving.clean({ Records })).batchItemFailures.length > 0;
    const batch = `the batch at ${place.startSequenceNumber} in ${place.shardId}`;
    if (!hasFailed) done.records += records.length;
    if (hasFailed) done.left.push(`${batch} has failed again; see the logs of clean-stream`);
    else if (records[0]?.sequenceNumber === place.startSequenceNumber) await remove();
    else done.left.push(`the stream has dropped records of ${batch}; its last ${records.length} are cleaned`);
  }
  return done;
}

async function recordsOf(place: BatchPlace, { recordsFrom }: Redriving): Promise<StreamRecord[]> {
  const records: StreamRecord[] = [];
  for await (const record of recordsFrom(place)) {
    if (BigInt(record.sequenceNumber) > BigInt(place.endSequenceNumber)) break;
    records.push(record);
  }
  return records;
}
