// Starts the CLI from the bytecode that the build saved after a run, which spares a small file a third of its time.
// Any other version of Node refuses that bytecode, and compiles the source as usual.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

/** It has the hash of the source in it, since the engine does not check that bytecode belongs to its source. */
declare const CASTIRON_BUNDLE: string;

// The byte loops are WebAssembly. Optimizing JavaScript that runs only while the table is found costs more than it saves.
if (process.versions.v8.startsWith("13."))
  setFlagsFromString("--invocation-count-for-maglev=3000 --invocation-count-for-turbofan=12000");

const filename = join(__dirname, `${CASTIRON_BUNDLE}.cjs`);
export const bytecodePath = join(__dirname, `${CASTIRON_BUNDLE}.bytecode`);

export const script = new Script(`(function (require, __filename) {${readFileSync(filename, "latin1")}\n})`, {
  filename,
  cachedData: existsSync(bytecodePath) ? readFileSync(bytecodePath) : undefined,
});
export const run = (): void => script.runInThisContext()(require, filename);
run();
