// The bookkeeping of a batch from SQS: a record is acknowledged exactly when its work has not thrown.
import type { SQSBatchResponse, SQSRecord } from "aws-lambda";
import { beforeTimeout, type Clock } from "./clock.ts";
import type { Telemetry } from "./telemetry.ts";

export async function processBatch(
  records: readonly SQSRecord[],
  clock: Clock,
  telemetry: Telemetry,
  work: (record: SQSRecord) => Promise<void>,
): Promise<SQSBatchResponse> {
  const unfinished = new Set(records);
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
  const inOrder = async (timeUp: AbortSignal): Promise<void> => {
    for (const record of records) if (timeUp.aborted || !(await attempt(record))) return;
  };

  await beforeTimeout(
    clock,
    records[0]?.eventSourceARN?.endsWith(".fifo") ? inOrder : () => Promise.all(records.map(attempt)),
  );
  return { batchItemFailures: [...unfinished].map((record) => ({ itemIdentifier: record.messageId })) };
}
