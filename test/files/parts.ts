// Cleaning a file in one pass, and in parts as the bucket does.
import { parseJson } from "../../src/base/json-parse.ts";
import { printJson } from "../../src/base/json-print.ts";
import { cleanSource } from "../../src/files/clean-file.ts";
import type { CheckedOptions } from "../../src/files/options.ts";
import type { Source } from "../../src/files/read/input/source.ts";
import { addOutcome, cleanPart, planParts, splitReport, startPlanning } from "../../src/files/split.ts";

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

/** Planning stops after every part, and its state passes through JSON, as it does through the bucket. */
export async function inParts(source: Source, job: CheckedOptions, partBytes: number) {
  let plan: any = startPlanning(job, partBytes);
  while (!plan.cleanPlan) plan = parseJson(printJson(await planParts(source, plan, () => false)));
  const { texts, destination } = collector();
  const outcomes = [];
  for (const start of [undefined, ...plan.cuts]) outcomes.push(await cleanPart(source, plan, start, destination));
  return {
    parts: outcomes.length,
    result: { ...texts, report: printJson(splitReport(plan, outcomes.reduce(addOutcome))) },
  };
}
