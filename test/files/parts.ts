// Cleaning a file in one pass, and in parts as the bucket does.
import { parseJson } from "../../src/base/json-parse.ts";
import { printJson } from "../../src/base/json-print.ts";
import { cleanSource } from "../../src/files/clean-file.ts";
import type { CheckedOptions } from "../../src/files/options.ts";
import type { Source } from "../../src/files/read/input/source.ts";
import { advance, splitReport, startSplit } from "../../src/files/split/advance.ts";
import { runTask } from "../../src/files/split/tasks.ts";

export const sourceOf = (bytes: Buffer, chunk: number): Source => ({
  size: async () => bytes.length,
  async *read(start = 0) {
    for (let at = start; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
  },
});

function collector() {
  const texts = { rows: "", rejects: "" };
  const into = (name: keyof typeof texts) => async (bytes: Buffer) => {
    texts[name] += bytes.toString();
  };
  return { texts, destination: { rows: into("rows"), rejects: into("rejects") } };
}

export async function inOnePass(source: Source, job: CheckedOptions) {
  const { texts, destination } = collector();
  const report = await cleanSource(source, job, destination);
  return { ...texts, report: printJson(report) };
}

const throughJson = (value: unknown): any => parseJson(printJson(value));

/** The state and each result pass through JSON, as they do through the bucket. */
export async function inParts(source: Source, job: CheckedOptions, partBytes: number) {
  let split = await startSplit(source, job, partBytes);
  const [results, outputs, stages] = [new Map(), new Map(), []];
  for (;;) {
    split = throughJson(split);
    const next = await advance(source, split, async (stage, index) => results.get(stage + index));
    if (!("tasks" in next)) throw new Error(printJson(next));
    if (next.tasks.length === 0) break;
    for (const task of next.tasks.toReversed()) {
      const { texts, destination } = collector();
      results.set(
        task.stage + task.index,
        throughJson(await runTask(source, throughJson(split.plan), task, () => destination)),
      );
      outputs.set(`${task.index} ${task.round}`, texts);
      stages.push(task.stage);
    }
  }
  const joined = (name) => split.parts.map(({ index, round }) => outputs.get(`${index} ${round}`)[name]).join("");
  return {
    parts: split.parts.length,
    tasksOf: (stage) => stages.filter((each) => each === stage).length,
    result: { rows: joined("rows"), rejects: joined("rejects"), report: printJson(splitReport(split)) },
  };
}
