import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const CLI = resolve("dist/cli/castiron.cjs");

/** A folder with these files in it, and a shell there that knows `castiron`. */
export function folderWith(files = {}) {
  const path = mkdtempSync(join(tmpdir(), "castiron-test-"));
  onTestFinished(() => rmSync(path, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(path, name), content);
  const env = { ...process.env, NODE: process.execPath, CLI };
  return {
    path,
    list: () => readdirSync(path).sort(),
    read: (name) => readFileSync(join(path, name), "utf8"),
    run(command) {
      const script = `castiron() { "$NODE" "$CLI" "$@"; }; ${command}`;
      const { status, stdout, stderr } = spawnSync("sh", ["-c", script], { cwd: path, env, encoding: "utf8" });
      return { status, stdout, stderr };
    },
  };
}
