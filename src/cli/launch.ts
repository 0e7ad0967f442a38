// Starts the CLI from the bytecode that the build saved after a run, which spares a small file a third of its time.
// Any other version of Node refuses that bytecode, and compiles the source as usual.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** It has the hash of the source in it, since the engine does not check that bytecode belongs to its source. */
declare const CASTIRON_BUNDLE: string;

const filename = join(__dirname, `${CASTIRON_BUNDLE}.cjs`);
export const bytecodePath = join(__dirname, `${CASTIRON_BUNDLE}.bytecode`);

export const script = new Script(`(function (require, __filename) {${readFileSync(filename, "utf8")}\n})`, {
  filename,
  cachedData: existsSync(bytecodePath) ? readFileSync(bytecodePath) : undefined,
});
script.runInThisContext()(require, filename);
