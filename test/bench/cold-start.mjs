// Import and first call of a bundled handler, each time in a new process.
import { equal } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { interleaved, median, ROUNDS, versus } from "./measure.mjs";

const folder = mkdtempSync(join(tmpdir(), "castiron-bench-"));
const zodBundle = join(folder, "zod.mjs");
buildSync({
  entryPoints: [join(import.meta.dirname, "peers/zod-handler.mjs")],
  outfile: zodBundle,
  bundle: true,
  minify: true,
  format: "esm",
  platform: "node",
});

const event = { version: "2.0", requestContext: {}, headers: {}, body: '{"type":"int32","value":"42"}' };

function coldStart(bundle) {
  const script = `const start = performance.now();
    const { handler } = await import(${JSON.stringify(pathToFileURL(bundle))});
    const { body } = await handler(${JSON.stringify(event)});
    console.log(JSON.stringify([performance.now() - start, body]));`;
  const [millis, body] = JSON.parse(execFileSync(process.execPath, ["--input-type=module", "--eval", script]));
  equal(body, '{"ok":true,"value":42}');
  return millis;
}

const parseBundle = join(import.meta.dirname, "../../dist/functions/parse/index.mjs");
const samples = interleaved({ castiron: () => coldStart(parseBundle), zod: () => coldStart(zodBundle) }, 5 * ROUNDS);
rmSync(folder, { recursive: true });
versus(
  "Import and first call of `parse`",
  "a minimal zod handler",
  median(samples.zod),
  median(samples.castiron),
  1,
  "ms",
);
