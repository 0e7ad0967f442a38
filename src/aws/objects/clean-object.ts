// The job behind `incoming/`: a small object is cleaned here, and a large one is handed to the state machine.
import type { SQSBatchResponse, SQSRecord } from "aws-lambda";
import { RequestError } from "../../base/errors.ts";
import { enforceLimit } from "../../base/limits.ts";
import { cleanSource } from "../../files/clean-file.ts";
import { type CheckedOptions, withTable } from "../../files/options.ts";
import type { Source } from "../../files/read/input/source.ts";
import type { Clock } from "../clock.ts";
import { processBatch } from "../sqs-batch.ts";
import { ObjectReplaced, type ObjectStore } from "../store.ts";
import type { Telemetry } from "../telemetry.ts";
import { destinationOf, formatOf } from "./formats.ts";
import { type Notice, noticesIn } from "./notices.ts";
import { digestOf, isIncomingFile, placesOf, wholeKey } from "./places.ts";
import {
  dropRefusal,
  isPublished,
  publish,
  publishRefusal,
  refusalOf,
  refusalOfAllRejected,
  withdraw,
} from "./publish.ts";
import { incomingKeyOf, type SourceBucket } from "./sources.ts";
import type { SplitRun } from "./split-run.ts";
import { isSuperseded, optionsFor, type Subject, sourceOf, subjectAt } from "./subject.ts";

export interface ObjectServices {
  readonly store: ObjectStore;
  readonly telemetry: Telemetry;
  /** An object larger than this is split, if its format allows. */
  readonly splitBytes: number;
  /** Starting the same run twice starts it once. */
  startSplit(run: SplitRun): Promise<void>;
  readonly sources?: readonly SourceBucket[];
  /** Has a message come again after this long, and not only when the queue would give up on the function. */
  retryAfter?(record: SQSRecord, seconds: number): Promise<void>;
}

/** An object that keeps changing is left to the queue's own retries. */
const MOST_ROUNDS = 3;
const FIRST_RETRY_SECONDS = 30;

/** Takes a batch from SQS, or an event straight from S3, SNS or EventBridge. */
export function objectHandler(
  services: ObjectServices,
): (event: unknown, clock: Clock) => Promise<SQSBatchResponse | undefined> {
  return async (event, clock) => {
    const cleanAll = async (message: unknown): Promise<void> => {
      for (const notice of noticesIn(message)) await cleanNoticed(services, notice, clock);
    };
    const records = (event as { Records?: SQSRecord[] } | null)?.Records;
    const cleanOrRetry = async (record: SQSRecord): Promise<void> => {
      const tries = Number(record.attributes?.ApproximateReceiveCount ?? 1);
      const pause = Math.min(FIRST_RETRY_SECONDS * 4 ** (tries - 1), 3600);
      // If this fails, the message only comes later.
      const retryAfter = async (seconds: number): Promise<void> =>
        services.retryAfter?.(record, seconds).catch(() => {});
      // A function that crashes or times out cannot ask afterwards.
      await retryAfter(Math.ceil(clock.getRemainingTimeInMillis() / 1000) + pause);
      await cleanAll(record.body).catch(async (error: unknown) => {
        await retryAfter(pause);
        throw error;
      });
    };
    if (records?.[0]?.eventSource === "aws:sqs") return processBatch(records, clock, services.telemetry, cleanOrRetry);
    await cleanAll(event);
    return undefined;
  };
}

async function cleanNoticed(services: ObjectServices, notice: Notice, clock: Clock): Promise<void> {
  const { store, sources = [] } = services;
  const keys =
    notice.bucket === store.bucket
      ? notice.keys
      : notice.keys.flatMap((key) => incomingKeyOf(sources, notice.bucket, key) ?? []);
  if (notice.bucket !== store.bucket && !sources.some(({ bucket }) => bucket === notice.bucket))
    throw Object.assign(new Error("the event is about another bucket"), { name: "OtherBucket" });
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    let subject: Subject | undefined;
    for (const key of keys.filter(isIncomingFile)) subject ??= await subjectAt(store, key);
    if (!subject) return;
    if (await isPublished(store, subject)) return dropRefusal(store, subject.object.key);
    try {
      await cleanSubject(services, subject, notice, clock);
      if (!(await isSuperseded(store, subject))) return;
    } catch (error) {
      if (!(error instanceof ObjectReplaced)) throw error;
    }
  }
  throw new ObjectReplaced("the object keeps changing");
}

async function cleanSubject(services: ObjectServices, subject: Subject, notice: Notice, clock: Clock): Promise<void> {
  const { store, telemetry, splitBytes } = services;
  const { object, version } = subject;
  try {
    const [options, source] = [await optionsFor(store, subject), sourceOf(store, subject, clock)];
    if (
      object.size > splitBytes &&
      notice.unsplittable !== version &&
      (await withTable(source, options, (table) => table.canSplit()))
    ) {
      await services.startSplit({ id: digestOf(version, notice.id), subject });
      telemetry.done("split started", { version, bytes: object.size });
      return;
    }
    enforceLimit(
      "unsplitBytes",
      object.size,
      "only plain CSV and JSON Lines with no fillDown can be split into parts, and the size of this file",
    );
    await cleanInOnePass(services, subject, options, source);
  } catch (error) {
    // The same bytes would fail the same way, so the answer is a report and not a retry.
    if (!(error instanceof RequestError)) throw error;
    await publishRefusal(store, telemetry, subject, refusalOf(error));
  }
}

async function cleanInOnePass(
  { store, telemetry }: ObjectServices,
  subject: Subject,
  options: CheckedOptions,
  source: Source,
): Promise<void> {
  const places = placesOf(subject.object.key);
  const format = formatOf(options);
  const keys = { rows: wholeKey(places.rows, format), rejects: wholeKey(places.rejects) };
  const [rows, rejects] = [store.create(keys.rows), store.create(keys.rejects)];
  try {
    const report = await cleanSource(source, options, destinationOf(format, rows, rejects));
    if (await isSuperseded(store, subject)) return;
    const refusal = await refusalOfAllRejected(store, subject, report);
    if (refusal) return await publishRefusal(store, telemetry, subject, refusal);
    await withdraw(store, subject, (key) => key === keys.rows || key === keys.rejects);
    await publish(store, subject, report, [await rejects.finish(), await rows.finish()], keys);
    telemetry.done("object cleaned", { version: subject.version, read: report.read, rejected: report.rejected });
    telemetry.count(report.read, report.rejected);
  } finally {
    await Promise.all([rows.abort(), rejects.abort()]);
  }
}
