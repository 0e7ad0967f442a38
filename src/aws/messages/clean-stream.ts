// Kinesis: a batch's rows become one object in the bucket, and each bad record a reject of its own.
import type { KinesisStreamBatchResponse, KinesisStreamEvent, KinesisStreamRecord } from "aws-lambda";
import type { Clock } from "../clock.ts";
import { beforeTimeout } from "../clock.ts";
import { userRecordsOf } from "./aggregation.ts";
import type { MessageConfig } from "./config.ts";
import { convertRecord, dayFolder, type MessageReject, type MessageServices, storeRejects } from "./records.ts";

interface Converted {
  readonly sequenceNumber: string;
  /** Shared by every delivery of the record. */
  readonly folder: string;
  readonly name: string;
  readonly lines: readonly string[];
  readonly rejects: readonly MessageReject[];
}

const REJECTS_AT_ONCE = 25;

export function streamHandler(
  services: MessageServices,
): (event: KinesisStreamEvent, clock: Clock) => Promise<KinesisStreamBatchResponse> {
  return async ({ Records }, clock) => {
    const { config, store, telemetry } = services;
    const records = Records.map((record) => convert(config, record));
    const succeeds = (record: Converted, write: Promise<void>): Promise<boolean> =>
      write.then(
        () => true,
        (error: unknown) => {
          telemetry.failed(record.sequenceNumber, error);
          return false;
        },
      );

    /** How many records from the first have all their rejects stored. */
    async function saveRejects(): Promise<number> {
      const bad = records.filter((record) => record.rejects.length > 0);
      for (let start = 0; start < bad.length; start += REJECTS_AT_ONCE) {
        const group = bad.slice(start, start + REJECTS_AT_ONCE);
        const saved = await Promise.all(
          group.map((record) => succeeds(record, storeRejects(store, record.folder, record.name, record.rejects))),
        );
        if (saved.includes(false)) return records.indexOf(group[saved.indexOf(false)]!);
      }
      return records.length;
    }

    // Lambda sends the first failed record again, and all after it. So no row from there on is written now, and the
    // object is named for its first row: a repeated batch, even one cut in two, then replaces it and adds nothing.
    let doneCount = 0;
    async function save(timeUp: AbortSignal): Promise<void> {
      const count = await saveRejects();
      const good = records.slice(0, count).filter((record) => record.lines.length > 0);
      const [first] = good;
      const text = good.flatMap((record) => record.lines).join("");
      const isSaved =
        !first ||
        (await succeeds(
          first,
          store.put(`clean/${first.folder}/${encodeURIComponent(first.name)}.jsonl`, text, timeUp),
        ));
      doneCount = isSaved ? count : records.indexOf(first);
    }

    await beforeTimeout(clock, save);
    const done = records.slice(0, doneCount);
    const rejected = done.flatMap((record) => record.rejects).length;
    telemetry.count(rejected + done.flatMap((record) => record.lines).length, rejected);
    return {
      batchItemFailures: records
        .slice(doneCount, doneCount + 1)
        .map((record) => ({ itemIdentifier: record.sequenceNumber })),
    };
  };
}

function convert(config: MessageConfig, { eventID, kinesis }: KinesisStreamRecord): Converted {
  const { sequenceNumber, data, approximateArrivalTimestamp } = kinesis;
  const results = userRecordsOf(Buffer.from(data, "base64")).flatMap((bytes, index, all) =>
    convertRecord(config, eventID, bytes, all.length > 1 ? `${eventID}:${index + 1}` : eventID),
  );
  return {
    sequenceNumber,
    folder: `stream/${dayFolder(approximateArrivalTimestamp * 1000)}`,
    name: `${eventID.split(":", 1)[0]}-${sequenceNumber}`,
    lines: results.filter((result) => typeof result === "string"),
    rejects: results.filter((result) => typeof result !== "string"),
  };
}
