// Compiles the kernels to WebAssembly, and writes that as a module, which the source and every bundle then import.
import { existsSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

process.chdir(join(import.meta.dirname, "../src/files"));
const TARGET = "kernels.generated.js";

const sources = [
  "ascii.ts",
  "codes.ts",
  import.meta.filename,
  ...readdirSync("kernels").map((name) => `kernels/${name}`),
];
const changed = Math.max(...sources.map((path) => statSync(path).mtimeMs));

if (!existsSync(TARGET) || statSync(TARGET).mtimeMs <= changed) {
  const { default: asc } = await import("assemblyscript/asc");
  // The memory is shared only so that it can grow under the arrays that view it. No second thread uses it.
  const flags =
    "-O3 --runtime stub --noAssert --use abort= --enable simd,threads --importMemory --noExportMemory --sharedMemory --maximumMemory 32768";
  let binary: Uint8Array | string = "";
  const { error } = await asc.main(["kernels/index.ts", "--outFile", "kernels.wasm", ...flags.split(" ")], {
    stderr: process.stderr,
    writeFile(_, contents) {
      binary = contents;
    },
  });
  if (error) throw error;
  writeFileSync(`${TARGET}.${process.pid}`, `export const KERNELS = "${Buffer.from(binary).toString("base64")}";\n`);
  renameSync(`${TARGET}.${process.pid}`, TARGET);
}
