// The bookkeeping of a batch from SQS: a record is acknowledged exactly when its work has not thrown.
import type { SQSBatchResponse, SQSRecord } from "aws-lambda";
import type { Clock } from "./environment.ts";
import type { Telemetry } from "./telemetry.ts";

/** A function that times out loses its answer, and then the records that were done come again too. */
const MARGIN_MILLIS = 2000;

export async function processBatch(
  records: readonly SQSRecord[],
  clock: Clock,
  telemetry: Telemetry,
  work: (record: SQSRecord) => Promise<void>,
): Promise<SQSBatchResponse> {
  const unfinished = new Set(records);
  let isOver = false;
  const attempt = async (record: SQSRecord): Promise<boolean> => {
    try {
      await work(record);
      return unfinished.delete(record);
    } catch (error) {
      telemetry.failed(record.messageId, error);
      return false;
    }
  };
  // In a FIFO queue nothing may overtake a record that failed.
  const inOrder = async (): Promise<void> => {
    for (const record of records) if (isOver || !(await attempt(record))) return;
  };

  await beforeTimeout(
    clock,
    records[0]?.eventSourceARN?.endsWith(".fifo") ? inOrder() : Promise.all(records.map(attempt)),
  );
  isOver = true;
  return { batchItemFailures: [...unfinished].map((record) => ({ itemIdentifier: record.messageId })) };
}

/** Waits for the work, but no longer than leaves time to answer. */
export async function beforeTimeout(clock: Clock, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise((resolve) => {
    timer = setTimeout(resolve, clock.getRemainingTimeInMillis() - MARGIN_MILLIS);
  });
  await Promise.race([work, timeUp]).finally(() => clearTimeout(timer));
}
