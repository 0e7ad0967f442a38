// npm run fuzz [-- MINUTES [FIRST_SEED]]   runs every target in turn, for 20 minutes unless told otherwise
// npm run fuzz -- TARGET SEED              runs one case again
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { limits } from "../../src/base/limits.ts";
import { runCase, type TargetName, targets } from "./cases.ts";

const names = Object.keys(targets) as TargetName[];
const HANG_SECONDS = 20;
const TURN_MILLIS = 1000;
const FINDINGS_SHOWN = 3;

/** The cases run in a worker, since one that hangs could not say so itself. `place` is the target and seed at hand. */
async function work({ minutes, firstSeed, place }: { minutes: number; firstSeed: number; place: Int32Array }) {
  // The library for whole workbooks does hang on some damage. That it is stopped in time is what counts.
  Object.assign(limits, { wholeWorkbookSeconds: HANG_SECONDS / 4 });
  const totals = names.map((target) => ({ target, cases: 0, accepted: 0, findings: 0 }));
  for (const end = Date.now() + minutes * 60_000; Date.now() < end; ) {
    for (const [index, total] of totals.entries()) {
      for (const turnEnd = Date.now() + TURN_MILLIS; Date.now() < turnEnd; total.cases++) {
        place.set([index, firstSeed + total.cases]);
        try {
          if (await runCase(total.target, firstSeed + total.cases)) total.accepted++;
        } catch (error) {
          if (++total.findings <= FINDINGS_SHOWN) parentPort!.postMessage((error as Error).message);
        }
      }
    }
  }
  parentPort!.postMessage(totals);
}

function watch(minutes: number, firstSeed: number) {
  const place = new Int32Array(new SharedArrayBuffer(8));
  const worker = new Worker(import.meta.filename, {
    workerData: { minutes, firstSeed, place },
    resourceLimits: { maxOldGenerationSizeMb: 256 },
  });
  console.log(`Fuzzing for ${minutes} minutes, from seed ${firstSeed}.`);
  worker.on("message", (message) => {
    if (typeof message !== "string") return console.table(message);
    console.log(`\n${message}`);
    process.exitCode = 1;
  });
  let last = "";
  setInterval(() => {
    const now = `${names[place[0]!]} ${place[1]}`;
    if (now === last) throw new Error(`${now} has run for ${HANG_SECONDS} seconds`);
    last = now;
  }, HANG_SECONDS * 1000).unref();
}

const [first = "20", second] = process.argv.slice(2);
if (!isMainThread) await work(workerData);
else if (first in targets) console.log((await runCase(first as TargetName, Number(second))) ? "accepted" : "refused");
else watch(Number(first), Number(second ?? Date.now() % 1e9));
