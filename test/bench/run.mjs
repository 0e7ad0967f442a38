// npm run bench [-- files threads records cold-start dispatch growth api]
// ROUNDS sets how many runs each median is of, and BENCH_NODE names another Node to measure on.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";

const here = import.meta.dirname;
if (!existsSync(join(here, "node_modules"))) execFileSync("npm", ["ci"], { cwd: here, stdio: ["ignore", 2, 2] });

const node = process.env.BENCH_NODE ?? process.execPath;
const parts =
  process.argv.length > 2
    ? process.argv.slice(2)
    : ["files", "threads", "records", "cold-start", "dispatch", "growth", "api"];
console.log(`Node ${execFileSync(node, ["--version"]).toString().trim()}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log("| Work | Result | Target | |\n|---|---|---|---|");
// The local stack needs the project's own Node.
for (const part of parts)
  execFileSync(part === "api" ? process.execPath : node, [join(here, `${part}.mjs`)], { stdio: "inherit" });
