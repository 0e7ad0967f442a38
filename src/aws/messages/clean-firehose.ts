// A Firehose transformation. Each record ends in one place: the destination, the rejects, or Firehose's own error prefix.
import type {
  FirehoseRecordTransformationStatus,
  FirehoseTransformationEvent,
  FirehoseTransformationEventRecord,
  FirehoseTransformationResult,
  FirehoseTransformationResultRecord,
} from "aws-lambda";
import { limits } from "../../base/limits.ts";
import type { Clock } from "../clock.ts";
import { beforeTimeout } from "../clock.ts";
import { digestOf } from "../objects/places.ts";
import { convertRecord, dayFolder, type MessageReject, type MessageServices, storeRejects } from "./records.ts";

/** From MSK, the bytes come and go back under another name. */
type SourceRecord = FirehoseTransformationEventRecord & {
  readonly kafkaRecordValue?: string;
  readonly mskRecordMetadata?: {
    readonly offset: string;
    readonly partitionId: string;
    readonly approximateArrivalTimestamp?: number;
  };
};

function resultFor(
  record: SourceRecord,
  result: FirehoseRecordTransformationStatus,
  encoded = "",
): FirehoseTransformationResultRecord {
  const isKafka = record.kafkaRecordValue !== undefined || record.mskRecordMetadata !== undefined;
  return { recordId: record.recordId, result, [isKafka ? "kafkaRecordValue" : "data"]: encoded };
}

/** Its place in the source, where it has one, since that is the same when the source is read again. */
function rowIdOf({ recordId, kinesisRecordMetadata: kinesis, mskRecordMetadata: msk }: SourceRecord): string {
  if (kinesis) return `${kinesis.shardId}:${kinesis.sequenceNumber}:${kinesis.subsequenceNumber}`;
  return msk ? `${msk.partitionId}:${msk.offset}` : recordId;
}

export function firehoseHandler(
  services: MessageServices,
): (event: FirehoseTransformationEvent, clock: Clock) => Promise<FirehoseTransformationResult> {
  return async (event, clock) => {
    const { config, store, telemetry } = services;
    const records: SourceRecord[] = event.records;
    // Firehose keeps the original of a failed record, so that is what each is until it is known to be safe.
    const results = records.map((record) => resultFor(record, "ProcessingFailed"));
    let room = limits.answerBytes - Buffer.byteLength(JSON.stringify({ records: results }));
    const rejects: MessageReject[] = [];
    /** The results that hold once the rejects are stored. */
    const waiting = new Map<number, FirehoseTransformationResultRecord>();
    let read = 0;
    for (const [index, record] of records.entries()) {
      const bytes = Buffer.from(record.data ?? record.kafkaRecordValue ?? "", "base64");
      const converted = convertRecord(config, record.recordId, bytes, rowIdOf(record));
      const encoded = Buffer.from(converted.filter((each) => typeof each === "string").join("")).toString("base64");
      const bad = converted.filter((each) => typeof each !== "string");
      read += converted.length;
      if (encoded.length > room) continue;
      room -= encoded.length;
      for (const reject of bad) rejects.push(reject);
      const result = resultFor(record, encoded === "" ? "Dropped" : "Ok", encoded);
      if (bad.length > 0) waiting.set(index, result);
      else results[index] = result;
    }

    // Firehose repeats a batch whole, so naming the object for its first reject makes a repeat replace it.
    async function saveRejects({
      recordId,
      approximateArrivalTimestamp,
      mskRecordMetadata,
    }: SourceRecord): Promise<void> {
      const day = dayFolder(approximateArrivalTimestamp ?? mskRecordMetadata?.approximateArrivalTimestamp);
      try {
        await storeRejects(store, `firehose/${day}`, digestOf(recordId), rejects);
        for (const [index, result] of waiting) results[index] = result;
      } catch (error) {
        telemetry.failed(digestOf(recordId), error);
      }
    }

    const [first] = waiting.keys();
    if (first !== undefined) await beforeTimeout(clock, () => saveRejects(records[first]!));
    const tooLarge = results.filter(({ result }, index) => result === "ProcessingFailed" && !waiting.has(index));
    telemetry.count(read, rejects.length + tooLarge.length);
    return { records: results };
  };
}
