// Stands in for Step Functions: it answers StartExecution, and runs the same three functions through the Lambda API.
import { setTimeout } from "node:timers/promises";
import { GetObjectCommand, S3Client } from "@aws-sdk/client-s3";
import type { SplitRun } from "../../src/aws/objects/split-run.ts";
import type { PlanProgress } from "../../src/aws/objects/split-steps.ts";
import type { Task } from "../../src/files/split/tasks.ts";
import { BUCKET, clientConfigFor, REGION, STACK } from "./addresses.ts";
import type { Invoke } from "./invoke.ts";
import { bodyOf, type Stop, serve } from "./servers.ts";

export const MACHINE_ARN = `arn:aws:states:${REGION}:000000000000:stateMachine:${STACK}-split`;

const MOST_TRIES = 6;
const PARTS_AT_ONCE = 4;

/** The state machine's own course, in scripts/stack/state-machine.ts. */
export async function runSplit(
  run: SplitRun,
  invoke: Invoke,
  readManifest: (key: string) => Promise<Task[]>,
): Promise<void> {
  for (;;) {
    const { parts, manifest } = await invoke<PlanProgress>("split-plan", { run });
    if (parts === 0) break;
    const waiting = (await readManifest(manifest)).values();
    const doParts = async (): Promise<void> => {
      for (const part of waiting) await invoke("split-part", { run, part });
    };
    await Promise.all(Array.from({ length: PARTS_AT_ONCE }, doParts));
  }

  let merge: { isDone: boolean };
  do merge = await invoke("split-merge", { run });
  while (!merge.isDone);
}

export function startSplitMachine(storagePort: number, invoke: Invoke): Promise<{ port: number; stop: Stop }> {
  const s3 = new S3Client({ ...clientConfigFor(storagePort), forcePathStyle: true });
  const readManifest = async (Key: string): Promise<Task[]> =>
    JSON.parse(await (await s3.send(new GetObjectCommand({ Bucket: BUCKET, Key }))).Body!.transformToString());
  const retrying = async <T>(name: string, event: unknown, tries = 1): Promise<T> => {
    try {
      return await invoke<T>(name, event);
    } catch (error) {
      if (tries === MOST_TRIES) throw error;
      await setTimeout(500 * tries, undefined, { ref: false });
      return retrying(name, event, tries + 1);
    }
  };

  const started = new Set<string>();
  return serve(0, async (request, response) => {
    const reply = (status: number, body: object): unknown =>
      response.writeHead(status, { "content-type": "application/x-amz-json-1.0" }).end(JSON.stringify(body));
    try {
      const { name, input } = JSON.parse((await bodyOf(request)).toString()) as { name: string; input: string };
      const { run } = JSON.parse(input) as { run: SplitRun };
      if (started.has(name)) return reply(400, { __type: "ExecutionAlreadyExists" });
      started.add(name);
      runSplit(run, retrying, readManifest).catch((error: Error) =>
        console.error(`A split run failed: ${error.message}. Put the object again to retry.`),
      );
      return reply(200, {
        executionArn: `${MACHINE_ARN.replace("stateMachine", "execution")}:${name}`,
        startDate: Date.now() / 1000,
      });
    } catch {
      return reply(400, { __type: "InvalidExecutionInput" });
    }
  });
}
