// One task of a split file, on a thread of its own. Its rows and rejects go to temporary files that the main thread has opened.
import { parentPort } from "node:worker_threads";
import { parseJson } from "../base/json-parse.ts";
import { printJson } from "../base/json-print.ts";
import { pathSource } from "../files/read/input/source.ts";
import { type PartPlan, runTask, type Task } from "../files/split/tasks.ts";
import type { Destination, ParquetFooter } from "../files/write/writer.ts";
import { writeAll } from "./terminal.ts";

export interface PartRequest {
  readonly path: string;
  /** The plan and the task, as JSON, since a message would not keep a long number or the order of fields. */
  readonly work: string;
  readonly form: Omit<Destination, "rows" | "rejects">;
  readonly descriptors: readonly number[];
}

export interface PartReply {
  readonly result: string;
  readonly footer: ParquetFooter | undefined;
}

async function doPart({ path, work, form, descriptors: [rows, rejects] }: PartRequest): Promise<PartReply> {
  const { plan, task } = parseJson(work) as { plan: PartPlan; task: Task };
  const source = await pathSource(path, true);
  let footer: ParquetFooter | undefined;
  try {
    const result = await runTask(source, plan, task, () => ({
      ...form,
      rows: async (bytes) => writeAll(rows!, bytes),
      rejects: async (bytes) => writeAll(rejects!, bytes),
      isContinued: task.index > 0,
      takeFooter(given) {
        footer = given;
      },
    }));
    return { result: printJson(result), footer };
  } finally {
    await source.close();
  }
}

/** What a task throws ends the thread, and reaches the main one as its error. */
export function serveParts(): void {
  parentPort!.on("message", async (request: PartRequest) => parentPort!.postMessage(await doPart(request)));
}
