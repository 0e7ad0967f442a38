// The quicker of the heavy requests, one after another in one small heap. `node test/operations/heavy-requests.ts`
// runs them all.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";

const ends = {
  "10,000 definitions of 10 fields": "ok",
  "10,000 handlers": "ok",
  "10,000 discriminators": "ok",
  "a family of 2,000 in 2,000 fields": "ok",
  "objects with the key 999": "ok",
  "80 callers with large bodies": "ok",
  "wrappers of lists of themselves": "ok",
  "a thousand issues in every field": "syntax",
  "wrappers at every level": "limit",
  "a large default in a long list": "limit",
  "a calculation that copies a long list": "limit",
  "a chain of bases": "ancestors",
  "an expansive generic": "genericInstantiations",
  "a huge key in every path": "answerBytes",
  "parameters that bound one another": "workSteps",
  "a wide generic closed by the data": "workBytes",
  "changes far down": "workBytes",
};

test("heavy requests are answered or refused by name in a heap of 256 MB", () => {
  const folder = mkdtempSync(join(tmpdir(), "castiron-heavy-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const program = join(folder, "heavy.cjs");
  buildSync({ entryPoints: ["test/operations/heavy-requests.ts"], bundle: true, platform: "node", outfile: program });

  const run = spawnSync(process.execPath, ["--max-old-space-size=256", program, ...Object.keys(ends)], {
    encoding: "utf8",
  });
  expect(run.stderr).toBe("");
  expect(
    Object.fromEntries(
      run.stdout
        .trimEnd()
        .split("\n")
        .map((line) => line.split(": ")),
    ),
  ).toEqual(ends);
});
