// A large local file, cleaned in parts on several threads. The parts are written out in order as soon as they are proved.
import { once } from "node:events";
import { readSync } from "node:fs";
import type { FileHandle } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import { parseJson } from "../base/json-parse.ts";
import { printJson } from "../base/json-print.ts";
import { FileError } from "../files/file-error.ts";
import type { CheckedOptions } from "../files/options.ts";
import { namelessFile, type Source } from "../files/read/input/source.ts";
import type { Report } from "../files/report.ts";
import { advance, type Split, splitReport, startSplit } from "../files/split/advance.ts";
import type { Task, TaskResult } from "../files/split/tasks.ts";
import type { Destination, ParquetFooter, Sink } from "../files/write/writer.ts";
import type { PartReply, PartRequest } from "./part-worker.ts";
import { SERVE_PARTS } from "./terminal.ts";

export interface ThreadedFile {
  readonly path: string;
  readonly source: Source;
  readonly threads: number;
  onProgress(stage: string, offset: number): void;
}

interface Done {
  readonly result: TaskResult;
  readonly footer: ParquetFooter | undefined;
  /** Its rows, and its rejects. */
  readonly files: readonly FileHandle[];
}

type Thread = (request: PartRequest) => Promise<PartReply>;

/** Each part finds the table and learns its spellings again, so small ones waste time. Each that waits holds two files open. */
const LEAST_PART_BYTES = Number(process.env.CASTIRON_PART_BYTES) || 8 * 1024 * 1024;
const PARTS_PER_THREAD = 3;
const MOST_PARTS = 256;

const STAGE_NAMES = { count: "Counting", inspect: "Inferring", clean: "Cleaning" };

/** Undefined, with nothing written, where only a single pass will do. */
export async function cleanOnThreads(
  file: ThreadedFile,
  options: CheckedOptions,
  destination: Destination,
): Promise<Report | undefined> {
  const size = await file.source.size();
  // Parquet is joined only at the end, so it gains nothing from small parts, and each of them takes a heap of its own.
  const parts = Math.min(MOST_PARTS, file.threads * (destination.format === "parquet" ? 1 : PARTS_PER_THREAD));
  const partBytes = Math.max(LEAST_PART_BYTES, Math.ceil(size / parts));
  if (size < 2 * LEAST_PART_BYTES) return undefined;
  const count = Math.min(file.threads, Math.ceil(size / partBytes));
  // The command's own file serves parts when it is a thread.
  const workers = Array.from(
    { length: count },
    () => new Worker(process.argv[1]!, { argv: [SERVE_PARTS], trackUnmanagedFds: false }),
  );
  const threads = workers.map((worker): Thread => {
    const failed = once(worker, "error").then(([error]) => Promise.reject(error));
    failed.catch(() => {});
    return async (request) => {
      worker.postMessage(request);
      return (await Promise.race([once(worker, "message"), failed]))[0];
    };
  });
  const opened: FileHandle[] = [];
  try {
    const split = await startSplit(file.source, options, partBytes);
    const isCleaned = split && (await runSplit(file, split, threads, destination, opened));
    return isCleaned ? splitReport(split) : undefined;
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
    await Promise.all(opened.map((handle) => handle.close()));
  }
}

async function runSplit(
  file: ThreadedFile,
  split: Split,
  idle: Thread[],
  { rows, rejects, ...form }: Destination,
  opened: FileHandle[],
): Promise<boolean> {
  const keyOf = ({ stage, index }: Pick<Task, "stage" | "index">): string => `${stage} ${index}`;
  const [done, running] = [new Map<string, Done>(), new Map<string, Promise<void>>()];
  const partAt = (place: number): Done => done.get(keyOf({ stage: "clean", index: split.parts[place]!.index }))!;

  async function run(thread: Thread, task: Task): Promise<void> {
    const work = printJson({ plan: split.plan, task });
    const files = task.stage === "clean" ? [await namelessFile(), await namelessFile()] : [];
    opened.push(...files);
    const { result, footer } = await thread({ path: file.path, work, form, descriptors: files.map(({ fd }) => fd) });
    await Promise.all(done.get(keyOf(task))?.files.map((handle) => handle.close()) ?? []);
    done.set(keyOf(task), { result: parseJson(result) as TaskResult, footer, files });
    running.delete(keyOf(task));
    idle.push(thread);
  }

  let written = 0;
  try {
    for (;;) {
      // A part that is being done again has no result, since its files are about to go.
      const next = await advance(file.source, split, async (stage, index) =>
        running.has(keyOf({ stage, index })) ? undefined : done.get(keyOf({ stage, index }))?.result,
      );
      if ("refusal" in next) throw new FileError(next.refusal.message);
      if (!("tasks" in next)) return false;
      for (const task of next.tasks) {
        if (idle.length === 0 || running.has(keyOf(task))) continue;
        running.set(keyOf(task), run(idle.pop()!, task));
        running.get(keyOf(task))!.catch(() => {});
      }
      file.onProgress(STAGE_NAMES[split.stage], next.tasks[0]?.start?.offset ?? 0);
      for (; form.format !== "parquet" && written < split.parts.length; written++) {
        await moveInto(rows, partAt(written).files[0]!);
        await moveInto(rejects, partAt(written).files[1]!);
      }
      if (next.tasks.length === 0) break;
      if (idle.length === 0 || next.tasks.every((task) => running.has(keyOf(task))))
        await Promise.race(running.values());
    }
  } finally {
    // No thread may write to a file that has been closed.
    await Promise.allSettled(running.values());
  }
  if (form.format !== "parquet") return true;

  const parts = split.parts.map((_, place) => partAt(place));
  const { joinParquet } = await import("../files/write/parquet/file.ts");
  const isJoined = await joinParquet(
    rows,
    parts.map(({ footer, files }) => ({ footer: footer!, write: (sink) => moveInto(sink, files[0]!) })),
  );
  if (isJoined) for (const { files } of parts) await moveInto(rejects, files[1]!);
  return isJoined;
}

const buffer = Buffer.allocUnsafe(1024 * 1024);

async function moveInto(sink: Sink, file: FileHandle): Promise<void> {
  for (let [at, length] = [0, 1]; length > 0; at += length) {
    length = readSync(file.fd, buffer, 0, buffer.length, at);
    if (length > 0) await sink(buffer.subarray(0, length));
  }
  await file.close();
}
