// npm run reclean -- DATASET --stage prod --bucket NAME. It runs with your own AWS credentials.
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { bucketStore } from "../src/aws/environment.ts";
import { reclean } from "../src/aws/objects/reclean.ts";
import { sqsSender } from "../src/aws/queues.ts";
import { tell } from "../src/cli/terminal.ts";
import { readSettings, sourcesVariable } from "./stack/settings.ts";

const USAGE = "usage: npm run reclean -- DATASET --bucket NAME [--stage dev] [--minutes 120]";

async function run(): Promise<number> {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: {
      bucket: { type: "string" },
      stage: { type: "string", default: "dev" },
      minutes: { type: "string", default: "120" },
    },
  });
  if (positionals.length !== 1 || !values.bucket || !(Number(values.minutes) > 0)) throw new Error(USAGE);
  Object.assign(process.env, {
    CASTIRON_STACK: `castiron-${values.stage}`,
    CASTIRON_BUCKET: values.bucket,
    CASTIRON_SOURCES: sourcesVariable(readSettings(values.stage)),
  });
  const deadline = Date.now() + 60_000 * Number(values.minutes);
  let [told, pause] = [0, 500];
  async function wait(pending: number): Promise<void> {
    if (Date.now() > deadline) throw new Error(`${pending} files are not done yet; see the alarms, and run this again`);
    if (pending !== told) tell([`files to go: ${pending}`]);
    [told, pause] = [pending, Math.min(2 * pause, 30_000)];
    await setTimeout(pause);
  }
  const { files, refused, stale } = await reclean({ store: bucketStore(), send: sqsSender(), wait }, positionals[0]!);
  tell([
    ...refused.map((key) => `refused: ${key}`),
    ...stale.map((key) => `the old outputs of ${key} are now under stale/`),
    ...(refused.length === files ? ["every file was refused, so the old outputs stay; check the schema"] : []),
    `${files - refused.length} of ${files} files are cleaned by the present schema`,
  ]);
  return refused.length + stale.length > 0 ? 1 : 0;
}

process.exitCode = await run().catch((error: Error) => {
  tell([`reclean: ${error.message}`]);
  return 2;
});
