// A Firehose transformation. Each record ends in one place: the destination, the rejects, or Firehose's own error prefix.
import type {
  FirehoseTransformationEvent,
  FirehoseTransformationResult,
  FirehoseTransformationResultRecord,
} from "aws-lambda";
import { limits } from "../../base/limits.ts";
import type { Clock } from "../clock.ts";
import { beforeTimeout } from "../clock.ts";
import { digestOf } from "../objects/places.ts";
import { convertRecord, dayFolder, type MessageReject, type MessageServices, storeRejects } from "./records.ts";

export function firehoseHandler(
  services: MessageServices,
): (event: FirehoseTransformationEvent, clock: Clock) => Promise<FirehoseTransformationResult> {
  return async ({ records }, clock) => {
    const { config, store, telemetry } = services;
    // Firehose keeps the original of a failed record, so that is what each is until it is known to be safe.
    const results = records.map(
      ({ recordId }): FirehoseTransformationResultRecord => ({ recordId, result: "ProcessingFailed", data: "" }),
    );
    let room = limits.answerBytes - Buffer.byteLength(JSON.stringify({ records: results }));
    const rejects = new Map<number, MessageReject>();
    for (const [index, { recordId, data }] of records.entries()) {
      const converted = convertRecord(config, recordId, Buffer.from(data, "base64"));
      const encoded = typeof converted === "string" ? Buffer.from(converted).toString("base64") : "";
      if (typeof converted !== "string") rejects.set(index, converted);
      else if (encoded.length <= room) {
        room -= encoded.length;
        results[index] = { recordId, result: "Ok", data: encoded };
      }
    }

    // Firehose repeats a batch whole, so naming the object for its first reject makes a repeat replace it.
    async function saveRejects(first: number): Promise<void> {
      const { recordId, approximateArrivalTimestamp } = records[first]!;
      try {
        await storeRejects(store, `firehose/${dayFolder(approximateArrivalTimestamp)}`, digestOf(recordId), [
          ...rejects.values(),
        ]);
        for (const index of rejects.keys()) results[index]!.result = "Dropped";
      } catch (error) {
        telemetry.failed(digestOf(recordId), error);
      }
    }

    const [first] = rejects.keys();
    if (first !== undefined) await beforeTimeout(clock, () => saveRejects(first));
    telemetry.count(records.length, results.filter(({ result }) => result !== "Ok").length);
    return { records: results };
  };
}
